using System.Diagnostics;
using System.Numerics;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>The best of a few runs on synthetic complete graphs, transfers included.</summary>
/// <param name="Size">The nodes of each graph.</param>
/// <param name="Count">The graphs in the batch.</param>
/// <param name="Seconds">Wall-clock time.</param>
/// <param name="Checksum">The sum of all distances, which is the same on every device and in every type.</param>
internal sealed record Timing(int Size, int Count, double Seconds, long Checksum)
{
    public double RelaxationsPerSecond => Count * Math.Pow(Size, 3) / Seconds;
}

/// <summary>How one device did in one element type.</summary>
/// <param name="Device">The device.</param>
/// <param name="Element">int32, int64, float or double.</param>
/// <param name="Problem">Why it cannot be trusted; null if all its answers were right.</param>
/// <param name="One">One large matrix. Null after a problem.</param>
/// <param name="Batch">Many small ones. Null after a problem.</param>
internal sealed record DeviceTrial(ComputeDevice Device, string Element, string? Problem, Timing? One, Timing? Batch)
{
    public const int BatchSize = 64;
    public const int BatchCount = 1000;

    public static readonly string[] Elements = ["int32", "int64", "float", "double"];

    private const int MostRuns = 9;

    /// <summary>
    /// Checks the device against a plain triple loop, then times it and checks those answers against the processor's.
    /// </summary>
    public static DeviceTrial Run(ComputeDevice device, string element, int size, WorkerPool pool) =>
        element switch
        {
            "int32" => Run<int>(device, element, size, pool),
            "int64" => Run<long>(device, element, size, pool),
            "float" => Run<float>(device, element, size, pool),
            _ => Run<double>(device, element, size, pool),
        };

    private static DeviceTrial Run<T>(ComputeDevice device, string element, int size, WorkerPool pool)
        where T : unmanaged, INumber<T>
    {
        try
        {
            DeviceCheck.Verify<T>(device, pool);
            var one = Time<T>(device, size, 1, pool);
            var batch = Time<T>(device, BatchSize, BatchCount, pool);
            return new(device, element, null, one, batch);
        }
        catch (BywayException failure)
        {
            return new(device, element, failure.Message, null, null);
        }
    }

    private static Timing Time<T>(ComputeDevice device, int size, int count, WorkerPool pool)
        where T : unmanaged, INumber<T>
    {
        int[] sizes = [.. Enumerable.Repeat(size, count)];
        double Solve(ComputeDevice on, T[] cells)
        {
            for (int cell = 0; cell < cells.Length; cell++)
                cells[cell] = T.CreateTruncating(DeviceCheck.Weight(cell));
            var options = new AllPairsOptions
            {
                Device = on,
                Threads = pool.Threads,
                Cancellation = pool.Cancellation,
            };
            long start = Stopwatch.GetTimestamp();
            AllPairs.SolveEachInPlace<T>(cells, sizes, options);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        var solved = LargeArray.Uninitialized<T>(count * size * size);
        var runs = new List<double>();
        while (runs.Count < MostRuns && runs.Sum() < 2)
            runs.Add(Solve(device, solved));
        if (device != ComputeDevice.Cpu)
        {
            var expected = LargeArray.Uninitialized<T>(solved.Length);
            _ = Solve(ComputeDevice.Cpu, expected);
            DeviceCheck.Compare<T>(solved, expected, size);
        }
        return new Timing(size, count, runs.Min(), solved.Sum(long.CreateTruncating));
    }
}
