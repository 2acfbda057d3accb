using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>Which nodes lie on every route from a node to the targets, and so which failures strand it.</summary>
/// <remarks>
/// Lengauer and Tarjan, "A Fast Algorithm for Finding Dominators in a Flowgraph", in its simple O(m log n) form, on the
/// reversed network with one root above all targets. Nodes are numbered from 1 in depth-first order; 0 is that root.
/// </remarks>
internal sealed class Dominators
{
    // Per node, its subtree in the tree of immediate dominators.
    private readonly Subtree[] _dominated;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dominators(Workspace workspace)
    {
        int nodeCount = workspace.Graph.NodeCount;
        using var numberOf = Scratch.Filled(nodeCount, 0);
        using var vertexBuffer = Scratch.Rent<Vertex>(nodeCount + 1);
        var vertices = vertexBuffer.Span[..NumberDepthFirst(workspace, numberOf.Span, vertexBuffer.Span)];
        FindImmediateDominators(workspace, numberOf.Span, vertices, vertices.Length);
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

    /// <summary>Returns how many vertices there are, the root included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NumberDepthFirst(Workspace workspace, UncheckedSpan<int> numberOf, UncheckedSpan<Vertex> vertices)
    {
        UncheckedSpan<int> first = workspace.Network.In.First;
        UncheckedSpan<Arc> arcs = workspace.Network.In.Arcs;
        vertices[0] = new Vertex(-1, 0, 0);
        int count = 1;
        foreach (int target in workspace.Scenario.Targets)
        {
            if (numberOf[target] != 0)
                continue;
            vertices[count] = new Vertex(target, count, 0);
            int v = numberOf[target] = count++;
            for (int arc = first[target], end = first[target + 1]; ;)
            {
                while (arc < end && numberOf[arcs[arc].Node] != 0)
                    arc++;
                if (arc < end)
                {
                    int next = arcs[arc].Node;
                    vertices[v].NextArc = arc + 1;
                    vertices[count] = new Vertex(next, count, v);
                    v = numberOf[next] = count++;
                    (arc, end) = (first[next], first[next + 1]);
                    continue;
                }
                if ((v = vertices[v].Parent) == 0)
                    break;
                (arc, end) = (vertices[v].NextArc, first[vertices[v].Node + 1]);
            }
        }
        return count;
    }

    /// <summary>The vertices above w are the linked ones, so linking takes no step of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindImmediateDominators(Workspace workspace, UncheckedSpan<int> numberOf, UncheckedSpan<Vertex> vertices, int count)
    {
        var outgoing = workspace.Network.Out;
        foreach (int target in workspace.Scenario.Targets)
            vertices[numberOf[target]].Semi = 0;
        for (int w = count - 1; w >= 0; w--)
        {
            if (w % 65536 == 0)
                workspace.Cancellation.ThrowIfCancellationRequested();
            ref var vertex = ref vertices[w];
            for (int v = vertex.FirstWaiting; v != 0; v = vertices[v].NextWaiting)
            {
                int least = LeastSemiAbove(vertices, v, w);
                vertices[v].Dominator = vertices[least].Semi < w ? least : w;
            }
            if (w == 0)
                break;
            int semi = Math.Min(vertex.Semi, vertex.Parent);
            foreach (ref readonly var arc in outgoing[vertex.Node])
            {
                int v = numberOf[arc.Node];
                if (v > w)
                    semi = Math.Min(semi, vertices[LeastSemiAbove(vertices, v, w)].Semi);
                else if (v != 0)
                    semi = Math.Min(semi, v);
            }
            vertex.Semi = semi;
            if (semi == vertex.Parent)
                vertex.Dominator = semi;
            else
                (vertex.NextWaiting, vertices[semi].FirstWaiting) = (vertices[semi].FirstWaiting, w);
        }
        for (int w = 1; w < count; w++)
        {
            if (vertices[w].Dominator != vertices[w].Semi)
                vertices[w].Dominator = vertices[vertices[w].Dominator].Dominator;
        }
    }

    /// <summary>The vertex of least semidominator on the path from v up to the last vertex beyond w. Halves that path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeastSemiAbove(UncheckedSpan<Vertex> vertices, int v, int w)
    {
        int least = vertices[v].Least;
        while (v > w)
        {
            ref var vertex = ref vertices[v];
            if (vertex.Ancestor > w)
            {
                ref var above = ref vertices[vertex.Ancestor];
                if (vertices[above.Least].Semi < vertices[vertex.Least].Semi)
                    vertex.Least = above.Least;
                vertex.Ancestor = above.Ancestor;
            }
            if (vertices[vertex.Least].Semi < vertices[least].Semi)
                least = vertex.Least;
            v = vertex.Ancestor;
        }
        return least;
    }

    private struct Vertex(int node, int number, int parent)
    {
        public readonly int Node = node, Parent = parent;
        public int Semi = number, Least = number, Ancestor = parent;
        public int NextArc, Dominator, FirstWaiting, NextWaiting;
    }
}
