using System.Collections.Concurrent;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>A searched graph's index, as far as it has been built, and the choice of when to use it.</summary>
/// <remarks>
/// It has two stages. The order takes nearly all of the time, and is what a file keeps and other lengths inherit.
/// The hierarchy is built from it once the searches that it would have spared have cost as much. Every graph that
/// differs only in a few lengths shares both. Work is counted as a search counts it, in nodes and arcs.
/// </remarks>
internal sealed class GraphIndex
{
    /// <summary>So little work that it is not worth weighing against a search.</summary>
    public const int Trifle = 16 * RepairWork;

    // For each node and arc of the graph.
    private const int OrderingWork = 150;
    private const int BuildingWork = 20;

    /// <summary>For each arc that is closed or changed.</summary>
    private const int RepairWork = 4000;

    /// <summary>For each end of a route.</summary>
    public const int ClimbWork = 600;

    private readonly Graph _graph;
    private readonly Lock _building = new();
    private readonly ConcurrentStack<MetricRepair> _idleRepairs = new();
    private readonly ConcurrentStack<IndexedRoute> _idleRoutes = new();
    private volatile Metric? _metric;
    private volatile bool _isHopeless;
    private long _credit;

    private GraphIndex(Graph graph)
    {
        _graph = graph;
        _isHopeless = graph.FirstNegativeEdge >= 0;
    }

    /// <summary>The vertices in their order of elimination; null until that has been found or given.</summary>
    public int[]? Order { get; private set; }

    /// <summary>Null until it has been built.</summary>
    public Shortcuts? Shortcuts => _metric?.Shortcuts;

    /// <summary>That of the graph that is searched for this one.</summary>
    public static GraphIndex Of(Graph graph)
    {
        var searched = (graph.States?.Unrolled ?? graph).Original;
        return (GraphIndex)(searched.Kept.Index ?? searched.Kept.Keep(new GraphIndex(searched)));
    }

    /// <summary>Lets a graph with other lengths have the order of this one, if they have the same vertices.</summary>
    public static Graph Inherit(Graph earlier, Graph graph)
    {
        if (Of(earlier).Order is { } order)
            Of(graph).Adopt(order);
        return graph;
    }

    /// <summary>Takes an order, unless it has one or that is for another number of vertices.</summary>
    public void Adopt(int[] order)
    {
        if (order.Length == Vertices.CountIn(_graph))
            Order ??= order;
    }

    /// <summary>Builds what is missing. False if there are negative lengths, or no small cuts.</summary>
    public bool Build(WorkerPool pool)
    {
        if (_metric is not null)
            return true;
        // A thread that waits for another's building must still be able to give up.
        while (!_building.TryEnter(millisecondsTimeout: 20))
            pool.Cancellation.ThrowIfCancellationRequested();
        try
        {
            if (_metric is null && !_isHopeless)
                _metric = BuildMetric(pool);
            _isHopeless = _metric is null;
            return !_isHopeless;
        }
        finally
        {
            _building.Exit();
        }
    }

    /// <summary>
    /// The work that is left to do before the index can serve the scenario; infinite if it never can.
    /// </summary>
    public double WorkToServe(Scenario scenario, WorkerPool pool)
    {
        if (_isHopeless)
            return double.PositiveInfinity;
        double building = _metric is null ? BuildingWork * _graph.Size : 0;
        double ordering = Order is null ? (double)OrderingWork * _graph.Size / pool.Cores : 0;
        if (!scenario.IsAltered || (_idleRepairs.TryPeek(out var repair) && repair.Holds(scenario)))
            return ordering + building;
        return ordering + building + Math.Min(BuildingWork * _graph.Size, (double)RepairWork * scenario.Alterations);
    }

    /// <summary>The scenario's lengths, until the lease is disposed. The index must have been built.</summary>
    public Lease Lend(Scenario scenario)
    {
        if (!scenario.IsAltered)
            return new Lease(_metric!, null, _idleRepairs);
        var repair = _idleRepairs.TryPop(out var idle) ? idle : new MetricRepair(_metric!);
        repair.Follow(scenario);
        return new Lease(repair.Metric, repair, _idleRepairs);
    }

    /// <summary>One shortest route, or null if there is none. False if a search should find it instead.</summary>
    public bool TryRoute(Scenario scenario, int source, out Route? route)
    {
        route = null;
        var pool = new WorkerPool(1, scenario.Cancellation);
        if (
            Order is null
            || !Affords(WorkToServe(scenario, pool) + ((double)ClimbWork * scenario.Targets.Length))
            || !Build(pool)
        )
        {
            return false;
        }

        using var lease = Lend(scenario);
        var search = _idleRoutes.TryPop(out var idle) ? idle : new IndexedRoute(lease.Metric.Shortcuts);
        int[]? edges = search.Find(lease.Metric, scenario, source);
        _idleRoutes.Push(search);
        route = edges is null ? null : new Route(scenario.Graph, source, edges);
        return true;
    }

    /// <summary>Notes the work of a search that the index would have spared.</summary>
    public void Credit(long work)
    {
        if (Order is not null)
            Interlocked.Add(ref _credit, work);
    }

    /// <summary>A little is always allowed. More is paid from the credit, so at worst the work doubles.</summary>
    private bool Affords(double work)
    {
        if (work <= Trifle + (_graph.Size / 8))
            return true;
        if (work > Interlocked.Read(ref _credit))
            return false;
        Interlocked.Exchange(ref _credit, 0);
        return true;
    }

    private Metric? BuildMetric(WorkerPool pool)
    {
        int[]? order = Order ?? Dissection.OrderOf(_graph, pool);
        var shortcuts = order is null ? null : Prepared.Shortcuts.Of(_graph, order, pool.Cancellation);
        Order = shortcuts?.VertexAt;
        if (shortcuts is null)
            return null;
        var metric = new Metric(shortcuts);
        metric.Customize(new Scenario(_graph, [], new QueryOptions { Cancellation = pool.Cancellation }));
        return metric;
    }

    /// <summary>A metric that any number of threads may read.</summary>
    public readonly struct Lease(Metric metric, MetricRepair? repair, ConcurrentStack<MetricRepair> idle) : IDisposable
    {
        public Metric Metric => metric;

        public void Dispose()
        {
            if (repair is not null)
                idle.Push(repair);
        }
    }
}
