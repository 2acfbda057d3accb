using Byway.Graphs;

namespace Byway.Disjoint;

/// <summary>The arcs of a flow of two units. One that carries both is listed twice.</summary>
internal sealed class FlowArcs(Graph graph)
{
    private readonly Dictionary<int, List<int>> _leaving = [];

    public void Add(int tail, int edge)
    {
        _leaving.TryAdd(tail, []);
        _leaving[tail].Add(edge);
    }

    /// <summary>
    /// Where the two units cross, either may go either way. The first is made as short as it can be, and neither keeps
    /// a loop.
    /// </summary>
    public RoutePair Split(int source, Scenario scenario) =>
        new(TakeShortest(source, scenario), TakeShortest(source, scenario));

    private Route TakeShortest(int source, Scenario scenario)
    {
        var edgeInto = new Dictionary<int, int>();
        var queue = new PriorityQueue<(int Node, int Edge), (long Ticks, int Edge)>([((source, -1), (0, -1))]);
        int node;
        do
        {
            queue.TryDequeue(out var arrival, out var key);
            node = arrival.Node;
            if (!edgeInto.TryAdd(node, arrival.Edge))
                continue;
            foreach (int edge in _leaving.GetValueOrDefault(node) ?? [])
                queue.Enqueue((graph.Opposite(edge, node), edge), (key.Ticks + graph.LengthFrom(edge, node), edge));
        } while (!scenario.IsTarget(node));

        var edges = new Stack<int>();
        while (node != source)
        {
            edges.Push(edgeInto[node]);
            node = graph.Opposite(edges.Peek(), node);
            _leaving[node].Remove(edges.Peek());
        }
        return new Route(graph, source, [.. edges]);
    }
}
