using Byway.Graphs;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway;

/// <summary>The distance from every node to every node, and the routes on demand.</summary>
public sealed class DistanceMatrix
{
    private readonly AllPairsQuery _query;

    // The one for a plain graph, the other under traffic rules.
    private readonly TickMatrix? _cells;
    private readonly long[][]? _rows;

    internal DistanceMatrix(DistanceTable table, WorkerPool pool)
    {
        _query = table.Query;
        Method = table.Method;
        Device = table.Device;
        if (_query.Legal.States is null)
        {
            _cells = table.Dense ?? TickMatrix.Search(_query.Problem, pool);
            return;
        }
        TickMatrix.DemandMemory((double)NodeCount * NodeCount * sizeof(long), "The matrix");
        _rows = [.. table.Read((_, ticks) => ticks.ToArray())];
    }

    /// <summary>The number of rows, and of columns.</summary>
    public int NodeCount => Graph.NodeCount;

    /// <summary>The method that ran; never <see cref="AllPairsMethod.Auto"/>.</summary>
    public AllPairsMethod Method { get; }

    /// <summary>The device that ran; never <c>auto</c>.</summary>
    public ComputeDevice Device { get; }

    private Graph Graph => _query.Legal.Graph;

    /// <summary>The length of the shortest route; infinite if there is none.</summary>
    public Length Distance(int source, int target)
    {
        Graph.CheckNode(source);
        Graph.CheckNode(target);
        return Graph.Scale.ToLength(TicksBetween(source, target));
    }

    /// <summary>
    /// The shortest route, with ties broken as by <see cref="ShortestRoutes"/>; null if there is none.
    /// </summary>
    /// <remarks>It reads only the edges at nodes that lie on some shortest route between the two.</remarks>
    public Route? Between(int source, int target)
    {
        if (!Distance(source, target).IsFinite)
            return null;
        if (_query.Legal.States is not { } states)
            return Trace(source, target);
        var given = _query.Legal.Given;
        return ShortestRoutes.Between(Graph.With(states), source, target, given.ToOptions(given.Cancellation));
    }

    /// <summary>
    /// Breadth first, over the arcs that lose nothing.
    /// Just following such arcs could go round a cycle of length zero for ever.
    /// </summary>
    private Route Trace(int source, int target)
    {
        var entered = new Dictionary<int, int> { [source] = -1 };
        var waiting = new Queue<int>([source]);
        while (!entered.ContainsKey(target))
        {
            _query.Scenario.Cancellation.ThrowIfCancellationRequested();
            int node = waiting.Dequeue();
            long left = TicksBetween(node, target);
            foreach (var arc in _query.Problem.Arcs[node])
            {
                if (arc.Node != target && Graph.NoThrough?[arc.Node] == true)
                    continue;
                long through = Ticks.Add(Graph.LengthFrom(arc.Edge, node), TicksBetween(arc.Node, target));
                if (through == left && entered.TryAdd(arc.Node, arc.Edge))
                    waiting.Enqueue(arc.Node);
            }
        }
        var edges = new Stack<int>();
        for (int node = target; node != source; node = Graph.Opposite(entered[node], node))
            edges.Push(entered[node]);
        return new Route(Graph, source, [.. edges]);
    }

    private long TicksBetween(int source, int target) =>
        _rows?[source][target] ?? _query.Restore(source, target, _cells![source, target]);
}
