using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>
/// The answer to an <see cref="AllPairsQuery"/>, read row by row.
/// The sparse method finds each row only when it is read.
/// </summary>
internal sealed class DistanceTable
{
    /// <summary>About how many cells each thread reads before the rows are handed on.</summary>
    private const int CellsPerTurn = 1 << 20;

    private readonly WorkerPool _pool;

    private DistanceTable(AllPairsQuery query, WorkerPool pool)
    {
        Query = query;
        _pool = pool;
    }

    /// <summary>
    /// Turns the row of this number into something that outlives the span. Several threads call it at once.
    /// </summary>
    public delegate T RowReader<out T>(int row, ReadOnlySpan<long> ticks);

    public AllPairsQuery Query { get; }

    /// <summary>The solved <see cref="AllPairsQuery.Problem"/>, if the dense method kept it.</summary>
    public TickMatrix? Dense { get; private set; }

    /// <summary>In place of the rows, if the dense method kept only that.</summary>
    public DenseSummary? Summary { get; private set; }

    public AllPairsMethod Method => Dense is null && Summary is null ? AllPairsMethod.Sparse : AllPairsMethod.Dense;

    public ComputeDevice Device => Dense?.Device ?? Summary?.Device ?? ComputeDevice.Cpu;

    /// <summary>
    /// Chooses each query's method, and solves the dense ones as one batch. If only a summary is wanted, the device
    /// makes it where it can.
    /// </summary>
    /// <exception cref="BywayException">The matrices do not fit the memory, or the device cannot be used.</exception>
    public static DistanceTable[] Solve(
        AllPairsQuery[] queries,
        AllPairsMethod method,
        ComputeDevice device,
        WorkerPool pool,
        bool onlySummary = false
    )
    {
        if (!Enum.IsDefined(method))
            throw new ArgumentOutOfRangeException(nameof(method));
        ArgumentNullException.ThrowIfNull(device);
        if (method == AllPairsMethod.Sparse && device.IsRequiredGpu)
            throw new BywayException($"The sparse method runs on the processor only, not on {device}.");
        var tables = Array.ConvertAll(queries, query => new DistanceTable(query, pool));
        var kept = new List<DistanceTable>();
        var summed = new List<DistanceTable>();
        double bytes = 0;
        foreach (var table in tables)
        {
            double widest = Math.Pow(table.Query.Scenario.Graph.NodeCount, 2) * sizeof(long);
            bool isRequired = method == AllPairsMethod.Dense || device.IsRequiredGpu;
            bool isAllowed = method == AllPairsMethod.Auto && bytes + widest <= MemoryLimit.Bytes;
            if (isRequired || (isAllowed && IsDenseFaster(table.Query, device, pool)))
            {
                bool isSummed = onlySummary && table.Query.IsWholeProblem;
                (isSummed ? summed : kept).Add(table);
                bytes += isSummed ? 0 : widest;
            }
        }

        static DenseProblem[] Problems(List<DistanceTable> some) => [.. some.Select(table => table.Query.Problem)];
        foreach (var (table, summary) in summed.Zip(DenseSummary.Solve(Problems(summed), device, pool)))
            table.Summary = summary;
        foreach (var (table, matrix) in kept.Zip(TickMatrix.Solve(Problems(kept), device, pool)))
            table.Dense = matrix;
        return tables;
    }

    /// <summary>Reads the rows on all threads, a few at a time, and gives the results in order.</summary>
    public IEnumerable<T> Read<T>(RowReader<T> reader)
    {
        int rows = Query.Sources.Length;
        int threads = Math.Min(_pool.Threads, Math.Max(1, rows));
        // Tiny tables are not worth waking a thread for.
        var pool = (long)rows * Query.Scenario.Graph.NodeCount < 1 << 16 ? _pool.Alone : _pool;
        using var indexed = Dense is null ? IndexedRows.IfFaster(Query, SearchesFor(Query), pool) : null;
        bool searches = Dense is null && indexed is null;
        long[][]? columns = searches && IsBackwardBetter(Query) ? SearchBackward(pool) : null;
        var newSearch =
            searches && columns is null ? RowSearches.For(Query.Problem, Query.Sources, Query.Goals(), pool) : null;
        var rowSearches = new IRowSearch?[threads];
        var buffers = new long[]?[threads];
        int width = Query.Columns.Length;
        int spareWidth = Query.Legal.States is null ? 0 : Query.Targets.Length;
        int rowsPerTurn = Math.Clamp(CellsPerTurn / Math.Max(1, Query.Targets.Length), 1, 256);
        var results = new T[Math.Min(rows, (long)threads * rowsPerTurn)];
        for (int first = 0; first < rows; first += results.Length)
        {
            int count = Math.Min(results.Length, rows - first);
            pool.Share(count, (worker, i) =>
            {
                int row = first + i;
                int source = Query.Sources[row];
                Span<long> buffer = buffers[worker] ??= new long[width + spareWidth];
                var ticks = buffer[..width];
                if (indexed is not null)
                {
                    indexed.Fill(worker, source, ticks);
                }
                else if (columns is not null)
                {
                    Gather(ticks, column => columns[column][row]);
                }
                else if (Dense is null)
                {
                    var search = rowSearches[worker] ??= newSearch!();
                    ticks = Pick(search.From(source), Query.HasAllColumns ? null : Query.Columns, ticks);
                }
                else if (Query.HasAllColumns)
                {
                    Dense.CopyRow(source, ticks);
                }
                else
                {
                    Gather(ticks, column => Dense[source, Query.Columns[column]]);
                }

                results[i] = reader(row, Query.Restore(source, ticks, buffer[width..]));
            });
            for (int i = 0; i < count; i++)
                yield return results[i];
        }
    }

    private static bool IsDenseFaster(AllPairsQuery query, ComputeDevice device, WorkerPool pool)
    {
        // Merely clearing the matrix would take longer. Knowing so spares a copy of the open arcs.
        if (SearchesFor(query) * (double)query.Scenario.Graph.Size < Math.Pow(query.Scenario.Graph.NodeCount, 2) / 100)
            return false;
        double sparse = RowSearch.Seconds(query.Problem, SearchesFor(query), pool);
        // A GPU could not even be started in the time of a short job, so its driver is not loaded to ask.
        var candidate = sparse < ComputeDevice.StartSeconds ? ComputeDevice.Cpu : device;

        // Writing the arcs into the matrix takes about as long as one search.
        double filling = RowSearch.Seconds(query.Problem, 1, pool);
        double solving = TickMatrix.Seconds(query.Problem.Size, query.Problem.LongestSampledArc(), candidate, pool);
        return filling + solving < sparse;
    }

    private static int SearchesFor(AllPairsQuery query) =>
        IsBackwardBetter(query) ? query.Columns.Length : query.Sources.Length;

    // Searching from the targets finds columns, which have to be kept until the last one is known.
    private static bool IsBackwardBetter(AllPairsQuery query) =>
        2L * query.Columns.Length <= query.Sources.Length
        && (double)query.Columns.Length * query.Sources.Length * sizeof(long) < MemoryLimit.Bytes / 4;

    private static void Gather(Span<long> ticks, Func<int, long> cell)
    {
        for (int column = 0; column < ticks.Length; column++)
            ticks[column] = cell(column);
    }

    private static Span<long> Pick(Span<long> distances, int[]? nodes, Span<long> picked)
    {
        if (nodes is null)
            return distances;
        for (int i = 0; i < nodes.Length; i++)
            picked[i] = distances[nodes[i]];
        return picked;
    }

    private long[][] SearchBackward(WorkerPool pool)
    {
        int[][]? goals = Query.HasAllSources ? null : Array.ConvertAll(Query.Sources, int[] (source) => [source]);
        var newSearch = RowSearches.For(Query.Reversed(), Query.Columns, goals, pool);
        var columns = new long[Query.Columns.Length][];
        var searches = new IRowSearch?[Math.Min(pool.Threads, columns.Length)];
        pool.Share(columns.Length, (worker, column) =>
        {
            var search = searches[worker] ??= newSearch();
            columns[column] = new long[Query.Sources.Length];
            Pick(search.From(Query.Columns[column]), Query.Sources, columns[column]);
        });
        return columns;
    }
}
