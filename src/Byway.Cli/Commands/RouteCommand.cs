using System.CommandLine;

namespace Byway.Cli;

internal sealed class RouteCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.To | TripParts.Failures);
    private readonly RobustArguments _robust = new();
    private readonly Option<bool> _detours = Define.Flag("--detours", "Give the detour for each closure.");
    private readonly Option<string[]> _along = Define.List("--along", "EDGES", "Score this route instead of finding one.");
    private readonly Option<Length?> _deadline = Define.Number("--deadline", "B", "The shortest route whose worst case is at most B.");
    private readonly Option<Extra?> _maxExtra = Define.Parsed<Extra>("--max-extra", "20%", "The safest route at most this much longer than the shortest: a percentage, or a length.",
        "a percentage such as 20%, or a length", Extra.Parse);

    public RouteCommand()
        : base("route", "The route whose worst case is best when a closure is only found on arrival.", ".csv", ".json")
    {
        _trip.AddTo(this, _detours, _along, _deadline, _maxExtra, _robust.Failing, _robust.Method);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        invocation.RefuseTogether(_along, _deadline, _maxExtra);
        invocation.RefuseTogether(_deadline, _maxExtra);
        var trip = _trip.Load(invocation);
        int[]? along = invocation.Has(_along) ? IdList.Route(invocation, _along, trip) : null;
        var answer = _robust.Solve(invocation, trip);
        var (routes, detours) = (answer.Routes, invocation.Get(_detours));

        if (along is not null)
            return new RouteReport(answer, "Your route", routes.Along(trip.Source, along), detours);
        if (invocation.Get(_deadline) is { } deadline)
        {
            var route = routes.WithinDeadline(trip.Source, deadline);
            return new RouteReport(answer, "Shortest route within the deadline", route, detours)
            {
                WhyInfeasible = route.Outcome != Outcome.Infeasible ? null
                    : $"No route {trip.FromTo} meets the deadline of {trip.Words.Length(deadline)} in every case. The best worst case is {trip.Words.Length(routes.From(trip.Source).WorstSurvivable)}.",
            };
        }
        if (invocation.Get(_maxExtra) is { } extra)
            return new RouteReport(answer, "Safest route within the extra length", routes.WithinLength(trip.Source, extra.Above(routes.Row(trip.Source).Distance, trip.Graph.Scale)), detours);
        return new RouteReport(answer, "Robust route", routes.From(trip.Source), detours) { IsUnconstrained = true };
    }
}
