namespace Byway.Cli;

/// <summary>Says why a traveller who finds a closure only on arrival is left with no way on.</summary>
internal static class Traps
{
    /// <summary>Writes nothing for a network of two-way edges without rules, where the way back is always open.</summary>
    /// <param name="page">The summary.</param>
    /// <param name="trip">The question.</param>
    /// <param name="strandedAt">Where the traveller is.</param>
    /// <param name="closed">The edges that were found closed.</param>
    public static void Explain(Page page, Trip trip, int strandedAt, int[] closed)
    {
        if (!trip.Network.IsDirected && trip.Graph.States is null)
            return;
        var without = new QueryOptions { ClosedEdges = [.. trip.Options.ClosedEdges, .. closed], ClosedNodes = trip.Options.ClosedNodes };
        bool HasRoute(Graph graph, int source) => ShortestRoutes.BetweenAny(graph, source, trip.Targets, without) is not null;

        const string Remedy = "A plain route has such a closure signed at the last exit.";
        page.Line(
            !HasRoute(trip.Graph, trip.Source) ? $"No route {trip.FromTo} avoids {(closed.Length == 1 ? "that road" : "those roads")}, even one planned beforehand."
            : !HasRoute(trip.Graph.States?.Plain ?? trip.Graph, strandedAt) ? $"One-way roads trap the traveller at {trip.Words.Node(strandedAt)}. {Remedy}"
            : $"Every way on from {trip.Words.Node(strandedAt)} breaks a turn restriction, or cuts through roads for local access. {Remedy}");
    }
}
