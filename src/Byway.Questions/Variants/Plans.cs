using Byway.Formats;
using Byway.Robust.LookAhead;

namespace Byway.Questions;

/// <summary>The best route against one closure that is seen ahead.</summary>
internal static class LookAheadPlans
{
    public static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var horizon = Robustness.HorizonOf(request);
        var plan = LookAheadRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, horizon, trip.Bounded);
        return Plans.AnswerFor(trip, plan, () => Condition(horizon, trip.Names), isExpected: false);
    }

    /// <summary>"a closure is seen 2 edges ahead".</summary>
    public static string Condition(Horizon horizon, DisplayNames names) =>
        "a closure is seen "
        + horizon.Kind switch
        {
            HorizonKind.Hops => $"{Prose.Count(horizon.Reach.Digits, "edge")} ahead",
            HorizonKind.Radius => horizon.Reach.IsFinite ? $"{names.Length(horizon.Reach)} ahead" : "from the start",
            _ => $"within {Prose.Count(horizon.Reach.Digits, "edge")} in any direction",
        };
}

/// <summary>The best route against one closure that happens by chance.</summary>
internal static class StochasticPlans
{
    public static double[] ProbabilitiesIn(Network network, string column)
    {
        var values = network.Column(column);
        return [.. Enumerable.Range(0, values.Count).Select(edge => values[edge].ToDouble())];
    }

    public static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        double[] probabilities = request.Get(RouteQuestion.Probabilities);
        var plan = StochasticRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, probabilities, trip.Bounded);
        string source = request.NamesOf(RouteQuestion.Probabilities) is { } column
            ? $"in \"{column.Texts[0]}\""
            : "given";
        return Plans.AnswerFor(trip, plan, () => $"an edge closes with the probability {source}", isExpected: true);
    }
}

internal static class Plans
{
    public static string ValueName(bool isExpected) => isExpected ? "expected" : "worst_case";

    /// <param name="trip">The question.</param>
    /// <param name="plan">Its answer.</param>
    /// <param name="condition">Says what is assumed: "a closure is seen 2 edges ahead".</param>
    /// <param name="isExpected">Whether the plan's value is an expected arrival, and not a worst case.</param>
    public static Answer AnswerFor(Trip trip, RoutePlan plan, Func<string> condition, bool isExpected) =>
        new Answer(trip.Request, plan.Outcome, () => new PlanReport(trip, plan, condition(), isExpected))
            .AddRoute(trip, plan.Route)
            .Add(ValueName(isExpected), Holds.Number, plan.Value)
            .Add("worst_edge", Holds.Edge, plan.WorstEdge)
            .Add("seen_from", Holds.Node, plan.SeenFrom)
            .AddBounds(plan.LowerBound, plan.Value);
}
