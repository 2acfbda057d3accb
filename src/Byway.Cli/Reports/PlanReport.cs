namespace Byway.Cli;

/// <summary>The best route against one closure that is seen ahead, or that happens by chance.</summary>
/// <param name="trip">The question.</param>
/// <param name="plan">The answer.</param>
/// <param name="condition">What is assumed: "a closure is seen 2 edges ahead".</param>
/// <param name="isExpected">Whether the plan's value is an expected arrival, and not a worst case.</param>
internal sealed class PlanReport(Trip trip, RoutePlan plan, string condition, bool isExpected) : BoundedReport(trip)
{
    public override Outcome Outcome => plan.Outcome;

    public override Table Table => Words.Steps(plan.Route);

    protected override Length Lower => plan.LowerBound;

    protected override Length Upper => plan.Value;

    private string ValueName => isExpected ? "expected" : "worst_case";

    public override void WriteJson(JsonOutput json)
    {
        json.RouteFields(Words, plan.Route);
        json.Field(ValueName, plan.Value);
        json.Field("worst_edge", Words.EdgeId(plan.WorstEdge)).Field("seen_from", plan.SeenFrom is { } node ? Trip.Network.NodeId(node) : null);
        WriteBounds(json);
    }

    protected override void Draw(RouteMap map)
    {
        if (plan is { Outcome: not Outcome.NoGuarantee, WorstEdge: { } closed, SeenFrom: { } node })
        {
            map.Add("detour", Trip.WayOn(plan.Route!, plan.Route!.Nodes.IndexOf(node), closed), ("edge", Words.EdgeId(closed)), ("name", Trip.Network.EdgeName(closed)));
        }
        map.Add("route", plan.Route, (ValueName, plan.Value));
        if (plan is { Outcome: Outcome.NoGuarantee, WorstEdge: { } edge })
            map.AddStranding(edge, StartOf(edge));
    }

    protected override void WriteAnswer(Page page)
    {
        var route = plan.Route!;
        page.Line($"Best route {Trip.FromTo} if {condition}: {Figures(route, isExpected ? "on average" : "at worst")}");
        page.Line(Words.Route(route));
        if (plan is { WorstEdge: { } edge, SeenFrom: { } node })
        {
            string closure = $"edge {Words.Edge(edge, StartOf(edge))}";
            if (Outcome == Outcome.NoGuarantee)
            {
                page.Line($"No guarantee: there is no way on from {Words.Node(node)} if {closure} is closed, and every route has such a closure.");
                Traps.Explain(page, Trip, node, [edge]);
                page.Line(PointToAllowStranding);
            }
            else
            {
                page.Line(isExpected ? $"The closure that adds most is {closure}." : $"The worst closure is {closure}, seen from {Words.Node(node)}.");
            }
        }
        WriteBounds(page, isExpected ? "the best expected arrival" : "the best worst case");
    }

    private int StartOf(int edge) => plan.Route!.Nodes[plan.Route.Edges.IndexOf(edge)];
}
