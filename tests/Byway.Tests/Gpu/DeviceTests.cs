using Byway.Gpu;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Tests;

public class DeviceTests
{
    private static readonly Workload Large = Workload.Of([20_000], typeof(int));

    [NeedsFact(GpuTool.OpenCl)]
    public void Every_device_agrees_with_the_triple_loop_around_the_tile_borders()
    {
        Assert.Contains(Devices.Find("opencl"), Devices.All);
        foreach (var device in Devices.All.Skip(1))
        {
            Matrices.CheckAllTypes(device, [0, 1, 2, 3, 15, 16, 17, 63, 64, 64, 65, 65, 127, 128, 129, 130, 192, 193]);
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
        var (device, driver) = Watched();
        Assert.Null(device.Refusal(typeof(int)));
        driver.Launches = 0;
        Matrices.Check<int>(device, [.. Enumerable.Range(0, 2000).Select(i => Matrices.Case.Make(1 + (i % 12), i))]);
        Assert.Equal(1, driver.Launches);
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void A_batch_larger_than_the_memory_is_split_and_a_single_matrix_refused()
    {
        var (device, driver) = Watched(memory: 50_000);
        Matrices.Check<int>(device, [.. Enumerable.Range(0, 30).Select(i => Matrices.Case.Make(40 + i, i))]);
        Assert.InRange(driver.LargestArray, 30_000, 50_000);
        var refusal = Assert.Throws<BywayException>(() => Matrices.Check<int>(device, [Matrices.Case.Make(120, 0)]));
        Assert.Contains("120 by 120 distances needs 57.6 kB", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(0, driver.LiveArrays);
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void A_device_that_fails_any_phase_of_the_known_matrix_is_refused()
    {
        foreach (var phase in Enum.GetValues<Phase>())
        {
            var (device, driver) = Watched();
            driver.Skipped = phase;
            Assert.Same(ComputeDevice.Cpu, new AutomaticDevice(new([device])).For(Large, new QueryOptions().Pool));
            int[] cells = [0, int.MaxValue, -1, 0];
            var refusal = Assert.Throws<BywayException>(() =>
                AllPairs.SolveInPlace<int>(cells, 2, new() { Device = device })
            );
            Assert.Contains("wrong distances", refusal.Message, StringComparison.Ordinal);
            Assert.Equal([0, int.MaxValue, -1, 0], cells);
        }
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void Auto_takes_only_a_real_GPU_and_only_for_work_that_repays_it()
    {
        static ComputeDevice Choice(GpuDevice device, Workload work) =>
            new AutomaticDevice(new([device])).For(work, new WorkerPool(2, default));
        var gpu = Watched().Device;
        Assert.Same(gpu, Choice(gpu, Large));
        Assert.Same(ComputeDevice.Cpu, Choice(gpu, Workload.Of([50], typeof(int))));
        Assert.Same(ComputeDevice.Cpu, Choice(Watched(isGpu: false).Device, Large));
        Assert.Same(ComputeDevice.Cpu, Choice(Watched(memory: 1 << 20).Device, Large));
    }

    [Fact]
    public void Auto_loads_no_driver_for_small_work() =>
        Assert.Same(
            ComputeDevice.Cpu,
            new AutomaticDevice(new(() => throw new InvalidOperationException())).For(
                Workload.Of([500], typeof(int)),
                new QueryOptions().Pool
            )
        );

    [Theory]
    [InlineData("tpu")]
    [InlineData("cuda:99")]
    [InlineData("opencl:x")]
    [InlineData("cpu:0")]
    public void A_device_that_is_not_there_is_never_replaced(string id) =>
        Assert.Throws<BywayException>(() => Devices.Find(id));

    private static (GpuDevice Device, WatchedDriver Driver) Watched(long memory = 1L << 34, bool isGpu = true)
    {
        var driver = new WatchedDriver(
            OpenClDriver.FindAll()[0],
            new DeviceFacts("synthetic", isGpu, memory, Rate: 1e13)
        );
        return (new GpuDevice("opencl:9", driver), driver);
    }

    /// <summary>A real driver that claims other facts, counts what it is asked, and can leave out a phase.</summary>
    private sealed unsafe class WatchedDriver(IDriver inner, DeviceFacts facts) : IDriver
    {
        public DeviceFacts Facts => facts;

        public Phase? Skipped { get; set; }

        public int Launches { get; set; }

        public int LiveArrays { get; private set; }

        public long LargestArray { get; private set; }

        public void Enter() => inner.Enter();

        public void Leave() => inner.Leave();

        public long AvailableBytes() => facts.MemoryBytes;

        public DeviceArray Upload<T>(T* source, long length)
            where T : unmanaged
        {
            LiveArrays = LiveArrays + 1;
            LargestArray = Math.Max(LargestArray, length * sizeof(T));
            return inner.Upload(source, length);
        }

        public void Download(DeviceArray array, void* target) => inner.Download(array, target);

        public void Free(DeviceArray array)
        {
            LiveArrays--;
            inner.Free(array);
        }

        public void Launch(Kernel kernel, int groups, int matrices, DeviceArray cells, DeviceArray table, int round)
        {
            Launches++;
            if (kernel.Phase != Skipped)
                inner.Launch(kernel, groups, matrices, cells, table, round);
        }

        public void Finish() => inner.Finish();
    }
}
