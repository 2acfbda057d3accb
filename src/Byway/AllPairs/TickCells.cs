using System.Numerics;
using System.Runtime.InteropServices;

namespace Byway;

/// <summary>The cells of a <see cref="TickMatrix"/>, as int or long.</summary>
internal sealed unsafe class TickCells<T> : TickMatrix where T : unmanaged, INumber<T>
{
    private const int RowsAtOnce = 256;

    /// <summary>Matrices up to this size share one buffer, which can then have huge pages.</summary>
    private const int LargestShared = 512;

    private readonly NativeBuffer<T> _memory;

    private TickCells(DenseProblem problem, ComputeDevice device, NativeBuffer<T> memory, long firstCell)
        : base(device) => (_memory, View) = (memory, new SquareMatrix<T>(memory.Start + firstCell, problem.Size, problem.NeverPivots));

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

    public static TickCells<T>[] Allocate(DenseProblem[] problems, ComputeDevice device)
    {
        var shared = new NativeBuffer<T>(problems.Sum(problem => problem.Size <= LargestShared ? (long)problem.Size * problem.Size : 0));
        long used = 0;
        return Array.ConvertAll(problems, problem =>
        {
            long count = (long)problem.Size * problem.Size;
            return problem.Size <= LargestShared ? new TickCells<T>(problem, device, shared, (used += count) - count) : new TickCells<T>(problem, device, new NativeBuffer<T>(count), 0);
        });
    }

    public override void CopyRow(int source, Span<long> ticks)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)source, (uint)View.Size, nameof(source));
        var row = View[source];
        for (int target = typeof(T) == typeof(int) ? Widen(MemoryMarshal.Cast<T, int>(row), ticks) : 0; target < row.Length; target++)
            ticks[target] = ToTicks(row[target]);
        GC.KeepAlive(_memory);
    }

    public void SetArcs(Adjacency arcs, Crew crew)
    {
        crew.Share((View.Size + RowsAtOnce - 1) / RowsAtOnce, (_, part) =>
        {
            for (int node = part * RowsAtOnce; node < Math.Min(View.Size, (part + 1) * RowsAtOnce); node++)
                Fill(View[node], node, arcs[node]);
        });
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

    public bool FreeIfInexact(long longestArc)
    {
        bool isInexact = typeof(T) == typeof(int) && longestArc * View.Size >= SquareMatrix<int>.Infinite && View.LostRoutes(T.CreateTruncating(longestArc));
        if (isInexact)
            Free();
        return isInexact;
    }

    /// <summary>Makes room at once for a wider matrix. A shared buffer is left to the collector.</summary>
    public void Free()
    {
        if (View.Size > LargestShared)
            _memory.Dispose();
    }

    /// <summary>Converts as many cells as fill whole vectors, and returns their count.</summary>
    private static int Widen(ReadOnlySpan<int> cells, Span<long> ticks)
    {
        Vector<long> narrowInfinite = new(SquareMatrix<int>.Infinite), infinite = new(Ticks.Infinite);
        int done = 0;
        for (; done + Vector<int>.Count <= cells.Length; done += Vector<int>.Count)
        {
            Vector.Widen(new Vector<int>(cells[done..]), out var low, out var high);
            Vector.ConditionalSelect(Vector.Equals(low, narrowInfinite), infinite, low).CopyTo(ticks[done..]);
            Vector.ConditionalSelect(Vector.Equals(high, narrowInfinite), infinite, high).CopyTo(ticks[(done + Vector<long>.Count)..]);
        }
        return done;
    }

    private static long ToTicks(T cell) => cell == SquareMatrix<T>.Infinite ? Ticks.Infinite : long.CreateTruncating(cell);

    private static void Fill(Span<T> row, int node, ReadOnlySpan<Arc> arcs)
    {
        row.Fill(SquareMatrix<T>.Infinite);
        foreach (ref readonly var arc in arcs)
            row[arc.Node] = T.Min(row[arc.Node], T.CreateTruncating(arc.Length));
        row[node] = T.Zero;
    }
}
