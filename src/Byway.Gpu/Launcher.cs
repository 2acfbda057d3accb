using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>Splits a batch into loads that fit the device, and shares them among its lanes.</summary>
/// <remarks>One thread calls it at a time.</remarks>
/// <param name="driver">The device.</param>
/// <param name="pieceBytes">What is transferred at a time.</param>
internal sealed unsafe class Launcher(IDriver driver, int pieceBytes = 8 << 20)
{
    /// <summary>Each has a thread, since copying to and from pinned memory is slower than the bus.</summary>
    private const int MostLanes = 4;

    /// <summary>A few loads of this size keep any device busy. Their 4,096 matrices at most fit a grid.</summary>
    private const long LoadBytes = 16 << 20;

    private readonly List<Lane> _lanes = [];

    /// <summary>Runs while the device works on rounds, which leaves out the transfers.</summary>
    public SharedStopwatch KernelClock { get; } = new();

    /// <summary>The rows of tiles in a panel, if the memory holds two panels.</summary>
    public static int PanelTiles(int size, int cellBytes, long memoryBytes) =>
        (int)(memoryBytes / (2L * Kernel.Tile * Kernel.Width(size) * cellBytes));

    /// <param name="batch">The jobs.</param>
    /// <param name="pool">The host's threads.</param>
    /// <param name="mostBytes">Less of the device's memory than is free, to try the panels on a small matrix.</param>
    public void Solve<T>(DenseJob<T>[] batch, WorkerPool pool, long mostBytes = long.MaxValue)
        where T : unmanaged, INumber<T>
    {
        long memory = Math.Min(mostBytes, driver.AvailableBytes());
        var shared = pool with { Threads = Math.Min(MostLanes, pool.Threads) };
        long share = memory / shared.Threads;
        var loads = Loads(batch, Math.Min(LoadBytes, share));
        var small = loads.Length > 1 ? Array.FindAll(loads, load => load.Bytes <= share) : [];
        while (_lanes.Count < Math.Clamp(small.Length, 1, shared.Threads))
            _lanes.Add(new Lane(driver.NewQueue(), pieceBytes));
        foreach (var load in loads.Except(small))
            Releasing(() => SolveAlone(load, memory, pool));
        Releasing(() =>
            shared.Share(small.Length, (lane, i) =>
                new LoadSolver<T>(small[i], _lanes[lane], KernelClock, pool.Alone).SolveWhole(share)
            )
        );
    }

    private static Load<T>[] Loads<T>(DenseJob<T>[] batch, long mostBytes)
        where T : unmanaged, INumber<T>
    {
        var kinds = batch.Where(job => job.Size > 0).GroupBy(job => (Width: Kernel.Width(job.Size), job.WantsSummary));
        int Fitting(long width) => (int)Math.Max(1, mostBytes / (width * width * sizeof(T)));
        return [.. kinds.SelectMany(kind => kind.Chunk(Fitting(kind.Key.Width))).Select(jobs => new Load<T>(jobs))];
    }

    private void SolveAlone<T>(Load<T> load, long memory, WorkerPool pool)
        where T : unmanaged, INumber<T>
    {
        if (load.Bytes <= memory)
        {
            new LoadSolver<T>(load, _lanes[0], KernelClock, pool).SolveWhole(memory);
            return;
        }
        var job = load.Jobs.Single();
        int panel = PanelTiles(job.Size, sizeof(T), memory);
        if (panel == 0)
        {
            long least = Math.Min(load.Bytes, 2L * Kernel.Tile * load.RowBytes);
            throw new DeviceBusyException(
                $"A matrix of {job.Size} by {job.Size} distances needs at least {MemoryLimit.Describe(least)} "
                    + $"of its memory, and {MemoryLimit.Describe(memory)} can be had."
            );
        }
        job.DoInHostMemory(
            matrix => new LoadSolver<T>(new([new(matrix)]), _lanes[0], KernelClock, pool).SolveInPanels(panel),
            pool
        );
    }

    private void Releasing(Action work)
    {
        try
        {
            work();
        }
        finally
        {
            _lanes.ForEach(lane => lane.Release());
        }
    }
}
