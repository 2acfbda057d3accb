using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Recoverable;

/// <summary>The open arcs between one source and its targets, with nodes and arcs numbered afresh.</summary>
/// <remarks>
/// The source is node 0, and all targets together are the last node. An arc stays if the source reaches its tail and
/// its head reaches a target. Loops, arcs into the source and arcs out of a target lie on no simple route, and go too.
/// Arcs are in order of tail, then of edge. If there is no cycle, every arc leads to a higher node.
/// </remarks>
internal sealed class TripNetwork
{
    private const int Useless = -1;
    private const int Unvisited = -2;
    private const int OnStack = -3;
    private const int IsTarget = -4;

    private TripNetwork(int nodes, int arcs, int cycleEdge)
    {
        FirstOut = LargeArray.Filled(nodes + 1, arcs);
        CycleEdge = cycleEdge;
        Tail = LargeArray.Uninitialized<int>(arcs);
        Head = LargeArray.Uninitialized<int>(arcs);
        Edge = LargeArray.Uninitialized<int>(arcs);
        FirstCost = LargeArray.Uninitialized<long>(arcs);
        SecondCost = LargeArray.Uninitialized<long>(arcs);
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
            return new TripNetwork(1, 0, -1);
        bool[]? closed = scenario.ClosedEdges.Length == 0 ? null : new bool[graphs.First.EdgeCount];
        foreach (int edge in scenario.ClosedEdges)
            closed![edge] = true;
        var either = graphs.OpenInEither();
        int[] state = MarkNodesThatReachTargets(either, scenario, source, closed);
        if (state[source] == Useless)
            return null;
        scenario.Cancellation.ThrowIfCancellationRequested();
        var (finished, arcCount, cycleEdge) = FinishingOrder(either.Out, source, closed, state);
        finished.Reverse();
        for (int i = 0; i < finished.Count; i++)
            state[finished[i]] = i;
        foreach (int target in scenario.Targets)
            state[target] = finished.Count;
        scenario.Cancellation.ThrowIfCancellationRequested();
        var network = new TripNetwork(finished.Count + 1, arcCount, cycleEdge);
        var nodes = CollectionsMarshal.AsSpan(finished);
        network.Collect(either.Out, closed, nodes, state);
        if (either != graphs.First)
            network.LookUpCosts(graphs.First, graphs.Ways == 2, nodes, network.FirstCost);
        network.LookUpCosts(graphs.Second, graphs.Ways == 2, nodes, network.SecondCost);
        return network;
    }

    /// <summary>The arcs of a simple route from the source to a target.</summary>
    public int[] ArcsOf(ReadOnlySpan<int> edges)
    {
        var arcs = new int[edges.Length];
        for (int i = 0, node = 0; i < arcs.Length; i++)
        {
            arcs[i] = Array.BinarySearch(Edge, FirstOut[node], FirstOut[node + 1] - FirstOut[node], edges[i]);
            node = Head[arcs[i]];
        }
        return arcs;
    }

    /// <summary>
    /// Each node's arcs of finite cost, for <see cref="Search"/>. What they call an edge is an arc of this network.
    /// </summary>
    public Adjacency Lists(long[] cost) => Adjacency.Build(NodeCount, Tail, Head, cost, default);

    private static int[] MarkNodesThatReachTargets(Graph graph, Scenario scenario, int source, bool[]? closed)
    {
        int[] state = LargeArray.Filled(graph.NodeCount, Useless);
        var reached = LargeArray.Uninitialized<int>(graph.NodeCount);
        scenario.Targets.CopyTo(reached, 0);
        foreach (int target in scenario.Targets)
            state[target] = IsTarget;
        for (int i = 0, count = scenario.Targets.Length; i < count; i++)
        {
            graph.In.PrefetchAhead(reached.AsSpan(0, count), i, 1);
            foreach (var arc in graph.In[reached[i]])
            {
                int tail = arc.Node;
                if (state[tail] != Useless || closed?[arc.Edge] == true || scenario.IsClosedNode(tail))
                    continue;
                if (tail != source && graph.NoThrough?[tail] == true)
                    continue;
                state[tail] = Unvisited;
                if (tail != source)
                    reached[count++] = tail;
            }
        }
        return state;
    }

    /// <summary>
    /// Depth first from the source. Reversed, the order is topological unless an arc leads back to the stack.
    /// </summary>
    private static (List<int> Nodes, int ArcCount, int CycleEdge) FinishingOrder(
        Adjacency outgoing,
        int source,
        bool[]? closed,
        int[] state
    )
    {
        var finished = new List<int>();
        var suspended = new Stack<(int Node, int Next)>([(source, outgoing.First[source])]);
        int arcCount = 0;
        int cycleEdge = -1;
        // The source is not marked as on the stack, because arcs into it are dropped and close no cycle.
        state[source] = Useless;
        while (suspended.TryPop(out var frame))
        {
            var (node, next) = frame;
            while (next < outgoing.First[node + 1])
            {
                var arc = outgoing.Arcs[next++];
                if (closed?[arc.Edge] == true || arc.Node == node || state[arc.Node] == Useless)
                    continue;
                arcCount++;
                if (state[arc.Node] == OnStack && cycleEdge < 0)
                    cycleEdge = arc.Edge;
                if (state[arc.Node] != Unvisited)
                    continue;
                suspended.Push((node, next));
                node = arc.Node;
                next = outgoing.First[arc.Node];
                state[node] = OnStack;
                foreach (var onward in outgoing[node])
                {
                    Cache.Prefetch(in state[onward.Node]);
                    outgoing.Prefetch(outgoing.First[onward.Node]);
                }
            }
            state[node] = finished.Count;
            finished.Add(node);
        }
        return (finished, arcCount, cycleEdge);
    }

    /// <summary>
    /// Copies the kept arcs in their new order. Nodes that were left out have a negative number, and the source has 0.
    /// </summary>
    /// <remarks>
    /// An arc's length is taken for its first cost, which saves looking that up if the lists are the first stage's own.
    /// </remarks>
    private void Collect(Adjacency outgoing, bool[]? closed, ReadOnlySpan<int> nodes, int[] number)
    {
        const int Lead = 4;
        for (int tail = 0, next = 0; tail < nodes.Length; tail++)
        {
            outgoing.PrefetchAhead(nodes, tail, 1);
            foreach (var later in tail + Lead < nodes.Length ? outgoing[nodes[tail + Lead]] : default)
                Cache.Prefetch(in number[later.Node]);
            FirstOut[tail] = next;
            foreach (var arc in outgoing[nodes[tail]])
            {
                int head = number[arc.Node];
                if (head <= 0 || head == tail || closed?[arc.Edge] == true)
                    continue;
                Tail[next] = tail;
                Head[next] = head;
                Edge[next] = arc.Edge;
                FirstCost[next] = arc.Length;
                next++;
            }
        }
    }

    // In loops of their own, with no branch to guess, many of these scattered reads are under way at once.
    private void LookUpCosts(Graph stage, bool twoWay, ReadOnlySpan<int> nodes, long[] cost)
    {
        int[] edges = Edge;
        var forward = stage.Forward;
        for (int arc = 0; arc < edges.Length; arc++)
            cost[arc] = forward[edges[arc]];
        for (int arc = 0; twoWay && arc < edges.Length; arc++)
        {
            if (stage.From[edges[arc]] != nodes[Tail[arc]])
                cost[arc] = StageGraphs.Cost(stage, edges[arc], way: 1);
        }
    }
}
