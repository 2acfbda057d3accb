using System.Numerics;
using System.Runtime.CompilerServices;

namespace Byway.Matrices;

/// <summary>The two inner loops of blocked Floyd-Warshall, for any vector width and element type.</summary>
internal static unsafe class MinPlus<TLanes, TVector, T>
    where TLanes : ILanes<TVector, T>
    where TVector : struct
    where T : unmanaged, INumber<T>
{
    /// <summary>The pivots of one round. Fewer would load and store the matrix too often for the work done.</summary>
    public const int Tile = 128;

    /// <summary>
    /// The rows held in registers. Six by two vectors fill sixteen; a 64-bit integer minimum may need one more.
    /// </summary>
    public static int Rows
    {
        // NativeAOT would otherwise call this from the kernel's loop, and spill every register around the call.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(long) ? 4 : 6;
    }

    /// <summary>The columns held in registers.</summary>
    public static int Columns => 2 * TLanes.Count;

    /// <summary>c = min(c, a ⊗ b) for one block of <see cref="Rows"/> by <see cref="Columns"/>.</summary>
    /// <param name="c">The block's first cell.</param>
    /// <param name="stride">The distance between the rows of c.</param>
    /// <param name="a">Rows that lie <see cref="Tile"/> apart.</param>
    /// <param name="b">Rows of <see cref="Columns"/> cells, back to back.</param>
    /// <param name="depth">The columns of a and the rows of b: at least 1.</param>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(T* c, nint stride, T* a, T* b, int depth)
    {
        int lanes = TLanes.Count;
        TVector left0 = TLanes.Load(c);
        TVector right0 = TLanes.Load(c + lanes);
        TVector left1 = TLanes.Load(c + stride);
        TVector right1 = TLanes.Load(c + stride + lanes);
        TVector left2 = TLanes.Load(c + (2 * stride));
        TVector right2 = TLanes.Load(c + (2 * stride) + lanes);
        TVector left3 = TLanes.Load(c + (3 * stride));
        TVector right3 = TLanes.Load(c + (3 * stride) + lanes);
        TVector left4 = default;
        TVector right4 = default;
        TVector left5 = default;
        TVector right5 = default;
        if (Rows > 4)
        {
            left4 = TLanes.Load(c + (4 * stride));
            right4 = TLanes.Load(c + (4 * stride) + lanes);
            left5 = TLanes.Load(c + (5 * stride));
            right5 = TLanes.Load(c + (5 * stride) + lanes);
        }

        T* end = a + depth;
        do
        {
            TVector left = TLanes.Load(b);
            TVector right = TLanes.Load(b + lanes);
            RelaxPair(ref left0, ref right0, a, left, right);
            RelaxPair(ref left1, ref right1, a + Tile, left, right);
            RelaxPair(ref left2, ref right2, a + (2 * Tile), left, right);
            RelaxPair(ref left3, ref right3, a + (3 * Tile), left, right);
            if (Rows > 4)
            {
                RelaxPair(ref left4, ref right4, a + (4 * Tile), left, right);
                RelaxPair(ref left5, ref right5, a + (5 * Tile), left, right);
            }
            b += 2 * lanes;
        } while (++a < end);

        StorePair(left0, right0, c);
        StorePair(left1, right1, c + stride);
        StorePair(left2, right2, c + (2 * stride));
        StorePair(left3, right3, c + (3 * stride));
        if (Rows > 4)
        {
            StorePair(left4, right4, c + (4 * stride));
            StorePair(left5, right5, c + (5 * stride));
        }
    }

    /// <summary>
    /// Floyd-Warshall on a tile that fits the cache, whose rows are padded to a multiple of <see cref="Columns"/>.
    /// </summary>
    /// <remarks>
    /// Four pivots go at once, to load and store each cell a quarter as often. Their own rows are finished first. Any
    /// other route through them is then an old distance to the first one it meets, plus that one's finished row.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Close(T* tile, int size, nint stride, ReadOnlySpan<int> pivots)
    {
        for (int first = 0; first < pivots.Length; first += 4)
        {
            var group = pivots.Slice(first, Math.Min(4, pivots.Length - first));
            foreach (int pivot in group)
            {
                foreach (int row in group)
                {
                    if (row != pivot)
                        RelaxRow(tile + (row * stride), pivot, tile + (pivot * stride), stride);
                }
            }
            RelaxRows(
                tile,
                size,
                stride,
                group[0],
                group[Math.Min(1, group.Length - 1)],
                group[Math.Min(2, group.Length - 1)],
                group[^1]
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RelaxRow(T* row, int pivot, T* pivotRow, nint width)
    {
        var toPivot = TLanes.Broadcast(row[pivot]);
        for (nint j = 0; j < width; j += TLanes.Count)
            TLanes.Store(TLanes.Relax(TLanes.Load(row + j), toPivot, TLanes.Load(pivotRow + j)), row + j);
    }

    // The pivots' rows stay in registers, two vectors of each, while the loop runs down the tile. A distance to a pivot
    // may have been improved by an earlier strip, which does no harm: it is still the length of a route.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void RelaxRows(T* tile, int size, nint stride, nint pivot0, nint pivot1, nint pivot2, nint pivot3)
    {
        int lanes = TLanes.Count;
        T* end = tile + (size * stride);
        for (nint j = 0; j < stride; j += 2 * lanes)
        {
            T* strip = tile + j;
            TVector left0 = TLanes.Load(strip + (pivot0 * stride));
            TVector right0 = TLanes.Load(strip + (pivot0 * stride) + lanes);
            TVector left1 = TLanes.Load(strip + (pivot1 * stride));
            TVector right1 = TLanes.Load(strip + (pivot1 * stride) + lanes);
            TVector left2 = TLanes.Load(strip + (pivot2 * stride));
            TVector right2 = TLanes.Load(strip + (pivot2 * stride) + lanes);
            TVector left3 = TLanes.Load(strip + (pivot3 * stride));
            TVector right3 = TLanes.Load(strip + (pivot3 * stride) + lanes);
            for (T* row = tile; row < end; row += stride)
            {
                TVector left = TLanes.Load(row + j);
                TVector right = TLanes.Load(row + j + lanes);
                RelaxPair(ref left, ref right, row + pivot0, left0, right0);
                RelaxPair(ref left, ref right, row + pivot1, left1, right1);
                RelaxPair(ref left, ref right, row + pivot2, left2, right2);
                RelaxPair(ref left, ref right, row + pivot3, left3, right3);
                StorePair(left, right, row + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RelaxPair(
        ref TVector left,
        ref TVector right,
        T* toPivot,
        TVector pivotLeft,
        TVector pivotRight
    )
    {
        var first = TLanes.Broadcast(*toPivot);
        left = TLanes.Relax(left, first, pivotLeft);
        right = TLanes.Relax(right, first, pivotRight);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(TVector left, TVector right, T* target)
    {
        TLanes.Store(left, target);
        TLanes.Store(right, target + TLanes.Count);
    }
}
