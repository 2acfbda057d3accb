namespace Byway.Cli;

/// <summary>Every best trade of length against worst case.</summary>
internal sealed class ParetoReport(RobustAnswer answer, IReadOnlyList<RobustRoute> front) : TripReport(answer.Trip)
{
    public override Outcome Outcome => front.Count == 0 ? Outcome.Unreachable : answer.OutcomeOf(front[^1]);

    public override Table Table => new(["length", "worst_case", "worst_survivable", "edges"],
        front.Select(route => new Cell[] { route.Route!.Length, answer.WorstCase(route), route.WorstSurvivable, Words.EdgeIds(route.Route.Edges) }));

    public override void WriteJson(JsonOutput json) => json.Objects("front", front, route => answer.WriteFigures(json, route));

    protected override void Draw(RouteMap map)
    {
        foreach (var route in front)
            map.Add("route", route.Route, answer.MapFigures(route));
    }

    protected override void WriteAnswer(Page page)
    {
        page.Line(front.Count == 1
            ? $"One route {Trip.FromTo} is both shortest and best in the worst case."
            : $"{front.Count} routes {Trip.FromTo} trade length against worst case. Each is longer and safer than the one before.");
        page.Line();
        page.Table(answer.Compare([.. front.Select((route, index) => ((string?)$"{index + 1}", route))]));
        if (Outcome == Outcome.NoGuarantee)
            page.Line("No guarantee: the routes are compared by the closures that leave a way on.");
    }
}
