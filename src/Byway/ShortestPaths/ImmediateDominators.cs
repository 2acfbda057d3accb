using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>For each node, the nearest other one that lies on all its routes to the targets.</summary>
/// <remarks>
/// Lengauer and Tarjan, "A Fast Algorithm for Finding Dominators in a Flowgraph", in its simple O(m log n) form, on the
/// reversed network with one root above all targets. Nodes are numbered from 1 in depth-first order; 0 is that root.
/// </remarks>
internal static class ImmediateDominators
{
    /// <summary>
    /// Lists the root and the nodes that reach a target by number, each with its dominator's, which is lower.
    /// </summary>
    /// <returns>The part of the room that holds them. It must have a place more than there are nodes.</returns>
    public static Span<(int Node, int Dominator)> Find(
        Adjacency outgoing,
        Adjacency incoming,
        int[] targets,
        Span<(int Node, int Dominator)> room,
        CancellationToken cancellation
    )
    {
        using var numberOf = Scratch.Filled(outgoing.NodeCount, 0);
        using var buffer = Scratch.Rent<Vertex>(outgoing.NodeCount + 1);
        var vertices = buffer.Span;
        int count = NumberDepthFirst(incoming, targets, numberOf.Span, vertices);
        foreach (int target in targets)
            vertices[numberOf.Span[target]].Semi = 0;
        FindDominators(outgoing, numberOf.Span, vertices, count, cancellation);
        for (int v = 0; v < count; v++)
            room[v] = (vertices[v].Node, vertices[v].Dominator);
        return room[..count];
    }

    /// <summary>Returns how many vertices there are, the root included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NumberDepthFirst(
        Adjacency incoming,
        int[] targets,
        UncheckedSpan<int> numberOf,
        UncheckedSpan<Vertex> vertices
    )
    {
        UncheckedSpan<int> first = incoming.First;
        UncheckedSpan<Arc> arcs = incoming.Arcs;
        vertices[0] = new Vertex(-1, 0, 0);
        int count = 1;
        foreach (int target in targets)
        {
            if (numberOf[target] != 0)
                continue;
            vertices[count] = new Vertex(target, count, 0);
            int v = count++;
            numberOf[target] = v;
            int arc = first[target];
            int end = first[target + 1];
            while (true)
            {
                while (arc < end && numberOf[arcs[arc].Node] != 0)
                    arc++;
                if (arc < end)
                {
                    int next = arcs[arc].Node;
                    vertices[v].NextArc = arc + 1;
                    vertices[count] = new Vertex(next, count, v);
                    v = count++;
                    numberOf[next] = v;
                    arc = first[next];
                    end = first[next + 1];
                    continue;
                }
                v = vertices[v].Parent;
                if (v == 0)
                    break;
                arc = vertices[v].NextArc;
                end = first[vertices[v].Node + 1];
            }
        }
        return count;
    }

    /// <summary>The vertices beyond w are the linked ones, so linking takes no step of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FindDominators(
        Adjacency outgoing,
        UncheckedSpan<int> numberOf,
        UncheckedSpan<Vertex> vertices,
        int count,
        CancellationToken cancellation
    )
    {
        for (int w = count - 1; w >= 0; w--)
        {
            if (w % 65536 == 0)
                cancellation.ThrowIfCancellationRequested();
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
            {
                vertex.Dominator = semi;
            }
            else
            {
                vertex.NextWaiting = vertices[semi].FirstWaiting;
                vertices[semi].FirstWaiting = w;
            }
        }
        for (int w = 1; w < count; w++)
        {
            if (vertices[w].Dominator != vertices[w].Semi)
                vertices[w].Dominator = vertices[vertices[w].Dominator].Dominator;
        }
    }

    /// <summary>
    /// The vertex of least semidominator on the path from v up to the last vertex beyond w. Halves that path.
    /// </summary>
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
        public readonly int Node = node;
        public readonly int Parent = parent;
        public int Semi = number;
        public int Least = number;
        public int Ancestor = parent;
        public int NextArc;
        public int Dominator;
        public int FirstWaiting;
        public int NextWaiting;
    }
}
