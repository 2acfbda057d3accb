namespace Byway;

/// <summary>The shortest route, and its single failures, in a workspace where more has been closed. One tree and one sweep.</summary>
internal sealed class Rerun(Workspace workspace)
{
    private readonly PathTree _tree = new(workspace.Graph.NodeCount);
    private readonly Spine _spine = new(workspace.Graph.NodeCount);

    public static Rerun Of(Workspace workspace) => workspace.Part(static workspace => new Rerun(workspace));

    /// <summary>With <paramref name="failed"/> closed, the length once each of a route's later edges fails as well.</summary>
    /// <param name="scenario">The network to search.</param>
    /// <param name="source">Where the trip starts.</param>
    /// <param name="failed">The edges to close.</param>
    /// <param name="count">How many edges are asked about.</param>
    /// <param name="placeOf">An edge's place among those, or a number outside them.</param>
    public static long[] WithOneMore(Scenario scenario, int source, IEnumerable<int> failed, int count, Func<int, int> placeOf)
    {
        using var workspace = Workspace.Rent(scenario);
        foreach (int edge in failed)
            workspace.Network.CloseEdge(edge);
        var rerun = Of(workspace);
        var route = rerun.Shortest(source);
        // An edge off the new route changes nothing.
        long[] lengths = LargeArray.Filled(count, route?.Ticks ?? Ticks.Infinite), excess = route is null ? [] : rerun.Excesses(route);
        for (int i = 0; i < excess.Length; i++)
        {
            if (placeOf(route!.Edges[i]) is int place && (uint)place < (uint)count)
                lengths[place] = Ticks.Add(route.Ticks, excess[i]);
        }
        return lengths;
    }

    public Route? Shortest(int source)
    {
        _tree.GrowTowards(workspace, workspace.Scenario.Targets);
        return _tree.RouteFrom(workspace.Graph, source);
    }

    /// <summary>The excess of each edge of the route that <see cref="Shortest"/> has just returned.</summary>
    public long[] Excesses(Route route) => SingleFailures.Search(workspace, _spine.Lay(workspace.Scenario, _tree, route), FailureKind.Edge, long.MaxValue, out _)!;
}
