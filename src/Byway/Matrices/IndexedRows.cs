using System.Runtime.CompilerServices;
using Byway.Prepared;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>The rows of a table, by an index. Dispose it once they are read.</summary>
/// <remarks>
/// Each column keeps its distances from its ancestors. A cell is then one pass over those that it shares with the
/// row's source. Columns go in order of rank, so that count changes little from each to the next.
/// </remarks>
internal sealed class IndexedRows : IDisposable
{
    /// <summary>Once the columns outgrow the cache. So a row for most of the nodes is left to a search.</summary>
    private const int CellWork = 24;

    /// <summary>About what a column keeps on a country's roads.</summary>
    private const int BytesPerColumn = 8000;

    private readonly GraphIndex.Lease _lease;
    private readonly Column[] _columns;
    private readonly Climb?[] _climbs;

    private IndexedRows(AllPairsQuery query, GraphIndex.Lease lease, WorkerPool pool)
    {
        _lease = lease;
        _climbs = new Climb?[Math.Min(pool.Threads, Math.Max(query.Sources.Length, query.Columns.Length))];
        int RankOf(int node) => Metric.Shortcuts.RankOf[Vertices.Arriving(query.Scenario.Graph, node)];
        _columns =
        [
            .. query
                .Columns.Select((node, place) => new Column(place, node, RankOf(node), []))
                .OrderBy(column => column.Rank),
        ];
        pool.Share(_columns.Length, (worker, i) =>
        {
            var climb = ClimbOf(worker);
            climb.From(_columns[i].Rank, Metric.Down);
            _columns[i] = _columns[i] with { Descents = climb.Distances.ToArray() };
        });
    }

    private Metric Metric => _lease.Metric;

    /// <summary>Null if searching is forecast to be faster.</summary>
    /// <param name="query">The table.</param>
    /// <param name="searches">How many it would take.</param>
    /// <param name="pool">The threads that will read the rows.</param>
    public static IndexedRows? IfFaster(AllPairsQuery query, int searches, WorkerPool pool)
    {
        double rows = query.Sources.Length;
        double columns = query.Columns.Length;
        if (rows * columns == 0 || columns * BytesPerColumn > MemoryLimit.Bytes / 8)
            return null;
        NearSearch? search = null;
        double WorkOfSearch(int number)
        {
            if (query.Goals() is not { } goals)
                return query.Scenario.Graph.Size;
            search ??= new NearSearch(query.Problem, new Goals(query.Problem.Size, goals), pool.Cancellation);
            _ = search.From(query.Sources[number]);
            return search.Work;
        }

        double work = (GraphIndex.ClimbWork * (rows + columns)) + (CellWork * rows * columns);
        var index = IndexChoice.For(query.Scenario, work, searches, WorkOfSearch, pool);
        return index is null ? null : new IndexedRows(query, index.Lend(query.Scenario), pool);
    }

    /// <summary>Gives each of the query's columns its distance from the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int worker, int source, Span<long> row)
    {
        var climb = ClimbOf(worker);
        climb.From(Metric.Shortcuts.RankOf[source], Metric.Up);
        int shared = 0;
        foreach (ref readonly var column in _columns.AsSpan())
        {
            shared = climb.SharedWith(column.Rank, shared);
            row[column.Place] = column.Node == source ? 0 : climb.Meet(column.Descents, shared);
        }
    }

    public void Dispose() => _lease.Dispose();

    private Climb ClimbOf(int worker) => _climbs[worker] ??= new Climb(Metric.Shortcuts);

    private readonly record struct Column(int Place, int Node, int Rank, long[] Descents);
}
