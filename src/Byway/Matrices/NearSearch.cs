using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Matrices;

/// <summary>One thread's searches for the distances to a few goals. Each costs what it touches.</summary>
/// <remarks>
/// Once every goal has been reached somehow, the furthest of them bounds the search. So the least distance among a
/// goal's nodes is exact, and any other distance may be too long.
/// </remarks>
internal sealed class NearSearch(DenseProblem problem, Goals goals, CancellationToken cancellation) : IRowSearch
{
    private readonly int _bucketShift = RowSearch.BucketShift(problem.Arcs);
    private readonly long[] _distances = LargeArray.Filled(problem.Size, Ticks.Infinite);
    private readonly int[] _touched = LargeArray.Uninitialized<int>(problem.Size);

    private readonly BucketRing _buckets = new();
    private readonly MinHeap _heap = new();
    private bool[] _isReached = [];
    private int _touchedCount;
    private int _missing;
    private long _bound;

    public Goals Goals => goals;

    /// <summary>The nodes that the last search touched, and as many arcs as they have on average.</summary>
    public double Work => _touchedCount * (1 + ((double)problem.Arcs.Arcs.Length / problem.Size));

    public Span<long> From(int source)
    {
        // As for a tree: past two scans a node the weights do not suit buckets, and a heap finishes.
        if (!EndsWithin(source, 2L * (problem.Arcs.Arcs.Length + problem.Size)))
        {
            _heap.Clear();
            _buckets.MoveTo(_heap);
            _ = Run(new HeapQueue(_heap), source, long.MaxValue);
        }
        return _distances;
    }

    /// <summary>As the last search left it.</summary>
    public long DistanceTo(int node) => _distances[node];

    /// <summary>Searches, but gives up after so many nodes and arcs.</summary>
    public bool EndsWithin(int source, long budget)
    {
        foreach (int node in _touched.AsSpan(0, _touchedCount))
            _distances[node] = Ticks.Infinite;
        _isReached = new bool[goals.Count];
        _touchedCount = 0;
        _missing = goals.Count;
        _bound = goals.Count == 0 ? 0 : Ticks.Infinite;

        _distances[source] = 0;
        Touch(source);
        _buckets.Reset(_bucketShift);
        _buckets.Push(new QueueEntry(0, 0, source));
        return Run(new BucketQueue(_buckets), source, budget) <= budget;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int node)
    {
        _touched[_touchedCount++] = node;
        int goal = goals.At(node);
        if (goal != Goals.None && !_isReached[goal])
            Reach(goal);
    }

    private void Reach(int goal)
    {
        _isReached[goal] = true;
        _missing--;
        if (_missing == 0)
            _bound = goals.Furthest(_distances);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private long Run<TQueue>(TQueue queue, int source, long budget)
        where TQueue : struct, IQueue
    {
        var rule = new Rule(this, problem.NeverPivots, source);
        return Search.Run(problem.Arcs, ref queue, ref rule, cancellation, budget);
    }

    private readonly ref struct Rule(NearSearch search, bool[]? noThrough, int source) : ISearchRule
    {
        private readonly NearSearch _search = search;
        private readonly UncheckedSpan<long> _distances = search._distances;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NextStep Visit(QueueEntry entry)
        {
            if (_distances[entry.Node] != entry.Key || entry.Key >= _search._bound)
                return NextStep.Skip;
            bool isDeadEnd = noThrough is not null && noThrough[entry.Node] && entry.Node != source;
            return isDeadEnd ? NextStep.Skip : NextStep.Scan;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = new QueueEntry(entry.Key + arc.Length, 0, arc.Node);
            long before = _distances[arc.Node];
            if (next.Key >= before)
                return false;
            _distances[arc.Node] = next.Key;
            if (before == Ticks.Infinite)
                _search.Touch(arc.Node);
            return true;
        }
    }
}
