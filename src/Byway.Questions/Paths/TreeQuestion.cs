using Byway.Graphs;

namespace Byway.Questions;

/// <summary>The question <c>tree</c>.</summary>
public static class TreeQuestion
{
    /// <summary>The shortest route from every node.</summary>
    public static readonly Question Question = new("tree", "The distance from every node, with the edge to take.")
    {
        Needs = [Trips.Targets],
        Takes = Trips.Closures,
        Files = [".csv", ".json"],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var routes = ShortestRoutes.ToAny(trip.Graph, trip.Targets, trip.Timed);
        var scenario = routes.Scenario;
        var labels = routes.Labels;
        bool Reaches(int node) => labels[node].Distance < Ticks.Infinite;

        var table = NodeTables
            .Of(trip, Reaches)
            .AddTicks("distance", trip.Graph.Scale, node => scenario.Real(labels[node].Distance))
            .AddIndices("next_edge", Holds.Edge, node => scenario.EdgeOrNone(labels[node].Edge));
        var outcome = scenario.Given.Targets.Length > 0 ? Outcome.Optimal : Outcome.Unreachable;
        return new Answer(request, outcome, () => new TreeReport(trip, outcome, table, Reaches))
            .AddRows("rows", table)
            .Offer("routes", Holds.Answers, new Parts(trip.Graph.NodeCount, node => trip.PartFor(routes.From(node))));
    }

    private sealed class TreeReport(Trip trip, Outcome outcome, Table table, Func<int, bool> reaches)
        : TripReport(trip, outcome)
    {
        protected override void WriteAnswer(Summary summary)
        {
            summary.Line($"{NodeTables.Reach(Trip, Enumerable.Range(0, Trip.Graph.NodeCount).Count(reaches))}.");
            summary.Line();
            summary.Table(Names.Spoken(table.ToGrid(), "distance"));
        }
    }
}
