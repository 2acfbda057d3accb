using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Graphs;

namespace Byway.Matrices;

/// <summary>
/// A view of n rows of n lengths in memory that does not move. It may hold more cells than a span can.
/// </summary>
/// <remarks>A device is given lengths from 0 to <see cref="Infinite"/>, and zeros on the diagonal.</remarks>
internal readonly unsafe struct SquareMatrix<T>(T* cells, int size, bool[]? neverPivots = null)
    where T : unmanaged, INumber<T>
{
    public readonly T* Cells = cells;

    public readonly int Size = size;

    /// <summary>Per node: routes may start or end there, but not pass. Null if there is no such node.</summary>
    public readonly bool[]? NeverPivots = neverPivots;

    /// <summary>
    /// No route. Two of these add up without overflow, so a solver gives each distance or this, whichever is less.
    /// </summary>
    public static T Infinite
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (typeof(T) == typeof(int))
                return (T)(object)(int.MaxValue / 2);
            if (typeof(T) == typeof(long))
                return (T)(object)Ticks.Infinite;
            return typeof(T) == typeof(float) ? (T)(object)float.PositiveInfinity : (T)(object)double.PositiveInfinity;
        }
    }

    public long CellCount => (long)Size * Size;

    public long Bytes => CellCount * sizeof(T);

    public Span<T> this[int row] => new(Row(row), Size);

    public T* Row(int row) => Cells + ((long)row * Size);

    public bool IsPivot(int node) => NeverPivots is null || !NeverPivots[node];

    /// <summary>
    /// In a solved matrix: whether some pair has a route that was too long to tell from <see cref="Infinite"/>.
    /// </summary>
    /// <remarks>
    /// Such a route has a last node whose distance is still finite, and that lies within one arc of the limit.
    /// </remarks>
    public bool LostRoutes(T longestArc)
    {
        for (int source = 0; source < Size; source++)
        {
            var row = this[source];
            if (!row.Contains(Infinite))
                continue;
            for (int last = 0; last < Size; last++)
            {
                bool isNearLimit = row[last] < Infinite && row[last] + longestArc >= Infinite;
                if (isNearLimit && IsPivot(last) && ReachesMore(this[last], row))
                    return true;
            }
        }
        return false;
    }

    private static bool ReachesMore(ReadOnlySpan<T> row, ReadOnlySpan<T> other)
    {
        for (int target = 0; target < row.Length; target++)
        {
            if (row[target] < Infinite && other[target] == Infinite)
                return true;
        }
        return false;
    }
}
