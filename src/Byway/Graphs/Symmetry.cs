using Byway.Primitives;

namespace Byway.Graphs;

/// <summary>
/// Symmetry means that arcs pair up with opposite arcs of equal length, whether or not the two share an edge.
/// </summary>
/// <remarks>
/// "Undirected" is not enough, since a two-way edge may have two lengths, and it is not needed: a detour from u
/// around the arc (u, v) has no use for the arc (v, u), so it makes no difference whether that fails too.
/// </remarks>
internal static class Symmetry
{
    public static bool Holds(Adjacency outgoing, Adjacency incoming)
    {
        for (int node = 0; node < outgoing.NodeCount; node++)
        {
            if (!HoldsAt(node, outgoing, incoming))
                return false;
        }
        return true;
    }

    /// <summary>
    /// True if the same neighbours and lengths occur in both of the node's lists. Loops do not count.
    /// </summary>
    public static bool HoldsAt(int node, Adjacency outgoing, Adjacency incoming)
    {
        ReadOnlySpan<Arc> leaving = outgoing[node];
        ReadOnlySpan<Arc> entering = incoming[node];
        bool sameOrder = leaving.Length == entering.Length;
        for (int i = 0; sameOrder && i < leaving.Length; i++)
            sameOrder = leaving[i].Node == entering[i].Node && leaving[i].Length == entering[i].Length;
        if (sameOrder)
            return true;

        using var buffer = Scratch.Rent<(int, long)>(leaving.Length + entering.Length);
        return Sorted(node, leaving, buffer.Span).SequenceEqual(Sorted(node, entering, buffer.Span[leaving.Length..]));
    }

    private static Span<(int, long)> Sorted(int node, ReadOnlySpan<Arc> arcs, Span<(int, long)> buffer)
    {
        int count = 0;
        foreach (var arc in arcs)
        {
            if (arc.Node != node)
                buffer[count++] = (arc.Node, arc.Length);
        }
        buffer[..count].Sort();
        return buffer[..count];
    }
}
