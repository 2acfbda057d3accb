using System.Runtime.CompilerServices;
using ILGPU;

namespace Byway.Gpu.Kernels;

/// <summary>One round of blocked Floyd-Warshall, as three kernels that are launched in turn.</summary>
/// <remarks>
/// A group of 16 by 16 threads owns a tile of 64 by 64 cells, and each thread keeps 4 by 4 of them in registers. The
/// grid's x is the tile and its y the matrix, so one launch serves a batch; a group whose matrix has no such tile
/// leaves at once. The phases are those of Venkataraman, Sahni and Mukhopadhyaya,
/// "A Blocked All-Pairs Shortest-Paths Algorithm".
/// </remarks>
internal static class Phases
{
    public const int Side = 16;
    public const int Tile = 4 * Side;

    /// <summary>Floyd-Warshall within the pivots' own tile. One group for each matrix.</summary>
    public static void Diagonal<T, TMath>(ArrayView<T> cells, ArrayView<long> table, int round)
        where T : unmanaged
        where TMath : struct, IMinPlus<T>
    {
        // A pivot's row and column. Steps use the two halves in turn, so one barrier a step is enough.
        var lines = SharedMemory.Allocate<T>(4 * Tile);
        var matrix = new DeviceMatrix<T, TMath>(table, Grid.IdxY);
        if (round >= matrix.Tiles)
            return;
        long pivots = matrix.Pivots(table, round);
        var block = matrix.LoadBlock(cells, round, round);
        int depth = Math.Min(Tile, matrix.Size - (round * Tile));
        for (int k = 0; k < depth; k++)
        {
            int row = (k & 1) * 2 * Tile;
            int column = row + Tile;
            if (Group.IdxY == k % Side)
                OnlyIfPivot<T, TMath>(block.Row(k / Side), pivots, k).Store(lines, row + Group.IdxX);
            if (Group.IdxX == k % Side)
                block.Column(k / Side).Store(lines, column + Group.IdxY);
            Group.Barrier();
            block = block.Relax<TMath>(Quad<T>.Load(lines, column + Group.IdxY), Quad<T>.Load(lines, row + Group.IdxX));
        }
        matrix.StoreBlock(cells, round, round, block);
    }

    /// <summary>The other tiles of the pivots' row and column. Two groups for each tile along a side.</summary>
    public static void Cross<T, TMath>(ArrayView<T> cells, ArrayView<long> table, int round)
        where T : unmanaged
        where TMath : struct, IMinPlus<T>
    {
        var matrix = new DeviceMatrix<T, TMath>(table, Grid.IdxY);
        int other = Grid.IdxX / 2;
        bool inRow = Grid.IdxX % 2 == 0;
        if (round < matrix.Tiles & other < matrix.Tiles & other != round)
            Multiply(cells, matrix, matrix.Pivots(table, round), round, inRow ? round : other, inRow ? other : round);
    }

    /// <summary>All remaining tiles, which is nearly all the work. One group for each tile.</summary>
    public static void Rest<T, TMath>(ArrayView<T> cells, ArrayView<long> table, int round)
        where T : unmanaged
        where TMath : struct, IMinPlus<T>
    {
        var matrix = new DeviceMatrix<T, TMath>(table, Grid.IdxY);
        int tiles = matrix.Tiles;
        int row = Grid.IdxX / tiles;
        int column = Grid.IdxX % tiles;
        if (round < tiles & row < tiles & row != round & column != round)
            Multiply(cells, matrix, matrix.Pivots(table, round), round, row, column);
    }

    /// <summary>
    /// Relaxes a tile through the round's pivots, sixteen of which pass through shared memory at a time.
    /// </summary>
    /// <remarks>
    /// The tile may be one of its own factors: it is written only after the last barrier, when all have been read.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply<T, TMath>(
        ArrayView<T> cells,
        DeviceMatrix<T, TMath> matrix,
        long pivots,
        int round,
        int tileRow,
        int tileColumn
    )
        where T : unmanaged
        where TMath : struct, IMinPlus<T>
    {
        // One line for each pivot. The extra cell spreads the threads that write down a column over the memory's banks.
        const int Line = Tile + 1;
        const int FromPivots = Side * Line;
        var lines = SharedMemory.Allocate<T>(2 * Side * Line);
        int x = Group.IdxX;
        int y = Group.IdxY;
        var block = matrix.LoadBlock(cells, tileRow, tileColumn);
        for (int first = 0; first < Tile; first += Side)
        {
            int node = (round * Tile) + first;
            matrix.LoadQuadDown(cells, (tileRow * Tile) + y, node + x).Store(lines, (x * Line) + y);
            OnlyIfPivot<T, TMath>(matrix.LoadQuad(cells, node + y, (tileColumn * Tile) + x), pivots, first + y)
                .Store(lines, FromPivots + (y * Line) + x);
            Group.Barrier();
            for (int k = 0; k < Side; k++)
            {
                block = block.Relax<TMath>(
                    Quad<T>.Load(lines, (k * Line) + y),
                    Quad<T>.Load(lines, FromPivots + (k * Line) + x)
                );
            }

            Group.Barrier();
        }
        matrix.StoreBlock(cells, tileRow, tileColumn, block);
    }

    /// <summary>No route goes on from a node that is not a pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Quad<T> OnlyIfPivot<T, TMath>(Quad<T> fromNode, long pivots, int node)
        where T : unmanaged
        where TMath : struct, IMinPlus<T>
    {
        var none = default(TMath).Infinite;
        return ((pivots >> node) & 1) != 0 ? fromNode : new Quad<T>(none, none, none, none);
    }
}
