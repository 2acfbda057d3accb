namespace Byway.Graphs;

/// <summary>The components of a graph whose directions are ignored, and the links whose loss splits one.</summary>
/// <remarks>
/// Each depth-first tree spans one component, and every edge outside it joins a node to an ancestor. Such an edge lies
/// on a cycle, so only tree edges can be bridges. The edge above a node is one if nothing in the node's subtree leads
/// above it, and no second link joins the node to its parent. An arc and its opposite are one link.
/// Linear. Tarjan, "Depth-First Search and Linear Graph Algorithms".
/// </remarks>
internal static class BridgeSearch
{
    /// <param name="search">Over the graph.</param>
    /// <param name="foundComponent">Gets the number of nodes in each component.</param>
    /// <returns>The number of bridges.</returns>
    public static int Run(LowLinkSearch search, Action<int> foundComponent)
    {
        int bridges = 0;
        int treeSize = 0;
        search.Run(followsDirection: false, enter: _ => treeSize++, Leave);
        return bridges;

        void Leave(int node, int parent)
        {
            if (parent == LowLinkSearch.NoParent)
            {
                foundComponent(treeSize);
                treeSize = 0;
            }
            else if (search.IsOwnLowLink(node) && IsOneLink(search.Arcs[node], parent))
            {
                bridges++;
            }
        }
    }

    /// <summary>True if, of a node's arcs, at most one leads to the neighbour and at most one comes from it.</summary>
    private static bool IsOneLink(ReadOnlySpan<Arc> arcs, int neighbour)
    {
        int there = 0;
        int back = 0;
        foreach (var arc in arcs)
        {
            if (arc.Node != neighbour)
                continue;
            if (Incidence.LeadsOut(arc))
                there++;
            if (Incidence.LeadsIn(arc))
                back++;
        }
        return there <= 1 && back <= 1;
    }
}
