using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The shortest route.</summary>
/// <param name="trip">The question.</param>
/// <param name="outcome">Whether there is one.</param>
/// <param name="route">Null if there is none.</param>
/// <param name="queries">How many routes an oracle was asked about, if there was one.</param>
internal sealed class PathReport(Trip trip, Outcome outcome, Route? route, int? queries) : TripReport(trip, outcome)
{
    protected override Message Obstacle =>
        queries > 0
            ? $" The oracle refused {Prose.Count(queries.Value, "route")}, and no other remains."
            : base.Obstacle;

    public static void WriteQueries(Summary summary, int? queries)
    {
        if (queries is { } count)
            summary.Line($"The oracle was asked about {Prose.Count(count, "route")}.");
    }

    protected override void Draw(MapLayers map) => map.Add("route", route);

    protected override void WriteAnswer(Summary summary)
    {
        summary.Line($"Shortest route {Trip.FromTo}: {Names.Length(route!)}.");
        summary.Line(Names.Route(route!));
        WriteQueries(summary, queries);
    }
}

/// <summary>The distance from one node to every node that it reaches.</summary>
internal sealed class DistancesReport(Trip trip, Table table, Length[] distances, int? queries)
    : TripReport(trip, Outcome.Optimal)
{
    protected override void WriteAnswer(Summary summary)
    {
        int reached = distances.Count(distance => distance.IsFinite);
        summary.Line($"{Names.Node(Trip.Source)} reaches {reached:N0} of {Prose.Count(distances.Length, "node")}.");
        summary.Table(Names.Spoken(table.ToGrid(), "distance"));
        PathReport.WriteQueries(summary, queries);
    }
}
