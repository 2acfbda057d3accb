using Byway.Forbidden;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>Shortest routes when the forbidden subpaths are only learnt by trying a route.</summary>
/// <remarks>
/// Each route put to the oracle is the shortest that contains none of the bans learnt so far, so every refusal teaches
/// a new one. With k bans that is at most k + 1 calls for one target and k + n - 1 for all, whichever of a route's bans
/// the oracle names. The problem is from Ahmed and Lubiw, "Shortest Paths Avoiding Forbidden Subpaths"; their algorithm
/// need not stop, and is not used. The oracle's answers must be consistent. It is not asked about a route with no edge.
/// The graph may have known bans as well.
/// </remarks>
public static class OracleRoutes
{
    /// <summary>The shortest route that the oracle accepts; null if there is none.</summary>
    /// <exception cref="BywayException">
    /// The oracle named positions that the route does not have, or there is a negative cycle.
    /// </exception>
    public static Route? Between(
        Graph graph,
        int source,
        int target,
        Func<Route, OracleAnswer> oracle,
        QueryOptions? options = null
    ) => BetweenAny(graph, source, [target], oracle, options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static Route? BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        Func<Route, OracleAnswer> oracle,
        QueryOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(oracle);
        var scenario = LegalScenario.Towards(graph, targets, options);
        graph.CheckNode(source);
        using var workspace = Workspace.Rent(scenario.Searched);
        var guide = scenario.Solve(() => PathTree.ToTargets(workspace));
        var search = new LearningSearch(workspace, scenario, guide, backwards: false);
        return FirstAccepted(search, [source], scenario, oracle);
    }

    /// <summary>
    /// The shortest accepted route to each node that has one, in order of node. They are found as they are read.
    /// </summary>
    public static IEnumerable<Route> ToEveryNode(
        Graph graph,
        int source,
        Func<Route, OracleAnswer> oracle,
        QueryOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(oracle);
        var scenario = new LegalScenario(graph, [], options);
        graph.CheckNode(source);
        return Routes();

        IEnumerable<Route> Routes()
        {
            using var workspace = Workspace.Rent(scenario.Searched);
            var guide = scenario.Solve(() => PathTree.FromSource(workspace, source));
            var search = new LearningSearch(workspace, scenario, guide, backwards: true);
            for (int node = 0; node < graph.NodeCount; node++)
            {
                if (FirstAccepted(search, [.. scenario.StatesOf(node)], scenario, oracle) is { } route)
                    yield return route;
            }
        }
    }

    private static Route? FirstAccepted(
        LearningSearch search,
        int[] starts,
        LegalScenario scenario,
        Func<Route, OracleAnswer> oracle
    )
    {
        search.Start(starts);
        while (scenario.Lower(search.Next()) is { } route)
        {
            scenario.Given.Cancellation.ThrowIfCancellationRequested();
            var answer = route.Edges.IsEmpty ? OracleAnswer.Accept : oracle(route);
            if (!answer.Rejects)
                return route;
            search.Learn(BanOf(answer, route));
        }
        return null;
    }

    private static Ban BanOf(OracleAnswer answer, Route route)
    {
        var items = answer.OfEdges ? route.Edges : route.Nodes;
        if (answer.First < 0 || answer.First > answer.Last || answer.Last >= items.Length)
        {
            string kind = answer.OfEdges ? "edges" : "nodes";
            throw new BywayException(
                $"The oracle named {kind} {answer.First} to {answer.Last}, "
                    + $"but the route's {kind} are at positions 0 to {items.Length - 1}."
            );
        }
        return new Ban([.. items[answer.First..(answer.Last + 1)]], answer.OfEdges);
    }
}
