namespace Byway.Cli;

/// <summary>The closures that hurt a trip most, and the trip after them.</summary>
internal sealed class VitalReport(Trip trip, VitalOptions options, VitalFailure vital) : TripReport(trip)
{
    public override Outcome Outcome => vital.Outcome;

    public override Table Table => options.Failing == FailureKind.Edge
        ? new([.. Words.EdgeColumns, "length", "shortest_length"], vital.Failed.Select(Cell[] (edge) => [.. Words.EdgeCells(edge), vital.Length, vital.Shortest!.Length]))
        : new(["node", "length", "shortest_length"], vital.Failed.Select(Cell[] (node) => [Trip.Network.NodeId(node), vital.Length, vital.Shortest!.Length]));

    private string[] Ids => options.Failing == FailureKind.Edge ? Words.EdgeIds(vital.Failed) : [.. vital.Failed.Select(Trip.Network.NodeId)];

    public override void WriteJson(JsonOutput json)
    {
        json.Field("failed", Ids).Field("length", vital.Length).Field("shortest_length", vital.Shortest?.Length);
        if (options.Failing == FailureKind.Edge)
            json.Rows("closures", new Table(Words.EdgeColumns, vital.Failed.Select(edge => Words.EdgeCells(edge))));
        json.Route("route", Words, vital.Replacement);
        json.Route("shortest", Words, vital.Shortest);
        if (Outcome == Outcome.TimeLimit)
            json.Field("lower_bound", vital.Length).Field("upper_bound", default);
    }

    protected override void Draw(RouteMap map)
    {
        map.Add("shortest", vital.Shortest);
        map.Add("detour", vital.Replacement, ("failed", Ids));
        foreach (int edge in options.Failing == FailureKind.Edge ? vital.Failed.Take(vital.Needed) : [])
            map.AddClosed(edge, Trip.Graph.From[edge]);
    }

    protected override void WriteAnswer(Page page)
    {
        var shortest = vital.Shortest!;
        if (vital.Length == shortest.Length && Outcome == Outcome.Optimal)
        {
            page.Line($"No such closure lengthens the trip {Trip.FromTo}, which is {Words.Length(shortest.Length)}.");
            return;
        }
        string closures = string.Join(" and ", vital.Failed.Take(vital.Needed).Select(part => options.Failing == FailureKind.Node
            ? $"node {Words.Node(part)}"
            : $"edge {Words.Edge(part, shortest.Edges.IndexOf(part) is >= 0 and int position ? shortest.Nodes[position] : null)}"));
        string effect = vital.Length.IsFinite
            ? $"makes the trip {Trip.FromTo} {Words.Length(vital.Length)} instead of {Words.Length(shortest.Length)}"
            : $"leaves no route {Trip.FromTo}";
        if (vital.Needed > 0)
            page.Line($"{(options.Scope == VitalScope.FoundOnArrival ? $"Finding {closures} closed on arrival" : $"Closing {closures}")} {effect}.");
        if (vital.Replacement is { } route)
            page.Line(Words.Route(route));
        else
            page.Line("With --allow-stranding the answer is the worst closure that leaves a route.");
        if (Outcome == Outcome.TimeLimit)
            page.Line("The time limit was reached, so worse closures may exist.");
        else if (vital.Needed < options.Failures)
            page.Line($"{Words.Count(options.Failures, "closure")} can do no worse.");
    }
}
