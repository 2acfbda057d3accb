using System.CommandLine;

namespace Byway.Cli;

internal sealed class KPathsCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.To);
    private readonly Option<int?> _count = Define.Count("--count", "K", "How many routes.", least: 1);

    public KPathsCommand()
        : base("kpaths", "The K shortest routes that pass no node twice.", ".csv", ".json", ".geojson")
    {
        _count.Required = true;
        _trip.AddTo(this, _count);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        var trip = _trip.Load(invocation);
        int count = invocation.Get(_count)!.Value;
        // Later routes are built from earlier ones, so the search holds them all anyway.
        var routes = new List<Route>();
        try
        {
            foreach (var route in SimpleRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, trip.Options).Take(count))
            {
                routes.Add(route);
                invocation.Progress.Report((double)routes.Count / count);
            }
        }
        catch (OperationCanceledException) when (routes.Count > 0)
        {
            return new KPathsReport(trip, routes, count, Outcome.TimeLimit);
        }
        return new KPathsReport(trip, routes, count, routes.Count == 0 ? Outcome.Unreachable : Outcome.Optimal);
    }
}
