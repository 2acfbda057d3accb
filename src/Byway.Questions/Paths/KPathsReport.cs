namespace Byway.Questions;

/// <summary>The shortest simple routes.</summary>
internal sealed class KPathsReport(Trip trip, Outcome outcome, List<Route> routes, int wanted)
    : TripReport(trip, outcome)
{
    private string Headline
    {
        get
        {
            string range = Names.Length(routes[0].Length);
            if (routes[^1].Length != routes[0].Length)
                range += $" to {Names.Length(routes[^1].Length)}";
            string subject = routes.Count == 1 ? "The shortest route" : $"The {routes.Count:N0} shortest routes";
            return $"{subject} {Trip.FromTo}: {range}.";
        }
    }

    private string? Shortfall =>
        Outcome == Outcome.TimeLimit ? "The time limit was reached before the rest were found."
        : routes.Count < wanted ? "There is no other that passes no node twice."
        : null;

    protected override void Draw(MapLayers map)
    {
        foreach (var (index, route) in routes.Index())
            map.Add(index == 0 ? "route" : "detour", route, ("rank", index + 1));
    }

    protected override void Describe(Scene scene)
    {
        scene.Title = "Shortest routes";
        scene.Answer = Headline;
        if (Shortfall is { } shortfall)
            scene.Remarks.Add(shortfall);
        RouteRows.Add(scene, routes);
    }

    protected override void WriteAnswer(Summary summary)
    {
        summary.Line(Headline);
        if (Shortfall is { } shortfall)
            summary.Line(shortfall);
        summary.Line();
        var rows = routes.Select(
            Cell[] (route, index) => [index + 1, route.Length, route.Edges.Length, Names.Brief(route)]
        );
        summary.Table(Names.Spoken(new Grid(["rank", "length", "edges", "route"], rows), "length"));
    }
}
