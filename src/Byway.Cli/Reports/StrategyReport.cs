namespace Byway.Cli;

/// <summary>A strategy against several closures: the route to start on, and the closures that bring its worst case.</summary>
/// <param name="trip">The question.</param>
/// <param name="strategy">The answer.</param>
/// <param name="condition">What is assumed: "up to 2 edges close at any moment".</param>
/// <param name="isGreedy">Whether the strategy was given, and only scored.</param>
internal sealed class StrategyReport(Trip trip, RoutingStrategy strategy, string condition, bool isGreedy) : BoundedReport(trip)
{
    private readonly Journey? _worst = strategy.Outcome is Outcome.Optimal or Outcome.NoGuarantee ? strategy.Simulate(strategy.WorstFailures) : null;

    public override Outcome Outcome => strategy.Outcome;

    public override Table Table => Words.Steps(strategy.Route);

    protected override Length Lower => strategy.LowerBound;

    protected override Length Upper => strategy.WorstCase;

    /// <summary>As <c>--simulate</c> takes them.</summary>
    private string[] WorstFailures => [.. strategy.WorstFailures.Select(failure => Words.EdgeId(failure.Edge) + (failure.AfterSteps > 0 ? $"@{failure.AfterSteps}" : ""))];

    public override void WriteJson(JsonOutput json)
    {
        json.RouteFields(Words, strategy.Route);
        json.Field("worst_case", strategy.WorstCase).Field("worst_failures", WorstFailures);
        json.Route("worst_walk", Words, _worst?.Walk);
        WriteBounds(json);
    }

    protected override void Draw(RouteMap map)
    {
        if (_worst is { FailuresMet.Length: > 0 })
            SimulationReport.Draw(map, "detour", Words, _worst);
        map.Add("route", strategy.Route, ("worst_case", strategy.WorstCase));
    }

    protected override void WriteAnswer(Page page)
    {
        page.Line($"{(isGreedy ? "Greedy" : "Best")} strategy {Trip.FromTo} if {condition}: {Figures(strategy.Route!, "at worst")}");
        page.Line(Words.Route(strategy.Route!));
        if (_worst is { FailuresMet.Length: > 0 })
        {
            page.Line();
            page.Line($"The worst case, which --simulate {(Cell)WorstFailures} replays:");
            SimulationReport.WriteJourney(page, Words, _worst);
        }
        if (Outcome == Outcome.NoGuarantee)
        {
            page.Line($"No guarantee: {(isGreedy ? "this" : "every")} strategy can be stranded. {PointToAllowStranding}");
            Traps.Explain(page, Trip, _worst!.Walk.Nodes[^1], [.. _worst.FailuresMet.Select(failure => failure.Edge)]);
        }
        WriteBounds(page, isGreedy ? "the worst case" : "the best worst case");
    }
}
