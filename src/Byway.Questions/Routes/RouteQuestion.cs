namespace Byway.Questions;

/// <summary>The question <c>route</c>.</summary>
public static class RouteQuestion
{
    /// <summary>Unfolds the detour for each closure while solving, and writes them too.</summary>
    public static readonly Parameter<bool> Detours = new("detours", Syntax.Flag, "Give the detour for each closure.");

    /// <summary>A route of your own to score.</summary>
    public static readonly Parameter<int[]> Along = new(
        "along",
        NameSyntax.Route,
        "Score this route instead of finding one."
    );

    /// <summary>Asks for the shortest route whose worst case is at most this.</summary>
    public static readonly Parameter<Length> Deadline = new(
        "deadline",
        Syntax.Number("B"),
        "The shortest route whose worst case is at most this."
    );

    /// <summary>Asks for the safest route that is no longer than this.</summary>
    public static readonly Parameter<Length> MaxLength = new(
        "max_length",
        Syntax.Number("L"),
        "The safest route that is no longer than this."
    );

    /// <summary>Asks for the safest route that is at most this much longer than the shortest.</summary>
    public static readonly Parameter<LengthAllowance> MaxExtra = new(
        "max_extra",
        LengthAllowance.Syntax,
        "The safest route at most this much longer than the shortest: a percentage, or a length."
    );

    /// <summary>Per edge, the chance that it is the one to fail. Asks for the best expected arrival.</summary>
    public static readonly Parameter<double[]> Probabilities = new(
        "probabilities",
        new Syntax<double[]>(ParameterKind.EdgeNumbers, "COLUMN", "a number for each edge")
        {
            Resolve = names => StochasticPlans.ProbabilitiesIn(names.Network, names.Texts[0]),
            FromArray = items => items as double[],
        },
        "The best expected arrival, if each edge is the one to fail with this probability.",
        "--probability"
    );

    /// <summary>Scores the traveller who always follows the shortest route that remains.</summary>
    public static readonly Parameter<bool> Greedy = new(
        "greedy",
        Syntax.Flag,
        "Score the traveller who always follows the shortest route that remains."
    );

    /// <summary>Those that say which route is wanted of one solution.</summary>
    internal static readonly Parameter[] Limits = [Along, Deadline, MaxLength, MaxExtra];

    internal static readonly Question LookAhead = Variant(
        [Robustness.Hops, Robustness.Radius, Robustness.Sight],
        [],
        LookAheadPlans.Solve,
        Rule.AtMostOne(Robustness.Hops, Robustness.Radius, Robustness.Sight)
    );

    internal static readonly Question Expected = Variant([Probabilities], [], StochasticPlans.Solve);

    internal static readonly Question Strategy = Variant(
        [Robustness.Failures, Greedy],
        [Robustness.Timing, Robustness.Simulate],
        Strategies.Solve
    );

    /// <summary>The route whose worst case is best when a closure is only learnt of on the way.</summary>
    public static readonly Question Question = new(
        "route",
        "The route whose worst case is best when a closure is only learnt of on the way."
    )
    {
        Needs = Trips.Ends,
        Takes = [Detours, .. Limits, Robustness.Simulate, .. Robustness.Plain],
        Rules =
        [
            Rule.AtMostOne(Limits),
            .. Robustness.PlainRules,
            Rule.Excludes(Robustness.Simulate, Trips.NodesFail, Trips.Groups),
        ],
        Variants = [LookAhead, Expected, Strategy],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = request => Choose(RobustAnswers.Solve(request), request),
    };

    /// <summary>The route that the request wants of a solution.</summary>
    internal static Answer Choose(RobustAnswers solved, Request request)
    {
        var (trip, routes) = solved;
        var (goal, route) = Find(trip, routes, request);
        var answer = solved.AnswerFor(route, goal, request.Get(Detours));
        if (request.Has(Robustness.Simulate) && route.Route is not null)
            Simulations.AddTo(answer, trip, solved.Play(route, request), plannedFor: 1);
        return answer;
    }

    private static (RouteGoal Goal, RobustRoute Route) Find(Trip trip, RobustRoutes routes, Request request)
    {
        if (request.Has(Along))
            return (new("Your route"), routes.Along(trip.Source, request.Get(Along)));
        if (request.Has(Deadline))
        {
            var deadline = request.Get(Deadline);
            return (new("Shortest route within the deadline", deadline), routes.WithinDeadline(trip.Source, deadline));
        }
        if (request.Has(MaxLength))
            return (new("Safest route within the length"), routes.WithinLength(trip.Source, request.Get(MaxLength)));
        if (!request.Has(MaxExtra))
            return (RouteGoal.Best, routes.From(trip.Source));
        trip.Graph.CheckNode(trip.Source);
        var longest = request.Get(MaxExtra).Above(routes.Distance(trip.Source), trip.Graph.Scale);
        return (new("Safest route within the extra length"), routes.WithinLength(trip.Source, longest));
    }

    /// <summary>Every variant has edges fail, and found closed on arrival.</summary>
    private static Question Variant(
        Parameter[] chosenBy,
        Parameter[] takes,
        Func<Request, Answer> solve,
        params Rule[] rules
    ) =>
        new("route")
        {
            Needs = Trips.Ends,
            ChosenBy = chosenBy,
            Takes = [.. takes, Robustness.Notice, .. Trips.Risks],
            Rules = [Robustness.FoundOnArrivalWith(chosenBy), .. rules],
            Files = [".csv", ".json", ".geojson", ".html"],
            Solve = solve,
        };
}

/// <summary>What a route was chosen for.</summary>
/// <param name="Title">What a summary calls it.</param>
/// <param name="Deadline">The one that it had to meet, if any.</param>
internal sealed record RouteGoal(string Title, Length? Deadline = null)
{
    /// <summary>The only goal under which a summary can say that no other route is safer.</summary>
    public static readonly RouteGoal Best = new("Robust route");
}
