using System.Runtime.CompilerServices;
using Byway.Graphs;

namespace Byway.ShortestPaths;

/// <summary>
/// A height per node such that length + p(tail) - p(head) is never negative,
/// which lets Dijkstra's order work on negative arcs.
/// </summary>
/// <remarks>
/// Bellman-Ford from a virtual source joined to every node, in O(nm) at worst. When a node improves, its subtree is
/// taken out of the tree at once, since all of it will improve too. That saves most scans, and finds a negative cycle
/// the moment it closes: Tarjan's subtree disassembly. Arcs at no-through nodes lie on no cycle that can be driven,
/// and a search never goes on from such a node, so they are left out and the inequality may fail on them.
/// </remarks>
internal static class Potentials
{
    private static readonly ConditionalWeakTable<Scenario, long[]> Known = [];

    /// <summary>
    /// The potentials under the workspace's scenario; null if no arc is negative. They stay valid as more is closed.
    /// </summary>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public static long[]? Of(Workspace workspace)
    {
        if (workspace.Graph.FirstNegativeEdge < 0)
            return null;
        if (Known.TryGetValue(workspace.Scenario, out long[]? potentials))
            return potentials;
        // Closures made after the scenario's would give potentials that do not hold once they are undone.
        using var untouched = Workspace.Rent(workspace.Scenario);
        potentials = Find(workspace.Graph, untouched.Network.Out, workspace.Cancellation);
        Known.AddOrUpdate(workspace.Scenario, potentials);
        return potentials;
    }

    private static long[] Find(Graph graph, Adjacency outgoing, CancellationToken cancellation)
    {
        int root = graph.NodeCount;
        var potential = new long[root];
        var waiting = new Queue<int>(Enumerable.Range(0, root));

        // The tree is a ring of its nodes in preorder, so a subtree is the run of deeper nodes after its top.
        var nodes = new TreeNode[root + 1];
        for (int node = 0; node <= root; node++)
        {
            nodes[node] = new TreeNode
            {
                Next = (node + 1) % (root + 1),
                Previous = (node + root) % (root + 1),
                Depth = node == root ? 0 : 1,
                IsWaiting = true,
            };
        }

        for (long scans = 0; waiting.TryDequeue(out int tail); scans++)
        {
            if (scans % 4096 == 0)
                cancellation.ThrowIfCancellationRequested();
            nodes[tail].IsWaiting = false;
            if (nodes[tail].Depth == TreeNode.Detached || graph.NoThrough?[tail] == true)
                continue;
            foreach (var arc in outgoing[tail])
            {
                int head = arc.Node;
                if (potential[tail] + arc.Length >= potential[head] || graph.NoThrough?[head] == true)
                    continue;
                if (head == tail || DetachSubtree(nodes, head, tail))
                    throw new NegativeCycleException(Cycle(graph, nodes, tail, arc));
                potential[head] = potential[tail] + arc.Length;
                if (!nodes[head].IsWaiting)
                    waiting.Enqueue(head);
                nodes[head] = new TreeNode
                {
                    Next = nodes[tail].Next,
                    Previous = tail,
                    Depth = nodes[tail].Depth + 1,
                    Edge = arc.Edge,
                    IsWaiting = true,
                };
                nodes[nodes[tail].Next].Previous = head;
                nodes[tail].Next = head;
            }
        }
        return potential;
    }

    /// <summary>
    /// Takes the subtree of <paramref name="top"/> out of the ring. True if it holds <paramref name="sought"/>.
    /// </summary>
    private static bool DetachSubtree(TreeNode[] nodes, int top, int sought)
    {
        if (nodes[top].Depth == TreeNode.Detached)
            return false;
        int after = nodes[top].Next;
        for (; nodes[after].Depth > nodes[top].Depth; after = nodes[after].Next)
        {
            if (after == sought)
                return true;
            nodes[after].Depth = TreeNode.Detached;
        }
        nodes[nodes[top].Previous].Next = after;
        nodes[after].Previous = nodes[top].Previous;
        return false;
    }

    private static Route Cycle(Graph graph, TreeNode[] nodes, int tail, Arc closing)
    {
        var edges = new Stack<int>([closing.Edge]);
        for (int node = tail; node != closing.Node; node = graph.Opposite(nodes[node].Edge, node))
            edges.Push(nodes[node].Edge);
        return new Route(graph, closing.Node, [.. edges]);
    }

    private struct TreeNode
    {
        public const int Detached = -1;

        public int Next;
        public int Previous;
        public int Depth;
        public int Edge;
        public bool IsWaiting;
    }
}
