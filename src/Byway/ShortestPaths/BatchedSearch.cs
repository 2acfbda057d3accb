using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Byway;

/// <summary>A rule whose two common decisions can be made without a branch.</summary>
internal interface IBatchRule : ISearchRule
{
    /// <summary>True if <see cref="ISearchRule.Visit"/> would scan the entry, its stopping apart.</summary>
    bool IsLive(QueueEntry entry);

    /// <summary>False only if <see cref="ISearchRule.Relax"/> would do nothing.</summary>
    bool MayImprove(QueueEntry entry, in Arc arc);

    /// <summary>True if the search may end, given that no key left is below <paramref name="floor"/>.</summary>
    bool IsDone(long floor);
}

/// <summary><see cref="Search"/> over buckets, a batch of entries at a time.</summary>
/// <remarks>
/// One entry at a time, a search on roads mostly waits: for a node's arcs and its neighbours' labels to arrive from
/// memory, and for branches on degree and on improvement that no processor can predict. The entries of a bucket may
/// be taken in any order, so here each step is done for the whole batch, and keeps its results in a count or
/// a mask instead of branching. The loads then overlap, and only arcs that matter reach the rule.
/// </remarks>
internal static class BatchedSearch
{
    private const int BatchSize = 128;
    private const int ArcsAtOnce = 4;

    /// <inheritdoc cref="Search.Run"/>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static long Run<TRule>(Adjacency lists, BucketRing buckets, TRule rule, long budget, CancellationToken cancellation)
        where TRule : IBatchRule, allows ref struct
    {
        UncheckedSpan<(int Start, int Count)> ranges = stackalloc (int, int)[BatchSize];
        UncheckedSpan<Offer> offers = stackalloc Offer[BatchSize * ArcsAtOnce];
        long work = 0;
        while (work <= budget && buckets.Take(BatchSize) is { IsEmpty: false } batch && !rule.IsDone(buckets.Floor))
        {
            cancellation.ThrowIfCancellationRequested();
            work += FindArcs(lists, rule, batch, ranges);
            int count = 0;
            for (int i = 0; i < batch.Length; i++)
            {
                var (start, degree) = ranges[i];
                var pair = Vector128.Create(((long)i << 32) | (uint)start);
                Unsafe.As<Offer, Vector128<long>>(ref offers[count]) = pair + Vector128.Create(0L, 1L);
                Unsafe.As<Offer, Vector128<long>>(ref offers[count + 2]) = pair + Vector128.Create(2L, 3L);
                if (degree > ArcsAtOnce)
                {
                    RelaxEach(lists.Arcs.AsSpan(start + ArcsAtOnce, degree - ArcsAtOnce), buckets, rule, batch[i]);
                    degree = ArcsAtOnce;
                }
                count += degree;
            }
            Relax(lists.Arcs, buckets, rule, batch, offers, count);
        }
        return work;
    }

    /// <summary>Notes each live entry's arcs and starts loading them. Returns the work that they stand for.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static long FindArcs<TRule>(Adjacency lists, TRule rule, Span<QueueEntry> batch, UncheckedSpan<(int Start, int Count)> ranges)
        where TRule : IBatchRule, allows ref struct
    {
        UncheckedSpan<int> first = lists.First;
        long work = batch.Length;
        for (int i = 0; i < batch.Length; i++)
        {
            int node = batch[i].Node, start = first[node];
            int degree = (first[node + 1] - start) & -Unsafe.BitCast<bool, byte>(rule.IsLive(batch[i]));
            lists.Prefetch(start);
            ranges[i] = (start, degree);
            work += degree;
        }
        return work;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Relax<TRule>(UncheckedSpan<Arc> arcs, BucketRing buckets, TRule rule, UncheckedSpan<QueueEntry> batch, UncheckedSpan<Offer> offers, int count)
        where TRule : IBatchRule, allows ref struct
    {
        for (int start = 0; start < count; start += 64)
        {
            ulong promising = 0;
            for (int i = Math.Min(count, start + 64) - 1; i >= start; i--)
                promising = (2 * promising) + Unsafe.BitCast<bool, byte>(rule.MayImprove(batch[offers[i].Entry], arcs[offers[i].Arc]));
            for (; promising != 0; promising &= promising - 1)
            {
                var offer = offers[start + BitOperations.TrailingZeroCount(promising)];
                if (rule.Relax(batch[offer.Entry], arcs[offer.Arc], out var next))
                    buckets.Push(next);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void RelaxEach<TRule>(ReadOnlySpan<Arc> arcs, BucketRing buckets, TRule rule, QueueEntry entry) where TRule : IBatchRule, allows ref struct
    {
        foreach (ref readonly var arc in arcs)
        {
            if (rule.Relax(entry, arc, out var next))
                buckets.Push(next);
        }
    }

    /// <summary>An arc's index, and the place in the batch of the entry that it leaves.</summary>
    private readonly struct Offer(long packed)
    {
        public int Arc => (int)packed;

        public int Entry => (int)(packed >> 32);
    }
}
