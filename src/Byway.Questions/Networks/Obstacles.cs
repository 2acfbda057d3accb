using Byway.Formats;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Questions;

/// <summary>Finds out why a trip has no route, or no way on.</summary>
internal static class Obstacles
{
    private const string Remedy = "A plain route has such a closure signed at the last exit.";

    /// <summary>A sentence, after a space, that names what stands in the way; empty if nothing simple does.</summary>
    public static Message Before(Trip trip)
    {
        var closed = trip.Options.ClosedNodes;
        if (trip.Source < 0 || closed.Contains(trip.Source) || trip.Targets.All(closed.Contains))
            return " An end of the trip is closed.";
        bool IsEnd(SnappedPlace snap) => snap.Node == trip.Source || trip.Targets.Contains(snap.Node);
        if (trip.Network.Snaps.Find(snap => snap.IsCutOff && IsEnd(snap)) is { } place)
            return $" The road at {place.Place} is cut off from the main network.";
        if (trip.Graph is { States: { } states, FirstNegativeEdge: < 0 } && HasRoute(trip, states.Plain, trip.Source))
            return " Every way there has a forbidden manoeuvre.";
        if (trip.Network.DirectionWasAssumed && AreJoined(trip))
            return $" {DisplayNames.ReadAsOneWay}; with {LoadOption.Undirected} there is a route.";
        return "";
    }

    /// <summary>Says why a traveller who finds closures only on arrival is left with no way on.</summary>
    /// <remarks>Nothing for a network of two-way edges without rules, where the way back is always open.</remarks>
    public static void ExplainTrap(Summary summary, Trip trip, int strandedAt, int[] closed)
    {
        if (!trip.Network.IsDirected && trip.Graph.States is null)
            return;
        string place = trip.Names.Node(strandedAt);
        string roads = closed.Length == 1 ? "that road" : "those roads";
        if (!HasRoute(trip, trip.Graph, trip.Source, closed))
        {
            summary.Line($"No route {trip.FromTo} avoids {roads}, even one planned beforehand.");
        }
        else if (!HasRoute(trip, WithoutRules(trip), strandedAt, closed))
        {
            summary.Line($"One-way roads trap the traveller at {place}. {Remedy}");
        }
        else
        {
            summary.Line(
                $"Every way on from {place} breaks a turn restriction, or cuts through roads for local access. {Remedy}"
            );
        }
    }

    private static Graph WithoutRules(Trip trip) => trip.Graph.States?.Plain ?? trip.Graph;

    private static bool HasRoute(Trip trip, Graph graph, int source, params int[] closed) =>
        ShortestRoutes.BetweenAny(graph, source, trip.Targets, trip.Without(closed)) is not null;

    /// <summary>Whether the trip's ends hang together, whatever the edges' direction.</summary>
    private static bool AreJoined(Trip trip)
    {
        using var workspace = Workspace.Rent(new Scenario(WithoutRules(trip), [], trip.Options));
        var parts = new UnionFind(new int[trip.Graph.NodeCount]);
        for (int node = 0; node < trip.Graph.NodeCount; node++)
        {
            foreach (var arc in workspace.Network.Out[node])
                parts.Attach(parts.Find(arc.Node), parts.Find(node));
        }
        foreach (int target in trip.Targets)
        {
            if (parts.Find(target) == parts.Find(trip.Source))
                return true;
        }
        return false;
    }
}
