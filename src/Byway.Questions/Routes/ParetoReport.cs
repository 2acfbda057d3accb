namespace Byway.Questions;

/// <summary>Every best trade of length against worst case.</summary>
internal sealed class ParetoReport(RobustAnswers solved, Outcome outcome, IReadOnlyList<RobustRoute> front)
    : TripReport(solved.Trip, outcome)
{
    private string NoGuarantee =>
        solved.Wording.Unavoidable(front[^1])
        ?? "No guarantee: the routes are compared by the closures that leave a way on.";

    private string Headline =>
        front.Count == 1
            ? $"One route {Trip.FromTo} is both shortest and best in the worst case."
            : $"{front.Count} routes {Trip.FromTo} trade length against worst case.";

    protected override void Draw(MapLayers map)
    {
        foreach (var (index, route) in front.Index())
        {
            if (route.WorstPosition() is not { } position)
                continue;
            string? edge = Names.EdgeId(route.Route!.Edges[position]);
            map.Add(
                "detour",
                route.Detour(position),
                ("route", index + 1),
                ("edge", edge),
                ("arrival", route.WorstSurvivable)
            );
        }
        foreach (var (index, route) in front.Index())
            map.Add("route", route.Route, [("route", index + 1), .. RobustWording.MapFigures(route)]);
    }

    protected override void Describe(Scene scene)
    {
        scene.Answer = Headline;
        RouteScenes.Describe(scene, solved, front);
        if (Outcome == Outcome.NoGuarantee)
            scene.Remarks.Add(NoGuarantee);
    }

    protected override void WriteAnswer(Summary summary)
    {
        summary.Line(front.Count == 1 ? Headline : $"{Headline} Each is longer and safer than the one before.");
        summary.Line();
        summary.Table(solved.Wording.Compare([.. front.Select((route, index) => ($"{index + 1}", route))]));
        if (Outcome == Outcome.NoGuarantee)
            summary.Line(NoGuarantee);
        if (Names.Directions is null)
            return;
        foreach (var (index, route) in front.Take(Summary.MostRows).Index())
            summary.Line($"Route {index + 1} goes {Names.Brief(route.Route!)}.");
    }
}
