using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// The parts of a network that no edge joins to the one with the most nodes, whatever the edges' direction.
/// </summary>
internal sealed class Islands
{
    private readonly int[] _partOf;
    private readonly int _mainland;

    private Islands(int[] partOf)
    {
        _partOf = partOf;
        var sizes = new int[partOf.Length];
        foreach (int part in partOf)
            sizes[part]++;
        _mainland = Array.IndexOf(sizes, sizes.Max());
    }

    /// <param name="network">It has nodes.</param>
    public static Islands Of(Network network)
    {
        var partOf = new int[network.NodeCount];
        var parts = new UnionFind(partOf);
        for (int edge = 0; edge < network.EdgeCount; edge++)
        {
            int one = parts.Find(network.Edges.From[edge]);
            int other = parts.Find(network.Edges.To[edge]);
            parts.Attach(Math.Max(one, other), Math.Min(one, other));
        }
        for (int node = 0; node < partOf.Length; node++)
            partOf[node] = parts.Find(node);
        return new Islands(partOf);
    }

    public bool Contains(int node) => _partOf[node] != _mainland;

    /// <summary>The first node of the node's part.</summary>
    public int PartOf(int node) => _partOf[node];
}
