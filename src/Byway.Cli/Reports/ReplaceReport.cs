namespace Byway.Cli;

/// <summary>The shortest route, and a row for each set of closures on it. The rows are streamed.</summary>
internal sealed class ReplaceReport(Trip trip, ReplacementOptions options, ReplacementRoutes routes, bool withRoutes) : TripReport(trip)
{
    private const int WorstShown = 10;

    private readonly bool _isOneEdge = options is { Failing: FailureKind.Edge, Failures: 1 };

    // What a pass over the rows has seen, so that the summary after --out needs no second pass.
    private Tally? _tally;
    private bool _ranOutOfTime;

    public override Outcome Outcome => routes.Route is null ? Outcome.Unreachable : _ranOutOfTime ? Outcome.TimeLimit : Outcome.Optimal;

    public override bool SolvesWhileWriting => options.Failures > 2 || withRoutes;

    public override Table Table => new(
        ["failed", .. _isOneEdge ? Words.EdgeColumns[1..] : [], "length", .. _isOneEdge ? ["price"] : Array.Empty<string>(), .. withRoutes ? ["route"] : Array.Empty<string>()],
        Rows(withRoutes).Select(Cell[] (row) =>
        [
            options.Failures == 1 ? Ids(row.Failure)[0] : Ids(row.Failure),
            .. _isOneEdge ? [.. EdgeCells(row.Failure)[1..], row.Failure.Length, row.Failure.Price] : new Cell[] { row.Failure.Length },
            .. withRoutes ? [Words.EdgeIds(row.Route?.Edges ?? [])] : Array.Empty<Cell>(),
        ]));

    public override void WriteJson(JsonOutput json)
    {
        json.RouteFields(Words, routes.Route);
        json.Objects("replacements", Rows(withRoutes), row =>
        {
            json.Field("failed", Ids(row.Failure)).Field("length", row.Failure.Length);
            if (_isOneEdge)
                json.Field("price", row.Failure.Price).Fields(Words.EdgeColumns[1..], EdgeCells(row.Failure)[1..]);
            if (withRoutes)
                json.Route("route", Words, row.Route);
        });
        json.Field("method", routes.Method switch { ReplacementMethod.TwoTrees => "two-trees", ReplacementMethod.AllPairs => "apsp", _ => "sweep" }).Field("device", routes.Device.Id);
        if (_ranOutOfTime)
            json.Field("lower_bound", routes.Route!.Length).Field("upper_bound", default);
    }

    protected override void Draw(RouteMap map)
    {
        map.Add("route", routes.Route);
        // Sets of several closures may number millions, so their routes are drawn only if they were asked for.
        var detours = new KnownDetours(routes, options.Failing);
        foreach (var (failure, route) in Rows(withRoutes))
        {
            map.Add("detour", withRoutes || options.Failures > 1 ? route : detours.Of(failure), ("failed", Ids(failure)));
            if (_isOneEdge && !failure.Length.IsFinite)
                map.AddStranding(failure.Failed[0], routes.Route!.Nodes[failure.Position]);
        }
    }

    protected override void Describe(Scene scene)
    {
        var route = routes.Route!;
        // Of equal lengths the earlier is kept. Cuts take at most half of the table, so that detours remain to be seen.
        var longest = new PriorityQueue<Replacement, (Length, long)>();
        var cuts = new List<Replacement>();
        foreach (var (failure, _) in Rows(unfold: false))
        {
            if (failure.Length.IsFinite)
                longest.Enqueue(failure, (failure.Length, -_tally!.Count));
            else if (cuts.Count < Scene.MaxRows / 2)
                cuts.Add(failure);
            if (longest.Count + cuts.Count > Scene.MaxRows)
                longest.Dequeue();
        }
        (scene.Title, scene.Legend["route"]) = ("Replacement routes", "Shortest route");
        scene.Answer = $"The shortest route {Trip.FromTo} takes {Words.Length(route.Length)}" +
            $"{(_tally!.Worst is [var worst, ..] ? $", and up to {Words.Length(worst.Length)} with {(options.Failures == 1 ? "a closure" : $"{options.Failures} closures")} known beforehand{(cuts.Count > 0 ? ", if a route remains" : "")}" : "")}.";
        scene.Remarks.Add(Counted(_tally));
        scene.Routes.Add(("route", route));
        ClosureRows.Start(scene, route.Length);
        scene.Chart = scene.Chart! with { Beyond = "no route" };
        scene.SortedBy = scene.WithUnit("Arrival");
        var kept = longest.UnorderedItems.OrderByDescending(entry => entry.Priority).Select(entry => entry.Element).Concat(cuts).ToList();
        scene.AddRows(ClosureRows.KnownBeforehand(scene, routes, kept, options.Failing), kept.Count);
        if (kept.Count < _tally.Count)
            scene.LeftOut.Add($"The table and the chart hold the worst {kept.Count:N0} of {_tally.Count:N0} rows. A .csv file has them all.");
    }

    protected override void WriteAnswer(Page page)
    {
        if (_tally is null)
            _ = Rows(unfold: false).Count();
        var (route, tally) = (routes.Route!, _tally!);
        page.Line($"Shortest route {Trip.FromTo}: {Words.Length(route)}.");
        page.Line(Words.Route(route));
        page.Line(Counted(tally));
        if (tally.FirstCut is { } cut)
            page.Line($"The first that leaves no route: {Closed(cut)}.");
        if (tally.Worst.Count == 0)
            return;
        page.Line("Known beforehand, these cost most:");
        page.Line();
        var worst = new Table(["closed", "length", "extra", "price", "route"], tally.Worst.Select(failure => new Cell[]
        {
            Closed(failure),
            failure.Length,
            failure.Length < route.Length ? "by a local road" : Words.Difference(failure.Length, route.Length),
            failure.Price,
            withRoutes && !_ranOutOfTime ? Words.Brief(routes.RouteOf(failure)!) : null,
        }));
        page.Table(Words.Spoken(worst, "length", "extra", "price"));
        if (tally.Count > tally.Worst.Count)
            page.Line("  ... (--out FILE or --json gives every row)");
    }

    private string Closed(Replacement failure) => string.Join(" and ", failure.Failed.Select((part, i) => options.Failing == FailureKind.Node
        ? $"node {Words.Node(part)}"
        : Words.Edge(part, routes.Route!.Nodes[i == 0 ? failure.Position : routes.Route.Edges.IndexOf(part)])));

    private string Counted(Tally tally)
    {
        string sets = Words.Count(tally.Count, options.Failures == 1 ? "closure" : options.Failures == 2 ? "pair of closures" : $"set of {options.Failures} closures",
            options.Failures == 1 ? null : options.Failures == 2 ? "pairs of closures" : $"sets of {options.Failures} closures");
        string cuts = tally.Cuts == 0 ? "" : $", {tally.Cuts:N0} of which {(tally.Cuts == 1 ? "leaves" : "leave")} no route";
        return $"{sets} on it{(_ranOutOfTime ? " before the time limit" : "")}{cuts}.";
    }

    private string[] Ids(Replacement failure) => [.. failure.Failed.Select(options.Failing == FailureKind.Edge ? Trip.Network.EdgeId : (Func<int, string>)Trip.Network.NodeId)];

    private Cell[] EdgeCells(Replacement failure) => Words.EdgeCells(failure.Failed[0], routes.Route!.Nodes[failure.Position]);

    /// <summary>Ends early, and says so, at the time limit: an answer that is half written must still be closed properly.</summary>
    private IEnumerable<(Replacement Failure, Route? Route)> Rows(bool unfold)
    {
        var tally = _tally = new Tally();
        if (!SolvesWhileWriting)
            return routes.Replacements.Select(failure => (tally.Add(failure), (Route?)null));
        return UntilTimeLimit(routes.Replacements.Select(failure => (tally.Add(failure), unfold ? routes.RouteOf(failure) : null)));
    }

    private IEnumerable<T> UntilTimeLimit<T>(IEnumerable<T> items)
    {
        using var reader = items.GetEnumerator();
        while (true)
        {
            try
            {
                if (!reader.MoveNext())
                    yield break;
            }
            catch (OperationCanceledException)
            {
                _ranOutOfTime = true;
                yield break;
            }
            yield return reader.Current;
        }
    }

    private sealed class Tally
    {
        public long Count { get; private set; }

        public long Cuts { get; private set; }

        public Replacement? FirstCut { get; private set; }

        /// <summary>The longest finite ones, longest first, and otherwise in the route's order.</summary>
        public List<Replacement> Worst { get; } = [];

        public Replacement Add(Replacement failure)
        {
            Count++;
            if (!failure.Length.IsFinite)
            {
                Cuts++;
                FirstCut ??= failure;
            }
            else if (Worst.Count < WorstShown || failure.Length > Worst[^1].Length)
            {
                Worst.Insert(Worst.FindLastIndex(other => other.Length >= failure.Length) + 1, failure);
                Worst.RemoveRange(Math.Min(Worst.Count, WorstShown), Math.Max(0, Worst.Count - WorstShown));
            }
            return failure;
        }
    }
}
