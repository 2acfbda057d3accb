namespace Byway.Graphs;

/// <summary>The parts of a graph in which every node reaches every other.</summary>
/// <remarks>
/// A node waits on a stack until its component is complete, and every waiting node reaches the search's current path.
/// So a node whose subtree has an arc to an earlier waiting node shares its parent's component. Any other node is the
/// first of its own, which is that node and all above it on the stack. These are removed, as no cycle leads through
/// them and a later node. Linear. Tarjan, "Depth-First Search and Linear Graph Algorithms".
/// </remarks>
internal static class StrongComponentSearch
{
    /// <param name="search">Over the graph.</param>
    /// <param name="found">Gets the nodes of each component, in a list that is used again for the next.</param>
    public static void Run(LowLinkSearch search, Action<List<int>> found)
    {
        var waiting = new Stack<int>();
        var members = new List<int>();
        search.Run(followsDirection: true, enter: waiting.Push, Leave);

        void Leave(int node, int _)
        {
            if (!search.IsOwnLowLink(node))
                return;
            members.Clear();
            int member;
            do
            {
                member = waiting.Pop();
                search.Remove(member);
                members.Add(member);
            } while (member != node);
            found(members);
        }
    }
}
