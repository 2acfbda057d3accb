using System.Collections.Concurrent;
using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>
/// A device behind a driver. It runs one batch at a time, in the types in which it has solved the known matrix.
/// </summary>
internal sealed class GpuDevice(string id, IDriver driver, Launcher? launcher = null)
    : ComputeDevice(id, driver.Facts.Name)
{
    // What the forecast assumes.
    private const double BytesPerSecond = 5e9;
    private const double SecondsPerRound = 100e-6;
    private const double ShareOfPeak = 0.5;

    private readonly Lock _lock = new();
    private readonly Launcher _launcher = launcher ?? new(driver);

    // Per element type that has been tried: why it is refused, or null.
    private readonly ConcurrentDictionary<Type, string?> _refusals = [];

    public DeviceFacts Facts => driver.Facts;

    /// <summary>The time that its rounds have taken so far, without the transfers.</summary>
    public double KernelSeconds => _launcher.KernelClock.Seconds;

    /// <summary>For when the device is idle.</summary>
    internal override double Seconds(Workload work, WorkerPool pool) => Seconds(work, Facts.MemoryBytes);

    internal override ComputeDevice Solve<T>(DenseJob<T>[] batch, WorkerPool pool)
    {
        Solve(batch, pool, long.MaxValue);
        return this;
    }

    /// <summary>In at most so much of the device's memory.</summary>
    public void Solve<T>(DenseJob<T>[] batch, WorkerPool pool, long mostBytes)
        where T : unmanaged, INumber<T>
    {
        lock (_lock)
        {
            string? refusal;
            try
            {
                refusal = Refusal<T>();
                if (refusal is null)
                    _launcher.Solve(batch, pool, mostBytes);
            }
            catch (BywayException failure)
            {
                throw CouldNot(failure);
            }
            if (refusal is not null)
                throw new BywayException($"The device {this} cannot be used. {refusal}");
        }
    }

    /// <summary>False if the device is refused, is busy, or would take longer in the memory that is free now.</summary>
    public bool TrySolve<T>(DenseJob<T>[] batch, WorkerPool pool, double mostSeconds)
        where T : unmanaged, INumber<T>
    {
        lock (_lock)
        {
            try
            {
                if (Refusal<T>() is not null || Seconds(Workload.Of(batch), driver.AvailableBytes()) >= mostSeconds)
                    return false;
                _launcher.Solve(batch, pool);
                return true;
            }
            catch (DeviceBusyException)
            {
                return false;
            }
            catch (BywayException failure)
            {
                throw CouldNot(failure);
            }
        }
    }

    private BywayException CouldNot(BywayException failure) =>
        new($"The device {this} could not do the work. {failure.Message}", failure);

    private double Seconds(Workload work, long memoryBytes)
    {
        bool isTried = _refusals.TryGetValue(work.Element, out string? refusal);
        if (refusal is not null)
            return double.PositiveInfinity;
        int size = Math.Max(1, work.LargestSize);
        double width = Kernel.Width(size);
        double rounds = Math.Ceiling(width / Kernel.Tile);
        bool fits = width * width * work.CellBytes <= memoryBytes;
        // The whole matrix goes there and back for each panel, which is infinitely often if none fits.
        double panels = fits ? 1 : Math.Ceiling(rounds / Launcher.PanelTiles(size, work.CellBytes, memoryBytes));
        double padding = width / size;
        return (isTried ? 0 : StartSeconds)
            + (panels * 2 * work.Bytes * Math.Pow(padding, 2) / BytesPerSecond)
            + (panels * rounds * SecondsPerRound)
            + (work.Relaxations * Math.Pow(padding, 3) / (ShareOfPeak * Facts.PeakIn(work.Element)));
    }

    /// <summary>
    /// Why the device may not be used for this type; null if it may.
    /// The first call compiles the kernels and tries them.
    /// </summary>
    /// <exception cref="DeviceBusyException">It could not be tried now.</exception>
    private string? Refusal<T>()
        where T : unmanaged, INumber<T> => _refusals.GetOrAdd(typeof(T), _ => SignalHandlerGuard.Around(Try<T>));

    private string? Try<T>()
        where T : unmanaged, INumber<T>
    {
        try
        {
            return KnownMatrix.IsSolvedBy<T>(_launcher) ? null : "It gave wrong distances for a known matrix.";
        }
        catch (BywayException failure) when (failure is not DeviceBusyException)
        {
            return failure.Message;
        }
    }
}
