using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Graphs;

namespace Byway.Matrices;

/// <summary>
/// Figures over ordered pairs of different nodes, in ticks. The sum and the extremes leave out pairs with no route.
/// </summary>
internal readonly record struct DistanceSummary(long Pairs, long Reachable, Int128 Sum, long Min, long Max)
{
    /// <summary>So many halves of 32-bit lengths add up to less than 2^31.</summary>
    private const int MostNarrowCells = 1 << 15;

    public static DistanceSummary Empty => new(0, 0, 0, Ticks.Infinite, -Ticks.Infinite);

    /// <summary>One row, in which the source's own columns split the rest into stretches.</summary>
    public static DistanceSummary Of(int source, ReadOnlySpan<int> targets, ReadOnlySpan<long> ticks)
    {
        var total = Empty;
        foreach (var range in targets.Split(source))
            total = total.Plus(Of(ticks[range]));
        return total;
    }

    /// <summary>A solved matrix of int or long, whose diagonal is overwritten.</summary>
    public static unsafe DistanceSummary Consume<T>(SquareMatrix<T> matrix)
        where T : unmanaged, INumber<T>
    {
        for (int node = 0; node < matrix.Size; node++)
            matrix.Row(node)[node] = SquareMatrix<T>.Infinite;
        var total = Empty;
        for (long start = 0; start < matrix.CellCount; start += MostNarrowCells)
        {
            int count = (int)Math.Min(MostNarrowCells, matrix.CellCount - start);
            T* cells = matrix.Cells + start;
            total = total.Plus(sizeof(T) == 4 ? Of<int>(new(cells, count)) : Of<long>(new(cells, count)));
        }
        return total with { Pairs = matrix.CellCount - matrix.Size };
    }

    /// <summary>The sum, rounded if it has more digits than a length holds.</summary>
    public Length SumIn(Scale scale)
    {
        var digits = Sum;
        int exponent = -scale.Decimals;
        for (Int128 unit = 10; Int128.Abs(digits) > long.MaxValue; unit *= 10)
        {
            digits = (Sum + (Int128.Sign(Sum) * unit / 2)) / unit;
            exponent++;
        }
        return new Length((long)digits, exponent);
    }

    public DistanceSummary Plus(DistanceSummary other) =>
        new(
            Pairs + other.Pairs,
            Reachable + other.Reachable,
            Sum + other.Sum,
            Math.Min(Min, other.Min),
            Math.Max(Max, other.Max)
        );

    // The two halves of each length are summed apart, which cannot overflow and needs no wider type.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe DistanceSummary Of<T>(ReadOnlySpan<T> cells)
        where T : unmanaged, IBinaryInteger<T>
    {
        int halfBits = 4 * sizeof(T);
        Vector<T> infinite = new(SquareMatrix<T>.Infinite);
        Vector<T> lowBits = new((T.One << halfBits) - T.One);
        Vector<T> counts = default;
        Vector<T> highs = default;
        Vector<T> lows = default;
        Vector<T> least = infinite;
        Vector<T> greatest = -infinite;
        var rest = Empty with { Pairs = cells.Length };
        for (; cells.Length >= Vector<T>.Count; cells = cells[Vector<T>.Count..])
        {
            var lengths = new Vector<T>(cells);
            var isFinite = Vector.LessThan(lengths, infinite);
            counts -= isFinite;
            highs += (lengths & isFinite) >> halfBits;
            lows += lengths & isFinite & lowBits;
            least = Vector.Min(least, lengths);
            greatest = Vector.Max(greatest, Vector.ConditionalSelect(isFinite, lengths, -infinite));
        }
        foreach (var cell in cells)
        {
            long length = long.CreateTruncating(cell);
            if (cell < SquareMatrix<T>.Infinite)
                rest = rest.Plus(new(0, 1, length, length, length));
        }
        long reachable = long.CreateTruncating(Vector.Sum(counts));
        if (reachable == 0)
            return rest;
        var min = least[0];
        var max = greatest[0];
        for (int lane = 1; lane < Vector<T>.Count; lane++)
        {
            min = T.Min(min, least[lane]);
            max = T.Max(max, greatest[lane]);
        }
        var sum = (Int128.CreateTruncating(Vector.Sum(highs)) << halfBits) + Int128.CreateTruncating(Vector.Sum(lows));
        return rest.Plus(new(0, reachable, sum, long.CreateTruncating(min), long.CreateTruncating(max)));
    }
}
