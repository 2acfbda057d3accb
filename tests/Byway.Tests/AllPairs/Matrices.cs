using System.Numerics;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Tests;

/// <summary>Seeded matrices, the plain triple loop, and the comparison of a device with it.</summary>
internal static class Matrices
{
    /// <summary>
    /// Whole lengths with zeros. Most arcs join near nodes, so routes are long; the last fifth of the nodes cannot be
    /// left.
    /// </summary>
    public static long[] Random(int size, int seed)
    {
        var random = new Random(seed);
        var cells = new long[size * size];
        Array.Fill(cells, SmallNetwork.Never);
        int[] order = [.. Enumerable.Range(0, size)];
        random.Shuffle(order);
        for (int i = 0; i < size; i++)
        {
            for (int arc = 0; arc < 4; arc++)
            {
                int j = random.Next(8) == 0 ? random.Next(size) : Math.Clamp(i + random.Next(-3, 4), 0, size - 1);
                if (5 * i < 4 * size || 5 * j >= 4 * size)
                    cells[(order[i] * size) + order[j]] = random.Next(4) == 0 ? 0 : random.Next(1000);
            }
        }
        for (int i = 0; i < size; i++)
            cells[(i * size) + i] = 0;
        return cells;
    }

    public static long[] TripleLoop(long[] arcs, int size, bool[]? neverPivots = null)
    {
        long[] d = [.. arcs];
        for (int k = 0; k < size; k++)
        {
            for (int i = 0; i < size && neverPivots?[k] != true; i++)
            {
                for (int j = 0; j < size && d[(i * size) + k] < SmallNetwork.Never; j++)
                {
                    if (d[(k * size) + j] < SmallNetwork.Never)
                        d[(i * size) + j] = Math.Min(d[(i * size) + j], d[(i * size) + k] + d[(k * size) + j]);
                }
            }
        }
        return d;
    }

    public static T[] As<T>(long[] cells, T infinite)
        where T : INumber<T> =>
        Array.ConvertAll(cells, cell => cell == SmallNetwork.Never ? infinite : T.CreateChecked(cell));

    /// <summary>Solves one batch in each element type. Every other matrix has nodes that are never pivots.</summary>
    public static void CheckAllTypes(ComputeDevice device, int[] sizes, int threads = 2)
    {
        var cases = sizes.Select((size, i) => Case.Make(size, i)).ToArray();
        Check<int>(device, cases, threads);
        Check<long>(device, cases, threads);
        Check<float>(device, cases, threads);
        Check<double>(device, cases, threads);
    }

    public static unsafe void Check<T>(ComputeDevice device, Case[] cases, int threads = 2)
        where T : unmanaged, INumber<T>
    {
        // A guard cell between the matrices shows a write past the end, and leaves them unaligned.
        T[] Join(Func<Case, long[]> part) =>
            As([.. cases.SelectMany(item => part(item).Append(777_777))], SquareMatrix<T>.Infinite);
        T[] cells = Join(item => item.Arcs);
        T[] expected = Join(item => item.Distances);
        fixed (T* start = cells)
        {
            var batch = new SquareMatrix<T>[cases.Length];
            for (int i = 0, offset = 0; i < cases.Length; offset += cases[i++].Arcs.Length + 1)
                batch[i] = new SquareMatrix<T>(start + offset, cases[i].Size, cases[i].NeverPivots);
            device.Solve(batch, new WorkerPool(threads, default));
        }
        int agreeing = expected.AsSpan().CommonPrefixLength(cells);
        string sizes = string.Join(',', cases.Select(item => item.Size).Take(30));
        Assert.True(agreeing == cells.Length, $"{device}, {typeof(T).Name}, sizes {sizes}: cell {agreeing} is wrong");
    }

    internal sealed record Case(int Size, long[] Arcs, bool[]? NeverPivots, long[] Distances)
    {
        public static Case Make(int size, int seed)
        {
            // The first 130 nodes of a large matrix make a whole round without a pivot.
            bool[]? neverPivots =
                seed % 2 == 0
                    ? null
                    : [.. Enumerable.Range(0, size).Select(node => node % 7 == 3 || (size > 260 && node < 130))];
            long[] arcs = Random(size, seed);
            return new Case(size, arcs, neverPivots, TripleLoop(arcs, size, neverPivots));
        }
    }
}
