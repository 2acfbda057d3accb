namespace Byway.Cli;

/// <summary>The shortest route.</summary>
internal sealed class PathReport(Trip trip, Route? route) : TripReport(trip)
{
    public override Outcome Outcome => route is null ? Outcome.Unreachable : Outcome.Optimal;

    public override Table Table => Words.Steps(route);

    public override void WriteJson(JsonOutput json) => json.RouteFields(Words, route);

    protected override void Draw(RouteMap map) => map.Add("route", route);

    protected override void WriteAnswer(Page page)
    {
        page.Line($"Shortest route {Trip.FromTo}: {Words.Length(route!.Length)}.");
        page.Line(Words.Route(route));
    }
}

/// <summary>The distance from one node to every node that it reaches.</summary>
internal sealed class DistancesReport(Trip trip, Length[] distances) : TripReport(trip)
{
    public override Table Table => new(["node", "distance"], Reached.Select(node => new Cell[] { Trip.Network.NodeId(node), distances[node] }));

    private IEnumerable<int> Reached => Enumerable.Range(0, distances.Length).Where(node => distances[node].IsFinite);

    public override void WriteJson(JsonOutput json) => json.Rows("rows", Table);

    protected override void WriteAnswer(Page page)
    {
        page.Line($"{Words.Node(Trip.Source)} reaches {Reached.Count():N0} of {Words.Count(distances.Length, "node")}.");
        page.Table(Table);
    }
}
