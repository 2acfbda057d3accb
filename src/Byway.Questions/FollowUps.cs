namespace Byway.Questions;

/// <summary>The questions that build on an earlier answer's work. See <see cref="Answer.FollowUp"/>.</summary>
public static class FollowUps
{
    /// <summary>For <see cref="Continue"/>, the closed edges that were met so far, in order.</summary>
    public static readonly Parameter<int[]> Failed = new(
        "failed",
        NameSyntax.Edges,
        "The closures met so far, in order."
    );

    /// <summary>Of the plain <c>table</c>: <c>route</c> from one source.</summary>
    public static readonly Question Route = new("route")
    {
        Follows = basis => basis is RobustAnswers,
        Needs = [Trips.Source],
        Takes = [RouteQuestion.Detours, .. RouteQuestion.Limits],
        Rules = [Rule.AtMostOne(RouteQuestion.Limits)],
        Solve = request => RouteQuestion.Choose(FromSource(request), request),
    };

    /// <summary>Of the plain <c>table</c>: <c>pareto</c> from one source.</summary>
    public static readonly Question Pareto = new("pareto")
    {
        Follows = basis => basis is RobustAnswers,
        Needs = [Trips.Source],
        Solve = request => ParetoQuestion.FrontOf(FromSource(request)),
    };

    /// <summary>Of a strategy against several failures: the way on from a node.</summary>
    public static readonly Question Continue = new("continue")
    {
        Follows = basis => basis is SolvedStrategy,
        Needs = [Trips.Source],
        Takes = [Failed],
        Solve = request =>
        {
            var (trip, strategy) = (SolvedStrategy)request.Earlier!.Basis!;
            return trip.PartFor(strategy.RouteFrom(request.Get(Trips.Source), request.Get(Failed), request.Timed));
        },
    };

    /// <summary>Of a strategy, or of a route against one failing edge: plays the trip.</summary>
    public static readonly Question Simulate = new("simulate")
    {
        Follows = basis => basis is SolvedStrategy or SolvedRoute,
        Needs = [Robustness.Simulate],
        Solve = Play,
    };

    private static RobustAnswers FromSource(Request request) =>
        ((RobustAnswers)request.Earlier!.Basis!).From(request.Get(Trips.Source));

    private static Answer Play(Request request)
    {
        if (request.Earlier!.Basis is SolvedRoute(var solution, var route))
            return Simulations.AnswerFor(solution.Trip, solution.Play(route, request));
        var (trip, strategy) = (SolvedStrategy)request.Earlier.Basis!;
        return Simulations.AnswerFor(trip, strategy.Simulate(request.Get(Robustness.Simulate), request.Timed));
    }
}
