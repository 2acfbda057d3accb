using ILGPU;

namespace Byway.Gpu.Kernels;

/// <summary>The kernels that spare matrices the journey to the device and back. A group has 32 rows.</summary>
internal static class Strips
{
    private const int Rows = Rounds.Strip;

    /// <summary>Makes the matrices from their arcs.</summary>
    /// <param name="cells">The matrices.</param>
    /// <param name="table">
    /// For each row, and once more, where in the table its arcs start. An arc is a column and a length.
    /// </param>
    /// <param name="width">The cells in a row.</param>
    public static void Build<T, TMath>(ArrayView<T> cells, ArrayView<long> table, int width)
        where T : unmanaged
        where TMath : struct, IMinPlus<T>, IWhole<T>
    {
        TMath math = default;
        long top = (long)Grid.IdxX * Rows;
        for (int cell = Group.IdxX; cell < Rows * width; cell += Rounds.Threads)
            cells[(top * width) + cell] = math.Infinite;
        Group.Barrier();

        // One thread has all the arcs of a row, so parallel arcs need no atomic minimum.
        if (Group.IdxX < Rows)
        {
            long row = top + Group.IdxX;
            cells[(row * width) + (row % width)] = math.Narrow(0);
            for (long arc = table[row], end = table[row + 1]; arc < end; arc += 2)
            {
                long cell = (row * width) + table[arc];
                cells[cell] = math.Narrow(Math.Min(math.Widen(cells[cell]), table[arc + 1]));
            }
        }
    }

    /// <summary>Writes the figures of each 32 rows, over the finite cells off the diagonal.</summary>
    public static void Summarise<T, TMath>(ArrayView<T> cells, ArrayView<Figures> table, int width)
        where T : unmanaged
        where TMath : struct, IMinPlus<T>, IWhole<T>
    {
        TMath math = default;
        var shared = SharedMemory.Allocate<Figures>(Rounds.Threads);
        long top = (long)Grid.IdxX * Rows;
        int diagonal = (int)(top % width);
        var figures = new Figures(0, 0, 0, long.MaxValue, 0);
        for (int row = Group.IdxX / Rows; row < Rows; row += Rounds.Threads / Rows)
        {
            for (int column = Group.IdxX & (Rows - 1); column < width; column += Rows)
            {
                long length = math.Widen(cells[((top + row) * width) + column]);
                if (length < math.Widen(math.Infinite) & column != diagonal + row)
                    figures = figures.Plus(new(1, length >> 32, length & uint.MaxValue, length, length));
            }
        }
        shared[Group.IdxX] = figures;
        for (int half = Group.DimX / 2; half > 0; half /= 2)
        {
            Group.Barrier();
            if (Group.IdxX < half)
                shared[Group.IdxX] = shared[Group.IdxX].Plus(shared[Group.IdxX + half]);
        }
        if (Group.IdxX == 0)
            table[Grid.IdxX] = shared[0];
    }
}

/// <summary>Of some lengths. Their upper and lower 32 bits are summed apart, which cannot overflow.</summary>
internal readonly struct Figures(long count, long highs, long lows, long min, long max)
{
    public readonly long Count = count;
    public readonly long Highs = highs;
    public readonly long Lows = lows;
    public readonly long Min = min;
    public readonly long Max = max;

    public Figures Plus(Figures other) =>
        new(
            Count + other.Count,
            Highs + other.Highs,
            Lows + other.Lows,
            Math.Min(Min, other.Min),
            Math.Max(Max, other.Max)
        );
}
