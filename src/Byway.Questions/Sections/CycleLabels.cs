using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// Gives two links the same label if every cycle through one passes through the other: between them there is no way to
/// turn off and get round.
/// </summary>
/// <remarks>
/// A link is a pair of nodes, whatever the number and the directions of its edges. Each link outside a spanning forest
/// has a pseudo-random label, and a tree link has the XOR of those whose cycles cover it. Links on different cycles
/// then agree with a chance of 2^-64. Linear. This is cycle space sampling, after Pritchard and Thurimella.
/// </remarks>
internal sealed class CycleLabels
{
    /// <summary>The label of every link that is on no cycle.</summary>
    public const ulong Bridge = 0;

    private const int None = -1;

    private readonly int[] _parent;

    // Per node, the label of the link to its parent.
    private readonly ulong[] _above;

    /// <param name="touching">Has each edge at both its ends.</param>
    public CycleLabels(Adjacency touching)
    {
        _parent = LargeArray.Filled(touching.NodeCount, None);
        _above = new ulong[touching.NodeCount];
        int[] order = GrowForest(touching);
        int[] lastSeenFrom = LargeArray.Filled(touching.NodeCount, None);

        // A link with both ends in a subtree cancels out, which leaves those that lead out of it.
        for (int position = order.Length - 1; position >= 0; position--)
        {
            int node = order[position];
            foreach (var arc in touching[node])
            {
                bool isInForest = _parent[node] == arc.Node || _parent[arc.Node] == node;
                if (!isInForest && arc.Node != node && lastSeenFrom[arc.Node] != node)
                    _above[node] ^= Scrambled(node, arc.Node);
                lastSeenFrom[arc.Node] = node;
            }
            if (_parent[node] != node)
                _above[_parent[node]] ^= _above[node];
        }
    }

    /// <summary>The label of the link between two neighbours.</summary>
    public ulong Of(int one, int other)
    {
        if (one != other && _parent[one] == other)
            return _above[one];
        return one != other && _parent[other] == one ? _above[other] : Scrambled(one, other);
    }

    /// <summary>SplitMix64's output for the pair, in either order.</summary>
    private static ulong Scrambled(int one, int other)
    {
        ulong pair = ((ulong)Math.Min(one, other) << 32) | (uint)Math.Max(one, other);
        ulong bits = unchecked((pair + 1) * 0x9E3779B97F4A7C15);
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        bits = unchecked((bits ^ (bits >> 27)) * 0x94D049BB133111EB);
        return bits ^ (bits >> 31);
    }

    /// <summary>Returns the nodes, parents first. A root is its own parent.</summary>
    private int[] GrowForest(Adjacency touching)
    {
        var order = new int[touching.NodeCount];
        int count = 0;
        for (int root = 0; root < order.Length; root++)
        {
            if (_parent[root] != None)
                continue;
            _parent[root] = root;
            order[count++] = root;
            for (int next = count - 1; next < count; next++)
            {
                foreach (var arc in touching[order[next]])
                {
                    if (_parent[arc.Node] != None)
                        continue;
                    _parent[arc.Node] = order[next];
                    order[count++] = arc.Node;
                }
            }
        }
        return order;
    }
}
