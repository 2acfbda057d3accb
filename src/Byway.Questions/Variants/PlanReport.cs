namespace Byway.Questions;

/// <summary>The best route against one closure that is seen ahead, or that happens by chance.</summary>
internal sealed class PlanReport(Trip trip, RoutePlan plan, string condition, bool isExpected)
    : BoundedReport(trip, plan.Outcome, plan.LowerBound, plan.Value)
{
    private Route Planned => plan.Route!;

    private string Headline =>
        $"Best route {Trip.FromTo} if {condition}: {Figures(Planned, isExpected ? "on average" : "at worst")}";

    private string Bounded => isExpected ? "the best expected arrival" : "the best worst case";

    protected override void Draw(MapLayers map)
    {
        if (plan is { Outcome: not Outcome.NoGuarantee, WorstEdge: { } closed, SeenFrom: { } node })
            map.AddDetour(Trip.WayOn(Planned, Planned.Nodes.IndexOf(node), closed), closed);
        map.Add("route", plan.Route, (Plans.ValueName(isExpected), plan.Value));
        if (plan is { Outcome: Outcome.NoGuarantee, WorstEdge: { } edge })
            map.AddEdge("stranding", Step.Of(Planned, edge));
    }

    protected override void Describe(Scene scene)
    {
        scene.Title = isExpected ? "Best route on average" : "Robust route with warning";
        scene.Answer = Headline;
        Present(scene, Planned, isExpected ? "On average" : "Worst case", Bounded);
        if (plan is not { WorstEdge: { } edge, SeenFrom: { } node })
            return;
        if (Outcome == Outcome.NoGuarantee)
            scene.Remarks.Add("No guarantee: every route has a closure that leaves no way on.");

        int exit = Planned.Nodes.IndexOf(node);
        var detour = Outcome == Outcome.NoGuarantee ? null : Trip.WayOn(Planned, exit, edge);
        var arrival = detour is null ? Length.Infinite : Names.Sum(Planned.LengthOf(0, exit), detour.Length);
        var closure = new Closure(Planned.Edges.IndexOf(edge), [Part.Edge(edge)], arrival, exit, () =>
            ClosureRows.Detour(detour)
        );
        new ClosureRows(scene, Planned).Add(isExpected ? "The closure that adds most" : "The worst closure", [closure]);
    }

    protected override void WriteAnswer(Summary summary)
    {
        summary.Line(Headline);
        summary.Line(Names.Route(Planned));
        if (plan is { WorstEdge: { } edge, SeenFrom: { } node })
            WriteWorst(summary, edge, node);
        WriteBounds(summary, Bounded);
    }

    private void WriteWorst(Summary summary, int edge, int seenFrom)
    {
        string closure = $"edge {Names.Edge(edge, Step.Of(Planned, edge).From)}";
        string place = Names.Node(seenFrom);
        if (Outcome != Outcome.NoGuarantee)
        {
            summary.Line(
                isExpected
                    ? $"The closure that adds most is {closure}."
                    : $"The worst closure is {closure}, seen from {place}."
            );
            return;
        }
        summary.Line(
            $"No guarantee: there is no way on from {place} if {closure} is closed, and every route has such a closure."
        );
        Obstacles.ExplainTrap(summary, Trip, seenFrom, [edge]);
        summary.Line(PointToAllowStranding);
    }
}
