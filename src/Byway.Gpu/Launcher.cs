using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>Splits a batch into loads that fit the device, and runs the rounds of each.</summary>
internal static unsafe class Launcher
{
    /// <summary>CUDA's limit on a grid's y.</summary>
    private const int MostMatrices = 65_535;

    /// <summary>Several matrices are gathered on the host to travel as one. This much keeps any device busy.</summary>
    private const long MostGatheredBytes = 128 << 20;

    public static void Solve<T>(IDriver driver, SquareMatrix<T>[] batch, CancellationToken cancellation)
        where T : unmanaged, INumber<T>
    {
        SquareMatrix<T>[] sorted = [.. batch.Where(matrix => matrix.Size > 0).OrderByDescending(matrix => matrix.Size)];
        long available = driver.AvailableBytes();
        if (sorted is [var largest, ..] && largest.Bytes > available)
        {
            throw new BywayException(
                $"A matrix of {largest.Size} by {largest.Size} distances needs {MemoryLimit.Describe(largest.Bytes)} "
                    + $"of its memory, and the limit is {MemoryLimit.Describe(available)}."
            );
        }
        var rest = sorted.AsSpan();
        while (!rest.IsEmpty)
        {
            int count = CountOfNextLoad<T>(rest, Math.Min(available, MostGatheredBytes));
            if (count == 1)
                Run<T>(driver, rest[..1], rest[0].Cells, rest[0].CellCount, cancellation);
            else
                GatherAndRun<T>(driver, rest[..count], cancellation);
            rest = rest[count..];
        }
    }

    private static int Tiles(int size) => (size + Kernel.Tile - 1) / Kernel.Tile;

    // Every matrix of a load gets the grid of the largest, so one of half its side or less starts a new load.
    private static int CountOfNextLoad<T>(ReadOnlySpan<SquareMatrix<T>> sorted, long mostBytes)
        where T : unmanaged, INumber<T>
    {
        int count = 1;
        for (long bytes = sorted[0].Bytes; count < Math.Min(sorted.Length, MostMatrices); count++)
        {
            bytes += sorted[count].Bytes;
            if (bytes > mostBytes || 2 * Tiles(sorted[count].Size) <= Tiles(sorted[0].Size))
                break;
        }
        return count;
    }

    private static void GatherAndRun<T>(
        IDriver driver,
        ReadOnlySpan<SquareMatrix<T>> load,
        CancellationToken cancellation
    )
        where T : unmanaged, INumber<T>
    {
        long length = 0;
        foreach (var matrix in load)
            length += matrix.CellCount;
        using var gathered = new NativeBuffer<T>(length);
        T* next = gathered.Start;
        foreach (var matrix in load)
        {
            Buffer.MemoryCopy(matrix.Cells, next, matrix.Bytes, matrix.Bytes);
            next += matrix.CellCount;
        }
        Run(driver, load, gathered.Start, length, cancellation);
        next = gathered.Start;
        foreach (var matrix in load)
        {
            Buffer.MemoryCopy(next, matrix.Cells, matrix.Bytes, matrix.Bytes);
            next += matrix.CellCount;
        }
    }

    private static void Run<T>(
        IDriver driver,
        ReadOnlySpan<SquareMatrix<T>> load,
        T* hostCells,
        long length,
        CancellationToken cancellation
    )
        where T : unmanaged, INumber<T>
    {
        long[] hostTable = Table(load);
        int tiles = Tiles(load[0].Size);
        var lastPhase = tiles == 1 ? Phase.Diagonal : Phase.Rest;
        DeviceArray cells = default;
        DeviceArray table = default;
        try
        {
            cells = driver.Upload(hostCells, length);
            fixed (long* start = hostTable)
                table = driver.Upload(start, hostTable.Length);
            for (int round = 0; round < tiles; round++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (var phase = Phase.Diagonal; phase <= lastPhase; phase++)
                {
                    var kernel = new Kernel(phase, typeof(T));
                    driver.Launch(kernel, kernel.Groups(tiles), load.Length, cells, table, round);
                }
                // Work that has been queued cannot be cancelled.
                driver.Finish();
            }
            driver.Download(cells, hostCells);
        }
        finally
        {
            foreach (var array in new[] { cells, table }.Where(array => array.Handle != 0))
                driver.Free(array);
        }
    }

    /// <summary>
    /// For each matrix its first cell, its size and where its masks start; then the masks, a bit for each pivot.
    /// </summary>
    private static long[] Table<T>(ReadOnlySpan<SquareMatrix<T>> load)
        where T : unmanaged, INumber<T>
    {
        int tiles = Tiles(load[0].Size);
        var table = new long[(3 + tiles) * load.Length];
        long firstCell = 0;
        for (int i = 0; i < load.Length; i++)
        {
            int masks = (3 * load.Length) + (i * tiles);
            table[3 * i] = firstCell;
            table[(3 * i) + 1] = load[i].Size;
            table[(3 * i) + 2] = masks;
            for (int node = 0; node < load[i].Size; node++)
                table[masks + (node / Kernel.Tile)] |= load[i].IsPivot(node) ? 1L << (node % Kernel.Tile) : 0;
            firstCell += load[i].CellCount;
        }
        return table;
    }
}
