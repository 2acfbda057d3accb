using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>One thread's searches for rows of distances. It keeps no tree and breaks no ties, which makes it faster than <see cref="PathTree"/>.</summary>
/// <param name="problem">The arcs.</param>
/// <param name="bucketShift">Buckets 2^shift wide suit them.</param>
/// <param name="cancellation">Stops a search.</param>
internal sealed class RowSearch(DenseProblem problem, int bucketShift, CancellationToken cancellation)
{
    private const double SecondsPerNode = 15e-9, SecondsPerArc = 1.5e-9;

    private readonly long[] _distances = LargeArray.Uninitialized<long>(problem.Size);
    private readonly BucketRing _buckets = new();
    private readonly MinHeap _heap = new();

    /// <summary>A rough forecast for so many searches.</summary>
    public static double Seconds(DenseProblem problem, int searches, Crew crew) =>
        searches * ((SecondsPerNode * problem.Size) + (SecondsPerArc * problem.Arcs.Arcs.Length)) / Math.Clamp(searches, 1, Math.Min(crew.Threads, Environment.ProcessorCount));

    /// <summary>The distance to each node. The span is the caller's until the next search.</summary>
    public Span<long> From(int source)
    {
        _distances.AsSpan().Fill(Ticks.Infinite);
        _distances[source] = 0;
        _buckets.Reset(bucketShift);
        _buckets.Push(new QueueEntry(0, 0, source));
        // As for a tree: past two scans a node the weights do not suit buckets, and a heap finishes.
        long budget = 2L * (problem.Arcs.Arcs.Length + problem.Size);
        if (Run(new BucketQueue(_buckets), source, budget) > budget)
        {
            _heap.Clear();
            _buckets.MoveTo(_heap);
            _ = Run(new HeapQueue(_heap), source, long.MaxValue);
        }
        return _distances;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private long Run<TQueue>(TQueue queue, int source, long budget) where TQueue : struct, IQueue
    {
        var rule = new Rule(_distances, problem.NeverPivots, source);
        return Search.Run(problem.Arcs, ref queue, ref rule, cancellation, budget);
    }

    private readonly ref struct Rule(long[] distances, bool[]? noThrough, int source) : ISearchRule
    {
        private readonly UncheckedSpan<long> _distances = distances;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Visit Visit(QueueEntry entry) =>
            _distances[entry.Node] != entry.Key || (noThrough is not null && noThrough[entry.Node] && entry.Node != source) ? Byway.Visit.Skip : Byway.Visit.Scan;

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
