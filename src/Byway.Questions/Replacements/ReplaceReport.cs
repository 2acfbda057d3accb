namespace Byway.Questions;

/// <summary>The shortest route, and what each set of closures on it costs.</summary>
internal sealed class ReplaceReport(Trip trip, ReplacementRows rows) : TripReport(trip, rows.Outcome)
{
    private Route Shortest => rows.Routes.Route!;

    private FailureKind Failing => rows.Options.Failing;

    private int Failures => rows.Options.Failures;

    protected override void Draw(MapLayers map)
    {
        map.Add("route", rows.Routes.Route);
        var known = new KnownDetours(rows.Routes, Failing);
        foreach (var (failure, route) in rows.Read(rows.WithRoutes))
        {
            // Sets of several closures may number millions, so their routes are drawn only if they were asked for.
            var detour = rows.WithRoutes || Failures > 1 ? route : known.Of(failure);
            map.Add("detour", detour, ("failed", Names.Ids(Failing, failure.Failed)));
            if (rows.IsOneEdge && !failure.Length.IsFinite)
                map.AddEdge("stranding", rows.StepOf(failure));
        }
    }

    protected override void Describe(Scene scene)
    {
        var kept = Foremost();
        var tally = rows.Tally;
        scene.Title = "Replacement routes";
        scene.Answer = $"The shortest route {Trip.FromTo} takes {Names.Length(Shortest.Length)}{AtWorst(tally)}.";
        scene.Remarks.Add(Counted(tally));
        scene.Present("route", "Shortest route", Shortest);
        List<Closure> closures = [.. ClosureRows.KnownBeforehand(rows.Routes, kept, Failing)];
        var table = new ClosureRows(scene, Shortest);
        table.Add("Closures", closures, tally.Count);
        table.MarkExposed(closures);
    }

    protected override void WriteAnswer(Summary summary)
    {
        var tally = rows.Tally;
        summary.Line($"Shortest route {Trip.FromTo}: {Names.Length(Shortest)}.");
        summary.Line(Names.Route(Shortest));
        summary.Line(Counted(tally));
        if (tally.FirstCut is { } cut)
            summary.Line($"The first that leaves no route: {Closed(cut)}.");
        if (tally.Worst.Count == 0)
            return;

        summary.Line("Known beforehand, these cost most:");
        summary.Line();
        var worst = new Grid(["closed", "length", "extra", "price", "route"], tally.Worst.Select(Row));
        summary.Table(Names.Spoken(worst, "length", "extra", "price"));
        if (tally.Count > tally.Worst.Count)
            summary.MoreRows();
    }

    private Cell[] Row(Replacement failure) =>
        [
            Closed(failure),
            failure.Length,
            failure.Length < Shortest.Length ? "by a local road" : Names.Difference(failure.Length, Shortest.Length),
            failure.Price,
            rows.WithRoutes && !rows.WasCutShort ? Names.Brief(rows.Routes.RouteOf(failure)!) : null,
        ];

    /// <summary>As many as a page holds, the longest first. Cuts take at most half, so that detours remain.</summary>
    private List<Replacement> Foremost()
    {
        // Of equal lengths the earlier is kept.
        var longest = new PriorityQueue<Replacement, (Length, int)>();
        var cuts = new List<Replacement>();
        foreach (var (index, (failure, _)) in rows.Read(unfold: false).Index())
        {
            if (failure.Length.IsFinite)
                longest.Enqueue(failure, (failure.Length, -index));
            else if (cuts.Count < Scene.MaxRows / 2)
                cuts.Add(failure);
            if (longest.Count + cuts.Count > Scene.MaxRows)
                longest.Dequeue();
        }
        return
        [
            .. longest.UnorderedItems.OrderByDescending(entry => entry.Priority).Select(entry => entry.Element),
            .. cuts,
        ];
    }

    private string AtWorst(ReplacementTally tally)
    {
        if (tally.Worst is not [var worst, ..])
            return "";
        string closures = Failures == 1 ? "a closure" : $"{Failures} closures";
        string unless = tally.Cuts > 0 ? ", if a route remains" : "";
        return $", and up to {Names.Length(worst.Length)} with {closures} known beforehand{unless}";
    }

    private string Closed(Replacement failure)
    {
        if (Failing == FailureKind.Node)
            return $"node {Names.Node(failure.Failed[0])}";
        Step StepAt(int edge) =>
            edge == Shortest.Edges[failure.Position] ? rows.StepOf(failure) : Step.Of(Shortest, edge);
        var edges = Trip.Outside(failure.Groups, failure.Failed).Select(edge => Names.Edge(edge, StepAt(edge).From));
        return string.Join(" and ", failure.Groups.Select(Trip.Group).Concat(edges));
    }

    private string Counted(ReplacementTally tally)
    {
        string sets = Failures switch
        {
            1 => Prose.Count(tally.Count, "closure"),
            2 => $"{Prose.Count(tally.Count, "pair")} of closures",
            _ => $"{Prose.Count(tally.Count, "set")} of {Failures} closures",
        };
        string when = rows.WasCutShort ? " before the time limit" : "";
        string verb = tally.Cuts == 1 ? "leaves" : "leave";
        return tally.Cuts == 0
            ? $"{sets} on it{when}."
            : $"{sets} on it{when}, {tally.Cuts:N0} of which {verb} no route.";
    }
}
