using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Congestion;

/// <summary>One origin's shortest routes at the present costs. It belongs to one thread.</summary>
/// <remarks>
/// Costs change little between two looks at an origin, so one pass over the nodes in their last order finds nearly all
/// distances, and a heap only mends the rest. Each arc lengthens a route by at least its last bit. So even without a
/// cost, no cycle is tight, and the tree need not be stored.
/// </remarks>
internal sealed class OriginTree(TrafficNetwork network)
{
    /// <summary>A route that costs nothing comes out below this.</summary>
    public const double NoCost = 2 * Start;

    private const double Stretch = 1 + (1.0 / (1L << 52));

    /// <summary>Next to nothing, but it has a last bit.</summary>
    private const double Start = 1e-200;

    private readonly double[] _distance = new double[network.NodeCount];
    private readonly int[] _looseArcs = new int[network.ArcCount + 1];
    private readonly bool[] _isMended = new bool[network.NodeCount];
    private readonly List<int> _mended = [];
    private readonly MinHeap _heap = new();
    private double[] _costs = [];
    private int _looseCount;

    /// <summary>By node, with the cost of last resorts. Infinite if there is no route.</summary>
    public ReadOnlySpan<double> Distance => _distance;

    /// <summary>The arcs that carry some of the origin's flow, and lie on no shortest route.</summary>
    public ReadOnlySpan<int> LooseArcs => _looseArcs.AsSpan(0, _looseCount);

    public int Root { get; private set; }

    /// <param name="origin">Its position.</param>
    /// <param name="costs">By arc; infinite if it is closed.</param>
    /// <param name="flows">The origin's, by arc.</param>
    /// <param name="orders">By origin, all nodes. Afterwards this one's fit the shortest routes.</param>
    public void Grow(int origin, double[] costs, long[] flows, CopiedRows<int> orders)
    {
        Root = network.Trips.Origins[origin];
        _costs = costs;
        RelaxInOrder(orders[origin]);
        ListLooseArcs(flows);
        if (!Mend())
            return;
        PutMendedLast(orders.ToChange(origin));
        ListLooseArcs(flows);
    }

    /// <summary>How much longer a route by this arc is than the shortest to its head.</summary>
    public double ReducedCost(int arc) => Offer(arc) - _distance[network.Head[arc]];

    /// <summary>The last arc of a shortest route to a node that has one, and is not the root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ParentArc(int node)
    {
        int arc = network.FirstIn[node];
        while (Offer(arc) != _distance[node])
            arc++;
        return arc;
    }

    /// <summary>The arcs of a shortest route to such a node, the last first.</summary>
    public IEnumerable<int> ArcsBackFrom(int node)
    {
        while (node != Root)
        {
            int arc = ParentArc(node);
            yield return arc;
            node = network.Tail[arc];
        }
    }

    /// <summary>What the shortest route really costs; infinite if there is none.</summary>
    public double CostTo(int node)
    {
        double distance = _distance[node];
        if (distance < network.LastResortCost || double.IsInfinity(distance))
            return distance;
        return distance - (network.LastResortCost * ArcsBackFrom(node).Sum(arc => network.LastResorts[arc]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Offer(int arc) => (_distance[network.Tail[arc]] + _costs[arc]) * Stretch;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelaxInOrder(ReadOnlySpan<int> order)
    {
        UncheckedSpan<double> distance = _distance;
        UncheckedSpan<double> costs = _costs;
        UncheckedSpan<int> firstIn = network.FirstIn;
        UncheckedSpan<int> tail = network.Tail;
        _distance.AsSpan().Fill(double.PositiveInfinity);
        distance[Root] = Start;
        foreach (int node in order)
        {
            double least = double.PositiveInfinity;
            for (int arc = firstIn[node], end = firstIn[node + 1]; arc < end; arc++)
                least = double.MinNative(least, distance[tail[arc]] + costs[arc]);
            distance[node] = double.MinNative(distance[node], least * Stretch);
        }
    }

    /// <summary>Also lists the arcs that would shorten a route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListLooseArcs(UncheckedSpan<long> flows)
    {
        UncheckedSpan<double> distance = _distance;
        UncheckedSpan<double> costs = _costs;
        UncheckedSpan<int> tail = network.Tail;
        UncheckedSpan<int> head = network.Head;
        UncheckedSpan<int> loose = _looseArcs;
        int count = 0;
        for (int arc = 0, end = network.ArcCount; arc < end; arc++)
        {
            // Doubles that are not negative are in the order of their bits.
            long offer = BitConverter.DoubleToInt64Bits((distance[tail[arc]] + costs[arc]) * Stretch);
            long slack = offer - BitConverter.DoubleToInt64Bits(distance[head[arc]]);
            if ((slack | (-slack & -flows[arc])) < 0)
                loose[count++] = arc;
        }
        _looseCount = count;
    }

    /// <summary>Dijkstra's method from the arcs that shorten a route. False if there are none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Mend()
    {
        _mended.Clear();
        foreach (int arc in LooseArcs)
            Relax(arc);
        while (_heap.Count > 0)
        {
            int node = _heap.Pop().Node;
            if (_isMended[node])
                continue;
            _isMended[node] = true;
            _mended.Add(node);
            foreach (int arc in network.Out[node].AsSpan())
                Relax(arc);
        }
        return _mended.Count > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int arc)
    {
        double offer = Offer(arc);
        int head = network.Head[arc];
        if (offer >= _distance[head])
            return;
        _distance[head] = offer;
        _heap.Push(new QueueEntry(BitConverter.DoubleToInt64Bits(offer), 0, head));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutMendedLast(int[] order)
    {
        int count = 0;
        foreach (int node in order)
        {
            order[count] = node;
            count += Branchless.Bit(!_isMended[node]);
        }
        foreach (int node in _mended)
        {
            order[count++] = node;
            _isMended[node] = false;
        }
    }
}
