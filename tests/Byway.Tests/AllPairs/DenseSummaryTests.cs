using Byway.Gpu;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Tests;

public class DenseSummaryTests
{
    [Fact]
    public void The_processor_sums_up_the_triple_loops_distances() =>
        Check(ComputeDevice.Cpu, [0, 1, 2, 7, 33, 129, 200]);

    [NeedsFact(GpuTool.OpenCl)]
    public void A_device_does_so_too() => Check(Devices.Find("opencl"), [0, 1, 2, 7, 33, 130]);

    /// <summary>The factors give lengths that fit 32 bits, arcs that fit but routes that do not, and neither.</summary>
    internal static void Check(ComputeDevice device, int[] sizes, params long[] factors)
    {
        var cases = sizes.Select(Matrices.Case.Make).ToArray();
        foreach (long factor in factors is [] ? [1, 500_000, (1L << 35) + 1] : factors)
        {
            var problems = Array.ConvertAll(cases, known => ProblemOf(known, factor));
            var solved = DenseSummary.Solve(problems, device, new WorkerPool(2, default));
            Assert.Equal(cases.Select(known => new DenseSummary(FiguresOf(known, factor), device)), solved);
        }
    }

    // Each arc has a longer twin before it and after it, and each node a loop.
    private static DenseProblem ProblemOf(Matrices.Case known, long factor)
    {
        var builder = new GraphBuilder(known.Size);
        foreach (int extra in new[] { 1, 0, 2 })
        {
            foreach (var (cell, length) in known.Arcs.Index().Where(arc => arc.Item < SmallNetwork.Never))
                builder.AddEdge(cell / known.Size, cell % known.Size, (factor * length) + extra);
        }
        return new DenseProblem(builder.Build().Out, known.NeverPivots);
    }

    private static DistanceSummary FiguresOf(Matrices.Case known, long factor) =>
        known
            .Distances.Where((length, cell) => cell % (known.Size + 1) != 0 && length < SmallNetwork.Never)
            .Select(length => length * factor)
            .Aggregate(DistanceSummary.Empty with { Pairs = known.Size * (known.Size - 1) }, (total, length) =>
                total.Plus(new(0, 1, length, length, length))
            );
}
