namespace Byway.Cli;

/// <summary>One route with the cost of each closure on it, beside the plain shortest route.</summary>
/// <param name="answer">The solution that the route comes from.</param>
/// <param name="title">What the route is: "Robust route".</param>
/// <param name="route">The route, or the reason why there is none.</param>
/// <param name="withDetours">Whether to unfold each detour.</param>
internal sealed class RouteReport(RobustAnswer answer, string title, RobustRoute route, bool withDetours) : TripReport(answer.Trip)
{
    // A guarantee is worth a remark when it makes the worst case this many times what ignoring dead ends would.
    private const double DearGuarantee = 1.1;

    private readonly RobustRoute _shortest = answer.Routes.Shortest(answer.Trip.Source);

    // Unfolded here, so that they count as solving.
    private readonly Route?[]? _detours = withDetours ? [.. RobustAnswer.Positions(route).Select(route.Detour)] : null;

    private readonly StreetClosures? _byStreet = answer.Trip.Network.Streets is { } streets ? new(answer, route, streets) : null;

    /// <summary>False for a route that the user gave or limited, of which the summary cannot say that no other is safer.</summary>
    public bool IsUnconstrained { get; init; }

    /// <summary>What to say if no route meets the limit.</summary>
    public string? WhyInfeasible { get; init; }

    public override Outcome Outcome => answer.OutcomeOf(route);

    private string Headline => $"{title} {Trip.FromTo}: {answer.Figures(route)}.";

    public override Table Table
    {
        get
        {
            var steps = Words.Steps(route.Route);
            return new Table([.. steps.Columns, "arrival", .. withDetours ? ["detour"] : Array.Empty<string>(), "at"], steps.Rows.Select(Cell[] (cells, position) =>
            [
                .. cells,
                route.ArrivalIfClosed(position),
                .. _detours is null ? Array.Empty<Cell>() : [Words.EdgeIds(_detours[position]?.Edges ?? [])],
                ExitId(position),
            ]));
        }
    }

    public override void WriteJson(JsonOutput json)
    {
        answer.WriteFigures(json, route);
        json.Objects("detours", RobustAnswer.Positions(route), position =>
        {
            json.Fields(Words.EdgeColumns, Words.EdgeCells(route.Route!.Edges[position], route.Route.Nodes[position]));
            json.Field("at", ExitId(position)).Field("arrival", route.ArrivalIfClosed(position));
            if (!route.CanFail(position))
                json.Field("safe", true);
            if (_detours is not null)
                json.Route("route", Words, _detours[position]);
        });
        _byStreet?.WriteJson(json);
        json.Object("shortest", () => answer.WriteFigures(json, _shortest));
    }

    // Later features are drawn over earlier ones, so the route follows its detours.
    protected override void Draw(RouteMap map)
    {
        if (route.Route is not { } planned)
            return;
        foreach (int position in RobustAnswer.Positions(route))
        {
            int edge = planned.Edges[position];
            map.Add("detour", _detours is null ? route.Detour(position) : _detours[position],
                ("edge", Words.EdgeId(edge)), ("name", Trip.Network.EdgeName(edge)), ("arrival", route.ArrivalIfClosed(position)));
        }
        if (!planned.Edges.SequenceEqual(_shortest.Route!.Edges))
            map.Add("shortest", _shortest.Route, answer.MapFigures(_shortest));
        map.Add("route", planned, answer.MapFigures(route));
        foreach (int position in RobustAnswer.Stranding(route))
            map.AddStranding(planned.Edges[position], planned.Nodes[position]);
    }

    protected override void Describe(Scene scene)
    {
        (scene.Title, scene.Answer) = (title, route.Route is null ? WhyInfeasible! : Headline);
        if (route.Route is null)
            return;
        scene.Remarks.Add(Trade(route.Route, _shortest.Route!));
        scene.Remarks.Add(!answer.MayStrand(route) ? answer.Unavoidable(route) ?? answer.Meaning
            : route.StrandingEdges.Length == 1 ? NoGuarantee() : $"No guarantee: {route.StrandingEdges.Length:N0} of the closures leave no way on.");
        RouteScenes.Describe(scene, answer, route, _shortest);
    }

    protected override void WriteAnswer(Page page)
    {
        if (route.Route is not { } planned)
        {
            page.Line(WhyInfeasible!);
            return;
        }
        page.Line(Headline);
        page.Line(Words.Route(planned));
        page.Line();
        bool isShortest = planned.Edges.SequenceEqual(_shortest.Route!.Edges);
        page.Table(answer.Compare(isShortest ? [("this", route)] : [("this", route), ("shortest", _shortest)]));
        page.Line();
        page.Line(Trade(planned, _shortest.Route));
        if (answer.Unavoidable(route) is { } unavoidable)
            page.Line(unavoidable);
        else if (answer.MayStrand(route))
            WriteStranding(page);
        else if (IsUnconstrained && !answer.IsAtLastExit && answer.Routes.BestSurvivable(Trip.Source) is var relaxed && route.WorstCase.IsFinite && route.WorstCase.ToDouble() > DearGuarantee * relaxed.ToDouble())
            page.Line($"The guarantee is dear: with --allow-stranding, which ignores closures that leave no way on, the worst case is {Words.Length(relaxed)}.");

        if (Words.Directions is { } directions)
            _byStreet!.WriteText(page, directions, givesAll: withDetours);
        else if (_detours is not null)
            WriteDetours(page, _detours);
        else if (RobustAnswer.WorstPosition(route) is { } worst && route.ExitPosition(worst) < worst)
            page.Line($"The worst closure is announced at {Words.Node(planned.Nodes[route.ExitPosition(worst)])}, the last exit before it.");
    }

    private string ExitId(int position) => Trip.Network.NodeId(route.Route!.Nodes[route.ExitPosition(position)]);

    private string NoGuarantee()
    {
        List<string> closures = [.. RobustAnswer.Stranding(route).Select(position => answer.Closure(route, position)).Distinct()];
        return $"No guarantee: there is no way on if {Words.Some(closures, closures.Count, " or ")} is closed.";
    }

    private string Trade(Route planned, Route shortest)
    {
        if (planned.Edges.SequenceEqual(shortest.Edges))
            return "It is also the shortest route.";
        var extra = Words.Difference(planned.Length, shortest.Length);
        if (extra < 0)
            return "It is quicker than the shortest route only by cutting through roads that are for local traffic.";
        string cost = extra == 0
            ? "It is no longer than the shortest route"
            : $"It is {Words.Length(extra)}{(shortest.Length > 0 ? $" ({100 * extra.ToDouble() / shortest.Length.ToDouble():0.#}%)" : "")} longer than the shortest route";
        if (answer.WorstCase(route).IsFinite && !answer.WorstCase(_shortest).IsFinite)
            return $"{cost}, which strands the traveller if {answer.Closure(_shortest, RobustAnswer.Stranding(_shortest).First())} is closed.";
        if (route.WorstSurvivable >= _shortest.WorstSurvivable)
            return $"{cost}.";
        var gain = Words.Difference(_shortest.WorstSurvivable, route.WorstSurvivable);
        bool isDear = extra.ToDouble() > Math.Max(2 * gain.ToDouble(), shortest.Length.ToDouble() / 10);
        return $"{cost}, and its worst closure ends {Words.Length(gain)} sooner." +
            (isDear ? " That is a high price: --max-extra 0 gives the shortest route, and pareto any in between." : "");
    }

    private void WriteStranding(Page page)
    {
        page.Line(NoGuarantee());
        if (answer.Failing == FailureKind.Edge && RobustAnswer.Stranding(route).First() is int first)
            Traps.Explain(page, Trip, route.Route!.Nodes[first], [route.Route.Edges[first]]);
        if (IsUnconstrained && !Trip.Options.AllowStranding)
            page.Line("Every route has such a closure, so this one is best if they are left out, as with --allow-stranding.");
    }

    private void WriteDetours(Page page, Route?[] detours)
    {
        page.Line();
        var table = new Table(["if_closed", "arrival", "detour"], RobustAnswer.Positions(route).Where(route.CanFail).Select(position => new Cell[]
        {
            answer.Closure(route, position),
            detours[position] is null ? "stranded" : route.ArrivalIfClosed(position),
            detours[position] is { } detour ? Words.Nodes(detour) : null,
        }));
        page.Table(Words.Spoken(table, "arrival"));
    }
}
