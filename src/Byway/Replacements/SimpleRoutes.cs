using Byway.Forbidden;
using Byway.Graphs;
using Byway.Replacements;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>
/// The routes that pass no node twice, shortest first: the k shortest simple paths, for as large a k as is read.
/// </summary>
/// <remarks>
/// Parallel edges make different routes. Equally long routes come in the order of the tie rule of
/// <see cref="ShortestRoutes"/>. Lengths may be negative as long as no cycle is. Each route is found when it is asked
/// for. With <see cref="ForbiddenSubpaths"/>, a route may come back to a node, but only to leave it by a
/// step that was not open to it before.
/// </remarks>
public static class SimpleRoutes
{
    /// <summary>Every simple route from the source to the target, by rising length.</summary>
    /// <exception cref="NegativeCycleException">
    /// The open network has one. It is thrown on reading the first route.
    /// </exception>
    public static IEnumerable<Route> Between(Graph graph, int source, int target, QueryOptions? options = null) =>
        BetweenAny(graph, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where a route ends at the first target it reaches.</summary>
    public static IEnumerable<Route> BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        QueryOptions? options = null
    )
    {
        var legal = LegalScenario.Towards(graph, targets, options);
        graph.CheckNode(source);
        return Routes();

        IEnumerable<Route> Routes()
        {
            var scenario = LastResorts.CloseNeedless(legal);
            using var workspace = Workspace.Rent(scenario.Searched);
            var tree = scenario.Solve(() => TripTree.Of(workspace, source));
            var deviations = new Deviations(workspace, tree, scenario.States);
            for (var route = deviations.Start(source); route is not null; route = deviations.Next())
                yield return scenario.Lower(route);
        }
    }
}
