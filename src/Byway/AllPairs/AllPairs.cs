using System.Numerics;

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
        pool.Share(
            queries.Length,
            Naming(i => queries[i] = new AllPairsQuery(new LegalScenario(graphs[i], [], options)))
        );
        TickMatrix.DemandMemory([.. queries.Where(query => query.Legal.States is null).Select(query => query.Problem)]);
        return Array.ConvertAll(
            DistanceTable.Solve(queries, options.Method, options.Device, pool),
            table => new DistanceMatrix(table, pool)
        );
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
        return DistanceTable
            .Solve([query], options.Method, options.Device, options.Pool)[0]
            .Read(
                (_, ticks) =>
                {
                    var row = new Length[ticks.Length];
                    for (int i = 0; i < row.Length; i++)
                        row[i] = graph.Scale.ToLength(ticks[i]);
                    return row;
                }
            );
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
            for (int i = 0; i < batch.Length && used <= cells.Length; used += batch[i++].CellCount)
            {
                ArgumentOutOfRangeException.ThrowIfNegative(sizes[i], nameof(sizes));
                batch[i] = new SquareMatrix<T>(start + used, sizes[i]);
            }
            return used == cells.Length
                ? CallerMatrices.Solve(batch, options.Device, options.Pool)
                : throw new ArgumentException(
                    $"The squares of the sizes must add up to the {cells.Length} cells given.",
                    nameof(cells)
                );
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
}
