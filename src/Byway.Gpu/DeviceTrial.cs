using System.Diagnostics;
using System.Numerics;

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
    public const int BatchSize = 64, BatchCount = 1000;

    public static readonly string[] Elements = ["int32", "int64", "float", "double"];

    private const int MostRuns = 9;

    /// <summary>Checks the device against a plain triple loop, then times it and checks those answers against the processor's.</summary>
    public static DeviceTrial Run(ComputeDevice device, string element, int size, Crew crew) => element switch
    {
        "int32" => Run<int>(device, element, size, crew),
        "int64" => Run<long>(device, element, size, crew),
        "float" => Run<float>(device, element, size, crew),
        _ => Run<double>(device, element, size, crew),
    };

    private static DeviceTrial Run<T>(ComputeDevice device, string element, int size, Crew crew) where T : unmanaged, INumber<T>
    {
        try
        {
            Verify<T>(device, crew);
            return new(device, element, null, Time<T>(device, size, 1, crew), Time<T>(device, BatchSize, BatchCount, crew));
        }
        catch (BywayException failure)
        {
            return new(device, element, failure.Message, null, null);
        }
    }

    /// <summary>A length from 1 to 1000. The benchmark's peers use the same, so their checksums compare.</summary>
    private static uint Weight(int cell)
    {
        uint x = (uint)(cell + 1) * 2654435761;
        x = (x ^ (x >> 15)) * 2246822519;
        return 1 + ((x ^ (x >> 13)) % 1000);
    }

    // Sparse matrices, so that routes are long and some pairs have none, at sizes around the borders of both kinds of tile.
    private static unsafe void Verify<T>(ComputeDevice device, Crew crew) where T : unmanaged, INumber<T>
    {
        int[] sizes = [1, 2, 15, 17, 63, 64, 65, 127, 128, 129, 193, 257];
        using var memory = new NativeBuffer<T>(sizes.Sum(size => size * size));
        var batch = new SquareMatrix<T>[sizes.Length];
        var expected = new T[sizes.Length][];
        for (int i = 0, first = 0; i < sizes.Length; first += (int)batch[i++].CellCount)
        {
            int size = sizes[i];
            batch[i] = new SquareMatrix<T>(memory.Start + first, size, i % 2 == 0 ? [.. Enumerable.Range(0, size).Select(node => node % 9 == 4)] : null);
            for (int cell = 0; cell < size * size; cell++)
                batch[i].Cells[cell] = cell % (size + 1) == 0 ? T.Zero : Weight(first + cell) <= 3000 / size ? T.CreateChecked(Weight(cell) - 1) : SquareMatrix<T>.Infinite;
            expected[i] = TripleLoop(batch[i]);
        }
        device.Solve(batch, crew);
        for (int i = 0; i < sizes.Length; i++)
            Compare(new Span<T>(batch[i].Cells, expected[i].Length), expected[i], sizes[i]);
    }

    private static unsafe T[] TripleLoop<T>(SquareMatrix<T> matrix) where T : unmanaged, INumber<T>
    {
        int size = matrix.Size;
        var distances = new Span<T>(matrix.Cells, size * size).ToArray();
        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int from = 0; from < size && matrix.IsPivot(pivot); from++)
            {
                for (int to = 0; to < size; to++)
                    distances[(from * size) + to] = T.Min(distances[(from * size) + to], distances[(from * size) + pivot] + distances[(pivot * size) + to]);
            }
        }
        return distances;
    }

    private static Timing Time<T>(ComputeDevice device, int size, int count, Crew crew) where T : unmanaged, INumber<T>
    {
        int[] sizes = [.. Enumerable.Repeat(size, count)];
        double Solve(ComputeDevice on, T[] cells)
        {
            for (int cell = 0; cell < cells.Length; cell++)
                cells[cell] = T.CreateTruncating(Weight(cell));
            long start = Stopwatch.GetTimestamp();
            AllPairs.SolveEachInPlace<T>(cells, sizes, new() { Device = on, Threads = crew.Threads, Cancellation = crew.Cancellation });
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
            Compare<T>(solved, expected, size);
        }
        return new Timing(size, count, runs.Min(), solved.Sum(long.CreateTruncating));
    }

    private static void Compare<T>(ReadOnlySpan<T> actual, ReadOnlySpan<T> expected, int size) where T : unmanaged, INumber<T>
    {
        if (!actual.SequenceEqual(expected))
            throw new BywayException($"It gave wrong distances for a matrix of {size} nodes.");
    }
}
