using System.Numerics;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>Takes one load through all its rounds, on one lane.</summary>
/// <param name="load">The matrices.</param>
/// <param name="lane">Where they run.</param>
/// <param name="clock">Runs during the rounds.</param>
/// <param name="pool">Copies to and from the pinned memory.</param>
internal sealed unsafe class LoadSolver<T>(Load<T> load, Lane lane, SharedStopwatch clock, WorkerPool pool)
    where T : unmanaged, INumber<T>
{
    private readonly int _tiles = (load.Width + Kernel.Tile - 1) / Kernel.Tile;
    private readonly int _largestSize = load.Jobs.Max(job => job.Size);

    /// <summary>For a load that fits this much memory.</summary>
    public void SolveWhole(long memoryBytes)
    {
        long[]? arcs = load.Arcs(Math.Min(load.Bytes / 2, memoryBytes - load.Bytes));
        lane.Reserve(load.Bytes, Math.Max((arcs?.LongLength ?? 0) * sizeof(long), load.Strips * sizeof(StripFigures)));
        if (arcs is null)
        {
            lane.Upload(lane.Cells, 0, load.Rows, load.RowBytes, load.Fill, pool);
        }
        else
        {
            lane.WriteTable(arcs, pool);
            Launch(KernelName.Build, new(load.Strips), load.Width);
        }

        lane.WriteTable(load.Pivots(), pool);
        EachRound(_tiles, round => RelaxOwnRows(_tiles, round, round));
        if (load.Jobs[0].WantsSummary)
        {
            Launch(KernelName.Summarise, new(load.Strips), load.Width);
            load.Take(lane.ReadTable<StripFigures>(load.Strips, pool));
        }
        else
        {
            lane.Download(lane.Cells, 0, load.Rows, load.RowBytes, load.Take, pool);
        }
    }

    /// <summary>For one matrix, in place, of which the device holds two panels of so many rows of tiles.</summary>
    /// <remarks>
    /// A row depends only on itself and on the pivots' rows. So a panel can go through all the rounds of its own
    /// pivots, and then stay while each other panel passes by. Its rows are by then better than those rounds need,
    /// which does no harm: they are still lengths of routes.
    /// </remarks>
    public void SolveInPanels(int panel)
    {
        long panelBytes = (long)panel * Kernel.Tile * load.RowBytes;
        int Height(int first) => Math.Min(panel, _tiles - first);
        void Bring(int first, long offset)
        {
            void Fill(long row, int rows, nint address) => load.Fill((first * Kernel.Tile) + row, rows, address);
            lane.Upload(lane.Cells, offset, Height(first) * Kernel.Tile, load.RowBytes, Fill, pool);
        }
        void SendBack(int first, long offset)
        {
            void Take(long row, int rows, nint address) => load.Take((first * Kernel.Tile) + row, rows, address);
            lane.Download(lane.Cells, offset, Height(first) * Kernel.Tile, load.RowBytes, Take, pool);
        }

        lane.Reserve(2 * panelBytes, load.Strips * sizeof(long));
        lane.WriteTable(load.Pivots(), pool);
        int[] firstRows = [.. Enumerable.Range(0, _tiles).Where(row => row % panel == 0)];
        foreach (int own in firstRows)
        {
            Bring(own, 0);
            EachRound(Height(own), row => RelaxOwnRows(Height(own), row, own + row));
            SendBack(own, 0);
            foreach (int other in firstRows.Where(other => other != own))
            {
                Bring(other, panelBytes);
                EachRound(Height(own), row => RelaxRows(row, own + row, panel, Height(other), endRow: 2 * panel));
                SendBack(other, panelBytes);
            }
        }
    }

    private void EachRound(int rounds, Action<int> launch)
    {
        lane.Queue.Finish();
        clock.Time(() =>
        {
            for (int round = 0; round < rounds; round++)
            {
                pool.Cancellation.ThrowIfCancellationRequested();
                launch(round);
                // Work that has been queued cannot be cancelled.
                lane.Queue.Finish();
            }
        });
    }

    /// <summary>One round for the first rows of tiles, among which is that of the pivots.</summary>
    private void RelaxOwnRows(int rows, int pivotRow, int round)
    {
        int matrices = load.Jobs.Length;
        int across = Kernel.Tile / Math.Min(Kernel.Tile, load.Width);
        int groups = (matrices + (across * across) - 1) / (across * across);
        Launch(KernelName.Close, new(groups), load.Width, pivotRow, round, matrices);
        Multiply(pivotRow, round, new(_tiles - 1, 1, matrices), pivotRow, round + 1, rows);
        RelaxRows(pivotRow, round, pivotRow + 1, rows - 1, endRow: rows);
    }

    /// <summary>One round for other rows of tiles than the pivots': first their column, then the rest.</summary>
    private void RelaxRows(int pivotRow, int round, int firstRow, int rows, int endRow)
    {
        Multiply(pivotRow, round, new(1, rows, load.Jobs.Length), firstRow, round, endRow);
        Multiply(pivotRow, round, new(_tiles - 1, rows, load.Jobs.Length), firstRow, round + 1, endRow);
    }

    private void Multiply(int pivotRow, int round, LaunchGrid grid, int firstRow, int firstColumn, int endRow)
    {
        int nodes = Math.Min(Kernel.Tile, _largestSize - (round * Kernel.Tile));
        if (grid is { X: > 0, Y: > 0 })
            Launch(KernelName.Multiply, grid, load.Width, pivotRow, round, firstRow, firstColumn, endRow, nodes);
    }

    private void Launch(KernelName name, LaunchGrid grid, params ReadOnlySpan<int> numbers) =>
        lane.Queue.Launch(new(name, typeof(T)), grid, lane.Cells, lane.Table, numbers);
}
