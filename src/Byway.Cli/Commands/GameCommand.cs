namespace Byway.Cli;

internal sealed class GameCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.To | TripParts.Failures);

    public GameCommand()
        : base("game", "The best mix of routes against a saboteur who closes one edge without knowing the route.", ".csv", ".json", ".geojson")
    {
        _trip.AddTo(this);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        var trip = _trip.Load(invocation);
        return new GameReport(trip, RoutingGame.BetweenAny(trip.Graph, trip.Source, trip.Targets, VariantArguments.Limited(invocation, trip)));
    }
}
