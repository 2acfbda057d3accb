using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Primitives;

/// <summary>Minima of sums over rows of numbers, a vector at a time. No sum may overflow.</summary>
internal static class MinSums
{
    /// <summary>Lowers each cell to the same cell of the row plus the offset, where that is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Relax(Span<long> cells, ReadOnlySpan<long> row, long offset)
    {
        row = row[..cells.Length];
        int last = cells.Length - Vector<long>.Count;
        if (last < 0)
        {
            for (int i = 0; i < cells.Length; i++)
                cells[i] = Branchless.Min(cells[i], row[i] + offset);
            return;
        }

        ref long cell = ref MemoryMarshal.GetReference(cells);
        ref long given = ref MemoryMarshal.GetReference(row);
        var offsets = new Vector<long>(offset);
        // The last vector overlaps the one before. It is read first, so that it need not wait for that one's store.
        var tail = Vector.Min(
            Vector.LoadUnsafe(ref cell, (nuint)last),
            Vector.LoadUnsafe(ref given, (nuint)last) + offsets
        );
        for (nuint i = 0; i < (nuint)last; i += (nuint)Vector<long>.Count)
        {
            Vector
                .Min(Vector.LoadUnsafe(ref cell, i), Vector.LoadUnsafe(ref given, i) + offsets)
                .StoreUnsafe(ref cell, i);
        }

        tail.StoreUnsafe(ref cell, (nuint)last);
    }

    /// <summary>The least sum of two cells in the same place, or the ceiling if that is less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Least(ReadOnlySpan<long> one, ReadOnlySpan<long> other, long ceiling)
    {
        other = other[..one.Length];
        var least = new Vector<long>(ceiling);
        int done = 0;
        for (; done <= one.Length - Vector<long>.Count; done += Vector<long>.Count)
        {
            var sums = Vector.LoadUnsafe(in one[0], (nuint)done) + Vector.LoadUnsafe(in other[0], (nuint)done);
            least = Vector.Min(least, sums);
        }
        for (; done < one.Length; done++)
            ceiling = Branchless.Min(ceiling, one[done] + other[done]);
        for (int lane = 0; lane < Vector<long>.Count; lane++)
            ceiling = Branchless.Min(ceiling, least[lane]);
        return ceiling;
    }
}
