namespace Byway.Native;

/// <summary>BYWAY_RECOVER.</summary>
internal static class Recovery
{
    private static readonly string[] Methods = ["auto", "layered", "series-parallel", "dag", "general"];

    public static Result Plans(Graph graph, Query query)
    {
        int fewest = ArrayGraph.Count(query.Given.Changes, int.MaxValue, "changes");
        int most = fewest + ArrayGraph.Count(query.Given.MoreChanges, int.MaxValue - fewest, "more_changes");
        var routes = RecoverableRoutes.BetweenAny(graph, Handles.Get<GraphHandle>(query.Given.Second).Graph, query.Source, query.Targets, new RecoveryOptions(query.Options) {
            Neighbourhood = Caller.Choice<Neighbourhood>(query.Given.Neighbourhood, "neighbourhood"),
            Method = query.Method<RecoveryMethod>(Methods),
            TimeLimit = query.TimeLimit,
        });
        var plans = query.Along is { } first ? routes.Repairs(first, fewest, most) : routes.Plans(fewest, most);
        return new Result(plans.Any(plan => plan.Outcome == Outcome.TimeLimit) ? Outcome.TimeLimit : plans[^1].Outcome)
            .Text("method", Methods[(int)routes.Method])
            .Lengths("cost", plans.Count, i => plans[i].Cost)
            .List("plans", plans.Count, i => Of(plans[i]));
    }

    private static Result Of(RecoveryPlan plan) => new Result(plan.Outcome)
        .Length("cost", plan.Cost)
        .Length("lower_bound", plan.LowerBound)
        .Ints("added", plan.Added)
        .Ints("dropped", plan.Dropped)
        .List("first", 1, _ => Result.Of(plan.First))
        .List("second", 1, _ => Result.Of(plan.Second));
}
