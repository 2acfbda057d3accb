using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Congestion;

/// <summary>For a loose arc, the way that its flow has come, and the shortest way from where the two part.</summary>
internal sealed class PairFinder(TrafficNetwork network, OriginTree tree)
{
    // By node, how many arcs of each way lie after it.
    private readonly StampedArray<int> _onShortest = new(network.NodeCount);
    private readonly StampedArray<int> _onUsed = new(network.NodeCount);
    private readonly List<int> _shortest = [];
    private readonly List<int> _used = [];

    /// <summary>If the flow runs in a cycle, that is the pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SegmentPair Find(Flows flows, int origin, int looseArc, ActivePairs known)
    {
        _onShortest.Clear();
        _onUsed.Clear();
        _shortest.Clear();
        _used.Clear();
        var distance = tree.Distance;
        int top = network.Head[looseArc];
        _onShortest.Set(top, 0);
        int arc = looseArc;
        while (true)
        {
            _used.Add(arc);
            int node = network.Tail[arc];
            while (distance[top] > distance[node])
            {
                _shortest.Add(tree.ParentArc(top));
                top = network.Tail[_shortest[^1]];
                _onShortest.Set(top, _shortest.Count);
            }
            var used = CollectionsMarshal.AsSpan(_used);
            if (_onShortest.Has(node))
                return PairOf(used, CollectionsMarshal.AsSpan(_shortest)[.._onShortest[node]], known);
            if (_onUsed.Has(node))
                return PairOf(used[_onUsed[node]..], [], known);
            _onUsed.Set(node, _used.Count);
            arc = flows.BusiestInto(origin, node);
        }
    }

    private SegmentPair PairOf(ReadOnlySpan<int> used, ReadOnlySpan<int> shortest, ActivePairs known)
    {
        long key = SegmentPair.KeyOf(used) + SegmentPair.KeyOf(shortest);
        return known.Find(key) ?? new SegmentPair(network, key, [.. used], [.. shortest]);
    }
}
