using Byway.Graphs;
using Byway.Prepared;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>The shortest route from every node to a target.</summary>
/// <remarks>
/// Of equally short routes, the one with the fewest edges is taken, and of those the one that at the first difference
/// takes the edge added earlier. Lengths may be negative as long as no cycle is. A route ends at the first target it
/// reaches. On a graph with <see cref="ForbiddenSubpaths"/> it contains none of them, and so may pass a node twice.
/// </remarks>
public sealed class ShortestRoutes
{
    private readonly LegalScenario _scenario;
    private readonly PathTree _tree;

    private ShortestRoutes(LegalScenario scenario)
    {
        using var workspace = Workspace.Rent(scenario.Searched);
        _scenario = scenario;
        _tree = scenario.Solve(() => PathTree.ToTargets(workspace));
    }

    internal LegalScenario Scenario => _scenario;

    /// <summary>Per node, and after those per state.</summary>
    internal TreeLabel[] Labels => _tree.Labels;

    /// <summary>Solves for all sources at once.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static ShortestRoutes To(Graph graph, int target, QueryOptions? options = null) =>
        ToAny(graph, [target], options);

    /// <summary>Like <see cref="To"/>, where reaching any one of the targets is enough.</summary>
    public static ShortestRoutes ToAny(Graph graph, IEnumerable<int> targets, QueryOptions? options = null) =>
        new(LegalScenario.Towards(graph, targets, options));

    /// <summary>One route, searching no further than it needs; null if there is none.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static Route? Between(Graph graph, int source, int target, QueryOptions? options = null) =>
        BetweenAny(graph, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static Route? BetweenAny(Graph graph, int source, IEnumerable<int> targets, QueryOptions? options = null)
    {
        var scenario = LegalScenario.Towards(graph, targets, options);
        graph.CheckNode(source);
        var index = GraphIndex.Of(graph);
        if (index.TryRoute(scenario.Searched, source, out var walk))
            return scenario.Lower(walk);
        using var workspace = Workspace.Rent(scenario.Searched);
        long before = workspace.Work;
        walk = scenario.Solve(() => TripTree.Of(workspace, source)).RouteFrom(workspace.Graph, source);
        index.Credit(workspace.Work - before);
        return scenario.Lower(walk);
    }

    /// <summary>The distance from the source to each node, by index; infinite where there is no route.</summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static Length[] DistancesFrom(Graph graph, int source, QueryOptions? options = null)
    {
        var scenario = new LegalScenario(graph, [], options);
        graph.CheckNode(source);
        using var workspace = Workspace.Rent(scenario.Searched);
        var labels = scenario.Solve(() => PathTree.FromSource(workspace, source)).Labels;
        for (int state = graph.NodeCount; state < labels.Length; state++)
        {
            ref long best = ref labels[scenario.NodeOf(state)].Distance;
            best = Math.Min(best, labels[state].Distance);
        }
        var distances = new Length[graph.NodeCount];
        for (int node = 0; node < distances.Length; node++)
            distances[node] = scenario.NodeOf(node) < 0 ? Length.Infinite : scenario.ToLength(labels[node].Distance);
        return distances;
    }

    /// <summary>The length of the source's shortest route; infinite if it has none.</summary>
    public Length Distance(int source)
    {
        _scenario.Graph.CheckNode(source);
        return _scenario.ToLength(_tree.Labels[source].Distance);
    }

    /// <summary>The source's shortest route; null if it has none.</summary>
    public Route? From(int source)
    {
        _scenario.Graph.CheckNode(source);
        return _scenario.Lower(_tree.RouteFrom(_scenario.Searched.Graph, source));
    }
}
