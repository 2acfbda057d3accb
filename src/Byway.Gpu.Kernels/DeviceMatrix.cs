using System.Runtime.CompilerServices;
using ILGPU;

namespace Byway.Gpu.Kernels;

/// <summary>
/// One matrix of a batch, in the device's memory. It has no padding: cells beyond its border read as infinite.
/// </summary>
/// <remarks>
/// The table starts with three numbers for each matrix: its first cell, its size, and where in the table its masks
/// start. It has a mask for each round, whose bit k is set if the round's node k exists and is a pivot.
/// </remarks>
internal readonly struct DeviceMatrix<T, TMath>
    where T : unmanaged
    where TMath : struct, IMinPlus<T>
{
    public readonly int Size;

    private readonly long _first;
    private readonly long _masks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DeviceMatrix(ArrayView<long> table, int index)
    {
        _first = table[3 * index];
        Size = (int)table[(3 * index) + 1];
        _masks = table[(3 * index) + 2];
    }

    public int Tiles => (Size + Phases.Tile - 1) / Phases.Tile;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Pivots(ArrayView<long> table, int round) => table[_masks + round];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Load(ArrayView<T> cells, int row, int column) =>
        row < Size & column < Size ? cells[_first + ((long)row * Size) + column] : default(TMath).Infinite;

    /// <summary>This thread's share of a tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block<T> LoadBlock(ArrayView<T> cells, int tileRow, int tileColumn)
    {
        int row = (tileRow * Phases.Tile) + Group.IdxY;
        int column = (tileColumn * Phases.Tile) + Group.IdxX;
        return new(
            LoadQuad(cells, row, column),
            LoadQuad(cells, row + Phases.Side, column),
            LoadQuad(cells, row + (2 * Phases.Side), column),
            LoadQuad(cells, row + (3 * Phases.Side), column)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StoreBlock(ArrayView<T> cells, int tileRow, int tileColumn, Block<T> block)
    {
        int row = (tileRow * Phases.Tile) + Group.IdxY;
        int column = (tileColumn * Phases.Tile) + Group.IdxX;
        StoreQuad(cells, row, column, block.A);
        StoreQuad(cells, row + Phases.Side, column, block.B);
        StoreQuad(cells, row + (2 * Phases.Side), column, block.C);
        StoreQuad(cells, row + (3 * Phases.Side), column, block.D);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad<T> LoadQuad(ArrayView<T> cells, int row, int column) =>
        new(
            Load(cells, row, column),
            Load(cells, row, column + Phases.Side),
            Load(cells, row, column + (2 * Phases.Side)),
            Load(cells, row, column + (3 * Phases.Side))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad<T> LoadQuadDown(ArrayView<T> cells, int row, int column) =>
        new(
            Load(cells, row, column),
            Load(cells, row + Phases.Side, column),
            Load(cells, row + (2 * Phases.Side), column),
            Load(cells, row + (3 * Phases.Side), column)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StoreQuad(ArrayView<T> cells, int row, int column, Quad<T> quad)
    {
        Store(cells, row, column, quad.A);
        Store(cells, row, column + Phases.Side, quad.B);
        Store(cells, row, column + (2 * Phases.Side), quad.C);
        Store(cells, row, column + (3 * Phases.Side), quad.D);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(ArrayView<T> cells, int row, int column, T value)
    {
        if (row < Size & column < Size)
            cells[_first + ((long)row * Size) + column] = value;
    }
}
