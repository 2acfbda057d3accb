using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>A rule whose two common decisions can be made without a branch.</summary>
internal interface IBatchRule
{
    /// <inheritdoc cref="ISearchRule.Relax"/>
    bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next);

    /// <summary>False for an entry that is stale, or a dead end.</summary>
    bool IsLive(QueueEntry entry);

    /// <summary>
    /// False only if <see cref="Relax"/> would do nothing.
    /// It is also asked about other nodes' arcs, and must change nothing.
    /// </summary>
    bool MayImprove(QueueEntry entry, in Arc arc);

    /// <summary>Starts loading what <see cref="MayImprove"/> reads of an arc's other end.</summary>
    void PrefetchToCompare(int node);

    /// <summary>Starts loading what else <see cref="Relax"/> touches there.</summary>
    void PrefetchToImprove(int node);

    /// <summary>True if the search may end, given that no key left is below <paramref name="floor"/>.</summary>
    bool IsDone(long floor);
}

/// <summary><see cref="Search"/> on buckets, whose entries leave in batches.</summary>
/// <remarks>
/// One entry at a time, a search on roads mostly waits: for a node's arcs and its neighbours' labels to arrive from
/// memory, and for branches on degree and on improvement that no processor can predict. The entries of a batch may
/// be taken in any order, so here each step is done for the whole batch and asks for what the next will read, and four
/// arcs of every node are tried, whatever its degree. The loads then overlap, and only arcs that matter reach the rule.
/// </remarks>
internal static class BatchedSearch
{
    // Enough for the loads to overlap, and few enough that what was asked for is still in the nearest cache.
    private const int BatchSize = 32;
    private const int ArcsAtOnce = 4;

    /// <inheritdoc cref="Search.Run"/>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static long Run<TRule>(
        Adjacency lists,
        BucketRing queue,
        TRule rule,
        long budget,
        CancellationToken cancellation
    )
        where TRule : IBatchRule, allows ref struct
    {
        Span<Window> windows = stackalloc Window[BatchSize];
        Span<Pick> picks = stackalloc Pick[BatchSize * ArcsAtOnce];
        long work = 0;
        while (work <= budget && queue.Take(BatchSize) is { IsEmpty: false } batch && !rule.IsDone(queue.Floor))
        {
            cancellation.ThrowIfCancellationRequested();
            work += OpenWindows(lists, queue, rule, batch, windows);
            if (lists.Arcs.Length >= ArcsAtOnce)
                RelaxPicked(lists, queue, rule, batch, picks[..PickArcs(lists.Arcs, rule, batch, windows, picks)]);
        }
        return work;
    }

    /// <summary>Finds each live entry's arcs. Returns the work that they stand for.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static long OpenWindows<TRule>(
        Adjacency lists,
        BucketRing queue,
        TRule rule,
        Span<QueueEntry> batch,
        UncheckedSpan<Window> windows
    )
        where TRule : IBatchRule, allows ref struct
    {
        UncheckedSpan<int> first = lists.First;
        UncheckedSpan<Arc> arcs = lists.Arcs;
        long work = batch.Length;
        for (int i = 0, lastStart = lists.Arcs.Length - ArcsAtOnce; i < batch.Length; i++)
        {
            int node = batch[i].Node;
            int start = first[node];
            int degree = (first[node + 1] - start) & -Branchless.Bit(rule.IsLive(batch[i]));
            work += degree;
            // A node with many arcs gains nothing from a window, and one at the end of the array has no room for it.
            if (degree > ArcsAtOnce || start > lastStart)
            {
                RelaxEach(lists, start, degree, queue, rule, batch[i]);
                windows[i] = default;
                continue;
            }
            windows[i].Start = start;
            windows[i].Degree = degree;
            ref var arc = ref arcs[start];
            rule.PrefetchToCompare(arc.Node);
            rule.PrefetchToCompare(Unsafe.Add(ref arc, 1).Node);
            rule.PrefetchToCompare(Unsafe.Add(ref arc, 2).Node);
            rule.PrefetchToCompare(Unsafe.Add(ref arc, 3).Node);
        }
        return work;
    }

    /// <summary>
    /// Lists the arcs that may improve a label, and returns how many.
    /// Each is written down, and counted only if it stays.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int PickArcs<TRule>(
        UncheckedSpan<Arc> arcs,
        TRule rule,
        Span<QueueEntry> batch,
        UncheckedSpan<Window> windows,
        UncheckedSpan<Pick> picks
    )
        where TRule : IBatchRule, allows ref struct
    {
        int count = 0;
        for (int i = 0; i < batch.Length; i++)
        {
            var entry = batch[i];
            int start = windows[i].Start;
            int degree = windows[i].Degree;
            ref var arc = ref arcs[start];
            var pick = new Pick(i, start);
            picks[count] = pick;
            count += Branchless.Bit(rule.MayImprove(entry, arc) & (degree > 0));
            picks[count] = pick.Later(1);
            count += Branchless.Bit(rule.MayImprove(entry, Unsafe.Add(ref arc, 1)) & (degree > 1));
            picks[count] = pick.Later(2);
            count += Branchless.Bit(rule.MayImprove(entry, Unsafe.Add(ref arc, 2)) & (degree > 2));
            picks[count] = pick.Later(3);
            count += Branchless.Bit(rule.MayImprove(entry, Unsafe.Add(ref arc, 3)) & (degree > 3));
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void RelaxPicked<TRule>(
        Adjacency lists,
        BucketRing queue,
        TRule rule,
        UncheckedSpan<QueueEntry> batch,
        Span<Pick> picks
    )
        where TRule : IBatchRule, allows ref struct
    {
        UncheckedSpan<int> first = lists.First;
        UncheckedSpan<Arc> arcs = lists.Arcs;
        foreach (var pick in picks)
        {
            int node = arcs[pick.Arc].Node;
            Cache.Prefetch(in first[node]);
            rule.PrefetchToImprove(node);
        }
        foreach (var pick in picks)
        {
            if (rule.Relax(batch[pick.Entry], arcs[pick.Arc], out var next))
            {
                lists.Prefetch(first[next.Node]);
                queue.Push(next);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void RelaxEach<TRule>(
        Adjacency lists,
        int start,
        int count,
        BucketRing queue,
        TRule rule,
        QueueEntry entry
    )
        where TRule : IBatchRule, allows ref struct
    {
        foreach (ref readonly var arc in lists.Arcs.AsSpan(start, count))
        {
            if (rule.Relax(entry, arc, out var next))
            {
                lists.Prefetch(lists.First[next.Node]);
                queue.Push(next);
            }
        }
    }

    /// <summary>Four arcs in a row, and how many of them are the entry's own.</summary>
    private struct Window
    {
        public int Start;
        public int Degree;
    }

    /// <summary>An entry of the batch and one of its arcs, in one word so that one store writes both.</summary>
    private readonly struct Pick(long bits)
    {
        public Pick(int entry, int arc)
            : this(((long)entry << 32) | (uint)arc) { }

        public int Entry => (int)(bits >> 32);

        public int Arc => (int)bits;

        public Pick Later(int arcs) => new(bits + arcs);
    }
}
