using System.Numerics;
using System.Runtime.InteropServices;
using Byway.Graphs;

namespace Byway.Matrices;

/// <summary>The cells of a <see cref="TickMatrix"/>, as int or long.</summary>
internal sealed unsafe class TickCells<T> : TickMatrix
    where T : unmanaged, INumber<T>
{
    /// <summary>Matrices up to this size share one buffer, which can then have huge pages.</summary>
    private const int LargestShared = 512;

    private readonly NativeBuffer<T> _memory;

    private TickCells(DenseProblem problem, NativeBuffer<T> memory, long firstCell)
    {
        _memory = memory;
        View = new SquareMatrix<T>(memory.Start + firstCell, problem.Size, problem.NeverPivots);
    }

    public SquareMatrix<T> View { get; }

    public override int CellBytes => sizeof(T);

    public override long this[int source, int target]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)source, (uint)View.Size, nameof(source));
            long ticks = ToTicks(View[source][target]);
            GC.KeepAlive(_memory);
            return ticks;
        }
    }

    public static TickCells<T>[] Allocate(DenseProblem[] problems)
    {
        long sharedCells = problems.Sum(problem => problem.Size <= LargestShared ? CellCount(problem) : 0);
        var shared = new NativeBuffer<T>(sharedCells);
        var matrices = new TickCells<T>[problems.Length];
        long used = 0;
        for (int i = 0; i < problems.Length; i++)
        {
            var problem = problems[i];
            if (problem.Size > LargestShared)
            {
                matrices[i] = new(problem, new NativeBuffer<T>(CellCount(problem)), 0);
                continue;
            }
            matrices[i] = new(problem, shared, used);
            used += CellCount(problem);
        }
        return matrices;
    }

    public override void CopyRow(int source, Span<long> ticks)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)source, (uint)View.Size, nameof(source));
        var row = View[source];
        int done = typeof(T) == typeof(int) ? Widen(MemoryMarshal.Cast<T, int>(row), ticks) : 0;
        for (int target = done; target < row.Length; target++)
            ticks[target] = ToTicks(row[target]);
        GC.KeepAlive(_memory);
    }

    /// <summary>False if some distance is too large for the type.</summary>
    public bool TrySetRow(int source, ReadOnlySpan<long> ticks)
    {
        var row = View[source];
        long infinite = long.CreateTruncating(SquareMatrix<T>.Infinite);
        for (int target = 0; target < row.Length; target++)
            row[target] = T.CreateTruncating(Math.Min(ticks[target], infinite));
        return infinite == Ticks.Infinite || !ticks.ContainsAnyInRange(infinite, Ticks.Infinite - 1);
    }

    /// <summary>Whether the solved matrix holds every distance, given a length that no arc exceeds.</summary>
    public bool IsExact(long longestArc) =>
        typeof(T) == typeof(long)
        || longestArc * View.Size < SquareMatrix<int>.Infinite
        || !View.LostRoutes(T.CreateTruncating(longestArc));

    /// <summary>Makes room at once for a wider matrix. A shared buffer is left to the collector.</summary>
    public void Free()
    {
        if (View.Size > LargestShared)
            _memory.Dispose();
    }

    private static long CellCount(DenseProblem problem) => (long)problem.Size * problem.Size;

    /// <summary>Converts as many cells as fill whole vectors, and returns their count.</summary>
    private static int Widen(ReadOnlySpan<int> cells, Span<long> ticks)
    {
        Vector<long> narrowInfinite = new(SquareMatrix<int>.Infinite);
        Vector<long> infinite = new(Ticks.Infinite);
        int done = 0;
        for (; done + Vector<int>.Count <= cells.Length; done += Vector<int>.Count)
        {
            Vector.Widen(new Vector<int>(cells[done..]), out var low, out var high);
            Vector.ConditionalSelect(Vector.Equals(low, narrowInfinite), infinite, low).CopyTo(ticks[done..]);
            Vector
                .ConditionalSelect(Vector.Equals(high, narrowInfinite), infinite, high)
                .CopyTo(ticks[(done + Vector<long>.Count)..]);
        }
        return done;
    }

    private static long ToTicks(T cell) =>
        cell == SquareMatrix<T>.Infinite ? Ticks.Infinite : long.CreateTruncating(cell);
}
