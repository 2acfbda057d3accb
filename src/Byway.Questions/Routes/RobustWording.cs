namespace Byway.Questions;

/// <summary>The positions that matter on a robust route.</summary>
internal static class RobustPositions
{
    /// <summary>Those of the failures that strand.</summary>
    public static IEnumerable<int> StrandingPositions(this RobustRoute route) =>
        route.Route.Positions().Where(route.Strands);

    /// <summary>
    /// The first failure that brings the worst survivable arrival; null if none makes the trip longer.
    /// </summary>
    public static int? WorstPosition(this RobustRoute route) =>
        route.WorstSurvivable == route.Route!.Length
            ? null
            : route.Route.Positions().First(position => route.ArrivalIfClosed(position) == route.WorstSurvivable);

    /// <summary>The node at which the closure in this position is learnt of.</summary>
    public static int ExitNode(this RobustRoute route, int position) =>
        route.Route!.Nodes[route.ExitPosition(position)];
}

/// <summary>The words for a robust route's three figures, and for its closures.</summary>
internal sealed class RobustWording(Trip trip, RobustRoutes routes)
{
    /// <summary>True if the failures that strand are those that every route needs, and so say nothing of one.</summary>
    public bool IsAtLastExit => routes.Notice == ClosureNotice.LastExit;

    /// <summary>A sentence on what the worst case is.</summary>
    public string Meaning =>
        IsAtLastExit
            ? "The worst case is the latest arrival if one closure is learnt of on reaching it, "
                + "or at the last exit before it."
            : "The worst case is the latest arrival if one closure is found only on reaching it.";

    private DisplayNames Names => trip.Names;

    public static (string, Cell)[] MapFigures(RobustRoute route) =>
        [("worst_case", route.WorstCase), ("worst_survivable", route.WorstSurvivable)];

    /// <summary>"20 min, and at worst 23 min".</summary>
    public string Figures(RobustRoute route)
    {
        string unless = MayStrand(route) ? " unless stranded" : "";
        return $"{Names.Length(route.Route!)}, and at worst {Names.Length(route.WorstSurvivable)}{unless}";
    }

    /// <summary>Whether a summary must set the route's worst case apart from what it survives.</summary>
    public bool MayStrand(RobustRoute route) => !IsAtLastExit && !route.WorstCase.IsFinite;

    /// <summary>
    /// "Every route needs Hospital Drive, …"; null if none does, or the notice comes too late to tell.
    /// </summary>
    public string? Unavoidable(RobustRoute route)
    {
        if (!IsAtLastExit || route.StrandingEdges.IsEmpty)
            return null;
        var planned = route.Route!;
        string Name(int position) =>
            route.StrandingGroupAt(position) is null && Names.Directions is { } directions
                ? directions.Road(planned.Edges[position], planned.Nodes[position])
                : Stranding(route, position);

        List<string> needed = [.. route.StrandingPositions().Select(Name).Distinct()];
        string listed = needed.Count is 2 or 3
            ? $"{string.Join(", ", needed[..^1])} and {needed[^1]}"
            : Prose.Some(needed, needed.Count);
        string partOf = Names.Directions is null ? "" : "part of ";
        string those = needed.Count == 1 ? "that" : "those";
        return $"Every route needs {partOf}{listed}, so the worst case leaves {those} out.";
    }

    /// <summary>The failure that strands at this position.</summary>
    public string Stranding(RobustRoute route, int position) =>
        route.StrandingGroupAt(position) is { } group ? trip.Group(group) : Part(route, position);

    /// <summary>The failure that the position's figures are for, and for a group where it is met.</summary>
    public string Closure(RobustRoute route, int position) =>
        route.GroupAt(position) is { } group
            ? $"{trip.Group(group)}, at {Part(route, position)}"
            : Part(route, position);

    /// <summary>"edge 7 (Weir -> Abbey)", "High Street between Mill Lane and Church Road", or "node Abbey".</summary>
    private string Part(RobustRoute route, int position)
    {
        var planned = route.Route!;
        var (edge, tail) = Step.On(planned, position);
        int head = planned.Nodes[position + 1];
        return (routes.Failing, Names.Directions) switch
        {
            (FailureKind.Node, null) => $"node {Names.Node(head)}",
            (FailureKind.Node, var directions) => $"the junction at {directions.Place(head) ?? Names.Node(head)}",
            (_, null) => $"edge {Names.Edge(edge, tail)}",
            (_, var directions) => $"{directions.Road(edge, tail)} {directions.Section(planned, position, position)}",
        };
    }

    /// <summary>A summary's table of routes. The survivable figure has a column only if it differs somewhere.</summary>
    public Grid Compare(IReadOnlyList<(string Name, RobustRoute Route)> listed)
    {
        bool anyStrands = listed.Any(entry => MayStrand(entry.Route));
        Cell[] Row(string name, RobustRoute route) =>
            [
                name,
                route.Route!.Length,
                MayStrand(route) ? "stranded" : route.WorstSurvivable,
                Cell.If(anyStrands, route.WorstSurvivable),
                route.WorstPosition() is { } position ? Closure(route, position) : null,
            ];

        string closure = anyStrands ? "worst_survivable_closure" : "worst_closure";
        var table = new Grid(
            ["route", "length", "worst_case", "worst_survivable", closure],
            listed.Select(entry => Row(entry.Name, entry.Route))
        );
        return Names.Spoken(table, "length", "worst_case", "worst_survivable");
    }
}
