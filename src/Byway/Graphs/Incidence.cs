using Byway.Primitives;

namespace Byway.Graphs;

/// <summary>
/// For questions of connection, an <see cref="Adjacency"/> lists every edge at both its ends, whichever way it leads.
/// In place of a length, an arc then holds the ways in which its edge can be travelled, as seen from that end.
/// </summary>
internal static class Incidence
{
    private const long Out = 1;
    private const long In = 2;

    /// <summary>What stands for the length. An edge that leads neither way is not listed.</summary>
    public static long Ways(bool leadsOut, bool leadsIn)
    {
        long ways = (leadsOut ? Out : 0) | (leadsIn ? In : 0);
        return ways == 0 ? Ticks.Infinite : ways;
    }

    /// <summary>True if the edge leads from the node that lists the arc to <see cref="Arc.Node"/>.</summary>
    public static bool LeadsOut(Arc arc) => (arc.Length & Out) != 0;

    /// <summary>True if the edge leads from <see cref="Arc.Node"/> to the node that lists the arc.</summary>
    public static bool LeadsIn(Arc arc) => (arc.Length & In) != 0;

    /// <summary>The number of edges, other than loops, that lead where an earlier edge leads too.</summary>
    public static int CountParallelEdges(Adjacency arcs, int edgeCount)
    {
        var isParallel = new bool[edgeCount];
        int[] lastSeenFrom = LargeArray.Filled(arcs.NodeCount, -1);
        for (int node = 0; node < arcs.NodeCount; node++)
        {
            foreach (var arc in arcs[node])
            {
                if (!LeadsOut(arc) || arc.Node == node)
                    continue;
                isParallel[arc.Edge] |= lastSeenFrom[arc.Node] == node;
                lastSeenFrom[arc.Node] = node;
            }
        }
        return isParallel.AsSpan().Count(true);
    }
}
