namespace Byway;

/// <summary>The open arcs between one source and its targets, with nodes and arcs numbered afresh.</summary>
/// <remarks>
/// The source is node 0, and all targets together are the last node. An arc stays if the source reaches its tail and its
/// head reaches a target. Loops, arcs into the source and arcs out of a target lie on no simple route, and go too.
/// Arcs are in order of tail, then of edge. If there is no cycle, every arc leads to a higher node.
/// </remarks>
internal sealed class TripNetwork
{
    private const int Useless = -1, Unvisited = -2, OnStack = -3, IsTarget = -4;

    private TripNetwork(int[] firstOut, int cycleEdge)
    {
        int arcs = firstOut[^1];
        (FirstOut, CycleEdge) = (firstOut, cycleEdge);
        (Tail, Head, Edge) = (LargeArray.Uninitialized<int>(arcs), LargeArray.Uninitialized<int>(arcs), LargeArray.Uninitialized<int>(arcs));
        (FirstCost, SecondCost) = (LargeArray.Uninitialized<long>(arcs), LargeArray.Uninitialized<long>(arcs));
    }

    public int NodeCount => FirstOut.Length - 1;

    public int ArcCount => Head.Length;

    public int Target => NodeCount - 1;

    /// <summary>Node v's arcs are those from FirstOut[v] up to FirstOut[v + 1].</summary>
    public int[] FirstOut { get; }

    public int[] Tail { get; }

    public int[] Head { get; }

    /// <summary>Per arc, the graph's edge of which it is one direction.</summary>
    public int[] Edge { get; }

    /// <summary>Per arc. It is infinite where only the second route may go.</summary>
    public long[] FirstCost { get; }

    /// <summary>Per arc. It is infinite where only the first route may go.</summary>
    public long[] SecondCost { get; }

    /// <summary>An edge of the graph that lies on a cycle of this network, or -1.</summary>
    public int CycleEdge { get; }

    public bool IsAcyclic => CycleEdge < 0;

    /// <summary>Null if the source reaches no target.</summary>
    public static TripNetwork? Of(StageGraphs graphs, Scenario scenario, int source)
    {
        if (scenario.IsTarget(source))
            return new TripNetwork([0, 0], -1);
        var closed = new bool[graphs.First.EdgeCount];
        foreach (int edge in scenario.ClosedEdges)
            closed[edge] = true;
        var either = graphs.OpenInEither();
        int[] state = MarkNodesThatReachTargets(either, scenario, source, closed);
        if (state[source] == Useless)
            return null;
        scenario.Cancellation.ThrowIfCancellationRequested();
        var finished = FinishingOrder(either.Out, source, closed, state, out int cycleEdge);
        for (int i = 0; i < finished.Count; i++)
            state[finished[i]] = finished.Count - 1 - i;
        foreach (int target in scenario.Targets)
            state[target] = finished.Count;
        scenario.Cancellation.ThrowIfCancellationRequested();
        return Collect(graphs, closed, state, finished.Count, cycleEdge);
    }

    /// <summary>The arcs of a simple route from the source to a target.</summary>
    public int[] ArcsOf(ReadOnlySpan<int> edges)
    {
        var arcs = new int[edges.Length];
        for (int i = 0, node = 0; i < arcs.Length; node = Head[arcs[i++]])
            arcs[i] = Array.BinarySearch(Edge, FirstOut[node], FirstOut[node + 1] - FirstOut[node], edges[i]);
        return arcs;
    }

    /// <summary>Each node's arcs of finite cost, for <see cref="Search"/>. What they call an edge is an arc of this network.</summary>
    public Adjacency Lists(long[] cost) => Adjacency.Build(NodeCount, Tail, Head, cost, default);

    private static int[] MarkNodesThatReachTargets(Graph graph, Scenario scenario, int source, bool[] closed)
    {
        var state = LargeArray.Filled(graph.NodeCount, Useless);
        var waiting = new Queue<int>(scenario.Targets);
        foreach (int target in scenario.Targets)
            state[target] = IsTarget;
        while (waiting.TryDequeue(out int node))
        {
            foreach (var arc in graph.In[node])
            {
                int tail = arc.Node;
                if (state[tail] != Useless || closed[arc.Edge] || scenario.IsClosedNode(tail) || (tail != source && graph.NoThrough?[tail] == true))
                    continue;
                state[tail] = Unvisited;
                if (tail != source)
                    waiting.Enqueue(tail);
            }
        }
        return state;
    }

    /// <summary>Depth first from the source. Reversed, the order is topological unless an arc leads back to the stack.</summary>
    private static List<int> FinishingOrder(Adjacency outgoing, int source, bool[] closed, int[] state, out int cycleEdge)
    {
        var finished = new List<int>();
        var suspended = new Stack<(int Node, int Next)>([(source, outgoing.First[source])]);
        cycleEdge = -1;
        // The source is not marked as on the stack, because arcs into it are dropped and close no cycle.
        state[source] = Useless;
        while (suspended.TryPop(out var frame))
        {
            var (node, next) = frame;
            while (next < outgoing.First[node + 1])
            {
                var arc = outgoing.Arcs[next++];
                if (closed[arc.Edge] || arc.Node == node)
                    continue;
                if (state[arc.Node] == OnStack && cycleEdge < 0)
                    cycleEdge = arc.Edge;
                if (state[arc.Node] != Unvisited)
                    continue;
                suspended.Push((node, next));
                (node, next) = (arc.Node, outgoing.First[arc.Node]);
                state[node] = OnStack;
            }
            state[node] = finished.Count;
            finished.Add(node);
        }
        return finished;
    }

    /// <summary>A counting sort of the kept arcs by tail. Nodes that were left out have a negative number.</summary>
    private static TripNetwork Collect(StageGraphs graphs, bool[] closed, int[] number, int target, int cycleEdge)
    {
        var (first, second) = graphs;
        int ways = graphs.Ways;
        var firstOut = new int[target + 2];
        var next = new int[target + 2];
        for (int edge = 0; edge < closed.Length; edge++)
        {
            for (int way = 0; way < ways; way++)
            {
                if (IsKept(edge, way, out int tail, out _))
                    firstOut[tail]++;
            }
        }
        RadixSort.CountsToStarts(firstOut);
        firstOut.CopyTo(next, 0);

        var network = new TripNetwork(firstOut, cycleEdge);
        for (int edge = 0; edge < closed.Length; edge++)
        {
            for (int way = 0; way < ways; way++)
            {
                if (!IsKept(edge, way, out int tail, out int head))
                    continue;
                int arc = next[tail]++;
                (network.Tail[arc], network.Head[arc], network.Edge[arc]) = (tail, head, edge);
                (network.FirstCost[arc], network.SecondCost[arc]) = (StageGraphs.Cost(first, edge, way), StageGraphs.Cost(second, edge, way));
            }
        }
        return network;

        bool IsKept(int edge, int way, out int tail, out int head)
        {
            (tail, head) = way == 0 ? (number[first.From[edge]], number[first.To[edge]]) : (number[first.To[edge]], number[first.From[edge]]);
            return tail >= 0 && tail != target && head > 0 && head != tail && !closed[edge]
                && Math.Min(StageGraphs.Cost(first, edge, way), StageGraphs.Cost(second, edge, way)) < Ticks.Infinite;
        }
    }
}
