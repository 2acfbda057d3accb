using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>One matrix for a device to solve: where its lengths come from, and where its distances go.</summary>
/// <remarks>A job that was broken off may be given again, to any device.</remarks>
internal sealed unsafe class DenseJob<T>
    where T : unmanaged, INumber<T>
{
    private const int RowsAtOnce = 256;

    private long _arcBound;

    /// <summary>Lengths that are replaced by the distances.</summary>
    public DenseJob(SquareMatrix<T> matrix) => Matrix = matrix;

    /// <param name="problem">Has the lengths.</param>
    /// <param name="cells">Takes the distances. Null to keep only their <see cref="Summary"/>, in int or long.</param>
    public DenseJob(DenseProblem problem, T* cells)
    {
        Matrix = new(cells, problem.Size, problem.NeverPivots);
        Arcs = problem.Arcs;
    }

    public SquareMatrix<T> Matrix { get; }

    public int Size => Matrix.Size;

    /// <summary>Null if the lengths are in the matrix.</summary>
    public Adjacency? Arcs { get; }

    public bool WantsSummary => Matrix.Cells == null && Arcs is not null;

    public DistanceSummary Summary { get; set; } = DistanceSummary.Empty;

    /// <summary>All arcs joined bit by bit, which is at least the longest and less than twice that.</summary>
    /// <remarks>Known once the job is done, since reading the arcs twice may take longer than solving.</remarks>
    public long ArcBound => _arcBound;

    /// <summary>If not, the answer means nothing.</summary>
    public bool HoldsArcs => typeof(T) != typeof(int) || ArcBound <= SquareMatrix<int>.Infinite / 2;

    /// <summary>Whoever reads <see cref="Arcs"/> gives their lengths, joined. Several threads may at once.</summary>
    public void NoteArcs(long bits)
    {
        if ((_arcBound | bits) != _arcBound)
            Interlocked.Or(ref _arcBound, bits);
    }

    /// <summary>Writes the lengths of some rows, each padded with infinity to this width.</summary>
    public void WriteRows(int firstRow, int endRow, T* target, int width)
    {
        long bits = 0;
        for (int node = firstRow; node < endRow; node++, target += width)
        {
            var row = new Span<T>(target, width);
            if (Arcs is { } arcs)
            {
                row.Fill(SquareMatrix<T>.Infinite);
                bits |= Scatter(arcs[node], target);
                row[node] = T.Zero;
            }
            else
            {
                Matrix[node].CopyTo(row);
                row[Size..].Fill(SquareMatrix<T>.Infinite);
            }
        }
        NoteArcs(bits);
    }

    /// <summary>Does the job with a solver that works in place in the host's memory.</summary>
    /// <param name="solve">The solver.</param>
    /// <param name="pool">Writes the lengths.</param>
    /// <param name="spare">Room for the matrix of a summary; null to allocate it.</param>
    public void DoInHostMemory(Action<SquareMatrix<T>> solve, WorkerPool pool, T* spare = null)
    {
        using var own = WantsSummary && spare == null ? new NativeBuffer<T>(Matrix.CellCount) : null;
        var matrix = WantsSummary ? new(own is null ? spare : own.Start, Size, Matrix.NeverPivots) : Matrix;
        if (Arcs is not null)
            WriteAllRows(matrix, pool);
        if (!HoldsArcs)
            return;
        solve(matrix);
        if (WantsSummary)
            Summary = DistanceSummary.Consume(matrix);
    }

    /// <summary>Returns the lengths, joined bit by bit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static long Scatter(ReadOnlySpan<Arc> arcs, T* row)
    {
        const int ArcsAhead = 128;
        long bits = 0;
        for (; arcs.Length >= 4; arcs = arcs[4..])
        {
            // The processor's own guess stops at each page, and a small graph has few.
            Cache.Prefetch(in ((Arc*)Unsafe.AsPointer(in arcs[0]))[ArcsAhead]);
            bits |= Put(in arcs[0], row) | Put(in arcs[1], row) | Put(in arcs[2], row) | Put(in arcs[3], row);
        }
        foreach (ref readonly var arc in arcs)
            bits |= Put(in arc, row);
        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Put(ref readonly Arc arc, T* row)
    {
        T* cell = row + (uint)arc.Node;
        long length = arc.Length;
        if (T.CreateTruncating(length) < *cell)
            *cell = T.CreateTruncating(length);
        return length;
    }

    private void WriteAllRows(SquareMatrix<T> matrix, WorkerPool pool) =>
        pool.Share((Size + RowsAtOnce - 1) / RowsAtOnce, (_, part) =>
            WriteRows(part * RowsAtOnce, Math.Min(Size, (part + 1) * RowsAtOnce), matrix.Row(part * RowsAtOnce), Size)
        );
}
