using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Loads;

/// <summary>What some failed arcs change in the loads. It belongs to one thread.</summary>
/// <remarks>
/// For each destination whose traffic takes a failed arc, it finds the nodes that lose a next hop, searches again among
/// those that lose all, takes their old traffic back, and sends the differences on. No other node is visited.
/// </remarks>
internal sealed class Rerouting(Backbone backbone, LoadChanges changes)
{
    private readonly bool[] _isFailed = new bool[backbone.Loads.Length];
    private readonly State[] _states = new State[backbone.Graph.NodeCount];
    private readonly List<int> _met = [];
    private readonly List<int> _adrift = [];
    private readonly MinHeap _heap = new();
    private Router[] _routers = [];
    private int _destination;

    /// <summary>Adds what the failure changes towards some destinations.</summary>
    /// <param name="failed">Each arc once, as its tail lists it.</param>
    /// <param name="destinations">Their positions.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fail(ReadOnlySpan<(int Tail, Link Link)> failed, ReadOnlySpan<int> destinations)
    {
        Mark(failed, true);
        foreach (int i in destinations)
        {
            TurnTo(i);
            if (!CarriesTraffic(failed))
                continue;
            FindLosers(failed);
            SearchAgain();
            SendDifferences();
            Forget();
        }
        Mark(failed, false);
    }

    /// <summary>The same for each destination by itself. The changes are left as their total.</summary>
    public SingleEffect Trace(ReadOnlySpan<(int Tail, Link Link)> failed)
    {
        var footprints = new Footprint?[backbone.Destinations.Length];
        Mark(failed, true);
        for (int i = 0; i < footprints.Length; i++)
        {
            TurnTo(i);
            FindLosers(failed);
            if (_met.Count == 0)
                continue;
            var losers = IndexFilter.Of(CollectionsMarshal.AsSpan(_met));
            SearchAgain();
            SendDifferences();
            var met = IndexFilter.Of(CollectionsMarshal.AsSpan(_met));
            var listed = changes.ToList();
            var gainers = listed.Amounts.Where(change => change.Amount > 0).Select(change => change.Direction >> 1);
            footprints[i] = new Footprint(losers, met, IndexFilter.Of([.. gainers]), listed);
            changes.Clear();
            Forget();
        }
        Mark(failed, false);
        Array.ForEach(footprints, footprint => changes.Add(footprint?.Changes, 1));
        var edges = IndexFilter.Of(Array.ConvertAll(failed.ToArray(), arc => arc.Link.Direction >> 1));
        return new SingleEffect(edges, footprints, changes.ToList());
    }

    private void Mark(ReadOnlySpan<(int Tail, Link Link)> arcs, bool areFailed)
    {
        foreach (var arc in arcs)
            _isFailed[arc.Link.Direction] = areFailed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TurnTo(int destination)
    {
        _routers = backbone.Routers[destination];
        _destination = backbone.Destinations[destination];
    }

    private void Forget()
    {
        foreach (int node in _met)
            _states[node] = default;
        _met.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WasNextHop(int tail, in Link link) =>
        _routers[link.Node].Distance + link.Length == _routers[tail].Distance
        && backbone.MayEnter(link.Node, _destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNextHop(long distance, in Link link) =>
        DistanceOf(link.Node) + link.Length == distance
        && !_isFailed[link.Direction]
        && backbone.MayEnter(link.Node, _destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long DistanceOf(int node) => _routers[node].Distance + _states[node].Excess;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CarriesTraffic(ReadOnlySpan<(int Tail, Link Link)> failed)
    {
        foreach (ref readonly var arc in failed)
        {
            if (WasNextHop(arc.Tail, arc.Link) && _routers[arc.Tail].Flow > 0)
                return true;
        }
        return false;
    }

    /// <summary>
    /// Lists every node that loses a next hop. One that loses all is adrift, and so no next hop of others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLosers(ReadOnlySpan<(int Tail, Link Link)> failed)
    {
        foreach (ref readonly var arc in failed)
        {
            if (WasNextHop(arc.Tail, arc.Link))
                LoseNextHop(arc.Tail);
        }
        for (int i = 0; i < _adrift.Count; i++)
        {
            int node = _adrift[i];
            long distance = _routers[node].Distance;
            foreach (ref readonly var link in backbone.MayEnter(node, _destination) ? backbone.In[node].AsSpan() : [])
            {
                if (distance + link.Length == _routers[link.Node].Distance && !_isFailed[link.Direction])
                    LoseNextHop(link.Node);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoseNextHop(int node)
    {
        ref var state = ref _states[node];
        if (state.LostHops++ == 0)
            _met.Add(node);
        if (state.LostHops < _routers[node].NextHops)
            return;
        state.Excess = Ticks.Infinite - _routers[node].Distance;
        _adrift.Add(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchAgain()
    {
        foreach (int node in _adrift)
        {
            long best = Ticks.Infinite;
            foreach (ref readonly var link in backbone.Out[node].AsSpan())
            {
                long distance = DistanceOf(link.Node) + link.Length;
                if (distance < best && !_isFailed[link.Direction] && backbone.MayEnter(link.Node, _destination))
                    best = distance;
            }
            Lower(node, best);
        }
        while (_heap.Count > 0)
        {
            var next = _heap.Pop();
            var (distance, node) = (next.Key, next.Node);
            if (distance > DistanceOf(node) || _adrift.Count == 1 || !backbone.MayEnter(node, _destination))
                continue;
            foreach (ref readonly var link in backbone.In[node].AsSpan())
            {
                if (_states[link.Node].Excess > 0 && !_isFailed[link.Direction])
                    Lower(link.Node, distance + link.Length);
            }
        }
        _adrift.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lower(int node, long distance)
    {
        if (distance >= DistanceOf(node))
            return;
        _states[node].Excess = distance - _routers[node].Distance;
        _heap.Push(new QueueEntry(distance, 0, node));
    }

    /// <summary>The farthest node goes first, so each has all that it gets before it passes any on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendDifferences()
    {
        int losers = _met.Count;
        for (int i = 0; i < losers; i++)
            _heap.Push(new QueueEntry(-DistanceOf(_met[i]), 0, _met[i]));
        for (int i = 0; i < losers; i++)
            SendAsBefore(_met[i], -_routers[_met[i]].Share);
        while (_heap.Count > 0)
        {
            int node = _heap.Pop().Node;
            ref var router = ref _routers[node];
            long flow = router.Flow + _states[node].Gain;
            if (DistanceOf(node) == Ticks.Infinite)
                changes.CutOff += flow;
            else if (_states[node].LostHops > 0)
                SendAnew(node, flow);
            else if (node != _destination)
                SendAsBefore(node, Backbone.ShareOf(flow, router.NextHops) - router.Share);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendAsBefore(int node, long amount)
    {
        int left = amount == 0 ? 0 : _routers[node].NextHops;
        var links = backbone.Out[node];
        for (int i = 0; left > 0; i++)
        {
            if (!WasNextHop(node, links[i]))
                continue;
            Send(links[i], amount);
            left--;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SendAnew(int node, long flow)
    {
        if (flow == 0)
            return;
        long distance = DistanceOf(node);
        int nextHops = 0;
        foreach (ref readonly var link in backbone.Out[node].AsSpan())
            nextHops += IsNextHop(distance, link) ? 1 : 0;
        long share = Backbone.ShareOf(flow, nextHops);
        foreach (ref readonly var link in backbone.Out[node].AsSpan())
        {
            if (IsNextHop(distance, link))
                Send(link, share);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Send(in Link link, long amount)
    {
        changes.Add(link.Direction, amount);
        ref var head = ref _states[link.Node];
        head.Gain += amount;
        if (head.LostHops > 0 || head.IsQueued)
            return;
        head.IsQueued = true;
        _met.Add(link.Node);
        _heap.Push(new QueueEntry(-_routers[link.Node].Distance, 0, link.Node));
    }

    /// <summary>How a node differs from its <see cref="Router"/>. The default is not at all.</summary>
    private struct State
    {
        public long Excess;
        public long Gain;
        public int LostHops;
        public bool IsQueued;
    }
}
