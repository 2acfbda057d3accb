namespace Byway.Questions;

/// <summary>The question <c>path</c>.</summary>
public static class PathQuestion
{
    /// <summary>Judges each candidate route, and may forbid a stretch of it.</summary>
    public static readonly Parameter<Func<Route, OracleAnswer>> Oracle = new(
        "oracle",
        Syntax.Other<Func<Route, OracleAnswer>>("a function"),
        "Judges each route, and may forbid a stretch."
    )
    {
        IsOnCommandLine = false,
    };

    // A library must not start a program because of a text that its caller passes on.
    private static readonly Parameter<string?> OracleCommand = new(
        "oracle_command",
        Syntax.Text("COMMAND"),
        "A program that reads routes as JSON lines, and answers each with ok, nodes I J or edges I J.",
        "--oracle"
    )
    {
        IsInLibraries = false,
    };

    internal static readonly Parameter<Length> OracleTimeout = new(
        "oracle_timeout",
        Syntax.Number("SECONDS"),
        "How long the oracle may take over one route."
    )
    {
        DefaultText = "60",
        IsInLibraries = false,
    };

    private static readonly Parameter[] Takes = [Oracle, OracleCommand, OracleTimeout, .. Trips.Closures];
    private static readonly Rule[] Rules = [Rule.Needs(OracleTimeout, OracleCommand)];

    internal static readonly Question ToTarget = new("path")
    {
        Needs = [Trips.Source],
        ChosenBy = [Trips.Targets],
        Takes = Takes,
        Rules = Rules,
        Files = [".csv", ".json", ".geojson"],
        Solve = request => WithOracle(request, Shortest),
    };

    /// <summary>The shortest route, or without a target the distance to every node.</summary>
    public static readonly Question Question = new(
        "path",
        "The shortest route, or without a target the distance to every node."
    )
    {
        Needs = [Trips.Source],
        Takes = Takes,
        Rules = Rules,
        Variants = [ToTarget],
        Files = [".csv", ".json"],
        Solve = request => WithOracle(request, Distances),
    };

    private static Answer WithOracle(Request request, Func<Trip, CountedOracle?, Answer> solve)
    {
        var trip = Trip.Of(request);
        using var process = request.Get(OracleCommand) is { } command
            ? new OracleProcess(command, trip, request.Get(OracleTimeout))
            : null;
        var judge = process is null ? request.Get(Oracle) : process.Ask;
        if (judge is null)
            return solve(trip, null);
        var oracle = new CountedOracle(judge);
        return solve(trip, oracle).Add("queries", Holds.Count, oracle.Queries);
    }

    private static Answer Shortest(Trip trip, CountedOracle? oracle)
    {
        var route = oracle is null
            ? ShortestRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, trip.Timed)
            : OracleRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, oracle.Judge, trip.Timed);
        var outcome = route is null ? Outcome.Unreachable : Outcome.Optimal;
        return new Answer(trip.Request, outcome, () => new PathReport(trip, outcome, route, oracle?.Queries)).AddRoute(
            trip,
            route
        );
    }

    private static Answer Distances(Trip trip, CountedOracle? oracle)
    {
        if (oracle is null)
        {
            return DistanceTable(
                trip,
                ShortestRoutes.DistancesFrom(trip.Graph, trip.Source, trip.Timed),
                queries: null
            );
        }

        var routes = new Route?[trip.Graph.NodeCount];
        foreach (var route in OracleRoutes.ToEveryNode(trip.Graph, trip.Source, oracle.Judge, trip.Timed))
            routes[route.Nodes[^1]] = route;
        return DistanceTable(trip, Array.ConvertAll(routes, route => route?.Length ?? Length.Infinite), oracle.Queries)
            .Offer("routes", Holds.Answers, Parts.Of(routes, trip.PartFor));
    }

    private static Answer DistanceTable(Trip trip, Length[] distances, int? queries)
    {
        var table = NodeTables
            .Of(trip, node => distances[node].IsFinite)
            .Add("distance", Holds.Number, node => distances[node]);
        var answer = new Answer(trip.Request, Outcome.Optimal, () =>
            new DistancesReport(trip, table, distances, queries)
        );
        return answer.AddRows("rows", table);
    }

    private sealed class CountedOracle(Func<Route, OracleAnswer> judge)
    {
        public int Queries { get; private set; }

        public OracleAnswer Judge(Route route)
        {
            Queries++;
            return judge(route);
        }
    }
}
