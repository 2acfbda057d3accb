using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>Checks a device against a plain triple loop, on synthetic matrices.</summary>
internal static class DeviceCheck
{
    private const int Largest = 257;

    /// <summary>A length from 1 to 1000. The benchmark's peers use the same, so their checksums compare.</summary>
    public static uint Weight(int cell)
    {
        uint x = (uint)(cell + 1) * 2654435761;
        x = (x ^ (x >> 15)) * 2246822519;
        return 1 + ((x ^ (x >> 13)) % 1000);
    }

    public static unsafe void Verify<T>(ComputeDevice device, WorkerPool pool)
        where T : unmanaged, INumber<T>
    {
        Verify<T>(batch => device.Solve(batch, pool));
        // Again in memory for two rows of its tiles, which takes the largest matrix in panels.
        if (device is GpuDevice gpu)
            Verify<T>(batch => gpu.Solve(batch, pool, 2L * Kernel.Tile * Kernel.Width(Largest) * sizeof(T)));
    }

    // Sparse matrices, so that routes are long and some pairs have none,
    // at sizes around the borders of every kind of tile.
    private static unsafe void Verify<T>(Action<DenseJob<T>[]> solve)
        where T : unmanaged, INumber<T>
    {
        int[] sizes = [1, 2, 15, 32, 33, 64, 65, 127, 128, 129, 193, Largest];
        using var memory = new NativeBuffer<T>(sizes.Sum(size => size * size));
        var batch = new SquareMatrix<T>[sizes.Length];
        var expected = new T[sizes.Length][];
        for (int i = 0, first = 0; i < sizes.Length; i++)
        {
            int size = sizes[i];
            bool[]? neverPivots = i % 2 == 0 ? [.. Enumerable.Range(0, size).Select(node => node % 9 == 4)] : null;
            batch[i] = new SquareMatrix<T>(memory.Start + first, size, neverPivots);
            for (int cell = 0; cell < size * size; cell++)
            {
                bool isArc = Weight(first + cell) <= 3000 / size;
                batch[i].Cells[cell] = isArc ? T.CreateChecked(Weight(cell) - 1) : SquareMatrix<T>.Infinite;
            }
            for (int node = 0; node < size; node++)
                batch[i][node][node] = T.Zero;
            expected[i] = TripleLoop(batch[i]);
            first += size * size;
        }
        solve([.. batch.Select(matrix => new DenseJob<T>(matrix))]);
        for (int i = 0; i < sizes.Length; i++)
            Compare(new Span<T>(batch[i].Cells, expected[i].Length), expected[i], sizes[i]);
    }

    private static unsafe T[] TripleLoop<T>(SquareMatrix<T> matrix)
        where T : unmanaged, INumber<T>
    {
        int size = matrix.Size;
        var distances = new Span<T>(matrix.Cells, size * size).ToArray();
        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int from = 0; from < size && matrix.IsPivot(pivot); from++)
            {
                for (int to = 0; to < size; to++)
                {
                    var throughPivot = distances[(from * size) + pivot] + distances[(pivot * size) + to];
                    distances[(from * size) + to] = T.Min(distances[(from * size) + to], throughPivot);
                }
            }
        }
        return distances;
    }

    public static void Compare<T>(ReadOnlySpan<T> actual, ReadOnlySpan<T> expected, int size)
        where T : unmanaged, INumber<T>
    {
        if (!actual.SequenceEqual(expected))
            throw new BywayException($"It gave wrong distances for a matrix of {size} nodes.");
    }
}
