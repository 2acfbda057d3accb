using Byway.Gpu;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Tests;

public class DeviceTests
{
    [NeedsFact(GpuTool.OpenCl)]
    public void Every_device_agrees_with_the_triple_loop_around_the_tile_borders()
    {
        Assert.Contains(Devices.Find("opencl"), Devices.All);
        foreach (var device in Devices.All.Skip(1))
        {
            Matrices.CheckAllTypes(device, [0, 1, 2, 3, 31, 32, 33, 63, 64, 64, 65, 65, 127, 128, 129, 130, 256]);
            Matrices.Check<int>(device, [Matrices.Case.Make(270, seed: 1)]);
        }
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void The_answer_names_the_device_that_ran()
    {
        var device = Devices.Find("opencl");
        var graph = SmallNetwork.Directed((0, 1, 5), (1, 2, -2)).Build();
        var matrix = AllPairs.Solve(graph, new() { Device = device });
        Assert.Equal((device, AllPairsMethod.Dense, 3), (matrix.Device, matrix.Method, matrix.Distance(0, 2)));
        Assert.Throws<BywayException>(() =>
            AllPairs.Solve(graph, new() { Device = device, Method = AllPairsMethod.Sparse })
        );
        Assert.Same(ComputeDevice.Cpu, AllPairs.Solve(graph, new() { Device = Devices.Auto }).Device);
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void Thousands_of_small_graphs_take_one_launch()
    {
        var (device, driver) = Tried();
        Matrices.Check<int>(device, [.. Enumerable.Range(0, 2001).Select(i => Matrices.Case.Make(1 + (i % 12), i))]);
        Assert.Equal([KernelName.Close], driver.Launches);
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void A_batch_larger_than_the_memory_is_split_among_the_lanes()
    {
        var (device, driver) = Tried(freeBytes: 150_000);
        Matrices.Check<int>(
            device,
            [.. Enumerable.Range(0, 30).Select(i => Matrices.Case.Make(40 + i, i))],
            threads: 3
        );
        Assert.Equal((3, 0), (driver.Queues, driver.UsedBytes));
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void A_matrix_larger_than_the_memory_runs_in_panels()
    {
        // Five rows of tiles, in panels of two, two and one.
        const int RowOfTiles = 128 * 640 * sizeof(int);
        var (device, driver) = Tried(freeBytes: 4 * RowOfTiles);
        Matrices.Check<int>(device, [Matrices.Case.Make(520, seed: 1)]);
        Assert.Equal(3 * 5 * RowOfTiles, driver.FetchedBytes);

        driver.FreeBytes = 2 * 128 * 384 * sizeof(int);
        DenseSummaryTests.Check(device, [260], factors: 1);
        var refusal = Assert.Throws<BywayException>(() =>
            AllPairs.SolveInPlace<int>(new int[400 * 400], 400, new() { Device = device })
        );
        Assert.Contains("400 by 400 distances needs at least 524.3 kB", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(0, driver.UsedBytes);
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void For_the_summary_of_a_sparse_graph_no_matrix_travels()
    {
        var (device, driver) = Tried();
        DenseSummaryTests.Check(device, [128], factors: 1);
        Assert.Equal([KernelName.Build, KernelName.Close, KernelName.Summarise], driver.Launches);
        Assert.InRange(driver.SentBytes, 1, 128 * 128 * sizeof(int) / 2);
        Assert.InRange(driver.FetchedBytes, 1, 200);
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void An_arc_too_long_for_32_bits_is_noticed_also_beyond_the_sample()
    {
        var builder = new GraphBuilder(60);
        for (int node = 0; node < 59; node++)
            builder.AddEdge(node, node + 1, node < 58 ? 1 : 1L << 32);
        DenseProblem[] problems = [new(builder.Build().Out)];
        foreach (var device in new[] { ComputeDevice.Cpu, Devices.Find("opencl") })
        {
            Assert.Equal((1L << 32) + 58, TickMatrix.Solve(problems, device, new(1, default))[0][0, 59]);
            Assert.Equal((1L << 32) + 58, DenseSummary.Solve(problems, device, new(1, default))[0].Figures.Max);
        }
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void A_device_that_fails_any_kernel_on_the_known_matrix_is_refused()
    {
        foreach (var name in Enum.GetValues<KernelName>())
        {
            var device = new WatchedDriver { Skipped = name }.Device();
            int[] cells = [0, int.MaxValue, -1, 0];
            var refusal = Assert.Throws<BywayException>(() =>
                AllPairs.SolveInPlace<int>(cells, 2, new() { Device = device })
            );
            Assert.Contains("wrong distances", refusal.Message, StringComparison.Ordinal);
            Assert.Equal([0, int.MaxValue, -1, 0], cells);
        }
    }

    [Fact]
    public unsafe void The_ring_on_which_large_matrices_are_timed_shows_one_wrong_cell()
    {
        var pool = new WorkerPool(2, default);
        using var graphs = new TimedGraphs<float>(150, 1, pool, leastRing: 150);
        graphs.WriteLengths();
        CallerMatrices.Solve(graphs.Matrices, ComputeDevice.Cpu, pool);
        graphs.Verify(ComputeDevice.Cpu);
        Assert.Equal(150 * (150 * 149 / 2), graphs.Checksum());
        graphs.Matrices[0][149][148]++;
        Assert.Throws<BywayException>(() => graphs.Verify(ComputeDevice.Cpu));
    }

    [Theory]
    [InlineData("tpu")]
    [InlineData("cuda:99")]
    [InlineData("opencl:x")]
    [InlineData("cpu:0")]
    public void A_device_that_is_not_there_is_never_replaced(string id) =>
        Assert.Throws<BywayException>(() => Devices.Find(id));

    /// <summary>A device that has solved the known matrix, with its counts back at zero.</summary>
    private static (GpuDevice Device, WatchedDriver Driver) Tried(long freeBytes = 1 << 30)
    {
        var driver = new WatchedDriver();
        var device = driver.Device();
        Matrices.Check<int>(device, []);
        driver.Launches.Clear();
        driver.SentBytes = 0;
        driver.FetchedBytes = 0;
        driver.FreeBytes = freeBytes;
        return (device, driver);
    }
}
