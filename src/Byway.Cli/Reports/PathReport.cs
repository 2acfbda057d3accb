namespace Byway.Cli;

/// <summary>The shortest route.</summary>
/// <param name="trip">The question.</param>
/// <param name="route">Null if there is none.</param>
/// <param name="queries">How many routes an oracle was asked about, if there was one.</param>
internal sealed class PathReport(Trip trip, Route? route, int? queries = null) : TripReport(trip)
{
    protected override string Obstacle => queries > 0 ? $" The oracle refused {Words.Count(queries.Value, "route")}, and no other remains." : base.Obstacle;

    public override Outcome Outcome => route is null ? Outcome.Unreachable : Outcome.Optimal;

    public override Table Table => Words.Steps(route);

    public override void WriteJson(JsonOutput json)
    {
        json.RouteFields(Words, route);
        if (queries is { } count)
            json.Field("queries", count);
    }

    protected override void Draw(RouteMap map) => map.Add("route", route);

    protected override void WriteAnswer(Page page)
    {
        page.Line($"Shortest route {Trip.FromTo}: {Words.Length(route!)}.");
        page.Line(Words.Route(route!));
        if (queries is { } count)
            page.Line($"The oracle was asked about {Words.Count(count, "route")}.");
    }
}

/// <summary>The distance from one node to every node that it reaches.</summary>
internal sealed class DistancesReport(Trip trip, Length[] distances, int? queries = null) : TripReport(trip)
{
    public override Table Table => new(["node", "distance"], Reached.Select(node => new Cell[] { Trip.Network.NodeId(node), distances[node] }));

    private IEnumerable<int> Reached => Enumerable.Range(0, distances.Length).Where(node => distances[node].IsFinite);

    public override void WriteJson(JsonOutput json)
    {
        json.Rows("rows", Table);
        if (queries is { } count)
            json.Field("queries", count);
    }

    protected override void WriteAnswer(Page page)
    {
        page.Line($"{Words.Node(Trip.Source)} reaches {Reached.Count():N0} of {Words.Count(distances.Length, "node")}.");
        page.Table(Words.Spoken(Table, "distance"));
        if (queries is { } count)
            page.Line($"The oracle was asked about {Words.Count(count, "route")}.");
    }
}
