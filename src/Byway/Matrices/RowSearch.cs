using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Matrices;

/// <summary>One thread's searches for the distance to every node. It keeps no tree and breaks no ties.</summary>
internal sealed class RowSearch(Hierarchy hierarchy, CancellationToken cancellation) : IRowSearch
{
    private const double SecondsPerNode = 30e-9;
    private const double SecondsPerArc = 4e-9;

    private readonly DenseProblem _climb = hierarchy.Climb;
    private readonly int _bucketShift = BucketShift(hierarchy.Climb.Arcs);
    private readonly long[] _distances = LargeArray.Uninitialized<long>(hierarchy.Climb.Size);
    private readonly BucketRing _buckets = new();
    private readonly MinHeap _heap = new();

    /// <summary>How many searches the heap had to finish.</summary>
    public int Fallbacks { get; private set; }

    /// <summary>A rough forecast for so many searches.</summary>
    public static double Seconds(DenseProblem problem, int searches, WorkerPool pool)
    {
        double each = (SecondsPerNode * problem.Size) + (SecondsPerArc * problem.Arcs.Arcs.Length);
        if (Hierarchy.Pays(problem, searches, pool))
            each /= 2;
        return searches * each / Math.Clamp(searches, 1, pool.Cores);
    }

    public Span<long> From(int source)
    {
        _distances.AsSpan().Fill(Ticks.Infinite);
        _distances[source] = 0;
        _buckets.Reset(_bucketShift);
        _buckets.Push(new QueueEntry(0, 0, source));
        // As for a tree: past two scans a node the weights do not suit buckets, and a heap finishes.
        long budget = 2L * (_climb.Arcs.Arcs.Length + _climb.Size);
        if (Run(new BucketQueue(_buckets), source, budget) > budget)
        {
            Fallbacks++;
            _heap.Clear();
            _buckets.MoveTo(_heap);
            _ = Run(new HeapQueue(_heap), source, long.MaxValue);
        }
        Descend();
        return _distances;
    }

    /// <summary>
    /// A bucket is as wide as a node's shortest arc typically is, since only arcs within a bucket cause rescans.
    /// </summary>
    public static int BucketShift(Adjacency arcs)
    {
        const int SampleSize = 255;
        var shortest = new List<ulong>();
        for (int node = 0; node < arcs.NodeCount; node += 1 + (arcs.NodeCount / SampleSize))
        {
            long least = Ticks.Infinite;
            foreach (var arc in arcs[node])
                least = arc.Length > 0 ? Math.Min(least, arc.Length) : least;
            if (least < Ticks.Infinite)
                shortest.Add((ulong)least);
        }
        shortest.Sort();
        return shortest.Count == 0 ? 0 : BitOperations.Log2(shortest[shortest.Count / 2]) + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend()
    {
        UncheckedSpan<long> distances = _distances;
        int[] order = hierarchy.Order;
        var descent = hierarchy.Descent;
        for (int place = 0; place < order.Length; place++)
        {
            long best = distances[order[place]];
            foreach (ref readonly var arc in descent[place])
            {
                // A minimum without a branch, which would be mispredicted.
                long change = distances[arc.Node] + arc.Length - best;
                best += change & (change >> 63);
            }
            distances[order[place]] = best;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private long Run<TQueue>(TQueue queue, int source, long budget)
        where TQueue : struct, IQueue
    {
        var rule = new Rule(_distances, _climb.NeverPivots, source);
        return Search.Run(_climb.Arcs, ref queue, ref rule, cancellation, budget);
    }

    private readonly ref struct Rule(long[] distances, bool[]? noThrough, int source) : ISearchRule
    {
        private readonly UncheckedSpan<long> _distances = distances;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NextStep Visit(QueueEntry entry) =>
            _distances[entry.Node] != entry.Key
            || (noThrough is not null && noThrough[entry.Node] && entry.Node != source)
                ? NextStep.Skip
                : NextStep.Scan;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = new QueueEntry(entry.Key + arc.Length, 0, arc.Node);
            ref long distance = ref _distances[arc.Node];
            if (next.Key >= distance)
                return false;
            distance = next.Key;
            return true;
        }
    }
}
