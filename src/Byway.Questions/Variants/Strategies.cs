namespace Byway.Questions;

/// <summary>A strategy with the trip that it is for.</summary>
internal sealed record SolvedStrategy(Trip Trip, RoutingStrategy Strategy);

/// <summary>What to do against several closures.</summary>
internal static class Strategies
{
    public static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        int failures = request.Get(Robustness.Failures);
        var options = new StrategyOptions(trip.Bounded)
        {
            Timing = request.Get(Robustness.Timing),
            Greedy = request.Get(RouteQuestion.Greedy),
        };
        var closures = request.Has(Robustness.Simulate) ? request.Get(Robustness.Simulate) : null;
        // A closure that cannot happen is refused before the search, which may be long.
        _ = RoutingStrategy.Schedule(trip.Graph, options.SafeEdges.Contains, closures ?? [], options.Timing);

        var strategy = RoutingStrategy.BetweenAny(trip.Graph, trip.Source, trip.Targets, failures, options);
        var answer = AnswerFor(trip, strategy, Condition(failures, options.Timing), options.Greedy);
        if (closures is null || !IsComplete(strategy))
            return answer;
        request.LowerBound = () => strategy.LowerBound;
        return Simulations.AddTo(answer, trip, strategy.Simulate(closures, request.Timed), failures);
    }

    /// <summary>"up to 2 edges close at any moment".</summary>
    public static string Condition(int failures, FailureTiming timing) =>
        failures switch
        {
            0 => "nothing closes",
            1 => "1 edge closes",
            _ when timing == FailureTiming.Fixed => $"up to {failures} edges close before the start",
            _ => $"up to {failures} edges close at any moment",
        };

    /// <summary>
    /// The failures that bring the worst case about, as <see cref="Robustness.Simulate"/> takes them.
    /// </summary>
    public static string[] WorstFailures(Trip trip, RoutingStrategy strategy)
    {
        static string When(EdgeFailure failure) => failure.AfterSteps > 0 ? $"@{failure.AfterSteps}" : "";
        return [.. strategy.WorstFailures.Select(failure => trip.Network.EdgeId(failure.Edge) + When(failure))];
    }

    private static bool IsComplete(RoutingStrategy strategy) =>
        strategy.Outcome is Outcome.Optimal or Outcome.NoGuarantee;

    private static Answer AnswerFor(Trip trip, RoutingStrategy strategy, string condition, bool isGreedy)
    {
        var worst = new Lazy<Journey?>(
            () => IsComplete(strategy) ? strategy.Simulate(strategy.WorstFailures) : null,
            LazyThreadSafetyMode.PublicationOnly
        );
        Report Report() => new StrategyReport(trip, strategy, worst.Value, condition, isGreedy);

        return new Answer(trip.Request, strategy.Outcome, Report) { Basis = new SolvedStrategy(trip, strategy) }
            .AddRoute(trip, strategy.Route)
            .Add("worst_case", Holds.Number, strategy.WorstCase)
            .AddLazy("worst_failures", Holds.Texts, () => WorstFailures(trip, strategy))
            .AddLazy("worst_walk", Holds.Answer, () => trip.PartFor(worst.Value?.Walk))
            .AddBounds(strategy.LowerBound, strategy.WorstCase)
            .OfferFailures(strategy.WorstFailures);
    }
}
