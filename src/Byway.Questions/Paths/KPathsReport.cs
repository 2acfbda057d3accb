namespace Byway.Questions;

/// <summary>The shortest simple routes.</summary>
internal sealed class KPathsReport(Trip trip, Outcome outcome, List<Route> routes, int wanted)
    : TripReport(trip, outcome)
{
    protected override void Draw(MapLayers map)
    {
        foreach (var (index, route) in routes.Index())
            map.Add(index == 0 ? "route" : "detour", route, ("rank", index + 1));
    }

    protected override void WriteAnswer(Summary summary)
    {
        string range = Names.Length(routes[0].Length);
        if (routes[^1].Length != routes[0].Length)
            range += $" to {Names.Length(routes[^1].Length)}";
        string subject = routes.Count == 1 ? "The shortest route" : $"The {routes.Count:N0} shortest routes";
        summary.Line($"{subject} {Trip.FromTo}: {range}.");
        if (Outcome == Outcome.TimeLimit)
            summary.Line("The time limit was reached before the rest were found.");
        else if (routes.Count < wanted)
            summary.Line("There is no other that passes no node twice.");
        summary.Line();
        var rows = routes.Select(
            Cell[] (route, index) => [index + 1, route.Length, route.Edges.Length, Names.Brief(route)]
        );
        summary.Table(Names.Spoken(new Grid(["rank", "length", "edges", "route"], rows), "length"));
    }
}
