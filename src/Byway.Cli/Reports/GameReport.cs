namespace Byway.Cli;

/// <summary>The value of the game, and both players' mixes.</summary>
internal sealed class GameReport(Trip trip, RoutingGame game) : BoundedReport(trip)
{
    public override Outcome Outcome => game.Outcome;

    public override Table Table => new(["player", "probability", "length", "edges"],
    [
        .. game.Routes.Select(entry => new Cell[] { "router", entry.Probability, entry.Route.Length, Words.EdgeIds(entry.Route.Edges) }),
        .. game.Edges.Select(entry => new Cell[] { "saboteur", entry.Probability, default, Words.EdgeIds([entry.Edge]) }),
    ]);

    protected override Length Lower => game.LowerBound;

    protected override Length Upper => game.Value;

    public override void WriteJson(JsonOutput json)
    {
        json.Field("most_vital", game.MostVital).Field("robust", game.Robust).Field("pure", game.IsPure is { } isPure ? isPure : default(Cell)).Field("value", game.Value);
        json.Field("lower_bound", Lower).Field("upper_bound", Upper);
        json.Objects("routes", game.Routes, entry =>
        {
            json.Field("probability", entry.Probability);
            json.RouteFields(Words, entry.Route);
        });
        json.Objects("edges", game.Edges, entry => json.Field("probability", entry.Probability).Fields(Words.EdgeColumns, Words.EdgeCells(entry.Edge)));
    }

    protected override void Draw(RouteMap map)
    {
        foreach (var (route, probability) in game.Routes.Reverse())
            map.Add("route", route, ("probability", (Length)probability));
        if (Outcome == Outcome.NoGuarantee)
            map.AddStranding(game.Edges[0].Edge, game.Routes[0].Route.Nodes[game.Routes[0].Route.Edges.IndexOf(game.Edges[0].Edge)]);
    }

    protected override void WriteAnswer(Page page)
    {
        if (Outcome == Outcome.NoGuarantee)
        {
            page.Line($"No guarantee {Trip.FromTo}: every route has a closure that leaves no way on. For the shortest it is edge {Words.Edge(game.Edges[0].Edge)}.");
            var (shortest, closed) = (game.Routes[0].Route, game.Edges[0].Edge);
            Traps.Explain(page, Trip, shortest.Nodes[shortest.Edges.IndexOf(closed)], [closed]);
            page.Line(PointToAllowStranding);
            return;
        }
        if (Outcome == Outcome.Optimal)
            page.Line($"Value of the game {Trip.FromTo}: {Words.Length(game.IsPure == true ? game.Value : Rounded(game.Value))}.");
        WriteBounds(page, $"the value of the game {Trip.FromTo}");
        if (game is not { MostVital: { } mostVital, Robust: { } robust })
            return;
        page.Line(game.IsPure == true
            ? "One route and one closure are an equilibrium: it does not matter who moves first."
            : $"There is no pure equilibrium: the trip takes {Words.Length(mostVital)} if the saboteur moves first, and {Words.Length(robust)} if the router does.");
        page.Line();
        var routes = game.Routes.Select(entry => new Cell[] { Rounded(entry.Probability), entry.Route.Length, Words.Brief(entry.Route) });
        page.Table(Words.Spoken(new Table(["probability", "length", "route"], routes), "length"));
        if (game.Edges.IsEmpty)
            return;
        page.Line();
        page.Table(new Table(["probability", "closure"], game.Edges.Select(entry => new Cell[] { Rounded(entry.Probability), $"edge {Words.Edge(entry.Edge)}" })));
    }

    // Enough for a person. The other forms of the answer have every digit.
    private static Length Rounded(Length number) => double.Parse($"{number.ToDouble():G7}", System.Globalization.CultureInfo.InvariantCulture);
}
