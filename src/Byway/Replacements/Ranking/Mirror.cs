using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>
/// The open network with every arc turned round, so that a tree towards a node holds the trips from it.
/// </summary>
/// <remarks>
/// Under traffic rules a trip may end in any state of its destination. Each node then gets one more, its leaf, with an
/// arc that never fails to each of its states.
/// </remarks>
internal sealed class Mirror
{
    private readonly int _firstLeaf;

    public Mirror(LegalScenario legal, FailureUnits units)
    {
        var graph = legal.Searched.Graph;
        using var workspace = Workspace.Rent(legal.Searched);
        _firstLeaf = legal.States is null ? 0 : graph.NodeCount;
        var arcs = new List<FailingArc>();
        for (int state = 0; state < graph.NodeCount; state++)
        {
            foreach (var arc in workspace.Network.Out[state])
            {
                if (arc.Node == state)
                    continue;
                int part = units.PartOfArc(legal.EdgeOf(arc.Edge), legal.NodeOf(arc.Node));
                arcs.Add(new FailingArc(arc.Node, state, arcs.Count, part, arc.Length));
            }
            if (HasLeaves && legal.NodeOf(state) >= 0)
                arcs.Add(new FailingArc(LeafOf(legal.NodeOf(state)), state, arcs.Count, units.NoPart, 0));
        }
        PartOfEdge = [.. arcs.Select(arc => arc.Part)];
        var turned = new Graph(
            _firstLeaf + legal.Graph.NodeCount,
            arcs.Count,
            [.. arcs.Select(arc => arc.Tail)],
            [.. arcs.Select(arc => arc.Head)],
            [.. arcs.Select(arc => arc.Length)],
            backward: null,
            graph.Scale,
            graph.NoThrough
        );
        Scenario = new Scenario(turned, [], new QueryOptions { Cancellation = legal.Searched.Cancellation });
    }

    public Scenario Scenario { get; }

    public int[] PartOfEdge { get; }

    public bool HasLeaves => _firstLeaf > 0;

    /// <summary>Where a trip to the node starts, as seen here.</summary>
    public int LeafOf(int node) => _firstLeaf + node;

    /// <summary>Makes a grown tree hold the very routes that the trees of the destinations do.</summary>
    /// <remarks>
    /// Those prefer the earliest edge at the first difference from the origin, which here is the root. A search by
    /// breadth over the tight arcs, each node's in order of edge, meets every node first on that route.
    /// </remarks>
    public void BreakTies(PathTree tree, int root)
    {
        var graph = Scenario.Graph;
        var labels = tree.Labels;
        var isMet = new bool[graph.NodeCount];
        var queue = new Queue<int>([root]);
        while (queue.TryDequeue(out int node))
        {
            foreach (var arc in node == root || graph.NoThrough?[node] != true ? graph.In[node] : [])
            {
                ref var label = ref labels[arc.Node];
                bool isTight =
                    label.Distance == labels[node].Distance + arc.Length && label.Hops == labels[node].Hops + 1;
                if (!isTight || isMet[arc.Node])
                    continue;
                isMet[arc.Node] = true;
                label.Edge = arc.Edge;
                tree.Parent[arc.Node] = node;
                queue.Enqueue(arc.Node);
            }
        }
    }
}
