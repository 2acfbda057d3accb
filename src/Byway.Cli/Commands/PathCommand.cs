namespace Byway.Cli;

internal sealed class PathCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.OptionalTo);

    public PathCommand()
        : base("path", "The shortest route, or without --to the distance to every node.", ".csv", ".json", ".geojson")
    {
        _trip.AddTo(this);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        var trip = _trip.Load(invocation);
        return trip.Targets.Length == 0
            ? new DistancesReport(trip, ShortestRoutes.DistancesFrom(trip.Graph, trip.Source, trip.Options))
            : new PathReport(trip, ShortestRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, trip.Options));
    }
}
