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

    /// <summary>The number of nodes that lie on one.</summary>
    public int NodeCount => _partOf.Length - _partOf.AsSpan().Count(_mainland);

    /// <param name="data">It has nodes.</param>
    public static Islands Of(NetworkData data)
    {
        var partOf = new int[data.Nodes.Count];
        var parts = new UnionFind(partOf);
        for (int row = 0; row < data.RowCount; row++)
        {
            int one = parts.Find(data.From[row]);
            int other = parts.Find(data.To[row]);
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
