namespace Byway;

/// <summary>The shortest route from every node to a target.</summary>
/// <remarks>
/// Of equally short routes, the one with the fewest edges is taken, and of those the one that at the first difference
/// takes the edge added earlier. Lengths may be negative as long as no cycle is. A route ends at the first target it reaches.
/// </remarks>
public sealed class ShortestRoutes
{
    private readonly Graph _graph;
    private readonly PathTree _tree;

    private ShortestRoutes(Scenario scenario)
    {
        using var workspace = Workspace.Rent(scenario);
        (_graph, _tree) = (scenario.Graph, PathTree.ToTargets(workspace));
    }

    /// <summary>Solves for all sources at once.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static ShortestRoutes To(Graph graph, int target, QueryOptions? options = null) => ToAny(graph, [target], options);

    /// <summary>Like <see cref="To"/>, where reaching any one of the targets is enough.</summary>
    public static ShortestRoutes ToAny(Graph graph, IEnumerable<int> targets, QueryOptions? options = null) =>
        new(Scenario.Towards(graph, targets, options));

    /// <summary>One route, searching no further than it needs; null if there is none.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static Route? Between(Graph graph, int source, int target, QueryOptions? options = null) => BetweenAny(graph, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static Route? BetweenAny(Graph graph, int source, IEnumerable<int> targets, QueryOptions? options = null)
    {
        using var workspace = Workspace.Rent(Scenario.Towards(graph, targets, options));
        graph.CheckNode(source);
        return PointToPoint.Find(workspace, source);
    }

    /// <summary>The distance from the source to each node, by index; infinite where there is no route.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static Length[] DistancesFrom(Graph graph, int source, QueryOptions? options = null)
    {
        using var workspace = Workspace.Rent(new Scenario(graph, [], options));
        graph.CheckNode(source);
        var tree = new PathTree(graph.NodeCount);
        tree.GrowFrom(workspace, source);
        return Array.ConvertAll(tree.Labels, label => graph.Scale.ToLength(label.Distance));
    }

    /// <summary>The length of the source's shortest route; infinite if it has none.</summary>
    public Length Distance(int source)
    {
        _graph.CheckNode(source);
        return _graph.Scale.ToLength(_tree.Labels[source].Distance);
    }

    /// <summary>The source's shortest route; null if it has none.</summary>
    public Route? From(int source)
    {
        _graph.CheckNode(source);
        return _tree.RouteFrom(_graph, source);
    }
}
