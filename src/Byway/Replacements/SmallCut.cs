using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>The fewest edges whose failure leaves no route, if they are few. One augmenting search for each.</summary>
internal static class SmallCut
{
    /// <summary>
    /// The cut nearest the source, in order of edge; null if it takes more than <paramref name="most"/> edges.
    /// </summary>
    public static int[]? Find(Workspace workspace, int source, int most, Func<int, bool> canFail)
    {
        var graph = workspace.Graph;
        var outgoing = workspace.Network.Out;
        var incoming = workspace.Network.In;
        var flow = new int[graph.EdgeCount];
        var cameBy = workspace.Labels<int>();
        int Direction(int edge, int tail) => graph.From[edge] == tail ? 1 : -1;
        for (int routes = 0; routes <= most; routes++)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            List<int> reached = [source];
            cameBy.Clear();
            cameBy.Set(source, -1);
            void Reach(in Arc arc)
            {
                if (cameBy.Has(arc.Node))
                    return;
                cameBy.Set(arc.Node, arc.Edge);
                reached.Add(arc.Node);
            }

            int read = 0;
            for (; read < reached.Count && !workspace.Scenario.IsTarget(reached[read]); read++)
            {
                int node = reached[read];
                foreach (var arc in outgoing[node])
                {
                    if (flow[arc.Edge] * Direction(arc.Edge, node) < 1 || !canFail(arc.Edge))
                        Reach(arc);
                }
                foreach (var arc in incoming[node])
                {
                    if (flow[arc.Edge] * Direction(arc.Edge, node) < 0)
                        Reach(arc);
                }
            }
            if (read == reached.Count)
            {
                var leaving = reached.SelectMany(node => outgoing[node].ToArray()).Where(arc => !cameBy.Has(arc.Node));
                return [.. leaving.Select(arc => arc.Edge).Order()];
            }
            for (int node = reached[read]; node != source; node = graph.Opposite(cameBy[node], node))
                flow[cameBy[node]] -= Direction(cameBy[node], node);
        }
        return null;
    }
}
