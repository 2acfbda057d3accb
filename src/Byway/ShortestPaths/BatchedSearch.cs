using System.Numerics;
using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>A rule whose two common decisions can be made without a branch.</summary>
internal interface IBatchRule
{
    /// <inheritdoc cref="ISearchRule.Relax"/>
    bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next);

    /// <summary>False for an entry that is stale, or a dead end.</summary>
    bool IsLive(QueueEntry entry);

    /// <summary>False only if <see cref="Relax"/> would do nothing. It is also asked about other nodes' arcs, and must change nothing.</summary>
    bool MayImprove(QueueEntry entry, in Arc arc);

    /// <summary>True if the search may end, given that no key left is below <paramref name="floor"/>.</summary>
    bool IsDone(long floor);
}

/// <summary><see cref="Search"/> for a queue whose entries leave in batches.</summary>
/// <remarks>
/// One entry at a time, a search on roads mostly waits: for a node's arcs and its neighbours' labels to arrive from
/// memory, and for branches on degree and on improvement that no processor can predict. The entries of a batch may
/// be taken in any order, so here each step is done for the whole batch, and four arcs of every node are tried,
/// whatever its degree, with the results kept in a mask. The loads then overlap, and only arcs that matter reach the rule.
/// </remarks>
internal static class BatchedSearch
{
    private const int BatchSize = 128;
    private const int ArcsAtOnce = 4;
    private const int EntriesInMask = 64 / ArcsAtOnce;

    /// <inheritdoc cref="Search.Run"/>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static long Run<TQueue, TRule>(Adjacency lists, TQueue queue, TRule rule, long budget, CancellationToken cancellation)
        where TQueue : struct, IBatchQueue
        where TRule : IBatchRule, allows ref struct
    {
        UncheckedSpan<Window> windows = stackalloc Window[BatchSize];
        long work = 0;
        while (work <= budget && queue.Take(BatchSize) is { IsEmpty: false } batch && !rule.IsDone(queue.Floor))
        {
            cancellation.ThrowIfCancellationRequested();
            work += OpenWindows(lists, queue, rule, batch, windows);
            if (lists.Arcs.Length >= ArcsAtOnce)
                RelaxWindows(lists.Arcs, queue, rule, batch, windows, batch.Length);
        }
        return work;
    }

    /// <summary>Finds each live entry's arcs and starts loading them. Returns the work that they stand for.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static long OpenWindows<TQueue, TRule>(Adjacency lists, TQueue queue, TRule rule, Span<QueueEntry> batch, UncheckedSpan<Window> windows)
        where TQueue : struct, IBatchQueue
        where TRule : IBatchRule, allows ref struct
    {
        UncheckedSpan<int> first = lists.First;
        long work = batch.Length;
        for (int i = 0, lastStart = lists.Arcs.Length - ArcsAtOnce; i < batch.Length; i++)
        {
            int node = batch[i].Node, start = first[node];
            int degree = (first[node + 1] - start) & -Unsafe.BitCast<bool, byte>(rule.IsLive(batch[i]));
            work += degree;
            // A node with many arcs gains nothing from a window, and one at the end of the array has no room for it.
            if (degree > ArcsAtOnce || start > lastStart)
            {
                RelaxEach(lists.Arcs.AsSpan(start, degree), queue, rule, batch[i]);
                start = degree = 0;
            }
            lists.Prefetch(start);
            (windows[i].Start, windows[i].OwnArcs) = (start, (1u << degree) - 1);
        }
        return work;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void RelaxWindows<TQueue, TRule>(UncheckedSpan<Arc> arcs, TQueue queue, TRule rule, UncheckedSpan<QueueEntry> batch, UncheckedSpan<Window> windows, int count)
        where TQueue : struct, IBatchQueue
        where TRule : IBatchRule, allows ref struct
    {
        for (int start = 0; start < count; start += EntriesInMask)
        {
            ulong promising = 0;
            for (int i = Math.Min(count, start + EntriesInMask) - 1; i >= start; i--)
            {
                ref var arc = ref arcs[windows[i].Start];
                var entry = batch[i];
                uint bits = Unsafe.BitCast<bool, byte>(rule.MayImprove(entry, Unsafe.Add(ref arc, 3)));
                bits = (2 * bits) + Unsafe.BitCast<bool, byte>(rule.MayImprove(entry, Unsafe.Add(ref arc, 2)));
                bits = (2 * bits) + Unsafe.BitCast<bool, byte>(rule.MayImprove(entry, Unsafe.Add(ref arc, 1)));
                bits = (2 * bits) + Unsafe.BitCast<bool, byte>(rule.MayImprove(entry, arc));
                promising = (promising << ArcsAtOnce) | (bits & windows[i].OwnArcs);
            }
            for (; promising != 0; promising &= promising - 1)
            {
                uint bit = (uint)BitOperations.TrailingZeroCount(promising);
                int i = start + (int)(bit / ArcsAtOnce);
                if (rule.Relax(batch[i], arcs[windows[i].Start + (int)(bit % ArcsAtOnce)], out var next))
                    queue.Push(next);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void RelaxEach<TQueue, TRule>(ReadOnlySpan<Arc> arcs, TQueue queue, TRule rule, QueueEntry entry)
        where TQueue : struct, IBatchQueue
        where TRule : IBatchRule, allows ref struct
    {
        foreach (ref readonly var arc in arcs)
        {
            if (rule.Relax(entry, arc, out var next))
                queue.Push(next);
        }
    }

    /// <summary>Four arcs in a row, and a bit for each that is the entry's own.</summary>
    private struct Window
    {
        public int Start;
        public uint OwnArcs;
    }
}
