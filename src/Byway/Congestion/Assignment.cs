using Byway.Primitives;

namespace Byway.Congestion;

/// <summary>Traffic on its way to equilibrium, by shifts between paired alternative segments.</summary>
/// <remarks>
/// A pass grows every origin's tree at the same costs. That gives the gap, and a pair of segments for each arc whose
/// flow has a shorter way. The pairs are then balanced among themselves, which is cheap, and the next pass looks for
/// more. Only the trees are grown on several threads, so their number changes nothing. After Bar-Gera, "Traffic
/// assignment by paired alternative segments", and Xie and Xie, "New insights and improvements of using paired
/// alternative segments for traffic assignment".
/// </remarks>
internal sealed class Assignment
{
    /// <summary>After so many passes that bring the gap no tenth lower, rounding has the last word.</summary>
    private const int Patience = 40;

    /// <summary>
    /// Progress is slow if so many passes do not cut the gap to a fifth. Real networks gain several digits.
    /// </summary>
    private const int SlowPasses = 8;

    /// <summary>Only below this gap may slow progress end the solving.</summary>
    private const double FairGap = 1e-6;

    private readonly TrafficNetwork _network;
    private readonly WorkerPool _pool;
    private readonly CopiedRows<int> _orders;
    private readonly ActivePairs _pairs;
    private readonly TripLoader _loader;
    private readonly (OriginTree Tree, PairFinder Finder)[] _workers;
    private readonly double[] _extras;
    private readonly double[] _arcCosts;
    private readonly double[] _excessOf;
    private readonly List<SegmentPair>[] _foundFor;
    private int[] _closedArcs = [];

    public Assignment(TrafficNetwork network, WorkerPool pool)
    {
        int origins = network.Trips.Origins.Length;
        _network = network;
        _pool = pool with { Threads = Math.Clamp(origins, 1, pool.Cores) };
        Flows = new Flows(network);
        TripCosts = new double[network.Trips.Trips.Length];
        _orders = new CopiedRows<int>(origins, network.NodeCount);
        _pairs = new ActivePairs(network, Flows);
        _loader = new TripLoader(network, Flows);
        var trees = Enumerable.Range(0, _pool.Threads).Select(_ => new OriginTree(network));
        _workers = [.. trees.Select(tree => (tree, new PairFinder(network, tree)))];
        _extras = [.. Enumerable.Range(0, network.ArcCount).Select(network.Extra)];
        _arcCosts = new double[network.ArcCount];
        _excessOf = new double[origins];
        _foundFor = [.. _excessOf.Select(_ => new List<SegmentPair>())];
    }

    public Flows Flows { get; }

    /// <summary>By trip, that of its shortest route; infinite if it has none.</summary>
    public double[] TripCosts { get; }

    /// <summary>In units times cost: what the trips would save on their shortest routes.</summary>
    public double Excess { get; private set; }

    /// <summary>In units times cost: what they would cost there.</summary>
    public double LeastCost { get; private set; }

    public double Gap => Flows.LinkCost() > 0 ? Excess / (LeastCost + Excess) : 0;

    /// <summary>
    /// In units times cost: how far <see cref="LeastCost"/> can be from that at the true equilibrium.
    /// </summary>
    /// <remarks>
    /// If each link's flow x is off by e, convexity gives sum(slope * e^2) &lt;= excess. To first order the total cost
    /// is then off by sum(cost * e), which is at most the excess too, and by sum(slope * x * e), which Cauchy and
    /// Schwarz bound. The last term is for rounding.
    /// </remarks>
    public double CostError
    {
        get
        {
            double weight = Flows.OnLink.Zip(Flows.Costs, (flow, link) => link.Slope * flow * flow).Sum();
            return (2 * Excess) + Math.Sqrt(weight * Excess) + (1e-13 * LeastCost);
        }
    }

    private int OriginCount => _excessOf.Length;

    /// <summary>
    /// Each origin in turn takes its shortest routes, at the costs that the earlier ones have caused.
    /// </summary>
    public void LoadAll()
    {
        for (int origin = 0; origin < OriginCount; origin++)
        {
            // Neighbours in the file tend to be near each other, and so have much the same order.
            int[] order = _orders.ToChange(origin);
            for (int place = 0; place < order.Length; place++)
                order[place] = origin == 0 ? place : _orders[origin - 1][place];
            _loader.WaitWithAll(origin);
            Load(origin);
        }
    }

    /// <summary>Takes over another's flows, closes these edges, and sends their traffic round them.</summary>
    /// <param name="start">Solved with <see cref="Tidy"/>, and with nothing closed.</param>
    /// <param name="edges">The caller's.</param>
    public void Restart(Assignment start, IEnumerable<int> edges)
    {
        Flows.Restart(start.Flows);
        _orders.Restart(start._orders);
        _closedArcs = [.. edges.SelectMany(_network.ArcsOf)];
        _pairs.Restart(start._pairs, _closedArcs);
        for (int origin = 0; origin < OriginCount; origin++)
        {
            if (!Array.Exists(_closedArcs, arc => Flows.Of(origin)[arc] > 0))
                continue;
            _loader.Unload(origin, _closedArcs, start.TripCosts);
            Load(origin);
        }
    }

    /// <summary>False if it was told to stop before the gap was reached. The figures are then those so far.</summary>
    /// <param name="gap">Where to stop.</param>
    /// <param name="stopsIfSlow">True if the gap is only a default.</param>
    /// <param name="goesOn">Is asked after each pass.</param>
    public bool Solve(double gap, bool stopsIfSlow, Func<bool> goesOn)
    {
        List<double> gaps = [];
        double best = double.PositiveInfinity;
        for (int idlePasses = 0; idlePasses < Patience; idlePasses++)
        {
            Measure();
            gaps.Add(Gap);
            bool isSlow = gaps.Count > SlowPasses && gaps[^SlowPasses..].Min() > gaps[^(SlowPasses + 1)] / 5;
            if (Gap <= gap || (stopsIfSlow && isSlow && Gap <= FairGap))
                return true;
            if (!goesOn())
                return false;
            if (Gap < 0.9 * best)
                (best, idlePasses) = (Gap, 0);
            for (int origin = 0; origin < OriginCount; origin++)
            {
                foreach (var pair in _foundFor[origin])
                    _pairs.Add(pair, origin);
            }
            // Much finer balance is wasted, either because pairs are still missing or because nobody has asked for it.
            _pairs.Balance(Math.Max(0.01 * Excess, 0.1 * gap * LeastCost));
        }
        Measure();
        return true;
    }

    /// <summary>Cancels all flow that goes round in a circle. False if there was none.</summary>
    public bool Tidy()
    {
        var cycles = new FlowCycles(_network, Flows);
        bool hasAny = false;
        foreach (int origin in Enumerable.Range(0, OriginCount).Where(Flows.HasChanged))
            hasAny |= cycles.Cancel(origin);
        return hasAny;
    }

    /// <summary>Sorts each origin's nodes by distance. More changes of cost then need no mending.</summary>
    public void SortOrders() =>
        _pool.Share(OriginCount, (worker, origin) =>
            Array.Sort(Permuted(Grow(worker, origin).Distance, _orders[origin]), _orders.ToChange(origin))
        );

    /// <summary>
    /// The shortest route of a trip that has one, at the last pass's costs, but with its own lengths.
    /// </summary>
    public Route RouteOf(int trip)
    {
        int source = _network.Trips.Trips[trip].From;
        var tree = Grow(worker: 0, Array.BinarySearch(_network.Trips.Origins, source));
        var links = tree.ArcsBackFrom(_network.Sinks[trip]).Reverse().Select(arc => _network.Link[arc]);
        return new Route(
            _network.Graph,
            source,
            [.. links.Where(link => link != _network.NoLink).Select(link => link / 2)]
        );
    }

    private static double[] Permuted(ReadOnlySpan<double> values, int[] order)
    {
        var permuted = new double[order.Length];
        for (int i = 0; i < order.Length; i++)
            permuted[i] = values[order[i]];
        return permuted;
    }

    private void Load(int origin)
    {
        _pool.Cancellation.ThrowIfCancellationRequested();
        FixCosts();
        var tree = Grow(worker: 0, origin);
        _loader.Load(origin, tree, _orders[origin]);
    }

    private OriginTree Grow(int worker, int origin)
    {
        var tree = _workers[worker].Tree;
        tree.Grow(origin, _arcCosts, Flows.Of(origin), _orders);
        return tree;
    }

    private void FixCosts()
    {
        int[] links = _network.Link;
        var costs = Flows.Costs;
        for (int arc = 0; arc < links.Length; arc++)
            _arcCosts[arc] = costs[links[arc]].Cost + _extras[arc];
        foreach (int arc in _closedArcs)
            _arcCosts[arc] = double.PositiveInfinity;
    }

    private void Measure()
    {
        FixCosts();
        _pool.Share(OriginCount, Scan);
        Excess = _excessOf.Sum();
        double least = 0;
        for (int trip = 0; trip < TripCosts.Length; trip++)
            least += double.IsFinite(TripCosts[trip]) ? TripCosts[trip] * _network.Trips.UnitsOf(trip) : 0;
        LeastCost = least;
    }

    private void Scan(int worker, int origin)
    {
        var tree = Grow(worker, origin);
        var (first, end) = _network.Trips.Of(origin);
        for (int trip = first; trip < end; trip++)
            TripCosts[trip] = tree.CostTo(_network.Sinks[trip]);
        double ExcessOn(int arc) => tree.ReducedCost(arc) * Flows.Of(origin)[arc];
        double total = 0;
        foreach (int arc in tree.LooseArcs)
            total += ExcessOn(arc);
        _excessOf[origin] = total;

        // A pair for an arc with little of the excess would cost every round more than it gains.
        _foundFor[origin].Clear();
        foreach (int arc in tree.LooseArcs)
        {
            if (ExcessOn(arc) >= 0.5 * total / tree.LooseArcs.Length)
                _foundFor[origin].Add(_workers[worker].Finder.Find(Flows, origin, arc, _pairs));
        }
    }
}
