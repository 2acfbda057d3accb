namespace Byway.Cli;

/// <summary>Every best trade of length against worst case.</summary>
internal sealed class ParetoReport(RobustAnswer answer, IReadOnlyList<RobustRoute> front) : TripReport(answer.Trip)
{
    public override Outcome Outcome => front.Count == 0 ? Outcome.Unreachable : answer.OutcomeOf(front[^1]);

    public override Table Table => new(["length", "worst_case", "worst_survivable", "edges"],
        front.Select(route => new Cell[] { route.Route!.Length, answer.WorstCase(route), route.WorstSurvivable, Words.EdgeIds(route.Route.Edges) }));

    private string NoGuarantee => answer.Unavoidable(front[^1]) ?? "No guarantee: the routes are compared by the closures that leave a way on.";

    private string Headline => front.Count == 1
        ? $"One route {Trip.FromTo} is both shortest and best in the worst case."
        : $"{front.Count} routes {Trip.FromTo} trade length against worst case.";

    public override void WriteJson(JsonOutput json) => json.Objects("front", front, route => answer.WriteFigures(json, route));

    protected override void Draw(RouteMap map)
    {
        foreach (var (index, route) in front.Index())
        {
            if (RobustAnswer.WorstPosition(route) is { } position)
                map.Add("detour", route.Detour(position), ("route", (Length)(index + 1)), ("edge", Words.EdgeId(route.Route!.Edges[position])), ("arrival", route.WorstSurvivable));
        }
        foreach (var (index, route) in front.Index())
            map.Add("route", route.Route, [("route", (Length)(index + 1)), .. answer.MapFigures(route)]);
    }

    protected override void Describe(Scene scene)
    {
        scene.Answer = Headline;
        RouteScenes.Describe(scene, answer, front);
        if (Outcome == Outcome.NoGuarantee)
            scene.Remarks.Add(NoGuarantee);
    }

    protected override void WriteAnswer(Page page)
    {
        page.Line(front.Count == 1 ? Headline : $"{Headline} Each is longer and safer than the one before.");
        page.Line();
        page.Table(answer.Compare([.. front.Select((route, index) => ((string?)$"{index + 1}", route))]));
        if (Outcome == Outcome.NoGuarantee)
            page.Line(NoGuarantee);
        foreach (var (index, route) in Words.Directions is null ? [] : front.Take(Page.SummaryRows).Index())
            page.Line($"Route {index + 1} goes {Words.Brief(route.Route!)}.");
    }
}
