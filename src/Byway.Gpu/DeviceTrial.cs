using System.Diagnostics;
using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>The best of a few runs on synthetic complete graphs.</summary>
/// <param name="Size">The nodes of each graph.</param>
/// <param name="Count">The graphs in the batch.</param>
/// <param name="Seconds">Wall-clock time, transfers included.</param>
/// <param name="KernelSeconds">The part of it that a GPU spent on rounds; null for the processor.</param>
/// <param name="Checksum">The sum of all distances, which is the same on every device and in every type.</param>
internal sealed record Timing(int Size, int Count, double Seconds, double? KernelSeconds, long Checksum)
{
    public double Rate => Relaxations / Seconds;

    public double? KernelRate => Relaxations / KernelSeconds;

    private double Relaxations => Count * Math.Pow(Size, 3);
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

    public static readonly string[] Elements = ["int32", "int64", "float", "double"];

    private const int MostRuns = 9;

    /// <summary>The most relaxations a second that the device could do; null if that is not known.</summary>
    public double? PeakRate { get; private init; }

    /// <summary>Checks the device against a plain triple loop, then times it and checks those answers too.</summary>
    public static DeviceTrial Run(ComputeDevice device, string element, int size, int count, WorkerPool pool) =>
        element switch
        {
            "int32" => Run<int>(device, element, size, count, pool),
            "int64" => Run<long>(device, element, size, count, pool),
            "float" => Run<float>(device, element, size, count, pool),
            _ => Run<double>(device, element, size, count, pool),
        };

    private static DeviceTrial Run<T>(ComputeDevice device, string element, int size, int count, WorkerPool pool)
        where T : unmanaged, INumber<T>
    {
        try
        {
            DeviceCheck.Verify<T>(device, pool);
            var one = Time<T>(device, size, 1, pool);
            var batch = Time<T>(device, BatchSize, count, pool);
            var facts = (device as GpuDevice)?.Facts;
            double? peak = facts is { IsPeakKnown: true } ? facts.PeakIn(typeof(T)) : null;
            return new(device, element, null, one, batch) { PeakRate = peak };
        }
        catch (BywayException failure)
        {
            return new(device, element, failure.Message, null, null);
        }
    }

    private static Timing Time<T>(ComputeDevice device, int size, int count, WorkerPool pool)
        where T : unmanaged, INumber<T>
    {
        using var graphs = new TimedGraphs<T>(size, count, pool);
        double? KernelSeconds() => (device as GpuDevice)?.KernelSeconds;
        var runs = new List<(double All, double? Kernels)>();
        while (runs.Count < MostRuns && runs.Sum(run => run.All) < 2)
        {
            graphs.WriteLengths();
            double? before = KernelSeconds();
            long start = Stopwatch.GetTimestamp();
            CallerMatrices.Solve(graphs.Matrices, device, pool);
            runs.Add((Stopwatch.GetElapsedTime(start).TotalSeconds, KernelSeconds() - before));
        }
        graphs.Verify(device);
        var best = runs.MinBy(run => run.All);
        return new Timing(size, count, best.All, best.Kernels, graphs.Checksum());
    }
}
