using System.Numerics;

namespace Byway.Primitives;

/// <summary>What items are sorted by. A key is never negative.</summary>
internal interface ISortKey<T>
{
    static abstract long Of(in T item);
}

/// <summary>A stable sort in linear time: at most six passes, and only as many as the largest key needs.</summary>
internal static class RadixSort
{
    private const int MaxDigitBits = 12;

    /// <summary>
    /// Returns the sorted items, in either of the two equally long buffers,
    /// and leaves the other in <paramref name="spare"/>.
    /// </summary>
    public static Span<T> Sort<T, TKey>(Span<T> items, scoped ref Span<T> spare)
        where T : struct
        where TKey : struct, ISortKey<T>
    {
        long usedBits = 0;
        foreach (ref var item in items)
            usedBits |= TKey.Of(item);
        int keyBits = 64 - BitOperations.LeadingZeroCount((ulong)usedBits);
        int passes = (keyBits + MaxDigitBits - 1) / MaxDigitBits;
        if (passes == 0)
            return items;

        int digitBits = (keyBits + passes - 1) / passes;
        int mask = (1 << digitBits) - 1;
        Span<int> starts = stackalloc int[mask + 1];
        for (int shift = 0; shift < keyBits; shift += digitBits)
        {
            starts.Clear();
            foreach (ref var item in items)
                starts[(int)(TKey.Of(item) >> shift) & mask]++;
            CountsToStarts(starts);
            foreach (ref var item in items)
                spare[starts[(int)(TKey.Of(item) >> shift) & mask]++] = item;
            var sorted = spare;
            spare = items;
            items = sorted;
        }
        return items;
    }

    /// <summary>Replaces each count by the sum of those before it, and returns the sum of all.</summary>
    public static int CountsToStarts(Span<int> counts)
    {
        int sum = 0;
        foreach (ref int count in counts)
        {
            int start = sum;
            sum += count;
            count = start;
        }
        return sum;
    }
}
