using Byway.Graphs;
using Byway.Matrices;

namespace Byway.Tests;

public class CpuDeviceTests
{
    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    public void Every_vector_width_agrees_with_the_triple_loop_around_the_tile_borders(int bits)
    {
        var device = new CpuDevice(bits);
        Matrices.CheckAllTypes(
            device,
            [.. Enumerable.Range(0, 36), 63, 64, 65, 127, 128, 128, 129, 129, 143, 144, 145, 161]
        );
        Matrices.CheckAllTypes(device, [255, 256, 257, 290], threads: 3);
    }

    [Fact]
    public void Rows_longer_than_one_stretch_agree_too() =>
        Matrices.CheckAllTypes(ComputeDevice.Cpu, [530], threads: 1);

    [Theory]
    [InlineData(1_000, 4)]
    [InlineData(100_000_000, 4)] // Twelve of these would not fit, but no shortest route has more than ten.
    [InlineData(110_000_000, 8)]
    [InlineData(1L << 50, 8)]
    public void A_graph_takes_the_narrowest_type_that_is_exact(long length, int cellBytes)
    {
        var builder = new GraphBuilder(12);
        for (int node = 0; node < 10; node++)
            builder.AddEdge(node, node + 1, length);
        var matrix = TickMatrix.Solve(
            new DenseProblem(builder.Build().Out),
            ComputeDevice.Cpu,
            new QueryOptions().Pool
        );
        Assert.Equal((cellBytes, 10 * length, Ticks.Infinite), (matrix.CellBytes, matrix[0, 10], matrix[0, 11]));
    }

    [Fact]
    public void A_matrix_that_cannot_fit_is_refused_with_its_size()
    {
        var problem = new DenseProblem(new GraphBuilder(3_000_000).Build().Out);
        var refusal = Assert.Throws<BywayException>(() =>
            TickMatrix.Solve(problem, ComputeDevice.Cpu, new QueryOptions().Pool)
        );
        Assert.Contains("3000000 by 3000000 distances needs 36 TB", refusal.Message, StringComparison.Ordinal);
    }
}
