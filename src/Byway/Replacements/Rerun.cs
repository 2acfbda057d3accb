using Byway.Forbidden;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// The shortest route, and its single failures, in a workspace where more has been closed. One tree and one sweep.
/// </summary>
/// <remarks>
/// Under traffic rules a failure closes many arcs, and each takes an A* search in place of the sweep.
/// </remarks>
internal sealed class Rerun(Workspace workspace)
{
    private readonly PathTree _tree = new(workspace.Graph.NodeCount);
    private readonly RouteOverlay _overlay = new(workspace.Graph.NodeCount);

    public static Rerun Of(Workspace workspace) => workspace.Part(static workspace => new Rerun(workspace));

    /// <summary>
    /// With <paramref name="failed"/> closed, the length once each of a route's later edges fails as well.
    /// </summary>
    /// <param name="scenario">The network to search.</param>
    /// <param name="source">Where the trip starts.</param>
    /// <param name="failed">The edges to close.</param>
    /// <param name="count">How many edges are asked about.</param>
    /// <param name="placeOf">An edge's place among those, or a number outside them.</param>
    public static long[] WithOneMore(
        LegalScenario scenario,
        int source,
        IEnumerable<int> failed,
        int count,
        Func<int, int> placeOf
    )
    {
        using var workspace = Workspace.Rent(scenario.Searched);
        var rerun = Of(workspace);
        foreach (int edge in failed)
            rerun.Close(scenario, edge);
        var route = rerun.Shortest(scenario, source);

        // An edge off the new route changes nothing.
        long[] lengths = LargeArray.Filled(count, route?.Ticks ?? Ticks.Infinite);
        bool IsAskedAbout(int edge) => (uint)placeOf(edge) < (uint)count;
        foreach (var (edge, length) in route is null ? [] : rerun.Replacements(scenario, route, IsAskedAbout))
            lengths[placeOf(edge)] = length;
        return lengths;
    }

    /// <summary>
    /// <see cref="WithOneMore"/> by positions on a route. An edge that it crosses twice has the first.
    /// </summary>
    public static Func<int[], long[]> AlongRoute(LegalScenario scenario, Route route)
    {
        var firstCrossings = route.Edges.Index().DistinctBy(entry => entry.Item);
        var placeOf = firstCrossings.ToDictionary(entry => entry.Item, entry => entry.Index);
        int PlaceOf(int edge) => placeOf.GetValueOrDefault(edge, -1);
        return earlier =>
            WithOneMore(scenario, route.Nodes[0], earlier.Select(i => route.Edges[i]), route.Edges.Length, PlaceOf);
    }

    public void Close(LegalScenario scenario, int edge)
    {
        foreach (int copy in scenario.CopiesOf(edge))
            workspace.Network.CloseEdge(copy);
    }

    /// <summary>In the caller's edges.</summary>
    public Route? Shortest(LegalScenario scenario, int source)
    {
        _tree.GrowTowards(workspace, workspace.Scenario.Targets);
        return scenario.Lower(_tree.RouteFrom(workspace.Graph, source));
    }

    /// <summary>
    /// The length without each wanted edge of the route that <see cref="Shortest"/> has just returned,
    /// in the route's order.
    /// </summary>
    public IEnumerable<(int Edge, long Length)> Replacements(
        LegalScenario scenario,
        Route route,
        Func<int, bool> isWanted
    )
    {
        if (scenario.States is not { } states)
        {
            _overlay.Lay(workspace.Scenario, _tree, route);
            long[] excess = SingleFailures.Search(workspace, _overlay, FailureKind.Edge, long.MaxValue, out _)!;
            var all = route.Edges.Select((edge, i) => (Edge: edge, Length: Ticks.Add(route.Ticks, excess[i])));
            return all.Where(entry => isWanted(entry.Edge));
        }
        var numbered = new TargetTree(workspace.Scenario, _tree);
        int source = route.Nodes[0];
        long LengthWithout(int edge)
        {
            long excess = GuidedSearch.Excess(workspace, _tree, source, new AvoidingCopies(numbered, states, [edge]));
            return states.Real(Ticks.Add(numbered.Distance(source), excess));
        }
        return route.Edges.Distinct().Where(isWanted).Select(edge => (edge, LengthWithout(edge)));
    }
}
