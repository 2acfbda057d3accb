namespace Byway.Congestion;

/// <summary>
/// Flow that goes round in a circle. Shifts can leave some, and where it costs nothing, none removes it.
/// </summary>
internal sealed class FlowCycles(TrafficNetwork network, Flows flows)
{
    // By node, the used arcs into it that come from no node which has been peeled off.
    private readonly int[] _entering = new int[network.NodeCount];
    private readonly Stack<int> _peeled = [];

    /// <summary>False if the origin has none.</summary>
    public bool Cancel(int origin)
    {
        bool hasAny = false;
        while (Find(flows.Of(origin)) is { } cycle)
        {
            flows.Add(origin, cycle, -flows.Least(origin, cycle));
            hasAny = true;
        }
        return hasAny;
    }

    /// <summary>Peels off the nodes that no used arc enters. From any that is left, the way back is a circle.</summary>
    private int[]? Find(long[] ofOrigin)
    {
        _entering.AsSpan().Clear();
        for (int arc = 0; arc < ofOrigin.Length; arc++)
            _entering[network.Head[arc]] += Math.Sign(ofOrigin[arc]);
        for (int node = 0; node < _entering.Length; node++)
        {
            if (_entering[node] == 0)
                _peeled.Push(node);
        }
        while (_peeled.TryPop(out int node))
        {
            foreach (int arc in network.Out[node].AsSpan())
            {
                if (ofOrigin[arc] > 0 && --_entering[network.Head[arc]] == 0)
                    _peeled.Push(network.Head[arc]);
            }
        }
        int left = _entering.AsSpan().IndexOfAnyExcept(0);
        return left < 0 ? null : CycleBefore(left, ofOrigin);
    }

    private int[] CycleBefore(int node, long[] ofOrigin)
    {
        var arcs = new List<int>();
        var placeOf = new Dictionary<int, int>();
        while (placeOf.TryAdd(node, arcs.Count))
        {
            int arc = network.FirstIn[node];
            while (ofOrigin[arc] == 0 || _entering[network.Tail[arc]] == 0)
                arc++;
            arcs.Add(arc);
            node = network.Tail[arc];
        }
        return [.. arcs.Skip(placeOf[node])];
    }
}
