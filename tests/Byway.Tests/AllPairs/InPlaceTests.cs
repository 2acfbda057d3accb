using System.Numerics;

namespace Byway.Tests;

public class InPlaceTests
{
    private const int None = int.MaxValue;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_batch_of_each_type_agrees_with_the_triple_loop(bool negativeArcs)
    {
        int[] sizes = [5, 0, 1, 2, 33, 140, 3];
        long[][] arcs =
        [
            .. sizes.Select((size, seed) => Shifted(Matrices.Random(size, seed), size, negativeArcs ? 500 : 1)),
        ];
        long[] expected = [.. arcs.Zip(sizes).SelectMany(pair => Matrices.TripleLoop(pair.First, pair.Second))];
        Assert.Equal(negativeArcs, expected.Min() < 0);
        void Check<T>(T noArc)
            where T : unmanaged, INumber<T>
        {
            var cells = Matrices.As([.. arcs.SelectMany(matrix => matrix)], noArc);
            Assert.Same(ComputeDevice.Cpu, AllPairs.SolveEachInPlace<T>(cells, sizes));
            Assert.Equal(Matrices.As(expected, noArc), cells);
        }
        Check(int.MaxValue);
        Check(long.MaxValue);
        Check(float.PositiveInfinity);
        Check(double.PositiveInfinity);
    }

    [Fact]
    public void Loops_and_missing_diagonals_become_zero()
    {
        int[] cells = [7, 4, None, None];
        AllPairs.SolveInPlace<int>(cells, 2);
        Assert.Equal([0, 4, None, 0], cells);
    }

    [Fact]
    public void A_negative_cycle_is_found_exactly_when_there_is_one()
    {
        int refused = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            int size = random.Next(1, 7);
            long[] arcs =
            [
                .. Enumerable
                    .Range(0, size * size)
                    .Select(_ => random.Next(2) == 0 ? SmallNetwork.Never : random.Next(-3, 12)),
            ];
            long[] closure = Matrices.TripleLoop(arcs, size);
            long[] cells = Matrices.As(arcs, long.MaxValue);
            var failure = Record.Exception(() => AllPairs.SolveInPlace<long>(cells, size));
            Assert.Equal(Enumerable.Range(0, size).Any(node => closure[(node * size) + node] < 0), failure is not null);
            if (failure is null)
                continue;
            refused++;
            var cycle = Assert.IsType<NegativeCycleException>(failure).Cycle;
            Assert.True(cycle.Length < 0 && cycle.Nodes[0] == cycle.Nodes[^1]);
            Assert.Equal(
                cycle.Nodes.Zip(cycle.Nodes.Skip(1)).Sum(arc => arcs[(arc.First * size) + arc.Second]),
                cycle.Length
            );
            Assert.Equal(Matrices.As(arcs, long.MaxValue), cells);
        }
        Assert.InRange(refused, 100, 400);
    }

    [Fact]
    public void Rounding_is_not_a_negative_cycle()
    {
        const double No = double.PositiveInfinity;
        double[] cells = [0, 0.3, No, No, 0, -0.1, -0.2, No, 0];
        AllPairs.SolveInPlace<double>(cells, 3);
        Assert.Equal([0, 0.3, 0.2, -0.3, 0, -0.1, -0.2, 0.1, 0], cells.Select(cell => Math.Round(cell, 12)));
    }

    [Fact]
    public void Bad_cells_are_named_before_anything_changes()
    {
        int[] cells = [0, None, 1, 5, 0, 1, None / 2, 0];
        var refusal = Assert.Throws<BywayException>(() => AllPairs.SolveEachInPlace<int>(cells, [2, 2]));
        Assert.StartsWith("Row 1, column 0 holds 1073741823.", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(1, refusal.BatchIndex);
        Assert.Equal([0, None, 1, 5], cells[..4]);
        foreach (double bad in new[] { double.NaN, double.NegativeInfinity })
        {
            for (int at = 0; at < 9; at++)
            {
                double[] matrix = new double[9];
                matrix[at] = bad;
                Assert.StartsWith(
                    $"Row {at / 3}, column {at % 3}",
                    Assert.Throws<BywayException>(() => AllPairs.SolveInPlace<double>(matrix, 3)).Message,
                    StringComparison.Ordinal
                );
            }
        }
    }

    [Fact]
    public void Distances_that_outgrow_the_type_are_refused_and_not_called_unreachable()
    {
        static T[] Chain<T>(T length, T none)
            where T : INumber<T> => [T.Zero, length, none, none, T.Zero, length, none, none, T.Zero];
        Assert.Throws<BywayException>(() => AllPairs.SolveInPlace<int>(Chain(600_000_000, None), 3));
        Assert.Throws<BywayException>(() => AllPairs.SolveInPlace<int>(Chain(-600_000_000, None), 3));
        Assert.Throws<BywayException>(() => AllPairs.SolveInPlace<long>(Chain(3L << 60, long.MaxValue), 3));
        Assert.Throws<BywayException>(() => AllPairs.SolveInPlace<float>(Chain(3e38f, float.PositiveInfinity), 3));
        Assert.Throws<BywayException>(() => AllPairs.SolveInPlace<double>(Chain(1e308, double.PositiveInfinity), 3));
        int[] fitting = Chain(500_000_000, None);
        AllPairs.SolveInPlace<int>(fitting, 3);
        Assert.Equal((1_000_000_000, None), (fitting[2], fitting[3]));
    }

    [Fact]
    public void Misuse_is_refused()
    {
        Assert.Throws<ArgumentException>(() => AllPairs.SolveInPlace<int>(new int[5], 2));
        Assert.Throws<ArgumentException>(() =>
            AllPairs.SolveEachInPlace<int>(new int[4], [2, int.MaxValue, int.MaxValue, int.MaxValue])
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => AllPairs.SolveInPlace<int>(new int[4], -2));
        Assert.Throws<ArgumentException>(() => AllPairs.SolveInPlace<int>(new int[4], 2, new() { ClosedNodes = [1] }));
        Assert.Throws<NotSupportedException>(() => AllPairs.SolveInPlace<short>(new short[4], 2));
    }

    private static long[] Shifted(long[] arcs, int size, int heights)
    {
        long Height(int node) => node * 7919L % heights;
        return
        [
            .. arcs.Select(
                (length, i) => length == SmallNetwork.Never ? length : length + Height(i / size) - Height(i % size)
            ),
        ];
    }
}
