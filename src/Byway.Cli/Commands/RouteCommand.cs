using System.CommandLine;

namespace Byway.Cli;

internal sealed class RouteCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.To | TripParts.Failures);
    private readonly RobustArguments _robust = new();
    private readonly VariantArguments _variant = new();
    private readonly Option<bool> _detours = Define.Flag("--detours", "Give the detour for each closure.");
    private readonly Option<string[]> _along = Define.List("--along", "EDGES", "Score this route instead of finding one.");
    private readonly Option<Length?> _deadline = Define.Number("--deadline", "B", "The shortest route whose worst case is at most B.");
    private readonly Option<Extra?> _maxExtra = Define.Parsed<Extra>("--max-extra", "20%", "The safest route at most this much longer than the shortest: a percentage, or a length.",
        "a percentage such as 20%, or a length", Extra.Parse);

    private readonly Option<string> _probability = Define.Text("--probability", "COLUMN", "The best expected arrival, if each edge is the one to fail with this probability.");
    private readonly Option<bool> _greedy = Define.Flag("--greedy", "Score the traveller who always follows the shortest route that remains.");
    private readonly Option<string[]> _simulate = Define.List("--simulate", "EDGES", "Play the trip with these edges closed. EDGE@N closes after N steps.");

    public RouteCommand()
        : base("route", "The route whose worst case is best when a closure is only learnt of on the way.", ".csv", ".json", ".geojson", ".html")
    {
        _trip.AddTo(this, _robust.Notice, _detours, _along, _deadline, _maxExtra, _variant.Failures, _variant.Model, _greedy, _simulate,
            _variant.Hops, _variant.Radius, _variant.Sight, _probability, _robust.Failing, _robust.Method);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        RefuseWhatIsNotOffered(invocation);
        var trip = _trip.Load(invocation);
        var closures = invocation.Has(_simulate) ? VariantArguments.ReadFailures(invocation, _simulate, trip.Network) : null;
        if (invocation.Has(_variant.Failures) || invocation.Has(_greedy))
            return Strategy(invocation, trip, closures);
        if (_variant.ReadHorizon(invocation) is { } horizon)
        {
            var plan = LookAheadRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, horizon, VariantArguments.Limited(invocation, trip));
            return new PlanReport(trip, plan, VariantArguments.Describe(horizon, trip.Words), isExpected: false);
        }
        if (invocation.Get(_probability) is { } column)
        {
            var values = trip.Network.Column(column);
            double[] probabilities = [.. Enumerable.Range(0, values.Count).Select(edge => values[edge].ToDouble())];
            var plan = StochasticRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, probabilities, VariantArguments.Limited(invocation, trip));
            return new PlanReport(trip, plan, $"an edge closes with the probability in \"{column}\"", isExpected: true);
        }

        var (report, route) = Plain(invocation, trip);
        return closures is null || route.Route is null
            ? report
            : new SimulationReport(report, trip, RobustTrip.Play(trip.Graph, route, trip.Targets, closures, trip.Options), plannedFor: 1);
    }

    private void RefuseWhatIsNotOffered(Invocation invocation)
    {
        Option[] plainOnly = [_detours, _along, _deadline, _maxExtra], oneFailure = [_variant.Hops, _variant.Radius, _variant.Sight, _probability];
        _robust.RefuseLastExit(invocation, [_trip.AllowStranding, .. oneFailure, _variant.Failures, _greedy]);
        invocation.RefuseTogether(_along, _deadline, _maxExtra);
        invocation.RefuseTogether(_deadline, _maxExtra);
        VariantArguments.RefuseMixing(invocation, oneFailure, _robust, [.. plainOnly, _variant.Failures, _variant.Model, _greedy, _simulate]);
        VariantArguments.RefuseMixing(invocation, [_variant.Failures], _robust, plainOnly);
        VariantArguments.RefuseMixing(invocation, [_greedy], _robust, plainOnly);
        HtmlReport.Refuse(invocation, ".html", [.. oneFailure, _variant.Failures, _greedy, _simulate]);
        VariantArguments.RefuseNodeFailures(invocation, _simulate, _robust);
        if (invocation.Has(_variant.Model) && !invocation.Has(_variant.Failures) && !invocation.Has(_greedy))
            throw new UsageException("--model needs --failures: for one failure the two models are the same.");
    }

    private Report Strategy(Invocation invocation, Trip trip, EdgeFailure[]? closures)
    {
        int failures = invocation.Get(_variant.Failures) ?? 1;
        var options = new StrategyOptions(VariantArguments.Limited(invocation, trip)) { Timing = invocation.Get(_variant.Model) ?? default, Greedy = invocation.Get(_greedy) };
        // A closure that cannot happen is refused before the search, which may be long.
        _ = RoutingStrategy.Schedule(trip.Graph, options.SafeEdges.Contains, closures ?? [], options.Timing);
        var strategy = RoutingStrategy.BetweenAny(trip.Graph, trip.Source, trip.Targets, failures, options);
        var report = new StrategyReport(trip, strategy, VariantArguments.Describe(failures, options.Timing), options.Greedy);
        if (closures is null || strategy.Outcome is Outcome.Unreachable or Outcome.TimeLimit)
            return report;
        invocation.LowerBound = strategy.LowerBound;
        return new SimulationReport(report, trip, strategy.Simulate(closures, invocation.Cancellation), failures);
    }

    private (Report Report, RobustRoute Route) Plain(Invocation invocation, Trip trip)
    {
        int[]? along = invocation.Has(_along) ? IdList.Route(invocation, _along, trip) : null;
        var answer = _robust.Solve(invocation, trip);
        var (routes, detours) = (answer.Routes, invocation.Get(_detours));
        (Report, RobustRoute) Reported(string title, RobustRoute route, bool isUnconstrained = false, string? whyInfeasible = null) =>
            (new RouteReport(answer, title, route, detours) { IsUnconstrained = isUnconstrained, WhyInfeasible = whyInfeasible }, route);

        if (along is not null)
            return Reported("Your route", routes.Along(trip.Source, along));
        if (invocation.Get(_deadline) is { } deadline)
        {
            var route = routes.WithinDeadline(trip.Source, deadline);
            return Reported("Shortest route within the deadline", route, whyInfeasible: route.Outcome != Outcome.Infeasible || routes.From(trip.Source) is not { } best ? null
                : $"No route {trip.FromTo} meets the deadline of {trip.Words.Length(deadline)} in every case. " +
                    $"The best worst case is {trip.Words.Length(best.WorstSurvivable)}{(answer.MayStrand(best) ? " unless stranded" : "")}.");
        }
        if (invocation.Get(_maxExtra) is { } extra)
            return Reported("Safest route within the extra length", routes.WithinLength(trip.Source, extra.Above(routes.Distance(trip.Source), trip.Graph.Scale)));
        return Reported("Robust route", routes.From(trip.Source), isUnconstrained: true);
    }
}
