namespace Byway;

/// <summary>Which nodes lie on every route from a node to the targets, and so which failures strand it.</summary>
/// <remarks>
/// Lengauer and Tarjan, "A Fast Algorithm for Finding Dominators in a Flowgraph", in its simple O(m log n) form, on the
/// reversed network with one root above all targets. Nodes are numbered from 1 in depth-first order; 0 is that root.
/// </remarks>
internal sealed class Dominators
{
    private const int Unlinked = -1;

    // Per node, its subtree in the tree of immediate dominators.
    private readonly Subtree[] _dominated;

    public Dominators(Workspace workspace)
    {
        int nodeCount = workspace.Graph.NodeCount;
        using var numberOf = Scratch.Filled(nodeCount, 0);
        using var vertexBuffer = Scratch.Rent<Vertex>(nodeCount + 1);
        var vertices = NumberDepthFirst(workspace, numberOf.Span, vertexBuffer.Span);
        FindImmediateDominators(workspace, numberOf.Span, vertices);
        Count = vertices.Length - 1;

        // A dominator is numbered before what it dominates, so two passes lay the tree out in preorder.
        _dominated = LargeArray.Filled(nodeCount, new Subtree { Start = -1 });
        using var subtreeBuffer = Scratch.Filled(vertices.Length, new Subtree { Size = 1 });
        var subtrees = subtreeBuffer.Span;
        for (int v = vertices.Length - 1; v > 0; v--)
        {
            subtrees[v].Start = subtrees[vertices[v].Dominator].Size;
            subtrees[vertices[v].Dominator].Size += subtrees[v].Size;
        }
        for (int v = 1; v < vertices.Length; v++)
        {
            subtrees[v].Start += subtrees[vertices[v].Dominator].Start;
            _dominated[vertices[v].Node] = subtrees[v];
        }
    }

    /// <summary>How many nodes reach a target.</summary>
    public int Count { get; }

    /// <summary>The positions that a node and all that it dominates take in a preorder of the dominator tree, from 1.</summary>
    public Subtree Dominated(int node) => _dominated[node];

    /// <summary>True if no route from <paramref name="node"/> to a target avoids <paramref name="failed"/>, or none exists.</summary>
    public bool IsStrandedByNode(int node, int failed) => _dominated[node].Start < 0 || _dominated[failed].Holds(_dominated[node].Start);

    /// <summary>True if each of the node's other arcs leads only back to it.</summary>
    public bool IsStrandedByEdge(Adjacency outgoing, int node, int failed)
    {
        foreach (var arc in outgoing[node])
        {
            if (arc.Edge != failed && !IsStrandedByNode(arc.Node, node))
                return false;
        }
        return true;
    }

    private static Span<Vertex> NumberDepthFirst(Workspace workspace, Span<int> numberOf, Span<Vertex> vertices)
    {
        var incoming = workspace.Network.In;
        vertices[0] = new Vertex(-1, 0, 0);
        int count = 1;
        foreach (int target in workspace.Scenario.Targets)
        {
            if (numberOf[target] != 0)
                continue;
            vertices[count] = new Vertex(target, count, 0);
            for (int v = numberOf[target] = count++; v != 0;)
            {
                var arcs = incoming[vertices[v].Node];
                if (vertices[v].NextArc == arcs.Length)
                {
                    v = vertices[v].Parent;
                }
                else if (arcs[vertices[v].NextArc++].Node is int next && numberOf[next] == 0)
                {
                    vertices[count] = new Vertex(next, count, v);
                    v = numberOf[next] = count++;
                }
            }
        }
        return vertices[..count];
    }

    private static void FindImmediateDominators(Workspace workspace, Span<int> numberOf, Span<Vertex> vertices)
    {
        var outgoing = workspace.Network.Out;
        var trail = new Stack<int>();
        foreach (int target in workspace.Scenario.Targets)
            vertices[numberOf[target]].Semi = 0;
        for (int w = vertices.Length - 1; w > 0; w--)
        {
            if (w % 65536 == 0)
                workspace.Cancellation.ThrowIfCancellationRequested();
            ref var vertex = ref vertices[w];
            foreach (var arc in outgoing[vertex.Node])
            {
                if (numberOf[arc.Node] != 0)
                    vertex.Semi = Math.Min(vertex.Semi, vertices[LeastSemiAbove(vertices, numberOf[arc.Node], trail)].Semi);
            }
            (vertex.NextWaiting, vertices[vertex.Semi].FirstWaiting) = (vertices[vertex.Semi].FirstWaiting, w);
            vertex.Ancestor = vertex.Parent;
            for (int v = vertices[vertex.Parent].FirstWaiting; v != 0; v = vertices[v].NextWaiting)
            {
                int least = LeastSemiAbove(vertices, v, trail);
                vertices[v].Dominator = vertices[least].Semi < vertices[v].Semi ? least : vertex.Parent;
            }
            vertices[vertex.Parent].FirstWaiting = 0;
        }
        for (int w = 1; w < vertices.Length; w++)
        {
            if (vertices[w].Dominator != vertices[w].Semi)
                vertices[w].Dominator = vertices[vertices[w].Dominator].Dominator;
        }
    }

    /// <summary>The vertex of least semidominator on the linked path above v, its top left out. Compresses that path.</summary>
    private static int LeastSemiAbove(Span<Vertex> vertices, int v, Stack<int> trail)
    {
        if (vertices[v].Ancestor == Unlinked)
            return v;
        for (int u = v; vertices[vertices[u].Ancestor].Ancestor != Unlinked; u = vertices[u].Ancestor)
            trail.Push(u);
        while (trail.TryPop(out int u))
        {
            ref var above = ref vertices[vertices[u].Ancestor];
            if (vertices[above.Least].Semi < vertices[vertices[u].Least].Semi)
                vertices[u].Least = above.Least;
            vertices[u].Ancestor = above.Ancestor;
        }
        return vertices[v].Least;
    }

    private struct Vertex(int node, int number, int parent)
    {
        public readonly int Node = node, Parent = parent;
        public int Semi = number, Least = number, Ancestor = Unlinked;
        public int NextArc, Dominator, FirstWaiting, NextWaiting;
    }
}
