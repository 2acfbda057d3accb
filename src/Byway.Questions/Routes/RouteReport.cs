using Byway.Primitives;

namespace Byway.Questions;

/// <summary>One route with the cost of each closure on it, beside the plain shortest route.</summary>
/// <param name="solved">The solution that the route comes from.</param>
/// <param name="goal">What it was chosen for.</param>
/// <param name="route">The route, or the reason why there is none.</param>
/// <param name="shortest">The plain shortest route.</param>
/// <param name="detours">One for each closure, if they were asked for.</param>
internal sealed class RouteReport(
    RobustAnswers solved,
    RouteGoal goal,
    RobustRoute route,
    RobustRoute shortest,
    Route?[]? detours
) : TripReport(solved.Trip, route.Outcome)
{
    // A guarantee is worth a remark when it makes the worst case this many times what ignoring dead ends would.
    private const double DearGuarantee = 1.1;

    private RobustWording Wording => new(Trip, solved.Routes);

    private Route Planned => route.Route!;

    private bool IsShortest => Planned.Edges.SequenceEqual(shortest.Route!.Edges);

    private string Headline =>
        route.Route is null ? WhyInfeasible() : $"{goal.Title} {Trip.FromTo}: {Wording.Figures(route)}.";

    // Later features are drawn over earlier ones, so the route follows its detours.
    protected override void Draw(MapLayers map)
    {
        if (route.Route is null)
            return;
        foreach (var (position, edge) in Planned.Edges.Index())
        {
            var detour = detours is null ? route.Detour(position) : detours[position];
            map.AddDetour(detour, edge, ("arrival", route.ArrivalIfClosed(position)));
        }
        if (!IsShortest)
            map.Add("shortest", shortest.Route, RobustWording.MapFigures(shortest));
        map.Add("route", Planned, RobustWording.MapFigures(route));
        foreach (int position in route.StrandingPositions())
            map.AddEdge("stranding", Step.On(Planned, position));
    }

    protected override void Describe(Scene scene)
    {
        scene.Title = goal.Title;
        scene.Answer = Headline;
        if (route.Route is null)
            return;
        scene.Remarks.Add(Trade());
        if ((Wording.MayStrand(route) ? NoGuarantee() : Wording.Unavoidable(route)) is { } warning)
            scene.Remarks.Add(warning);
        scene.Notes.Add(Wording.Meaning);
        RouteScenes.Describe(scene, solved, route, shortest);
    }

    protected override void WriteAnswer(Summary summary)
    {
        summary.Line(Headline);
        if (route.Route is null)
            return;
        summary.Line(Names.Route(Planned));
        summary.Line();
        summary.Table(Wording.Compare(IsShortest ? [("this", route)] : [("this", route), ("shortest", shortest)]));
        summary.Line();
        summary.Line(Trade());

        if (Wording.Unavoidable(route) is { } unavoidable)
            summary.Line(unavoidable);
        else if (Wording.MayStrand(route))
            WriteStranding(summary);
        else if (goal == RouteGoal.Best && !Wording.IsAtLastExit)
            WritePriceOfGuarantee(summary);

        if (Names.Directions is { } directions)
        {
            StreetClosures.Of(solved, route)!.Summarise(summary, directions, givesAll: detours is not null);
        }
        else if (detours is not null)
        {
            WriteDetours(summary, detours);
        }
        else if (route.WorstPosition() is { } worst && route.ExitPosition(worst) < worst)
        {
            summary.Line(
                $"The worst closure is announced at {Names.Node(route.ExitNode(worst))}, the last exit before it."
            );
        }
    }

    private string WhyInfeasible()
    {
        if (goal.Deadline is not { } deadline)
            return $"No route {Trip.FromTo} is that short: the shortest is {Names.Length(shortest.Route!.Length)}.";
        var best = solved.Routes.From(Trip.Source);
        string unless = Wording.MayStrand(best) ? " unless stranded" : "";
        return $"No route {Trip.FromTo} meets the deadline of {Names.Length(deadline)} in every case. "
            + $"The best worst case is {Names.Length(best.WorstSurvivable)}{unless}.";
    }

    private string NoGuarantee()
    {
        List<string> closures =
        [
            .. route.StrandingPositions().Select(position => Wording.Stranding(route, position)).Distinct(),
        ];
        return $"No guarantee: there is no way on if {Prose.Some(closures, closures.Count, " or ")} is closed.";
    }

    /// <summary>What the route costs and buys beside the shortest.</summary>
    private Message Trade()
    {
        if (IsShortest)
            return "It is also the shortest route.";
        var least = shortest.Route!.Length;
        var extra = Names.Difference(Planned.Length, least);
        if (extra < 0)
            return "It is quicker than the shortest route only by cutting through roads that are for local traffic.";

        string share = least > 0 ? $" ({100 * extra.ToDouble() / least.ToDouble():0.#}%)" : "";
        string cost = $"It is {(extra == 0 ? "no" : Names.Length(extra) + share)} longer than the shortest route";
        if (route.WorstCase.IsFinite && !shortest.WorstCase.IsFinite)
        {
            string closure = Wording.Stranding(shortest, shortest.StrandingPositions().First());
            return $"{cost}, which strands the traveller if {closure} is closed.";
        }
        if (route.WorstSurvivable >= shortest.WorstSurvivable)
            return $"{cost}.";

        var gain = Names.Difference(shortest.WorstSurvivable, route.WorstSurvivable);
        Message trade = $"{cost}, and its worst closure ends {Names.Length(gain)} sooner.";
        if (extra.ToDouble() <= Math.Max(2 * gain.ToDouble(), least.ToDouble() / 10))
            return trade;
        var noExtra = RouteQuestion.MaxExtra.Spelling.With("0");
        return $"{trade} That is a high price: {noExtra} gives the shortest route, and pareto any in between.";
    }

    private void WritePriceOfGuarantee(Summary summary)
    {
        var relaxed = solved.Routes.BestSurvivable(Trip.Source);
        if (route.WorstCase.ToDouble() <= DearGuarantee * relaxed.ToDouble())
            return;
        summary.Line(
            $"The guarantee is dear: with {Trips.AllowStranding}, which ignores closures that leave no way on, "
                + $"the worst case is {Names.Length(relaxed)}."
        );
    }

    private void WriteStranding(Summary summary)
    {
        summary.Line(NoGuarantee());
        int first = route.StrandingPositions().First();
        var (edge, node) = Step.On(Planned, first);
        if (solved.Routes.Failing == FailureKind.Edge && route.StrandingGroupAt(first) is null)
            Obstacles.ExplainTrap(summary, Trip, node, [edge]);
        if (goal == RouteGoal.Best && !Trip.Options.AllowStranding)
        {
            summary.Line(
                $"Every route has such a closure, so this one is best if they are left out, "
                    + $"as with {Trips.AllowStranding}."
            );
        }
    }

    private void WriteDetours(Summary summary, Route?[] unfolded)
    {
        Cell[] Row(int position) =>
            unfolded[position] is { } detour
                ? [Wording.Closure(route, position), route.ArrivalIfClosed(position), Names.Nodes(detour)]
                : [Wording.Closure(route, position), "stranded", default];

        var rows = Planned.Positions().Where(route.CanFail).Select(Row);
        summary.Line();
        summary.Table(Names.Spoken(new Grid(["if_closed", "arrival", "detour"], rows), "arrival"));
    }
}
