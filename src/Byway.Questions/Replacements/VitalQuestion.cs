namespace Byway.Questions;

/// <summary>The question <c>vital</c>.</summary>
public static class VitalQuestion
{
    /// <summary>Chooses only among the shortest route's edges.</summary>
    public static readonly Parameter<bool> OnPath = new(
        "on_path",
        Syntax.Flag,
        "Choose only among the shortest route's edges."
    );

    /// <summary>Asks for the closure that adds most when it is only found on arrival.</summary>
    public static readonly Parameter<bool> DetourCritical = new(
        "detour_critical",
        Syntax.Flag,
        "The closure that adds most when it is only found on arrival."
    );

    /// <summary>The closures that hurt a trip most.</summary>
    public static readonly Question Question = new("vital", "The closures that hurt a trip most.")
    {
        Needs = Trips.Ends,
        Takes = [OnPath, DetourCritical, .. Replacing.All],
        Rules =
        [
            Rule.Excludes(DetourCritical, Replacing.Method, Replacing.OnGpu, Replacing.Several),
            .. Replacing.Rules,
            Rule.Never(
                request => Branches(request) && (request.Has(Replacing.Method) || Replacing.OnGpu.Holds(request)),
                $"{Replacing.Method} and {Common.Device} apply to one failure, or with {OnPath}."
            ),
        ],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = Solve,
    };

    private static VitalScope ScopeOf(Request request)
    {
        if (request.Has(DetourCritical))
            return VitalScope.FoundOnArrival;
        return request.Has(OnPath) ? VitalScope.Route : VitalScope.Network;
    }

    /// <summary>Whether it takes a search that can stop early, with the worst so far.</summary>
    private static bool Branches(Request request) =>
        ScopeOf(request) == VitalScope.Network && Replacing.Several.Holds(request);

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var options = new VitalOptions(Replacing.OptionsOf(trip, Branches(request) ? trip.Options : trip.Timed))
        {
            Scope = ScopeOf(request),
            TimeLimit = request.TimeLimit,
        };
        var vital = VitalFailure.BetweenAny(trip.Graph, trip.Source, trip.Targets, options);

        Table<int> Closures() =>
            options.Failing == FailureKind.Edge
                ? new Table<int>(request, vital.Failed).AddEdge(trip, trip.AsListed)
                : new Table<int>(request, vital.Failed).Add("node", Holds.Node, node => node);

        Report Report() => new VitalReport(trip, options, vital, () => SingleClosures(trip, options, vital.Shortest!));

        var answer = new Answer(request, vital.Outcome, Report)
        {
            Route = vital.Replacement,
            Sheet = () =>
                Closures()
                    .Add("length", Holds.Number, _ => vital.Length)
                    .Add("shortest_length", Holds.Number, _ => vital.Shortest!.Length),
        };
        return answer
            .Add("failed", Replacing.ListOf(options.Failing), vital.Failed)
            .AddLazy("groups", Holds.Texts, () => trip.GroupNames(vital.Groups), isWritten: trip.Groups is not null)
            .Add("length", Holds.Number, vital.Length)
            .Add("shortest_length", Holds.Number, vital.Shortest?.Length)
            .Add("closures", Holds.Table, options.Failing == FailureKind.Edge ? Closures() : Cell.Absent)
            .Add("route", Holds.Answer, trip.PartFor(vital.Replacement))
            .Add("shortest", Holds.Answer, trip.PartFor(vital.Shortest))
            .AddBounds(vital.Length, null)
            .Offer("nodes", Holds.Nodes, vital.Replacement?.Nodes ?? [])
            .Offer("edges", Holds.Edges, vital.Replacement?.Edges ?? []);
    }

    /// <summary>
    /// For a page: each closure of the shortest route by itself. It is solved later, free of the time limit.
    /// </summary>
    private static IEnumerable<Closure> SingleClosures(Trip trip, VitalOptions options, Route shortest)
    {
        if (options.Scope != VitalScope.FoundOnArrival)
        {
            var singly = new ReplacementOptions(trip.Options)
            {
                Failing = options.Failing,
                RiskGroups = options.RiskGroups,
                Along = options.Along,
            };
            var routes = ReplacementRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, singly);
            var longestFirst = routes.Replacements.OrderByDescending(failure => failure.Length);
            return ClosureRows.KnownBeforehand(routes, longestFirst, options.Failing);
        }
        if (trip.Graph.FirstNegativeEdge >= 0)
            return [];
        var onArrival = new RobustOptions(trip.Options)
        {
            Failing = options.Failing,
            RiskGroups = options.RiskGroups,
            Notice = ClosureNotice.OnArrival,
        };
        var scored = RobustRoutes
            .ForTrip(trip.Graph, trip.Source, trip.Targets, onArrival)
            .Along(trip.Source, shortest.Edges);
        return ClosureRows.FoundOnArrival(trip, scored, options.Failing);
    }
}
