using System.Numerics;
using Byway.Matrices;

namespace Byway.Gpu;

/// <summary>Jobs that share their launches, laid out as the kernels take them.</summary>
/// <remarks>Rows are numbered through all the matrices, padding included.</remarks>
/// <param name="jobs">All have one width on the device, and all or none want a summary.</param>
internal sealed unsafe class Load<T>(DenseJob<T>[] jobs)
    where T : unmanaged, INumber<T>
{
    public DenseJob<T>[] Jobs => jobs;

    public int Width { get; } = Kernel.Width(jobs[0].Size);

    public int Rows => jobs.Length * Width;

    public int Strips => Rows / Kernel.Strip;

    public int RowBytes => Width * sizeof(T);

    public long Bytes => (long)Rows * RowBytes;

    /// <summary>For each strip, a bit for each row that is a pivot.</summary>
    public long[] Pivots()
    {
        var table = new long[Strips];
        for (int i = 0; i < jobs.Length; i++)
        {
            for (int node = 0, row = i * Width; node < jobs[i].Size; node++, row++)
                table[row / Kernel.Strip] |= jobs[i].Matrix.IsPivot(node) ? 1L << (row % Kernel.Strip) : 0;
        }
        return table;
    }

    /// <summary>The table from which the device builds the matrices; null if none is this small.</summary>
    public long[]? Arcs(long mostBytes)
    {
        if (!new Kernel(KernelName.Build, typeof(T)).Exists || jobs.Any(job => job.Arcs is null))
            return null;
        long length = Rows + 1 + (2 * jobs.Sum(job => (long)job.Arcs!.Value.First[job.Size]));
        if (length > Math.Min(mostBytes / sizeof(long), Array.MaxLength))
            return null;
        var table = new long[length];
        int next = Rows + 1;
        for (int row = 0; row < Rows; row++)
        {
            table[row] = next;
            var job = jobs[row / Width];
            foreach (var arc in row % Width < job.Size ? job.Arcs!.Value[row % Width] : [])
            {
                table[next++] = arc.Node;
                table[next++] = arc.Length;
                job.NoteArcs(arc.Length);
            }
        }
        table[Rows] = next;
        return table;
    }

    /// <summary>Writes the lengths of some rows.</summary>
    public void Fill(long firstRow, int rows, nint address)
    {
        var target = (T*)address;
        for (long row = firstRow; row < firstRow + rows; row++, target += Width)
        {
            var (member, node) = Math.DivRem((int)row, Width);
            if (node < jobs[member].Size)
                jobs[member].WriteRows(node, node + 1, target, Width);
            else
                new Span<T>(target, Width).Fill(SquareMatrix<T>.Infinite);
        }
    }

    /// <summary>Gives the distances of some rows to their jobs.</summary>
    public void Take(long firstRow, int rows, nint address)
    {
        var source = (T*)address;
        for (long row = firstRow; row < firstRow + rows; row++, source += Width)
        {
            var (member, node) = Math.DivRem((int)row, Width);
            var matrix = jobs[member].Matrix;
            if (node < matrix.Size)
                new Span<T>(source, matrix.Size).CopyTo(matrix[node]);
        }
    }

    /// <summary>Gives each job the total of its strips.</summary>
    public void Take(StripFigures[] strips)
    {
        int each = Width / Kernel.Strip;
        for (int i = 0; i < jobs.Length; i++)
        {
            var total = DistanceSummary.Empty with { Pairs = jobs[i].Matrix.CellCount - jobs[i].Size };
            foreach (var (count, highs, lows, min, max) in strips.AsSpan(i * each, each))
                total = count == 0 ? total : total.Plus(new(0, count, ((Int128)highs << 32) + lows, min, max));
            jobs[i].Summary = total;
        }
    }
}

/// <summary>What <see cref="KernelName.Summarise"/> writes for each strip.</summary>
internal readonly record struct StripFigures(long Count, long Highs, long Lows, long Min, long Max);
