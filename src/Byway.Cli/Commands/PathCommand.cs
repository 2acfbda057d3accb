using System.CommandLine;

namespace Byway.Cli;

internal sealed class PathCommand : BywayCommand
{
    private readonly TripArguments _trip = new(TripParts.From | TripParts.OptionalTo);
    private readonly Option<string> _oracle = Define.Text("--oracle", "COMMAND", "A program that reads routes as JSON lines, and answers each with ok, nodes I J or edges I J.");
    private readonly Option<Length?> _patience = Define.Number("--oracle-timeout", "SECONDS", $"How long the oracle may take over one route. Default: {OracleProcess.DefaultSeconds}.");

    public PathCommand()
        : base("path", "The shortest route, or without --to the distance to every node.", ".csv", ".json", ".geojson")
    {
        _trip.AddTo(this, _oracle, _patience);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation)
    {
        if (invocation.Has(_patience) && !invocation.Has(_oracle))
            throw new UsageException("--oracle-timeout needs --oracle.");
        if (!_trip.HasTarget(invocation) && RouteMap.IsWanted(invocation))
            throw new UsageException("Without --to there is no route to put on a map. Write a .csv or .json file.");
        var trip = _trip.Load(invocation);
        if (invocation.Get(_oracle) is { } command)
            return AskOracle(trip, new OracleProcess(command, trip.Words, invocation.Get(_patience) ?? OracleProcess.DefaultSeconds, invocation.Cancellation));
        return trip.Targets.Length == 0
            ? new DistancesReport(trip, ShortestRoutes.DistancesFrom(trip.Graph, trip.Source, trip.Options))
            : new PathReport(trip, ShortestRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, trip.Options));
    }

    private static Report AskOracle(Trip trip, OracleProcess oracle)
    {
        using (oracle)
        {
            if (trip.Targets.Length > 0)
                return new PathReport(trip, OracleRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, oracle.Ask, trip.Options), oracle.Queries);
            var distances = new Length[trip.Graph.NodeCount];
            Array.Fill(distances, Length.Infinite);
            foreach (var route in OracleRoutes.ToEveryNode(trip.Graph, trip.Source, oracle.Ask, trip.Options))
                distances[route.Nodes[^1]] = route.Length;
            return new DistancesReport(trip, distances, oracle.Queries);
        }
    }
}
