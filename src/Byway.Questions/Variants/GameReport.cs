using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The value of the game, and both players' mixes.</summary>
internal sealed class GameReport(Trip trip, RoutingGame game)
    : BoundedReport(trip, game.Outcome, game.LowerBound, game.Value)
{
    /// <summary>Where there is no guarantee, the closure that strands a traveller on the shortest route.</summary>
    private Step Stranding => Step.Of(game.Routes[0].Route, game.Edges[0].Edge);

    private string NoGuarantee =>
        $"No guarantee {Trip.FromTo}: every route has a closure that leaves no way on. "
        + $"For the shortest it is edge {Names.Edge(Stranding.Edge)}.";

    private string Value =>
        $"Value of the game {Trip.FromTo}: {Names.Length(game.IsPure == true ? game.Value : Rounded(game.Value))}.";

    private string Bounded => $"the value of the game {Trip.FromTo}";

    private string? Equilibrium =>
        game switch
        {
            not { MostVital: not null, Robust: not null } => null,
            { IsPure: true } => "One route and one closure are an equilibrium: it does not matter who moves first.",
            _ => $"There is no pure equilibrium: the trip takes {Names.Length(game.MostVital.Value)} "
                + $"if the saboteur moves first, and {Names.Length(game.Robust.Value)} if the router does.",
        };

    protected override void Draw(MapLayers map)
    {
        foreach (var (route, probability) in game.Routes.Reverse())
            map.Add("route", route, ("probability", probability));
        if (Outcome == Outcome.NoGuarantee)
            map.AddEdge("stranding", Stranding);
    }

    protected override void Describe(Scene scene)
    {
        scene.Title = "Routes against a saboteur";
        if (Outcome == Outcome.NoGuarantee)
        {
            scene.Answer = NoGuarantee;
            scene.Present("route", "Shortest route", game.Routes[0].Route);
            scene.Marked.Add(("exposed", [Stranding.Edge]));
            scene.Legend["exposed"] = "Cut off if this closes";
            return;
        }
        scene.Answer = Bounds(Bounded) ?? Value;
        if (Equilibrium is { } equilibrium)
            scene.Remarks.Add(equilibrium);
        if (game.Routes.IsEmpty)
            return;
        RouteRows.Add(
            scene,
            [.. game.Routes.Select(entry => entry.Route)],
            [.. game.Routes.Select(entry => entry.Probability)]
        );
        SceneRow Row((int Edge, double Probability) move, int index) =>
            new(
                [index + 1, Names.Edge(move.Edge), 100 * move.Probability],
                $"The saboteur closes edge {Names.Edge(move.Edge)} in {Amounts.Percent(move.Probability)} of the trips."
            )
            {
                Closed = [Part.Edge(move.Edge)],
            };

        SceneColumn[] columns = [SceneColumn.Rank, SceneColumn.Text("Edge"), SceneColumn.Figure("Chance", "%")];
        var closures = new SceneTable("The saboteur's closures", columns)
        {
            Measure = "Chance",
            Hint = "Choose a closure.",
        };
        scene.Add(closures, [.. game.Edges.Select(Row)]);
    }

    protected override void WriteAnswer(Summary summary)
    {
        if (Outcome == Outcome.NoGuarantee)
        {
            summary.Line(NoGuarantee);
            Obstacles.ExplainTrap(summary, Trip, Stranding.From, [Stranding.Edge]);
            summary.Line(PointToAllowStranding);
            return;
        }
        summary.Line(Bounds(Bounded) ?? Value);
        if (Equilibrium is not { } equilibrium)
            return;
        summary.Line(equilibrium);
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
