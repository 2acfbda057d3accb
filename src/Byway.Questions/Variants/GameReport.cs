using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The value of the game, and both players' mixes.</summary>
internal sealed class GameReport(Trip trip, RoutingGame game)
    : BoundedReport(trip, game.Outcome, game.LowerBound, game.Value)
{
    /// <summary>Where there is no guarantee, the closure that strands a traveller on the shortest route.</summary>
    private Step Stranding => Step.Of(game.Routes[0].Route, game.Edges[0].Edge);

    protected override void Draw(MapLayers map)
    {
        foreach (var (route, probability) in game.Routes.Reverse())
            map.Add("route", route, ("probability", probability));
        if (Outcome == Outcome.NoGuarantee)
            map.AddEdge("stranding", Stranding);
    }

    protected override void WriteAnswer(Summary summary)
    {
        if (Outcome == Outcome.NoGuarantee)
        {
            summary.Line(
                $"No guarantee {Trip.FromTo}: every route has a closure that leaves no way on. "
                    + $"For the shortest it is edge {Names.Edge(Stranding.Edge)}."
            );
            Obstacles.ExplainTrap(summary, Trip, Stranding.From, [Stranding.Edge]);
            summary.Line(PointToAllowStranding);
            return;
        }
        var value = game.IsPure == true ? game.Value : Rounded(game.Value);
        if (Outcome == Outcome.Optimal)
            summary.Line($"Value of the game {Trip.FromTo}: {Names.Length(value)}.");
        WriteBounds(summary, $"the value of the game {Trip.FromTo}");
        if (game is not { MostVital: { } mostVital, Robust: { } robust })
            return;

        summary.Line(
            game.IsPure == true
                ? "One route and one closure are an equilibrium: it does not matter who moves first."
                : $"There is no pure equilibrium: "
                    + $"the trip takes {Names.Length(mostVital)} if the saboteur moves first, "
                    + $"and {Names.Length(robust)} if the router does."
        );
        WriteMixes(summary);
    }

    // Enough for a person. The other forms of the answer have every digit.
    private static Length Rounded(Length number) => Significant.Round(number.ToDouble(), 7);

    private void WriteMixes(Summary summary)
    {
        var routes = game.Routes.Select(
            Cell[] (entry) => [Rounded(entry.Probability), entry.Route.Length, Names.Brief(entry.Route)]
        );
        summary.Line();
        summary.Table(Names.Spoken(new Grid(["probability", "length", "route"], routes), "length"));
        if (game.Edges.IsEmpty)
            return;
        var closures = game.Edges.Select(
            Cell[] (entry) => [Rounded(entry.Probability), $"edge {Names.Edge(entry.Edge)}"]
        );
        summary.Line();
        summary.Table(new Grid(["probability", "closure"], closures));
    }
}
