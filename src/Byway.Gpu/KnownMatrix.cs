using System.Numerics;
using Byway.Matrices;

namespace Byway.Gpu;

/// <summary>A small batch whose answer is known, which a device must get right before it is trusted.</summary>
/// <remarks>
/// Each matrix is a one-way chain in scrambled order, with one node that may not be passed. The larger has two tiles
/// each way, so all three kernels run; in 64-bit types the lengths need more than 32 bits.
/// </remarks>
internal static class KnownMatrix
{
    private const int Large = 101;
    private const int Small = 67;

    public static unsafe bool IsSolvedBy<T>(IDriver driver)
        where T : unmanaged, INumber<T>
    {
        T[] cells = [.. Cells<T>(Large, mostSteps: 1), .. Cells<T>(Small, mostSteps: 1)];
        fixed (T* start = cells)
        {
            var large = new SquareMatrix<T>(start, Large, NeverPivots(Large));
            var small = new SquareMatrix<T>(start + large.CellCount, Small, NeverPivots(Small));
            Launcher.Solve<T>(driver, [large, small], default);
        }
        return cells.SequenceEqual([.. Cells<T>(Large, Large), .. Cells<T>(Small, Small)]);
    }

    // The sizes are prime, so this is a permutation.
    private static int Place(int node, int size) => node * 29 % size;

    private static int Barrier(int size) => size - 10;

    private static bool[] NeverPivots(int size) =>
        [.. Enumerable.Range(0, size).Select(node => Place(node, size) == Barrier(size))];

    private static unsafe T[] Cells<T>(int size, int mostSteps)
        where T : unmanaged, INumber<T>
    {
        long step = sizeof(T) == 8 ? (1L << 33) + 1 : 3;
        var cells = new T[size * size];
        for (int i = 0; i < cells.Length; i++)
        {
            int from = Place(i / size, size);
            int to = Place(i % size, size);
            bool isOpen = from <= to && to - from <= mostSteps && !(from < Barrier(size) && Barrier(size) < to);
            cells[i] = isOpen ? T.CreateChecked(step * (to - from)) : SquareMatrix<T>.Infinite;
        }
        return cells;
    }
}
