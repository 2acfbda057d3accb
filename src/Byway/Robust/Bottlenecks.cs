using System.Runtime.CompilerServices;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>
/// For each position, the failures that leave it no route, in the order in which every route meets them.
/// </summary>
/// <remarks>
/// Past a bottleneck, all routes face the same later ones. So the chains form a tree, whose root is the empty chain,
/// and a position needs only its first. That tree is the dominator tree, cut down to what can fail.
/// </remarks>
internal sealed class Bottlenecks
{
    public const int None = 0;

    private readonly int[] _firstOf;
    private readonly Link[] _links;
    private int _count = 1;

    /// <param name="workspace">Set up for the tree's scenario.</param>
    /// <param name="network">The workspace's open network.</param>
    /// <param name="isBottleneck">
    /// Per position, whether it has a failure of its own that strands it and all that it dominates.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bottlenecks(Workspace workspace, PreorderNetwork network, ReadOnlySpan<bool> isBottleneck)
    {
        _firstOf = LargeArray.ToFill<int>(isBottleneck.Length);
        _links = LargeArray.ToFill<Link>(isBottleneck.Count(true) + 1);
        _links[None] = default;
        using var skeleton = new Skeleton(workspace, network, isBottleneck);
        using var chainOfVertex = Scratch.Filled(skeleton.DominatorOf.Length, None);
        UncheckedSpan<int> parent = network.Parent;
        UncheckedSpan<int> vertexAt = skeleton.VertexAt;
        for (int position = 0, nextVertex = 1; position < _firstOf.Length; position++)
        {
            bool startsVertex = vertexAt[position] == nextVertex;
            int chain = None;
            if (startsVertex)
                chain = chainOfVertex.Span[skeleton.DominatorOf[nextVertex]];
            else if (parent[position] >= 0)
                chain = _firstOf[parent[position]];
            if (isBottleneck[position])
                chain = Add(position, chain);
            _firstOf[position] = chain;
            if (startsVertex)
                chainOfVertex.Span[nextVertex++] = chain;
        }
    }

    /// <summary>The position's chain, with its own failure if it has one.</summary>
    public int Of(int position) => _firstOf[position];

    /// <summary>Whether the chain holds the failure of the owner, a position.</summary>
    public bool Holds(int chain, int owner)
    {
        int own = _firstOf[owner];
        return own != None && _links[own].Owner == owner && LastBefore(chain, Rest(own)) == owner;
    }

    /// <summary>The chain without its first failure.</summary>
    public int Rest(int chain) => _links[chain].Next;

    /// <summary>
    /// The owner of the last failure of a chain that is not in a shorter one with which it ends;
    /// negative if there is none.
    /// </summary>
    public int LastBefore(int chain, int ending)
    {
        int length = _links[ending].Length + 1;
        if (_links[chain].Length < length)
            return -1;
        while (_links[chain].Length > length)
            chain = _links[_links[chain].Skip].Length >= length ? _links[chain].Skip : _links[chain].Next;
        return _links[chain].Owner;
    }

    // Skips of lengths 2^k - 1 reach any link in logarithmic time: Myers, "An Applicative Random-Access Stack".
    private int Add(int owner, int next)
    {
        var rest = _links[next];
        var skipped = _links[rest.Skip];
        bool joinsSkips = rest.Length - skipped.Length == skipped.Length - _links[skipped.Skip].Length;
        _links[_count] = new Link
        {
            Owner = owner,
            Next = next,
            Skip = joinsSkips ? skipped.Skip : next,
            Length = rest.Length + 1,
        };
        return _count++;
    }

    private struct Link
    {
        public int Owner;
        public int Next;
        public int Skip;
        public int Length;
    }
}
