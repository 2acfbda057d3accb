using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>All distances of a matrix, in place, in rounds of one tile of pivots each.</summary>
/// <remarks>
/// A round closes the pivots' own tile and packs a copy of their rows. A route through the pivots is a route to the
/// last one it meets, plus that pivot's old row. So every band of rows can go on alone: it multiplies its distances to
/// the pivots by the closed tile, and the result by the packed rows. The work is that of the three phases of
/// Venkataraman, Sahni and Mukhopadhyaya, "A Blocked All-Pairs Shortest-Paths Algorithm",
/// and only the packed rows are extra memory.
/// </remarks>
internal sealed unsafe class BlockedFloydWarshall<TLanes, TVector, T> : IDisposable
    where TLanes : ILanes<TVector, T>
    where TVector : struct
    where T : unmanaged, INumber<T>
{
    private const int Tile = MinPlus<TLanes, TVector, T>.Tile;

    /// <summary>The rows that a thread takes at a time.</summary>
    private const int Band = 48;

    /// <summary>The columns whose packed rows stay in the second-level cache while a band passes over them.</summary>
    private const int Stretch = 256;

    /// <summary>A band's distances to the pivots, and room for one block that overhangs the matrix.</summary>
    private const int ScratchPerThread = (Band + 6) * Tile;

    private readonly WorkerPool _pool;
    private readonly NativeBuffer<T> _memory;
    private readonly T* _tile;
    private readonly T* _packed;
    private readonly T* _scratch;
    private readonly int[] _pivots = new int[Tile];
    private SquareMatrix<T> _matrix;

    // The round covers the nodes from _start up to _end.
    // _depth of them are pivots, which are listed relative to _start.
    private int _start;
    private int _end;
    private int _depth;

    /// <summary>A solver for any number of matrices, one after another, none larger than this.</summary>
    public BlockedFloydWarshall(int largestSize, WorkerPool pool)
    {
        _pool = pool with { Threads = Math.Clamp(largestSize / Band, 1, pool.Threads) };
        long packed = largestSize <= Tile ? 0 : (long)Tile * Padded(largestSize);
        _memory = new NativeBuffer<T>((Tile * Tile) + packed + (_pool.Threads * ScratchPerThread));
        _tile = _memory.Start;
        _packed = _tile + (Tile * Tile);
        _scratch = _packed + packed;
    }

    private static int Rows => MinPlus<TLanes, TVector, T>.Rows;

    private static int Columns => MinPlus<TLanes, TVector, T>.Columns;

    public void Solve(SquareMatrix<T> matrix)
    {
        _matrix = matrix;
        int size = matrix.Size;
        if (size <= Tile)
        {
            StartRound(0);
            return;
        }
        int[] itemsPerStage = [1, (size + Stretch - 1) / Stretch, (size + Band - 1) / Band];
        int rounds = (size + Tile - 1) / Tile;
        _pool.ShareInStages([.. Enumerable.Repeat(itemsPerStage, rounds).SelectMany(round => round)], Step);
    }

    public void Dispose() => _memory.Dispose();

    private static int Padded(int columns) => (columns + Columns - 1) / Columns * Columns;

    /// <summary>
    /// Copies cells into a row of <paramref name="width"/>,
    /// a multiple of the vector's, and fills the rest with infinity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyPadded(T* source, T* target, int count, int width)
    {
        Copy(source, target, count);
        for (int j = count; j < width; j++)
            target[j] = SquareMatrix<T>.Infinite;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(T* source, T* target, int count)
    {
        int j = 0;
        for (; j + TLanes.Count <= count; j += TLanes.Count)
            TLanes.Store(TLanes.Load(source + j), target + j);
        for (; j < count; j++)
            target[j] = source[j];
    }

    private void Step(int worker, int stage, int item)
    {
        if (stage % 3 == 0)
            StartRound(stage / 3 * Tile);
        else if (stage % 3 == 1)
            Pack(item * Stretch);
        else
            RelaxBand(item * Band, _scratch + (worker * ScratchPerThread));
    }

    /// <summary>Lists the round's pivots, and closes their tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartRound(int start)
    {
        int size = Math.Min(Tile, _matrix.Size - start);
        int stride = Padded(size);
        int depth = 0;
        for (int i = 0; i < size; i++)
        {
            if (_matrix.IsPivot(start + i))
                _pivots[depth++] = i;
        }
        _start = start;
        _end = start + size;
        _depth = depth;
        T* corner = _matrix.Row(start) + start;
        T* tile = _tile;
        nint rowLength = _matrix.Size;
        if (rowLength == size && size == stride)
        {
            MinPlus<TLanes, TVector, T>.Close(corner, size, stride, _pivots.AsSpan(0, _depth));
            return;
        }
        for (int i = 0; i < size; i++)
            CopyPadded(corner + (i * rowLength), tile + (i * stride), size, stride);
        MinPlus<TLanes, TVector, T>.Close(tile, size, stride, _pivots.AsSpan(0, _depth));
        for (int i = 0; i < size; i++)
            Copy(tile + (i * stride), corner + (i * rowLength), size);
    }

    /// <summary>Lays out a stretch of the pivots' rows as strips, each in the order that the kernel reads it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(int firstColumn)
    {
        int end = Math.Min(_matrix.Size, firstColumn + Stretch);
        for (int k = 0; k < _depth; k++)
        {
            T* row = _matrix.Row(_start + _pivots[k]);
            for (int j = firstColumn; j < end; j += Columns)
                CopyPadded(row + j, _packed + ((long)j * _depth) + (k * Columns), Math.Min(Columns, end - j), Columns);
        }
    }

    private void RelaxBand(int firstRow, T* scratch)
    {
        int rows = Math.Min(Band, _matrix.Size - firstRow);
        if (!GatherDistancesToPivots(firstRow, rows, scratch))
            return;
        Multiply(firstRow, rows, _start, _end, scratch);
        _ = GatherDistancesToPivots(firstRow, rows, scratch);
        for (int j = 0; j < _start; j += Stretch)
            Multiply(firstRow, rows, j, Math.Min(_start, j + Stretch), scratch);
        for (int j = _end; j < _matrix.Size; j += Stretch)
            Multiply(firstRow, rows, j, Math.Min(_matrix.Size, j + Stretch), scratch);
    }

    /// <summary>False if the band reaches no pivot, and so has nothing to gain from this round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool GatherDistancesToPivots(int firstRow, int rows, T* scratch)
    {
        bool any = false;
        for (int i = 0; i < rows; i++)
        {
            T* source = _matrix.Row(firstRow + i) + _start;
            T* target = scratch + (i * Tile);
            if (_depth == _end - _start)
            {
                Copy(source, target, _depth);
            }
            else
            {
                for (int k = 0; k < _depth; k++)
                    target[k] = source[_pivots[k]];
            }
            any = any || new Span<T>(target, _depth).ContainsAnyExcept(SquareMatrix<T>.Infinite);
        }
        new Span<T>(scratch + (rows * Tile), (Rows - 1 - ((rows - 1) % Rows)) * Tile).Clear();
        return any;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(int firstRow, int rows, int firstColumn, int endColumn, T* scratch)
    {
        for (int i = 0; i < rows; i += Rows)
        {
            T* toPivots = scratch + (i * Tile);
            T* row = _matrix.Row(firstRow + i);
            for (int j = firstColumn; j < endColumn; j += Columns)
            {
                T* strip = _packed + ((long)j * _depth);
                if (i + Rows <= rows && j + Columns <= endColumn)
                {
                    MinPlus<TLanes, TVector, T>.Multiply(row + j, _matrix.Size, toPivots, strip, _depth);
                }
                else
                {
                    MultiplyOverhang(
                        row + j,
                        Math.Min(Rows, rows - i),
                        Math.Min(Columns, endColumn - j),
                        toPivots,
                        strip,
                        scratch + (Band * Tile)
                    );
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void MultiplyOverhang(T* cells, int rows, int columns, T* toPivots, T* strip, T* block)
    {
        nint stride = _matrix.Size;
        for (int i = 0; i < Rows; i++)
            CopyPadded(cells + (i * stride), block + (i * Columns), i < rows ? columns : 0, Columns);
        MinPlus<TLanes, TVector, T>.Multiply(block, Columns, toPivots, strip, _depth);
        for (int i = 0; i < rows; i++)
            Copy(block + (i * Columns), cells + (i * stride), columns);
    }
}
