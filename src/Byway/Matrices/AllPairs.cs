using System.Numerics;
using Byway.Graphs;
using Byway.Matrices;

namespace Byway;

/// <summary>
/// The distances between all pairs of nodes, of graphs or of the caller's own matrices, singly or in batches.
/// </summary>
/// <remarks>
/// Lengths may be negative as long as no cycle is. If a member of a batch is refused,
/// <see cref="BywayException.BatchIndex"/> says which.
/// </remarks>
public static class AllPairs
{
    /// <summary>The whole matrix, held in the narrowest type in which it is exact.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    /// <exception cref="BywayException">The matrix does not fit the memory, or the device cannot be used.</exception>
    public static DistanceMatrix Solve(Graph graph, AllPairsOptions? options = null) => SolveEach([graph], options)[0];

    /// <summary>The matrix of each graph. A batch keeps all cores or a GPU busy even if its graphs are small.</summary>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public static IReadOnlyList<DistanceMatrix> SolveEach(IReadOnlyList<Graph> graphs, AllPairsOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(graphs);
        options ??= new();
        var pool = options.Pool;
        var queries = new AllPairsQuery[graphs.Count];
        pool.Share(queries.Length, Naming(i => queries[i] = new(new LegalScenario(graphs[i], [], options))));
        TickMatrix.DemandMemory([.. queries.Where(query => query.Legal.States is null).Select(query => query.Problem)]);
        var tables = DistanceTable.Solve(queries, options.Method, options.Device, pool);
        return Array.ConvertAll(tables, table => new DistanceMatrix(table, pool));
    }

    /// <summary>
    /// For each source in turn, its distance to each target. The sparse method holds only a few rows at a time.
    /// </summary>
    /// <param name="graph">The network.</param>
    /// <param name="sources">The rows; null for every node.</param>
    /// <param name="targets">The columns; null for every node.</param>
    /// <param name="options">Closures, method and device.</param>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public static IEnumerable<Length[]> Rows(
        Graph graph,
        IEnumerable<int>? sources = null,
        IEnumerable<int>? targets = null,
        AllPairsOptions? options = null
    )
    {
        options ??= new();
        var query = new AllPairsQuery(new LegalScenario(graph, [], options), sources, targets);
        var table = DistanceTable.Solve([query], options.Method, options.Device, options.Pool)[0];
        return table.Read((_, ticks) => ToLengths(graph.Scale, ticks));
    }

    /// <summary>The distance of each pair, in their order; infinite where there is no route.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static Length[] Between(
        Graph graph,
        IEnumerable<(int Source, int Target)> pairs,
        QueryOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(pairs);
        var scenario = new LegalScenario(graph, [], options);
        return ToLengths(graph.Scale, PairDistances.Solve(scenario, [.. pairs], options ?? new()));
    }

    /// <summary>
    /// Replaces the lengths of a square matrix, row after row, by the distances, and returns the device that ran.
    /// </summary>
    /// <remarks>
    /// No arc, and no route, is infinity in floating point and <c>MaxValue</c> in integers. Other integers must be
    /// smaller in size than half of <c>MaxValue</c>, and so must the distances. The diagonal becomes zero.
    /// </remarks>
    /// <typeparam name="T">int, long, float or double.</typeparam>
    /// <exception cref="NegativeCycleException">
    /// There is one. Its nodes are rows of the matrix, which is unchanged.
    /// </exception>
    /// <exception cref="BywayException">
    /// A length is NaN or out of range, the distances outgrow the type, or the device cannot be used.
    /// </exception>
    public static ComputeDevice SolveInPlace<T>(Span<T> cells, int size, AllPairsOptions? options = null)
        where T : unmanaged, INumber<T> => SolveEachInPlace(cells, [size], options);

    /// <summary>Like <see cref="SolveInPlace"/>, for matrices of these sizes that lie one after another.</summary>
    /// <inheritdoc cref="SolveInPlace" path="/exception"/>
    public static unsafe ComputeDevice SolveEachInPlace<T>(
        Span<T> cells,
        ReadOnlySpan<int> sizes,
        AllPairsOptions? options = null
    )
        where T : unmanaged, INumber<T>
    {
        options ??= new();
        ArgumentNullException.ThrowIfNull(options.Device);
        if (options.Method == AllPairsMethod.Sparse || options.ClosedEdges.Count + options.ClosedNodes.Count > 0)
            throw new ArgumentException("Closures and the sparse method need a graph, not a matrix.", nameof(options));
        fixed (T* start = cells)
        {
            var batch = new SquareMatrix<T>[sizes.Length];
            long used = 0;
            for (int i = 0; i < batch.Length && used <= cells.Length; i++)
            {
                ArgumentOutOfRangeException.ThrowIfNegative(sizes[i], nameof(sizes));
                batch[i] = new SquareMatrix<T>(start + used, sizes[i]);
                used += batch[i].CellCount;
            }
            if (used != cells.Length)
            {
                string rule = $"The squares of the sizes must add up to the {cells.Length} cells given.";
                throw new ArgumentException(rule, nameof(cells));
            }
            return CallerMatrices.Solve(batch, options.Device, options.Pool);
        }
    }

    /// <summary>Work on the members of a batch, whose refusals say which member it was.</summary>
    internal static Action<int, int> Naming(Action<int> work) =>
        (_, index) =>
        {
            try
            {
                work(index);
            }
            catch (BywayException refusal)
            {
                refusal.BatchIndex = index;
                throw;
            }
        };

    private static Length[] ToLengths(Scale scale, ReadOnlySpan<long> ticks)
    {
        var lengths = new Length[ticks.Length];
        for (int i = 0; i < lengths.Length; i++)
            lengths[i] = scale.ToLength(ticks[i]);
        return lengths;
    }
}
