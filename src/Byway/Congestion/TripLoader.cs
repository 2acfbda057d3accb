using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Congestion;

/// <summary>Takes an origin's trips off closed arcs, and puts what is waiting on its shortest routes.</summary>
internal sealed class TripLoader(TrafficNetwork network, Flows flows)
{
    // By node: the units that end there and are on the network, and those that wait to be sent there.
    private readonly long[] _loaded = new long[network.NodeCount];
    private readonly long[] _waiting = new long[network.NodeCount];
    private readonly List<int> _path = [];

    /// <summary>For an origin that has no flow yet.</summary>
    public void WaitWithAll(int origin)
    {
        var (first, end) = network.Trips.Of(origin);
        for (int trip = first; trip < end; trip++)
            _waiting[network.Sinks[trip]] = network.Trips.UnitsOf(trip);
    }

    /// <summary>Takes off whole routes, from the origin to a destination. Its flow must have no cycle.</summary>
    /// <param name="origin">Its position.</param>
    /// <param name="closedArcs">They are left without any of its flow.</param>
    /// <param name="tripCosts">Finite for the trips that are on the network.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unload(int origin, int[] closedArcs, double[] tripCosts)
    {
        var (first, end) = network.Trips.Of(origin);
        for (int trip = first; trip < end; trip++)
            _loaded[network.Sinks[trip]] = double.IsFinite(tripCosts[trip]) ? network.Trips.UnitsOf(trip) : 0;
        foreach (int arc in closedArcs)
        {
            while (flows.Of(origin)[arc] > 0)
                UnloadThrough(origin, arc);
        }
        _loaded.AsSpan().Clear();
    }

    /// <summary>What has no route is dropped.</summary>
    /// <param name="origin">Its position.</param>
    /// <param name="tree">Grown for it.</param>
    /// <param name="order">The tree's nodes, each after some node that a shortest route to it comes from.</param>
    public void Load(int origin, OriginTree tree, int[] order)
    {
        // Where routes tie, the parent that the tree names may come later in the order, and is then left waiting.
        while (_waiting.AsSpan().ContainsAnyExcept(0))
            SendBack(origin, tree, order);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendBack(int origin, OriginTree tree, int[] order)
    {
        for (int i = order.Length - 1; i >= 0; i--)
        {
            int node = order[i];
            long amount = _waiting[node];
            _waiting[node] = 0;
            if (amount == 0 || node == tree.Root || double.IsInfinity(tree.Distance[node]))
                continue;
            int arc = tree.ParentArc(node);
            flows.Add(origin, [arc], amount);
            _waiting[network.Tail[arc]] += amount;
        }
        _waiting[tree.Root] = 0;
    }

    /// <summary>Follows the busiest arcs back to the origin, and on to the first destination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UnloadThrough(int origin, int closedArc)
    {
        long[] ofOrigin = flows.Of(origin);
        _path.Clear();
        _path.Add(closedArc);
        while (network.Tail[_path[^1]] != network.Trips.Origins[origin])
            _path.Add(flows.BusiestInto(origin, network.Tail[_path[^1]]));
        int node = network.Head[closedArc];
        while (_loaded[node] == 0)
        {
            var leaving = network.Out[node].AsSpan();
            int busiest = leaving[0];
            foreach (int arc in leaving)
                busiest = ofOrigin[arc] > ofOrigin[busiest] ? arc : busiest;
            _path.Add(busiest);
            node = network.Head[busiest];
        }
        var path = CollectionsMarshal.AsSpan(_path);
        long amount = Math.Min(_loaded[node], flows.Least(origin, path));
        flows.Add(origin, path, -amount);
        _loaded[node] -= amount;
        _waiting[node] += amount;
    }
}
