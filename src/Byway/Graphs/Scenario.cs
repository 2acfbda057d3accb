namespace Byway.Graphs;

/// <summary>
/// A query's own checked copy of where it goes and what is closed. It never changes, so threads share it.
/// </summary>
internal sealed class Scenario
{
    /// <param name="graph">The graph that is asked.</param>
    /// <param name="targets">Empty for a query that has no particular target.</param>
    /// <param name="options">The caller's options, if any.</param>
    public Scenario(Graph graph, IEnumerable<int> targets, QueryOptions? options)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(targets);
        // Every question passes through here, so none can drop the bans by accident. See LegalScenario.
        Graph = graph.States is null ? graph : throw new RestrictionsNotHonouredException("This question");
        ClosedEdges = SortedSet(options?.ClosedEdges, edge => graph.CheckEdge(edge, nameof(options.ClosedEdges)));
        ClosedNodes = SortedSet(options?.ClosedNodes, node => graph.CheckNode(node, nameof(options.ClosedNodes)));
        int[] named = SortedSet(targets, node => graph.CheckNode(node, nameof(targets)));
        HasTargets = named.Length > 0;
        Targets = Array.FindAll(named, target => !IsClosedNode(target));
        Cancellation = options?.Cancellation ?? default;
    }

    public Graph Graph { get; }

    /// <summary>The targets that are not closed, in order.</summary>
    public int[] Targets { get; }

    /// <summary>True if the query named a target, even a closed one.</summary>
    public bool HasTargets { get; }

    public int[] ClosedEdges { get; }

    public int[] ClosedNodes { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>How many edges and nodes are closed, or have other lengths than in the graph's original.</summary>
    public int Alterations => ClosedEdges.Length + ClosedNodes.Length + (Graph.Changes?.Edges.Count ?? 0);

    public bool IsAltered => Alterations > 0;

    /// <summary>For a query that makes no sense without a target.</summary>
    public static Scenario Towards(Graph graph, IEnumerable<int> targets, QueryOptions? options)
    {
        var scenario = new Scenario(graph, targets, options);
        if (!scenario.HasTargets)
            throw new ArgumentException("At least one target is needed.", nameof(targets));
        return scenario;
    }

    public static int[] SortedSet(IEnumerable<int>? items, Action<int> check)
    {
        int[] sorted = items is null ? [] : [.. items.Distinct()];
        Array.Sort(sorted);
        Array.ForEach(sorted, check);
        return sorted;
    }

    /// <summary>The same scenario, for work that another token stops. Some target must be open.</summary>
    public Scenario With(CancellationToken cancellation) => new(Graph, Targets, ToOptions(cancellation));

    /// <summary>Its closures, for asking another question under them.</summary>
    public QueryOptions ToOptions(CancellationToken cancellation) =>
        new()
        {
            ClosedEdges = ClosedEdges,
            ClosedNodes = ClosedNodes,
            Cancellation = cancellation,
        };

    public bool IsTarget(int node) => Array.BinarySearch(Targets, node) >= 0;

    public bool IsClosedNode(int node) => Array.BinarySearch(ClosedNodes, node) >= 0;

    /// <summary>The edges that lead somewhere, and are open.</summary>
    public IEnumerable<int> UsableEdges() =>
        from index in Enumerable.Range(0, Graph.EdgeCount).Except(ClosedEdges)
        let edge = Graph.GetEdge(index)
        where edge.From != edge.To && (edge.Forward.IsFinite || edge.Backward.IsFinite)
        where !IsClosedNode(edge.From) && !IsClosedNode(edge.To)
        select index;

    /// <summary>The length here of an arc of the graph's original; infinite if it is closed.</summary>
    public long OpenLength(int tail, in Arc arc)
    {
        if (!IsAltered)
            return arc.Length;
        bool isClosed = Array.BinarySearch(ClosedEdges, arc.Edge) >= 0 || IsClosedNode(tail) || IsClosedNode(arc.Node);
        return isClosed ? Ticks.Infinite : Graph.LengthFrom(arc.Edge, tail);
    }

    /// <summary>The ends of each arc whose <see cref="OpenLength"/> may not be its own.</summary>
    public IEnumerable<(int Tail, int Head)> AlteredArcs()
    {
        var edges = new List<int>([.. ClosedEdges, .. Graph.Changes?.Edges ?? []]);
        foreach (int node in ClosedNodes)
        {
            foreach (var arc in (Arc[])[.. Graph.Original.Out[node], .. Graph.Original.In[node]])
                edges.Add(arc.Edge);
        }
        foreach (int edge in edges)
        {
            var (_, forward, backward) = Graph.TicksOf(edge);
            if (forward < Ticks.Infinite)
                yield return (Graph.From[edge], Graph.To[edge]);
            if (backward < Ticks.Infinite)
                yield return (Graph.To[edge], Graph.From[edge]);
        }
    }

    /// <summary>For a scenario with the same original graph.</summary>
    public bool HasSameArcs(Scenario other) =>
        Graph.Changes == other.Graph.Changes
        && ClosedEdges.SequenceEqual(other.ClosedEdges)
        && ClosedNodes.SequenceEqual(other.ClosedNodes);

    /// <summary>A caller's own route to a target, checked edge by edge.</summary>
    /// <exception cref="BywayException">It is no such route, or uses something that is closed.</exception>
    public Route Follow(int source, IEnumerable<int> edges)
    {
        Graph.CheckNode(source);
        int[] list = [.. edges];
        Array.ForEach(list, edge => Graph.CheckEdge(edge, nameof(edges)));
        var route = new Route(Graph, source, list);
        for (int i = 0; i < list.Length; i++)
        {
            int node = route.Nodes[i];
            if (Array.BinarySearch(ClosedEdges, list[i]) >= 0 || IsClosedNode(node) || IsClosedNode(route.Nodes[i + 1]))
                throw new EdgeException(list[i], "the route uses it, but it is closed");
            if (IsTarget(node))
                throw new EdgeException(list[i], "the route goes on along it after reaching the target");
            if (i > 0 && Graph.NoThrough?[node] == true)
                throw new EdgeException(list[i], "the route enters it from a node that may not be passed through");
        }
        if (IsTarget(route.Nodes[^1]))
            return route;
        if (list.Length == 0)
            throw new BywayException("The route has no edge, and does not start at the target.");
        throw new EdgeException(list[^1], "the route ends with it, away from the target");
    }
}
