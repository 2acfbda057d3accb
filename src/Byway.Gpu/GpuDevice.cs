using System.Collections.Concurrent;
using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>
/// A device behind a driver. It runs one batch at a time, in the types in which it has solved the known matrix.
/// </summary>
internal sealed class GpuDevice(string id, IDriver driver) : ComputeDevice(id, driver.Facts.Name)
{
    private const double BytesPerSecond = 5e9;
    private const double SecondsPerRound = 50e-6;

    private readonly Lock _lock = new();

    // Per element type that has been tried: why it is refused, or null.
    private readonly ConcurrentDictionary<Type, string?> _refusals = [];

    public DeviceFacts Facts => driver.Facts;

    /// <summary>
    /// Why the device may not be used for this type; null if it may.
    /// The first call compiles the kernels and tries them.
    /// </summary>
    public string? Refusal(Type element)
    {
        if (_refusals.TryGetValue(element, out string? known))
            return known;
        lock (_lock)
            return _refusals.GetOrAdd(element, type => SignalHandlerGuard.Around(() => Try(type)));
    }

    internal override double Seconds(Workload work, WorkerPool pool)
    {
        bool isTried = _refusals.TryGetValue(work.Element, out string? refusal);
        if (refusal is not null || Math.Pow(work.LargestSize, 2) * work.CellBytes > Facts.MemoryBytes)
            return double.PositiveInfinity;
        // A small matrix costs as much as a whole tile.
        double padded = work.Cells * Math.Pow(Kernel.Tile, 2) / Math.Max(1, work.LargestSize);
        double relaxations = Math.Max(work.Relaxations, padded);
        return (isTried ? 0 : StartSeconds)
            + (2 * work.Bytes / BytesPerSecond)
            + (SecondsPerRound * (1 + (work.LargestSize / Kernel.Tile)))
            + (relaxations * Slowdown(work.Element) / Facts.Rate);
    }

    internal override void Solve<T>(SquareMatrix<T>[] batch, WorkerPool pool)
    {
        if (Refusal(typeof(T)) is { } refusal)
            throw new BywayException($"The device {this} cannot be used. {refusal}");
        lock (_lock)
        {
            try
            {
                Within(() => Launcher.Solve(driver, batch, pool.Cancellation));
            }
            catch (BywayException failure)
            {
                throw new BywayException($"The device {this} could not do the work. {failure.Message}", failure);
            }
        }
    }

    // Most cards have few double-precision lanes.
    private static double Slowdown(Type element) =>
        Type.GetTypeCode(element) switch
        {
            TypeCode.Double => 32,
            TypeCode.Int64 => 4,
            _ => 1,
        };

    private string? Try(Type element) =>
        Type.GetTypeCode(element) switch
        {
            TypeCode.Int32 => Try<int>(),
            TypeCode.Int64 => Try<long>(),
            TypeCode.Single => Try<float>(),
            _ => Try<double>(),
        };

    private string? Try<T>()
        where T : unmanaged, INumber<T>
    {
        try
        {
            bool isRight = false;
            Within(() => isRight = KnownMatrix.IsSolvedBy<T>(driver));
            return isRight ? null : "It gave wrong distances for a known matrix.";
        }
        catch (BywayException failure)
        {
            return failure.Message;
        }
    }

    private void Within(Action work)
    {
        driver.Enter();
        try
        {
            work();
        }
        finally
        {
            driver.Leave();
        }
    }
}
