using System.Collections.Immutable;

namespace Byway.Native;

/// <summary>Look-ahead, several failures, chance and the game.</summary>
internal static class Variants
{
    public static Result LookAhead(Graph graph, Query query) =>
        Of(LookAheadRoutes.BetweenAny(graph, query.Source, query.Targets, HorizonOf(query), query.PlanOptions), "worst_case");

    public static Result LookAheadTable(Graph graph, Query query)
    {
        var routes = LookAheadRoutes.ToAny(graph, query.Targets, HorizonOf(query), query.Options);
        return Table(graph, routes.Tree, routes.WorstCase, routes.FirstEdge).List("routes", graph.NodeCount, node => Result.Of(routes.From(node)));
    }

    public static Result Strategy(Graph graph, Query query)
    {
        var strategy = RoutingStrategy.BetweenAny(graph, query.Source, query.Targets, query.Given.Failures, new StrategyOptions(query.PlanOptions) {
            Timing = Caller.Choice<FailureTiming>(query.Given.Timing, "timing"),
            Greedy = Caller.Flag(query.Given.Greedy, "greedy"),
        });
        var result = new Result(strategy.Outcome) { Basis = strategy }.Route(strategy.Route).Length("worst_case", strategy.WorstCase).Length("lower_bound", strategy.LowerBound);
        return AddFailures(result, strategy.WorstFailures);
    }

    public static Result StrategyTable(Graph graph, Query query)
    {
        var table = FailureTable.ToAny(graph, query.Targets, query.Given.Failures, query.Options);
        return Table(graph, table.Tree, table.WorstCase, table.NextEdge);
    }

    public static Result Continue(RoutingStrategy strategy, Query query) =>
        Result.Of(strategy.RouteFrom(query.Source, query.Given.Failed.Copy("failed"), query.Cancellation));

    public static Result Simulate(Query query, Func<EdgeFailure[], Journey> play)
    {
        int[] failed = query.Given.Failed.Copy("failed"), steps = query.Given.AfterSteps.Copy("after_steps");
        if (steps.Length > 0 && steps.Length != failed.Length)
            throw new CallException(Status.Argument, $"after_steps has {steps.Length} entries for {failed.Length} failed edges.");
        var journey = play([.. failed.Select((edge, i) => new EdgeFailure(edge, steps.ElementAtOrDefault(i)))]);
        return AddFailures(new Result().Route(journey.Walk).Flag("arrived", journey.Arrived), journey.FailuresMet);
    }

    public static Result Expected(Graph graph, Query query) =>
        Of(StochasticRoutes.BetweenAny(graph, query.Source, query.Targets, query.Given.Probabilities.Copy("probabilities"), query.PlanOptions), "expected");

    public static Result Game(Graph graph, Query query)
    {
        var game = RoutingGame.BetweenAny(graph, query.Source, query.Targets, query.PlanOptions);
        return new Result(game.Outcome)
            .Length("value", game.Value)
            .Length("lower_bound", game.LowerBound)
            .Length("most_vital", game.MostVital)
            .Length("robust", game.Robust)
            .Flag("pure", game.IsPure)
            .List("routes", game.Routes.Length, i => Result.Of(game.Routes[i].Route))
            .Doubles("route_probability", game.Routes.Length, i => game.Routes[i].Probability)
            .Ints("edges", game.Edges.Length, i => game.Edges[i].Edge)
            .Doubles("edge_probability", game.Edges.Length, i => game.Edges[i].Probability);
    }

    private static Horizon HorizonOf(Query query)
    {
        var (kind, reach) = (Caller.Choice<HorizonKind>(query.Given.Horizon, "horizon"), query.Given.Reach);
        if (kind == HorizonKind.Radius)
            return Horizon.Radius(Query.Number(reach, "reach"));
        if (!double.IsInteger(reach) || reach is < 0 or > int.MaxValue)
            throw new CallException(Status.Argument, $"reach is {reach}, and must be a whole number of edges.");
        return kind == HorizonKind.Hops ? Horizon.Hops((int)reach) : Horizon.Sight((int)reach);
    }

    private static Result Of(RoutePlan plan, string valueName) => new Result(plan.Outcome)
        .Route(plan.Route).Length(valueName, plan.Value).Length("lower_bound", plan.LowerBound).Int("worst_edge", plan.WorstEdge).Int("seen_from", plan.SeenFrom);

    private static Result Table(Graph graph, TargetTree tree, Func<int, Length> worstCase, Func<int, int?> nextEdge) =>
        Shortest.AddDistances(new Result(), new LegalScenario(graph, [], null), tree.Labels).Lengths("worst_case", graph.NodeCount, node => worstCase(node)).Ints("next_edge", graph.NodeCount, nextEdge);

    private static Result AddFailures(Result result, ImmutableArray<EdgeFailure> failures) =>
        result.Ints("failed", failures.Length, i => failures[i].Edge).Ints("after_steps", failures.Length, i => failures[i].AfterSteps);
}
