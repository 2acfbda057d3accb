using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.Chance;

/// <summary>
/// Where a route under traffic rules may enter an edge that it has crossed before, and so runs no risk.
/// </summary>
internal static class SecondCrossings
{
    /// <summary>
    /// After so many states, every copy of the edge is taken to be such a place. That only weakens a bound.
    /// </summary>
    private const int MostStates = 2000;

    /// <summary>
    /// The chances by copy, with 0 wherever a route in the corridor, of at most this excess, can be crossing again.
    /// </summary>
    public static double[] LeftOutOf(double[] chances, EdgeRisks risks, Corridor corridor, double maxExcess)
    {
        double[] certain = [.. chances];
        foreach (int edge in corridor.Risky)
        {
            risks.Workspace.Cancellation.ThrowIfCancellationRequested();
            foreach (int copy in Find(edge, risks, corridor, maxExcess))
                certain[copy] = 0;
        }
        return certain;
    }

    private static IReadOnlyList<int> Find(int edge, EdgeRisks risks, Corridor corridor, double maxExcess)
    {
        var tree = risks.Tree;
        var graph = risks.Context.Graph;
        var copies = risks.Context.Legal.CopiesOf(edge);
        var waiting = new PriorityQueue<int, long>();
        long nearestTail = Ticks.Infinite;
        foreach (int copy in copies.Where(copy => corridor.Holds(graph.From[copy]) && tree.Reaches(graph.To[copy])))
        {
            int tail = graph.From[copy];
            var arc = new Arc(graph.To[copy], copy, graph.Forward[copy]);
            waiting.Enqueue(arc.Node, corridor.Via(tail) + risks.Context.ReducedCost(tail, arc));
            nearestTail = Math.Min(nearestTail, tree.Distance(tail));
        }

        var reached = new HashSet<int>();
        var again = new List<int>();
        while (waiting.TryDequeue(out int state, out long excess))
        {
            // Getting further from the targets again adds at least that much.
            long backtrack = Math.Max(0, nearestTail - tree.Distance(state));
            if (excess + backtrack > maxExcess || !corridor.Holds(state) || !reached.Add(state))
                continue;
            if (reached.Count > MostStates)
                return copies;
            foreach (var arc in risks.Workspace.Network.Out[state])
            {
                if (risks.Context.EdgeOf(arc.Edge) == edge)
                    again.Add(arc.Edge);
                if (tree.Reaches(arc.Node))
                    waiting.Enqueue(arc.Node, excess + risks.Context.ReducedCost(state, arc));
            }
        }
        return again;
    }
}
