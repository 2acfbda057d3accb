using System.Text.Json;
using static Byway.Native.Members;

namespace Byway.Native;

/// <summary>byway_question.</summary>
internal enum Question
{
    Info = 1,
    Path,
    Tree,
    Distances,
    Route,
    RouteAlong,
    RouteWithinDeadline,
    RouteWithinLength,
    Pareto,
    Table,
    LookAhead,
    LookAheadTable,
    Strategy,
    StrategyTable,
    Expected,
    Game,
    Replace,
    Vital,
    SimpleRoutes,
    Recover,
    Critical,
    Continue,
    Simulate,
}

/// <summary>For each question, the members that it takes and the code that answers it.</summary>
internal static class Questions
{
    private const Members Robustness = To | Risk | Failing | Method | Notice;
    private const Members Plan = Trip | Risk | OwnClock;
    private const Members Replacing = Trip | Risk | Failing | Failures | Along | Device | Method;

    private static readonly string[] Names = [.. Enum.GetNames<Question>().Select(name => "BYWAY_" + JsonNamingPolicy.SnakeCaseUpper.ConvertName(name))];

    public static Result Solve(GraphHandle subject, int number, Query query)
    {
        var (question, graph) = (Caller.Choice<Question>(number, "question"), subject.Graph);
        Result Answer(Members takes, Func<Graph, Query, Result> answer) => query.Answer(Names[number - 1], takes, () => answer(graph, query));
        return question switch
        {
            Question.Info => Answer(Members.DemandFile | Members.DemandColumns, (_, _) => Info.Of(subject, query)),
            Question.Path => Answer(Trip | Oracle, Shortest.Path),
            Question.Tree => Answer(To, Shortest.Tree),
            Question.Distances => Answer(Source | Closures | Oracle, Shortest.Distances),
            >= Question.Route and <= Question.Pareto => Answer(Robustness | OfRoute(question), (_, _) => new Robust(graph, query).Answer(question, query)),
            Question.Table => Answer(Robustness, (_, _) => new Robust(graph, query).Table()),
            Question.LookAhead => Answer(Plan | Members.Horizon | Reach, Variants.LookAhead),
            Question.LookAheadTable => Answer(To | Risk | Members.Horizon | Reach, Variants.LookAheadTable),
            Question.Strategy => Answer(Plan | Failures | Timing | Greedy, Variants.Strategy),
            Question.StrategyTable => Answer(To | Risk | Failures, Variants.StrategyTable),
            Question.Expected => Answer(Plan | Probabilities, Variants.Expected),
            Question.Game => Answer(Plan, Variants.Game),
            Question.Replace => Answer(Replacing, Replacements.Replace),
            Question.Vital => Answer(Replacing | Scope | (Replacements.IsSearch(query) ? OwnClock : 0), Replacements.Vital),
            Question.SimpleRoutes => Answer(Trip, Replacements.Simple),
            Question.Recover => Answer(Trip | Second | Changes | MoreChanges | Members.Neighbourhood | Method | Along | OwnClock, Recovery.Plans),
            Question.Critical => Answer(Critical.Takes, (_, _) => Critical.Rank(subject, query)),
            _ => throw new CallException(Status.Argument, $"{Names[number - 1]} is a question for byway_follow_up."),
        };
    }

    public static Result FollowUp(Result earlier, int number, Query query)
    {
        var question = Caller.Choice<Question>(number, "question");
        Result Answer(Members takes, Func<Result> answer) => query.Answer($"As a follow-up, {Names[number - 1]}", takes, answer).Under(earlier);
        return (question, earlier.Basis) switch
        {
            ( >= Question.Route and <= Question.Pareto, Robust table) => Answer(OfRoute(question), () => table.Answer(question, query)),
            (Question.Continue, RoutingStrategy strategy) => Answer(Source | Failed, () => Variants.Continue(strategy, query)),
            (Question.Simulate, RoutingStrategy strategy) => Answer(Failed | AfterSteps, () => Variants.Simulate(query, failures => strategy.Simulate(failures, query.Cancellation))),
            (Question.Simulate, Robust.Player play) => Answer(Failed | AfterSteps, () => Variants.Simulate(query, failures => play(failures, query.Cancellation))),
            _ => throw new CallException(Status.Argument, $"{Names[number - 1]} is no follow-up to this result."),
        };
    }

    private static Members OfRoute(Question question) => Source | question switch
    {
        Question.RouteAlong => Along,
        Question.RouteWithinDeadline or Question.RouteWithinLength => Limit,
        _ => 0,
    };
}
