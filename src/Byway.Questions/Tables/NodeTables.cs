using Byway.Graphs;

namespace Byway.Questions;

/// <summary>What the answers with a row for each node share.</summary>
internal static class NodeTables
{
    /// <summary>A library gets a row for every node, and a file one for each that is listed.</summary>
    public static Table<int> Of(Trip trip, Func<int, bool> isListed) =>
        new Table<int>(trip.Request, Enumerable.Range(0, trip.Graph.NodeCount)) { IsListed = isListed }.AddIndices(
            "node",
            Holds.Node,
            node => node
        );

    /// <summary>"12 of 14 nodes reach Hospital".</summary>
    public static string Reach(Trip trip, int reached) =>
        $"{reached:N0} of {Prose.Count(trip.Graph.NodeCount, "node")} reach {trip.Destination}";

    /// <summary>The caller's edge for an arc that was searched, and -1 for none.</summary>
    public static int EdgeOrNone(this LegalScenario scenario, int copy) => copy < 0 ? -1 : scenario.EdgeOf(copy);
}
