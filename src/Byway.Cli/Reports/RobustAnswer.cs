namespace Byway.Cli;

/// <summary>Solved robust routes, and the words for a route's three figures.</summary>
internal sealed record RobustAnswer(Trip Trip, RobustRoutes Routes, FailureKind Failing)
{
    private Words Words => Trip.Words;

    /// <summary>True if the failures that strand are those that every route needs, and so say nothing about a route.</summary>
    public bool IsAtLastExit => Routes.Solution.Notice == ClosureNotice.LastExit;

    /// <summary>A sentence on what the worst case is.</summary>
    public string Meaning => IsAtLastExit
        ? "The worst case is the latest arrival if one closure is learnt of on reaching it, or at the last exit before it."
        : "The worst case is the latest arrival if one closure is found only on reaching it.";

    /// <summary>"20 min, and at worst 23 min".</summary>
    public string Figures(RobustRoute route) =>
        $"{Words.Length(route.Route!)}, and at worst {Words.Length(route.WorstSurvivable)}{(MayStrand(route) ? " unless stranded" : "")}";

    /// <summary>Whether a summary must set the route's worst case apart from what it survives.</summary>
    public bool MayStrand(RobustRoute route) => !IsAtLastExit && !WorstCase(route).IsFinite;

    /// <summary>"Every route needs Hospital Drive, …"; null if there is no such road, or the notice comes too late to tell.</summary>
    public string? Unavoidable(RobustRoute route)
    {
        if (!IsAtLastExit || route.StrandingEdges.IsEmpty)
            return null;
        var planned = route.Route!;
        string Name(int position) => Words.Directions is not { } directions ? Closure(route, position)
            : directions.Road(planned.Edges[position], planned.Nodes[position]);
        List<string> needed = [.. Stranding(route).Select(Name).Distinct()];
        string listed = needed.Count is 2 or 3 ? $"{string.Join(", ", needed[..^1])} and {needed[^1]}" : Words.Some(needed, needed.Count);
        return $"Every route needs {(Words.Directions is null ? "" : "part of ")}{listed}, so the worst case leaves {(needed.Count == 1 ? "that" : "those")} out.";
    }

    /// <summary>
    /// The plain problem always reports the true worst case beside the survivable one. Node failures are a variant, and a
    /// variant's worst case leaves out what <c>--allow-stranding</c> says never fails.
    /// </summary>
    public bool CountsStranding => Failing == FailureKind.Edge || !Trip.Options.AllowStranding;

    public Length WorstCase(RobustRoute route) => CountsStranding ? route.WorstCase : route.WorstSurvivable;

    public Outcome OutcomeOf(RobustRoute route) => route.Outcome == Outcome.NoGuarantee && !CountsStranding ? Outcome.Optimal : route.Outcome;

    public void WriteFigures(JsonOutput json, RobustRoute route)
    {
        json.RouteFields(Words, route.Route);
        json.Field("worst_case", WorstCase(route)).Field("worst_survivable", route.WorstSurvivable).Field("stranding_edges", Words.EdgeIds(route.StrandingEdges));
        if (Failing == FailureKind.Node)
            json.Field("stranding_nodes", Stranding(route).Select(position => Trip.Network.NodeId(route.Route!.Nodes[position + 1])).ToArray());
    }

    public (string, object?)[] MapFigures(RobustRoute route) => [("worst_case", WorstCase(route)), ("worst_survivable", route.WorstSurvivable)];

    /// <summary>The positions of the failures that strand.</summary>
    public static IEnumerable<int> Stranding(RobustRoute route) => Positions(route).Where(position => !route.ArrivalIfClosed(position).IsFinite);

    public static IEnumerable<int> Positions(RobustRoute route) => Enumerable.Range(0, route.Route?.Edges.Length ?? 0);

    /// <summary>The first failure that brings the worst survivable arrival; null if none makes the trip longer.</summary>
    public static int? WorstPosition(RobustRoute route) => route.WorstSurvivable == route.Route!.Length
        ? null
        : Positions(route).First(position => route.ArrivalIfClosed(position) == route.WorstSurvivable);

    /// <summary>The words for <see cref="WorstPosition"/>.</summary>
    public string? WorstClosure(RobustRoute route) => WorstPosition(route) is { } position ? Closure(route, position) : null;

    /// <summary>"edge 7 (Weir -> Abbey)", "High Street between Mill Lane and Church Road", or "node Abbey".</summary>
    public string Closure(RobustRoute route, int position)
    {
        var planned = route.Route!;
        var (edge, tail, head) = (planned.Edges[position], planned.Nodes[position], planned.Nodes[position + 1]);
        return (Failing, Words.Directions) switch
        {
            (FailureKind.Node, null) => $"node {Words.Node(head)}",
            (FailureKind.Node, var directions) => $"the junction at {directions.Place(head) ?? Words.Node(head)}",
            (_, null) => $"edge {Words.Edge(edge, tail)}",
            (_, var directions) => $"{directions.Road(edge, tail)} {directions.Section(planned, position, position)}",
        };
    }

    /// <summary>A summary's table of routes. The survivable figure has a column only if it differs somewhere.</summary>
    public Table Compare(IReadOnlyList<(string? Name, RobustRoute Route)> routes)
    {
        bool anyStrands = routes.Any(entry => MayStrand(entry.Route));
        var table = new Table(["route", "length", "worst_case", "worst_survivable", anyStrands ? "worst_survivable_closure" : "worst_closure"], routes.Select(entry => new Cell[]
        {
            entry.Name,
            entry.Route.Route!.Length,
            MayStrand(entry.Route) ? "stranded" : entry.Route.WorstSurvivable,
            anyStrands ? entry.Route.WorstSurvivable : default(Cell),
            WorstClosure(entry.Route),
        }));
        return Words.Spoken(table, "length", "worst_case", "worst_survivable");
    }
}
