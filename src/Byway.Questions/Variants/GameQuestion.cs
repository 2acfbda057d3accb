namespace Byway.Questions;

/// <summary>The question <c>game</c>.</summary>
public static class GameQuestion
{
    /// <summary>Router against saboteur, moving at once.</summary>
    public static readonly Question Question = new(
        "game",
        "The best mix of routes against a saboteur who closes one edge without knowing the route."
    )
    {
        Needs = Trips.Ends,
        Takes = Trips.Risks,
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var game = RoutingGame.BetweenAny(trip.Graph, trip.Source, trip.Targets, trip.Bounded);
        var routes = Parts.Of(game.Routes, entry =>
            trip.PartFor(entry.Route).Add("probability", Holds.Number, entry.Probability)
        );
        var edges = new Table<(int Edge, double Probability)>(request, game.Edges)
            .Add("probability", Holds.Number, entry => entry.Probability)
            .AddEdge(trip, entry => trip.AsListed(entry.Edge));

        return new Answer(request, game.Outcome, () => new GameReport(trip, game))
        {
            Sheet = () => Moves(request, game),
        }
            .Add("most_vital", Holds.Number, game.MostVital)
            .Add("robust", Holds.Number, game.Robust)
            .Add("pure", Holds.Truth, game.IsPure)
            .Add("value", Holds.Number, game.Value)
            .Add("lower_bound", Holds.Number, game.LowerBound)
            .Add("upper_bound", Holds.Number, game.Value)
            .Add("routes", Holds.Answers, routes)
            .Add("edges", Holds.Table, edges)
            .Offer("route_probability", Holds.Number, game.Routes, entry => entry.Probability)
            .Offer("edges", Holds.Edge, game.Edges, entry => entry.Edge)
            .Offer("edge_probability", Holds.Number, game.Edges, entry => entry.Probability);
    }

    private static Table<Move> Moves(Request request, RoutingGame game)
    {
        Move[] moves =
        [
            .. game.Routes.Select(entry => new Move(
                "router",
                entry.Probability,
                entry.Route.Length,
                [.. entry.Route.Edges]
            )),
            .. game.Edges.Select(entry => new Move("saboteur", entry.Probability, null, [entry.Edge])),
        ];
        return new Table<Move>(request, moves)
            .Add("player", Holds.Text, move => move.Player)
            .Add("probability", Holds.Number, move => move.Probability)
            .Add("length", Holds.Number, move => move.Length)
            .Add("edges", Holds.Edges, move => move.Edges);
    }

    private sealed record Move(string Player, double Probability, Length? Length, int[] Edges);
}
