using System.Numerics;
using Byway.Graphs;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Gpu;

/// <summary>A small batch whose answer is known, which a device must get right before it is trusted.</summary>
/// <remarks>
/// Each graph is a one-way chain in scrambled order, with one node that may not be passed. The larger has two tiles
/// each way, and the smaller is summed up too, so every kernel runs. In wide types the lengths pass 32 bits.
/// </remarks>
internal static unsafe class KnownMatrix
{
    private const int Large = 131;
    private const int Small = 31;

    public static bool IsSolvedBy<T>(Launcher launcher)
        where T : unmanaged, INumber<T>
    {
        long step = sizeof(T) == 8 ? (1L << 33) + 1 : 3;
        T[] expected = [.. Distances<T>(Large, step), .. Distances<T>(Small, step)];
        var cells = new T[expected.Length];
        var summed = new DenseJob<T>(Chain(Small, step), cells: null);
        bool sums = new Kernel(KernelName.Summarise, typeof(T)).Exists;
        fixed (T* start = cells)
        {
            DenseJob<T>[] kept = [new(Chain(Large, step), start), new(Chain(Small, step), start + (Large * Large))];
            launcher.Solve(sums ? [.. kept, summed] : kept, new WorkerPool(1, default));
            return cells.SequenceEqual(expected)
                && (!sums || summed.Summary == DistanceSummary.Consume(kept[1].Matrix));
        }
    }

    // The sizes are prime, so this is a permutation.
    private static int NodeAt(int place, int size) => place * 29 % size;

    private static int Barrier(int size) => size - 10;

    private static DenseProblem Chain(int size, long step)
    {
        int[] nodes = [.. Enumerable.Range(0, size).Select(place => NodeAt(place, size))];
        long[] away = [.. Enumerable.Repeat(step, size - 1)];
        long[] back = [.. Enumerable.Repeat(Ticks.Infinite, size - 1)];
        var neverPivots = new bool[size];
        neverPivots[nodes[Barrier(size)]] = true;
        return new(Adjacency.Build(size, nodes.AsSpan(..^1), nodes.AsSpan(1), away, back), neverPivots);
    }

    private static T[] Distances<T>(int size, long step)
        where T : unmanaged, INumber<T>
    {
        var cells = new T[size * size];
        for (int i = 0; i < cells.Length; i++)
        {
            var (from, to) = Math.DivRem(i, size);
            bool isOpen = from <= to && !(from < Barrier(size) && Barrier(size) < to);
            var distance = isOpen ? T.CreateChecked(step * (to - from)) : SquareMatrix<T>.Infinite;
            cells[(NodeAt(from, size) * size) + NodeAt(to, size)] = distance;
        }
        return cells;
    }
}
