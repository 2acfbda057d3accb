using System.Numerics;

namespace Byway;

/// <summary>An item that is sorted by a key that is not negative.</summary>
internal interface IKeyed
{
    long Key { get; }
}

/// <summary>A stable sort in linear time: at most six passes, and only as many as the largest key needs.</summary>
internal static class RadixSort
{
    private const int MaxDigitBits = 12;

    /// <summary>Returns the sorted items, which lie in either of the two equally long buffers.</summary>
    public static Span<T> Sort<T>(Span<T> items, Span<T> spare) where T : struct, IKeyed
    {
        long usedBits = 0;
        foreach (ref var item in items)
            usedBits |= item.Key;
        int keyBits = 64 - BitOperations.LeadingZeroCount((ulong)usedBits);
        int passes = (keyBits + MaxDigitBits - 1) / MaxDigitBits;
        if (passes == 0)
            return items;

        int digitBits = (keyBits + passes - 1) / passes, mask = (1 << digitBits) - 1;
        Span<int> starts = stackalloc int[mask + 1];
        for (int shift = 0; shift < keyBits; shift += digitBits)
        {
            starts.Clear();
            foreach (ref var item in items)
                starts[(int)(item.Key >> shift) & mask]++;
            CountsToStarts(starts);
            foreach (ref var item in items)
                spare[starts[(int)(item.Key >> shift) & mask]++] = item;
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
            (count, sum) = (sum, sum + count);
        return sum;
    }
}
