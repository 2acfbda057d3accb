using Byway.Primitives;

namespace Byway.Formats;

/// <summary>The roads that serve a trip's ends.</summary>
internal static class LocalEdges
{
    /// <summary>
    /// A network of through roads with at least so many nodes is one in its own right, as on an island.
    /// </summary>
    private const int LeastNodes = 50;

    /// <summary>The given edges, with the scraps of other road that can only be reached over them.</summary>
    /// <remarks>
    /// Mappers often tag only the entrance to an estate. What lies behind it is no through road either.
    /// </remarks>
    public static int[] WithEnclaves(Graph graph, IEnumerable<int> local)
    {
        var isLocal = new bool[graph.EdgeCount];
        foreach (int edge in local)
            isLocal[edge] = true;
        if (!isLocal.Contains(true))
            return [];

        var parts = new UnionFind(new int[graph.NodeCount]);
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            if (!isLocal[edge])
                parts.Attach(parts.Find(graph.From[edge]), parts.Find(graph.To[edge]));
        }
        var sizes = new int[graph.NodeCount];
        for (int node = 0; node < graph.NodeCount; node++)
            sizes[parts.Find(node)]++;

        int least = Math.Min(LeastNodes, sizes.Max());
        var edges = new List<int>();
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            if (isLocal[edge] || sizes[parts.Find(graph.From[edge])] < least)
                edges.Add(edge);
        }
        return [.. edges];
    }
}
