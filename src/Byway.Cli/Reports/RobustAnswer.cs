namespace Byway.Cli;

/// <summary>Solved robust routes, and the words for a route's three figures.</summary>
internal sealed record RobustAnswer(Trip Trip, RobustRoutes Routes, FailureKind Failing)
{
    private Words Words => Trip.Words;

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

    /// <summary>"edge 7 (Weir -> Abbey)" or "node Abbey".</summary>
    public string Closure(RobustRoute route, int position) => Failing == FailureKind.Edge
        ? $"edge {Words.Edge(route.Route!.Edges[position], route.Route.Nodes[position])}"
        : $"node {Words.Node(route.Route!.Nodes[position + 1])}";

    /// <summary>A summary's table of routes. The survivable figure has a column only if it differs somewhere.</summary>
    public Table Compare(IReadOnlyList<(string? Name, RobustRoute Route)> routes)
    {
        bool anyStrands = routes.Any(entry => !WorstCase(entry.Route).IsFinite);
        return new Table(["route", "length", "worst_case", "worst_survivable", anyStrands ? "worst_survivable_closure" : "worst_closure"], routes.Select(entry => new Cell[]
        {
            entry.Name,
            entry.Route.Route!.Length,
            WorstCase(entry.Route).IsFinite ? WorstCase(entry.Route) : "stranded",
            anyStrands ? entry.Route.WorstSurvivable : default(Cell),
            WorstClosure(entry.Route),
        }));
    }
}
