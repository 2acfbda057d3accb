using Byway.Robust.ManyFailures;

namespace Byway.Questions;

/// <summary>The solution against one failure that is learnt of late, and the answers that are read from it.</summary>
internal sealed record RobustAnswers(Trip Trip, RobustRoutes Routes)
{
    public RobustWording Wording => new(Trip, Routes);

    public string Method => Robustness.Method.WordFor(Routes.Method);

    public static RobustAnswers Solve(Request request)
    {
        var trip = Trip.Of(request);
        if (trip.Source >= 0)
        {
            // One more search is quick on any network, and no worst case is below the shortest length.
            request.LowerBound = () =>
                ShortestRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, trip.Options)?.Length;
        }
        var options = new RobustOptions(trip.Timed)
        {
            Failing = request.Get(Trips.Failing),
            RiskGroups = trip.Groups?.Edges,
            Method = request.Get(Robustness.Method),
            Notice = request.Get(Robustness.Notice),
        };
        var routes =
            trip.Source < 0
                ? RobustRoutes.ToAny(trip.Graph, trip.Targets, options)
                : RobustRoutes.ForTrip(trip.Graph, trip.Source, trip.Targets, options);
        return new RobustAnswers(trip, routes);
    }

    /// <summary>The same solution, for a trip from this node.</summary>
    public RobustAnswers From(int source) => this with { Trip = Trip with { Source = source } };

    /// <summary>A route with the cost of each closure on it, beside the plain shortest route.</summary>
    public Answer AnswerFor(RobustRoute route, RouteGoal goal, bool withDetours = false)
    {
        Route?[]? detours = withDetours ? [.. route.Route.Positions().Select(route.Detour)] : null;
        var shortest = new Lazy<RobustRoute>(() => Routes.Shortest(Trip.Source), LazyThreadSafetyMode.PublicationOnly);
        var answer = Figures(route, () => new RouteReport(this, goal, route, shortest.Value, detours));
        answer.Sheet = () => Sheet(route, detours);
        return answer
            .AddLazy("detours", Holds.Table, () => Closures(route, detours))
            .AddLazy("streets", Holds.Table, () => StreetClosures.Of(this, route)?.ToTable() ?? Cell.Absent)
            .AddLazy("shortest", Holds.Answer, () => PartFor(shortest.Value, "Shortest route"));
    }

    /// <summary>A route's three figures, as a part of another answer.</summary>
    public Answer PartFor(RobustRoute route, string title)
    {
        var part = Figures(route, () => new RouteReport(this, new(title), route, Routes.Shortest(Trip.Source), null));
        part.Sheet = () => Sheet(route, null);
        return part.OfferLazy("shortest", Holds.Answer, () => PartFor(Routes.Shortest(Trip.Source), "Shortest route"));
    }

    /// <summary>Plays a route against the closures that the request lists.</summary>
    public Journey Play(RobustRoute route, Request request)
    {
        if (Routes.Failing == FailureKind.Node || Trip.Groups is not null)
            throw new BywayException("A route against failing nodes or groups cannot be simulated.");
        var options = new FailureOptions(Trip.Options) { Cancellation = request.Timed };
        return RobustTrip.Play(Trip.Graph, route, Trip.Targets, request.Get(Robustness.Simulate), options);
    }

    private Answer Figures(RobustRoute route, Func<Report> report)
    {
        var positions = route.Route.Positions();
        var answer = new Answer(Trip.Request, route.Outcome, report) { Basis = new SolvedRoute(this, route) }
            .AddRoute(Trip, route.Route)
            .Add("worst_case", Holds.Number, route.WorstCase)
            .Add("worst_survivable", Holds.Number, route.WorstSurvivable)
            .Add("stranding_edges", Holds.Edges, route.StrandingEdges);
        if (Routes.Failing == FailureKind.Node)
        {
            int[] nodes = [.. route.StrandingPositions().Select(position => route.Route!.Nodes[position + 1])];
            answer.Add("stranding_nodes", Holds.Nodes, nodes);
        }
        if (Trip.Groups is not null)
        {
            var groups = route.StrandingPositions().Select(route.StrandingGroupAt).OfType<int>();
            answer.Add("stranding_groups", Holds.Texts, Trip.GroupNames(groups.Distinct()));
        }
        return answer
            .Offer("group", Holds.Count, positions, position => route.GroupAt(position))
            .Offer("group_name", Holds.Texts, Trip.Groups?.Names.ToArray() ?? [])
            .Offer("arrival", Holds.Number, positions, position => route.ArrivalIfClosed(position))
            .Offer("exit_position", Holds.Count, positions, position => route.ExitPosition(position))
            .Offer(
                "detours",
                Holds.Answers,
                new Parts(positions.Count(), position => Trip.PartFor(route.Detour(position)))
            )
            .Offer("method", Holds.Text, Method);
    }

    private Table<int> Closures(RobustRoute route, Route?[]? detours)
    {
        var table = new Table<int>(Trip.Request, route.Route.Positions())
            .AddEdge(Trip, position => Step.On(route.Route!, position))
            .Add("group", Holds.Text, position => Trip.GroupName(route.GroupAt(position)), Trip.Groups is not null)
            .Add("at", Holds.Node, position => route.ExitNode(position))
            .Add("arrival", Holds.Number, position => route.ArrivalIfClosed(position))
            .Add("safe", Holds.Truth, position => route.CanFail(position) ? Cell.Absent : true);
        return detours is null ? table : table.Add("route", Holds.Answer, position => Trip.PartFor(detours[position]));
    }

    private Table<int> Sheet(RobustRoute route, Route?[]? detours)
    {
        var table = Trip.Steps(route.Route).Add("arrival", Holds.Number, position => route.ArrivalIfClosed(position));
        if (detours is not null)
            table.Add("detour", Holds.Edges, position => detours[position]?.Edges ?? []);
        return table
            .Add("at", Holds.Node, position => route.ExitNode(position))
            .Add("group", Holds.Text, position => Trip.GroupName(route.GroupAt(position)), Trip.Groups is not null);
    }
}

/// <summary>A route with the solution that it comes from.</summary>
internal sealed record SolvedRoute(RobustAnswers Solution, RobustRoute Route);
