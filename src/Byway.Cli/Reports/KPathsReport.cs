namespace Byway.Cli;

/// <summary>The shortest simple routes. At a time limit they are the true first ones, and the next is no shorter than the last.</summary>
internal sealed class KPathsReport(Trip trip, List<Route> routes, int wanted, Outcome outcome) : TripReport(trip)
{
    public override Outcome Outcome => outcome;

    public override Table Table => new(["rank", "length", "nodes", "edges"],
        routes.Select((route, index) => new Cell[] { index + 1, route.Length, route.Nodes.Select(Trip.Network.NodeId).ToArray(), Words.EdgeIds(route.Edges) }));

    public override void WriteJson(JsonOutput json)
    {
        json.Objects("paths", routes, route => json.RouteFields(Words, route));
        if (outcome == Outcome.TimeLimit)
            json.Field("lower_bound", routes[^1].Length).Field("upper_bound", default);
    }

    protected override void Draw(RouteMap map)
    {
        foreach (var (index, route) in routes.Index())
            map.Add(index == 0 ? "route" : "detour", route, ("rank", (Length)(index + 1)));
    }

    protected override void WriteAnswer(Page page)
    {
        string range = routes[0].Length == routes[^1].Length ? Words.Length(routes[0].Length) : $"{Words.Length(routes[0].Length)} to {Words.Length(routes[^1].Length)}";
        page.Line(routes.Count == 1 ? $"The shortest route {Trip.FromTo}: {range}." : $"The {routes.Count:N0} shortest routes {Trip.FromTo}: {range}.");
        if (routes.Count < wanted)
            page.Line(outcome == Outcome.TimeLimit ? "The time limit was reached before the rest were found." : "There is no other that passes no node twice.");
        page.Line();
        var rows = routes.Select((route, index) => new Cell[] { index + 1, route.Length, route.Edges.Length, Words.Brief(route) });
        page.Table(Words.Spoken(new Table(["rank", "length", "edges", "route"], rows), "length"));
    }
}
