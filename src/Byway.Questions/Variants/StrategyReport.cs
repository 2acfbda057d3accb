namespace Byway.Questions;

/// <summary>A strategy against several closures: the route to start on, and the closures of its worst case.</summary>
/// <param name="trip">The question.</param>
/// <param name="strategy">The answer.</param>
/// <param name="worst">The trip in its worst case, if that is known.</param>
/// <param name="condition">What is assumed: "up to 2 edges close at any moment".</param>
/// <param name="isGreedy">Whether the strategy was given, and only scored.</param>
internal sealed class StrategyReport(
    Trip trip,
    RoutingStrategy strategy,
    Journey? worst,
    string condition,
    bool isGreedy
) : BoundedReport(trip, strategy.Outcome, strategy.LowerBound, strategy.WorstCase)
{
    private string Headline =>
        $"{(isGreedy ? "Greedy" : "Best")} strategy {Trip.FromTo} if {condition}: "
        + Figures(strategy.Route!, "at worst");

    private string NoGuarantee => $"No guarantee: {(isGreedy ? "this" : "every")} strategy can be stranded.";

    private string Bounded => isGreedy ? "the worst case" : "the best worst case";

    protected override void Draw(MapLayers map)
    {
        if (worst is { FailuresMet.Length: > 0 })
            SimulationReport.Draw(map, "detour", Names, worst);
        map.Add("route", strategy.Route, ("worst_case", strategy.WorstCase));
    }

    protected override void Describe(Scene scene)
    {
        scene.Title = isGreedy ? "Greedy strategy" : "Best strategy";
        scene.Answer = Headline;
        Present(scene, strategy.Route!, "Worst case", Bounded);
        if (Outcome == Outcome.NoGuarantee)
            scene.Remarks.Add(NoGuarantee);
        if (worst is not { FailuresMet.Length: > 0 })
            return;
        if (worst.Walk.Edges.Length > 0)
            scene.Present("detour", "The worst case", worst.Walk);
        JourneyRows.Add(scene, "Closures of the worst case", worst);
    }

    protected override void WriteAnswer(Summary summary)
    {
        summary.Line(Headline);
        summary.Line(Names.Route(strategy.Route!));
        if (worst is { FailuresMet.Length: > 0 })
        {
            Cell failures = Strategies.WorstFailures(Trip, strategy);
            summary.Line();
            summary.Line($"The worst case, which {Robustness.Simulate.Spelling.With(failures.ToString())} replays:");
            SimulationReport.WriteJourney(summary, Trip, worst);
        }
        if (Outcome == Outcome.NoGuarantee)
        {
            summary.Line($"{NoGuarantee} {PointToAllowStranding}");
            Obstacles.ExplainTrap(
                summary,
                Trip,
                worst!.Walk.Nodes[^1],
                [.. worst.FailuresMet.Select(failure => failure.Edge)]
            );
        }
        WriteBounds(summary, Bounded);
    }
}
