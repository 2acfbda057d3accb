using Byway.Forbidden;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// The shortest route, and its single failures, in a workspace where more has been closed. One tree and one sweep.
/// </summary>
/// <remarks>
/// Under traffic rules or risk groups a failure closes many arcs, and each takes an A* search in place of the sweep.
/// </remarks>
internal sealed class Rerun(Workspace workspace)
{
    private readonly PathTree _tree = new(workspace.Graph.NodeCount);
    private readonly RouteOverlay _overlay = new(workspace.Graph.NodeCount);

    public static Rerun Of(Workspace workspace) => workspace.Part(static workspace => new Rerun(workspace));

    /// <summary>
    /// With <paramref name="failed"/> closed, the length once each of some other risks fails as well.
    /// </summary>
    /// <param name="scenario">The network to search.</param>
    /// <param name="source">Where the trip starts.</param>
    /// <param name="failed">The risks to close.</param>
    /// <param name="count">How many risks are asked about.</param>
    /// <param name="placeOf">A risk's place among those, or a number outside them.</param>
    /// <param name="risks">By default, each edge alone.</param>
    public static long[] WithOneMore(
        LegalScenario scenario,
        int source,
        IEnumerable<int> failed,
        int count,
        Func<int, int> placeOf,
        Risks? risks = null
    )
    {
        risks ??= new Risks(scenario.Graph, safeEdges: []);
        using var workspace = Workspace.Rent(scenario.Searched);
        var rerun = Of(workspace);
        foreach (int risk in failed)
            rerun.Close(scenario, risks.EdgesOf(risk));
        var route = rerun.Shortest(scenario, source);

        // A risk off the new route changes nothing.
        long[] lengths = LargeArray.Filled(count, route?.Ticks ?? Ticks.Infinite);
        bool IsAskedAbout(int risk) => (uint)placeOf(risk) < (uint)count;
        foreach (var (risk, length) in route is null ? [] : rerun.Replacements(scenario, route, risks, IsAskedAbout))
            lengths[placeOf(risk)] = length;
        return lengths;
    }

    /// <summary><see cref="WithOneMore"/> by places in a list. A risk that is listed twice has the first.</summary>
    public static Func<int[], long[]> Among(LegalScenario scenario, int source, int[] listed, Risks? risks = null)
    {
        var firsts = listed.Index().DistinctBy(entry => entry.Item);
        var placeOf = firsts.ToDictionary(entry => entry.Item, entry => entry.Index);
        int PlaceOf(int risk) => placeOf.GetValueOrDefault(risk, -1);
        return earlier => WithOneMore(scenario, source, earlier.Select(i => listed[i]), listed.Length, PlaceOf, risks);
    }

    public void Close(LegalScenario scenario, int[] edges)
    {
        foreach (int copy in edges.SelectMany(scenario.CopiesOf))
            workspace.Network.CloseEdge(copy);
    }

    /// <summary>In the caller's edges.</summary>
    public Route? Shortest(LegalScenario scenario, int source)
    {
        _tree.GrowTowards(workspace, workspace.Scenario.Targets);
        return scenario.Lower(_tree.RouteFrom(workspace.Graph, source));
    }

    /// <summary>
    /// The length without each wanted risk of the route that <see cref="Shortest"/> has just returned,
    /// in the route's order.
    /// </summary>
    public IEnumerable<(int Risk, long Length)> Replacements(
        LegalScenario scenario,
        Route route,
        Risks risks,
        Func<int, bool> isWanted
    )
    {
        if (scenario.States is null && !risks.HasGroups)
        {
            _overlay.Lay(workspace.Scenario, _tree, route);
            long[] excess = SingleFailures.Search(workspace, _overlay, FailureKind.Edge, long.MaxValue, out _)!;
            var all = route.Edges.Select((edge, i) => (Edge: edge, Length: Ticks.Add(route.Ticks, excess[i])));
            return all.Where(entry => risks.CanFail(entry.Edge) && isWanted(entry.Edge));
        }
        var numbered = new TargetTree(workspace.Scenario, _tree);
        int source = route.Nodes[0];
        long LengthWithout(int risk)
        {
            var guide = new AvoidingCopies(numbered, scenario.States, risks.EdgesOf(risk));
            long excess = GuidedSearch.Excess(workspace, _tree, source, guide);
            return scenario.Real(Ticks.Add(numbered.Distance(source), excess));
        }
        return risks.Along(route).Where(isWanted).Select(risk => (risk, LengthWithout(risk)));
    }
}
