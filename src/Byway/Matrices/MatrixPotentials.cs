using System.Globalization;
using System.Numerics;
using Byway.ShortestPaths;

namespace Byway.Matrices;

/// <summary>
/// What <see cref="Potentials"/> finds for a graph, for a matrix of the caller's that is too large to copy into one.
/// </summary>
/// <remarks>
/// Bellman-Ford in passes. A cycle among the arcs that last improved each node is negative,
/// and one appears if any exists.
/// </remarks>
internal static class MatrixPotentials<T, TWide>
    where T : unmanaged, INumber<T>
    where TWide : INumber<TWide>
{
    /// <summary>A relative gain below this is rounding: 0.3 - 0.1 - 0.2 is not a negative cycle.</summary>
    private static readonly TWide Tolerance = TWide.CreateTruncating(RoundingError());

    /// <summary>Heights of zero or less.</summary>
    /// <exception cref="NegativeCycleException">The matrix has one.</exception>
    public static TWide[] Find(SquareMatrix<T> matrix, T noArc, CancellationToken cancellation)
    {
        TWide[] potential = [.. Enumerable.Repeat(TWide.Zero, matrix.Size)];
        int[] parent = [.. Enumerable.Repeat(-1, matrix.Size)];
        bool[] isWaiting = [.. Enumerable.Repeat(true, matrix.Size)];
        while (isWaiting.Contains(true))
        {
            for (int tail = 0; tail < matrix.Size; tail++)
            {
                cancellation.ThrowIfCancellationRequested();
                var row = isWaiting[tail] ? matrix[tail] : [];
                isWaiting[tail] = false;
                for (int head = 0; head < row.Length; head++)
                {
                    TWide length = TWide.CreateTruncating(row[head]);
                    TWide offer = potential[tail] + length;
                    if (row[head] != noArc && offer < potential[head])
                    {
                        var rounding = Tolerance * (TWide.Abs(length) - potential[tail]);
                        if (offer + rounding < potential[head])
                        {
                            potential[head] = offer;
                            parent[head] = tail;
                            isWaiting[head] = true;
                        }
                    }
                }
            }
            if (NodeOnCycle(parent) is int start)
                throw new NegativeCycleException(Cycle(matrix, parent, start));
        }
        return potential;
    }

    private static double RoundingError()
    {
        if (typeof(T) == typeof(float))
            return 2.5e-7;
        return typeof(T) == typeof(double) ? 1e-15 : 0;
    }

    private static int? NodeOnCycle(int[] parent)
    {
        int[] walk = [.. Enumerable.Repeat(-1, parent.Length)];
        for (int start = 0; start < parent.Length; start++)
        {
            int node = start;
            for (; node >= 0 && walk[node] < 0; node = parent[node])
                walk[node] = start;
            if (node >= 0 && walk[node] == start)
                return node;
        }
        return null;
    }

    private static Route Cycle(SquareMatrix<T> matrix, int[] parent, int start)
    {
        var heads = new Stack<int>([start]);
        while (parent[heads.Peek()] != start)
            heads.Push(parent[heads.Peek()]);
        var builder = new GraphBuilder();
        foreach (int head in heads)
        {
            string text = matrix[parent[head]][head].ToString(null, CultureInfo.InvariantCulture);
            _ = Length.TryParse(text, out var length);
            builder.AddEdge(parent[head], head, length);
        }
        return new Route(builder.Build(), start, [.. Enumerable.Range(0, heads.Count)]);
    }
}
