using Byway.Gpu;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Tests;

public class AutomaticDeviceTests
{
    private static readonly WorkerPool Pool = new(1, default);

    [NeedsFact(GpuTool.OpenCl)]
    public void It_takes_only_a_real_GPU_and_only_for_work_that_repays_it()
    {
        var gpu = new WatchedDriver().Device();
        Assert.Same(ComputeDevice.Cpu, Runner(gpu, secondsOnCpu: 0.1));
        Assert.Same(gpu, Runner(gpu, secondsOnCpu: 1));
        Assert.Same(ComputeDevice.Cpu, Runner(new WatchedDriver(isGpu: false).Device()));
    }

    [Fact]
    public void It_loads_no_driver_for_small_work()
    {
        var auto = new AutomaticDevice(new(() => throw new InvalidOperationException()), ComputeDevice.Cpu);
        Assert.Same(ComputeDevice.Cpu, AllPairs.SolveInPlace<int>(new int[500 * 500], 500, new() { Device = auto }));
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void A_busy_card_is_passed_over_until_it_is_free()
    {
        var driver = new WatchedDriver { FreeBytes = 1000 };
        var gpu = driver.Device();
        Assert.Same(ComputeDevice.Cpu, Runner(gpu));
        driver.FreeBytes = 1 << 20;
        Assert.Same(gpu, Runner(gpu));
        driver.FreeBytes = 1000;
        Assert.Same(ComputeDevice.Cpu, Runner(gpu));
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void Running_out_of_memory_at_any_step_leaves_the_work_to_the_processor_and_bans_nothing()
    {
        // The first failure falls in the trial of the known matrix, and the others in the work itself.
        var driver = new WatchedDriver { StepsToFailure = 1 };
        var gpu = driver.Device();
        Assert.Same(ComputeDevice.Cpu, Runner(gpu));
        Assert.Same(gpu, Runner(gpu));
        int step = 1;
        for (; step < 100; step++)
        {
            driver.StepsToFailure = step;
            var runner = Runner(gpu, size: 100);
            Assert.Same(driver.StepsToFailure > 0 ? gpu : ComputeDevice.Cpu, runner);
            Assert.Equal(0, driver.UsedBytes);
            if (runner == gpu)
                break;
        }
        Assert.InRange(step, 8, 20);
    }

    [NeedsFact(GpuTool.OpenCl)]
    public void A_card_that_fails_the_known_matrix_is_passed_over() =>
        Assert.Same(ComputeDevice.Cpu, Runner(new WatchedDriver { Skipped = KernelName.Multiply }.Device()));

    [Theory]
    [InlineData(9, 0, 2, 2)] // H100: 64 lanes for doubles.
    [InlineData(8, 0, 2, 4)] // A100: 32.
    [InlineData(7, 5, 32, 64)] // T4: 2.
    [InlineData(8, 9, 64, 64)] // RTX 4090: 2.
    public void The_cost_of_doubles_follows_the_card(int major, int minor, int singleToDouble, double slowdown) =>
        Assert.Equal(slowdown, CudaDriver.DoubleSlowdown(major, minor, singleToDouble));

    [Fact]
    public void The_forecast_counts_the_cards_doubles_and_the_journeys_of_panels()
    {
        static double Seconds(long memory, Type element) =>
            new WatchedDriver(memory).Device().Seconds(Workload.Of([50_000], element), Pool);
        double narrow = Seconds(80L << 30, typeof(int));
        Assert.InRange(Seconds(80L << 30, typeof(double)) / narrow, 1.5, 2);
        Assert.InRange(Seconds(4L << 30, typeof(int)) / narrow, 1.1, 2);
        Assert.Equal(double.PositiveInfinity, Seconds(1 << 20, typeof(int)));
    }

    /// <summary>The device that solves a small matrix, whose distances are checked.</summary>
    private static ComputeDevice Runner(GpuDevice gpu, double secondsOnCpu = 100, int size = 20)
    {
        var known = Matrices.Case.Make(size, seed: 0);
        int[] cells = Matrices.As(known.Arcs, int.MaxValue);
        var auto = new AutomaticDevice(new([gpu]), new SlowProcessor(secondsOnCpu));
        var runner = AllPairs.SolveInPlace<int>(cells, size, new() { Device = auto });
        Assert.Equal(Matrices.As(known.Distances, int.MaxValue), cells);
        return runner;
    }

    /// <summary>The processor with another forecast, so that small work can repay a GPU.</summary>
    private sealed class SlowProcessor(double seconds) : ComputeDevice("cpu", "slow")
    {
        internal override double Seconds(Workload work, WorkerPool pool) => seconds;

        internal override ComputeDevice Solve<T>(DenseJob<T>[] batch, WorkerPool pool) => Cpu.Solve(batch, pool);
    }
}
