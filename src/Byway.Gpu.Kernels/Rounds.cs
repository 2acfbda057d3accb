using ILGPU;

namespace Byway.Gpu.Kernels;

/// <summary>The two kernels of blocked Floyd-Warshall.</summary>
/// <remarks>
/// The matrices of a launch lie one after another, all padded with infinity to one width, so nothing tests for a
/// border. Each number of the table covers 32 rows, and has a bit set for each of them that is a pivot. The phases are
/// those of Venkataraman, Sahni and Mukhopadhyaya, "A Blocked All-Pairs Shortest-Paths Algorithm".
/// </remarks>
internal static class Rounds
{
    public const int Threads = 256;

    /// <summary>The cells each way that a group holds in registers, and the pivots of a round.</summary>
    public const int Tile = 128;

    /// <summary>The least width of a matrix, and the rows that one number of the table covers.</summary>
    public const int Strip = 32;

    private const int TileQuads = Tile / 4;

    /// <summary>
    /// Floyd-Warshall within the pivots' own tile. That is all of a matrix of width 32, 64 or 128, and a group then
    /// takes 16, 4 or 1 of them.
    /// </summary>
    /// <remarks>
    /// Pivots may come in any order. Each thread in turn supplies the first row or column of its patch, and then all
    /// patches are turned, so that no register is ever chosen by a variable.
    /// </remarks>
    /// <param name="cells">The matrices.</param>
    /// <param name="table">The pivots.</param>
    /// <param name="width">The cells in a row.</param>
    /// <param name="pivotRow">The row of tiles that holds the pivots' rows.</param>
    /// <param name="round">The column of tiles that holds the pivots' columns.</param>
    /// <param name="matrices">Their number.</param>
    public static void Close<T, TMath>(
        ArrayView<Quad<T>> cells,
        ArrayView<long> table,
        int width,
        int pivotRow,
        int round,
        int matrices
    )
        where T : unmanaged
        where TMath : struct, IMinPlus<T>
    {
        // For each matrix, a pivot's row and column. Steps use two such pairs in turn, so one barrier a step is enough.
        const int MostMatrices = (Tile / Strip) * (Tile / Strip);
        var shared = SharedMemory.Allocate<Quad<T>>(MostMatrices * Strip);
        int side = Math.Min(width, Tile);
        int half = side / 8;
        int x = Group.IdxX % half;
        int y = Group.IdxX / half % half;
        int member = Group.IdxX / (half * half);
        int wanted = (Grid.IdxX * (Threads / (half * half))) + member;

        // Threads without a matrix repeat the last one, since they too must come to each barrier.
        long top = (long)Math.Min(wanted, matrices - 1) * width;
        int stride = width / 4;
        long first = ((top + (pivotRow * Tile) + (4 * y)) * stride) + (round * TileQuads) + x;
        long node = top + (round * Tile) + (4 * y);
        int pivots = FourPivots(table, node) | (FourPivots(table, node + (side / 2)) << 4);
        var patch = Patch<T>.Load(cells.SubView(first), stride, half);
        for (int done = 0; done < side; done += half)
        {
            for (int owner = 0; owner < half; owner++)
            {
                int lines = (member * side) + ((owner & 1) * 4 * half);
                var toPivot = shared.SubView(lines + y, half + 1);
                var fromPivot = shared.SubView(lines + (2 * half) + x, half + 1);
                if (x == owner)
                {
                    toPivot[0] = patch.TopLeft.FirstColumn;
                    toPivot[half] = patch.BottomLeft.FirstColumn;
                }
                if (y == owner)
                {
                    fromPivot[0] = patch.TopLeft.A.OnlyFromPivot<TMath>(pivots);
                    fromPivot[half] = patch.TopRight.A.OnlyFromPivot<TMath>(pivots);
                }
                Group.Barrier();
                patch = patch.Relax<TMath>(toPivot, fromPivot, 0, half);
            }
            patch = patch.Turned();
            pivots >>= 1;
        }
        if (wanted < matrices)
            patch.Store(cells.SubView(first), stride, half);
    }

    /// <summary>
    /// Relaxes tiles through the round's pivots, which is nearly all the work. The grid is columns by rows by matrices.
    /// </summary>
    /// <remarks>
    /// A tile may be one of its own factors: it is written only after the last barrier, when all have been read.
    /// </remarks>
    /// <param name="cells">The matrices.</param>
    /// <param name="table">The pivots.</param>
    /// <param name="width">The cells in a row.</param>
    /// <param name="pivotRow">The row of tiles that holds the pivots' rows.</param>
    /// <param name="round">The column of tiles that holds the pivots' columns.</param>
    /// <param name="firstRow">The grid's first row of tiles.</param>
    /// <param name="firstColumn">Its first column. The last of the matrix is followed by column 0.</param>
    /// <param name="endRow">Where the rows likewise go on from row 0.</param>
    /// <param name="nodes">Those of the round, beyond which there is only padding.</param>
    public static void Multiply<T, TMath>(
        ArrayView<Quad<T>> cells,
        ArrayView<long> table,
        int width,
        int pivotRow,
        int round,
        int firstRow,
        int firstColumn,
        int endRow,
        int nodes
    )
        where T : unmanaged
        where TMath : struct, IMinPlus<T>
    {
        // The pivots that pass through shared memory at a time. Each has a line for its column, and one for its row.
        const int Depth = 16;
        const int Half = TileQuads / 2;
        const int Rows = Depth * TileQuads;
        var shared = SharedMemory.Allocate<Quad<T>>(2 * Rows);
        long top = (long)Grid.IdxZ * width;
        long row = top + ((firstRow + Grid.IdxY) % endRow * Tile);
        int column = (firstColumn + Grid.IdxX) % (width / Tile) * TileQuads;
        int stride = width / 4;
        int x = Group.IdxX & (Half - 1);
        int y = Group.IdxX / Half;
        long first = ((row + (4 * y)) * stride) + column + x;
        var patch = Patch<T>.Load(cells.SubView(first), stride, Half);

        // Half of the threads bring a block of the pivots' columns, and the others a block of their rows.
        bool bringsColumns = Group.IdxX < Threads / 2;
        int place = Group.IdxX & ((Threads / 2) - 1);
        int pivot = 4 * (bringsColumns ? place & ((Depth / 4) - 1) : place / TileQuads);
        int quad = bringsColumns ? place / (Depth / 4) : place & (TileQuads - 1);
        long source = bringsColumns
            ? ((row + (4 * quad)) * stride) + (round * TileQuads) + (pivot / 4)
            : ((top + (pivotRow * Tile) + pivot) * stride) + column + quad;
        int step = bringsColumns ? Depth / 4 : Depth * stride;
        int target = (bringsColumns ? 0 : Rows) + (pivot * TileQuads) + quad;
        for (int done = 0; done < nodes; done += Depth, source += step)
        {
            var block = Block<T>.Load(cells.SubView(source), 0, stride);
            var lines = shared.SubView(target, (3 * TileQuads) + 1);
            if (bringsColumns)
            {
                block.Transposed().Store(lines, 0, TileQuads);
            }
            else
            {
                int pivots = FourPivots(table, top + (round * Tile) + done + pivot);
                block.OnlyFromPivots<TMath>(pivots).Store(lines, 0, TileQuads);
            }
            Group.Barrier();
            for (int line = 0; line < Rows; line += 2 * TileQuads)
            {
                // Two pivots a step, whose addresses differ by constants, halve the cost of the loop itself.
                var toPivots = shared.SubView(line + y, TileQuads + Half + 1);
                var fromPivots = shared.SubView(Rows + line + x, TileQuads + Half + 1);
                patch = patch
                    .Relax<TMath>(toPivots, fromPivots, 0, Half)
                    .Relax<TMath>(toPivots, fromPivots, TileQuads, TileQuads + Half);
            }
            Group.Barrier();
        }
        patch.Store(cells.SubView(first), stride, Half);
    }

    /// <summary>A bit for each of four rows, the first of which is a multiple of four.</summary>
    private static int FourPivots(ArrayView<long> table, long row) =>
        (int)(table[row >> 5] >> (int)(row & (Strip - 1))) & 15;
}
