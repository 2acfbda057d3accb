namespace Byway.Cli;

/// <summary>The closures that hurt a trip most, and the trip after them.</summary>
internal sealed class VitalReport(Trip trip, VitalOptions options, VitalFailure vital) : TripReport(trip)
{
    public override Outcome Outcome => vital.Outcome;

    public override Table Table => options.Failing == FailureKind.Edge
        ? new([.. Words.EdgeColumns, "length", "shortest_length"], vital.Failed.Select(Cell[] (edge) => [.. Words.EdgeCells(edge), vital.Length, vital.Shortest!.Length]))
        : new(["node", "length", "shortest_length"], vital.Failed.Select(Cell[] (node) => [Trip.Network.NodeId(node), vital.Length, vital.Shortest!.Length]));

    private string[] Ids => options.Failing == FailureKind.Edge ? Words.EdgeIds(vital.Failed) : [.. vital.Failed.Select(Trip.Network.NodeId)];

    private bool IsFoundOnArrival => options.Scope == VitalScope.FoundOnArrival;

    private bool IsHarmless => vital.Length == vital.Shortest!.Length && Outcome == Outcome.Optimal;

    private string? Caveat => Outcome == Outcome.TimeLimit ? "The time limit was reached, so worse closures may exist."
        : vital.Needed < options.Failures && !IsHarmless ? $"{Words.Count(options.Failures, "closure")} can do no worse."
        : null;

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
        foreach (int part in vital.Failed.Take(vital.Needed))
        {
            if (options.Failing == FailureKind.Edge)
                map.AddClosed(part, Trip.Graph.From[part]);
            else
                map.AddRow("closed", Part.Node(part), ["node"], [Trip.Network.NodeId(part)]);
        }
    }

    protected override void Describe(Scene scene)
    {
        var shortest = vital.Shortest!;
        (scene.Title, scene.Answer, scene.Legend["route"]) = (options.Failures == 1 ? "Most vital closure" : "Most vital closures", Headline(), "Shortest route");
        if (Caveat is { } caveat)
            scene.Remarks.Add(caveat);
        scene.Remarks.Add("For comparison, the table and the chart also give each single closure on the shortest route.");
        scene.Figures.AddRange(("Nothing closed", Words.Length(shortest.Length)), ("At worst", vital.Length.IsFinite ? Words.Length(vital.Length) : "no route"));
        scene.Routes.Add(("route", shortest));
        ClosureRows.Start(scene, shortest.Length);
        scene.Chart = scene.Chart! with { Beyond = IsFoundOnArrival ? "stranded" : "no route" };
        Part[] closed = [.. vital.Failed.Take(vital.Needed).Select(part => new Part(options.Failing, part))];
        if (closed.Length > 0)
        {
            int position = Enumerable.Range(0, shortest.Edges.Length).FirstOrDefault(i => closed.Contains(Part.On(shortest, i, options.Failing)));
            var row = ClosureRows.Row(scene, shortest, closed, scene.Travelled(shortest)[position], vital.Length, IsFoundOnArrival);
            scene.Rows.Add(row with { Unfold = () => new Drawing(("detour", vital.Replacement)) });
        }
        var singles = SingleClosures(scene, shortest).Where(row => !row.Closed.SequenceEqual(closed)).ToList();
        scene.AddRows(singles, singles.Count);
    }

    protected override void WriteAnswer(Page page)
    {
        if (vital.Needed > 0 || IsHarmless)
            page.Line(Headline());
        if (IsHarmless)
            return;
        page.Line(vital.Replacement is { } route ? Words.Route(route) : "With --allow-stranding the answer is the worst closure that leaves a route.");
        if (Caveat is { } caveat)
            page.Line(caveat);
    }

    private string Headline()
    {
        var shortest = vital.Shortest!;
        if (IsHarmless || vital.Needed == 0)
            return $"No such closure {(IsHarmless ? "lengthens" : "was found that lengthens")} the trip {Trip.FromTo}, which is {Words.Length(shortest.Length)}.";
        string closures = string.Join(" and ", vital.Failed.Take(vital.Needed).Select(part => options.Failing == FailureKind.Node
            ? $"node {Words.Node(part)}"
            : $"edge {Words.Edge(part, shortest.Edges.IndexOf(part) is >= 0 and int position ? shortest.Nodes[position] : null)}"));
        string effect = vital.Length.IsFinite
            ? $"makes the trip {Trip.FromTo} {Words.Length(vital.Length)} instead of {Words.Length(shortest.Length)}"
            : $"leaves no route {Trip.FromTo}";
        return $"{(IsFoundOnArrival ? $"Finding {closures} closed on arrival" : $"Closing {closures}")} {effect}.";
    }

    /// <summary>Solved after the answer, and so free of its time limit.</summary>
    private IEnumerable<SceneRow> SingleClosures(Scene scene, Route shortest)
    {
        if (IsFoundOnArrival)
        {
            return Trip.Graph.FirstNegativeEdge >= 0 ? [] : ClosureRows.FoundOnArrival(scene,
                RobustRoutes.ToAny(Trip.Graph, Trip.Targets, new RobustOptions(Trip.Options) { Failing = options.Failing, Notice = ClosureNotice.OnArrival, Cancellation = default }).Along(Trip.Source, shortest.Edges), options.Failing);
        }
        var routes = ReplacementRoutes.BetweenAny(Trip.Graph, Trip.Source, Trip.Targets,
            new ReplacementOptions(Trip.Options) { Failing = options.Failing, Along = options.Along, Cancellation = default });
        return ClosureRows.KnownBeforehand(scene, routes, routes.Replacements.OrderByDescending(failure => failure.Length), options.Failing);
    }
}
