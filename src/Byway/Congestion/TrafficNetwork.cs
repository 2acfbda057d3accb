using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Congestion;

/// <summary>The open arcs that traffic may take, and the links whose flows they share. Threads share it.</summary>
/// <remarks>
/// A link is one direction of an edge: twice the edge, or one more. Under traffic rules the nodes are states, and a
/// link has an arc for each. Trips to a zone end at a sink of its own, which takes all arcs into the zone and has none
/// out; those to a node with several states end at a sink behind them all.
/// </remarks>
internal sealed class TrafficNetwork
{
    private readonly LegalScenario _scenario;
    private readonly Dictionary<int, int> _sinks = [];
    private readonly Groups _arcsOfLink;

    public TrafficNetwork(LegalScenario scenario, TripTable trips, IReadOnlyList<VolumeDelay> delays)
    {
        _scenario = scenario;
        Trips = trips;
        int[] destinations = [.. trips.Trips.Select(trip => trip.To).Distinct()];
        NodeCount = scenario.Searched.Graph.NodeCount;
        foreach (int node in destinations.Where(node => IsZone(node) || scenario.StatesOf(node).Count > 1))
            _sinks[node] = NodeCount++;
        Sinks = Array.ConvertAll(trips.Trips, trip => SinkOf(trip.To));
        Curves =
        [
            .. Enumerable.Range(0, NoLink).Select(link => CurveOf(link, delays[link / 2])),
            new CostCurve(0, 0, 0, 1),
        ];
        LastResortCost = 100 * (1 + Curves.Sum(curve => curve.Empty));

        var arcs = OpenArcs().Concat(ArcsToSinks()).OrderBy(arc => arc.Head).ToList();
        Tail = [.. arcs.Select(arc => arc.Tail)];
        Head = [.. arcs.Select(arc => arc.Head)];
        Link = [.. arcs.Select(arc => arc.Link)];
        Penalty = [.. arcs.Select(arc => arc.Penalty)];
        LastResorts = [.. arcs.Select(arc => arc.LastResorts)];
        FirstIn = new int[NodeCount + 1];
        Array.ForEach(Head, head => FirstIn[head]++);
        RadixSort.CountsToStarts(FirstIn);
        Out = new Groups(NodeCount, Tail);
        _arcsOfLink = new Groups(NoLink + 1, Link);
        HasFreeCycles = Link.Any(link => link != NoLink && Curves[link].Empty == 0);
    }

    public TripTable Trips { get; }

    /// <summary>The caller's, without its rules.</summary>
    public Graph Graph => _scenario.Graph;

    public int NodeCount { get; }

    public int ArcCount => Tail.Length;

    /// <summary>Whether a link may have several arcs.</summary>
    public bool SharesLinks => _scenario.States is not null;

    /// <summary>False if every way round a circle costs something.</summary>
    public bool HasFreeCycles { get; }

    /// <summary>The link of the arcs into sinks, which costs nothing.</summary>
    public int NoLink => 2 * Graph.EdgeCount;

    /// <summary>By link.</summary>
    public CostCurve[] Curves { get; }

    /// <summary>Per node, and one more: where the arcs into it start.</summary>
    public int[] FirstIn { get; }

    /// <summary>The arcs that leave each node.</summary>
    public Groups Out { get; }

    public int[] Tail { get; }

    public int[] Head { get; }

    public int[] Link { get; }

    /// <summary>By arc, that of the turn into it.</summary>
    public double[] Penalty { get; }

    /// <summary>By arc, how many last resorts it takes.</summary>
    public int[] LastResorts { get; }

    /// <summary>What one weighs in the choice of a route: a hundred times all empty roads together.</summary>
    public double LastResortCost { get; }

    /// <summary>By trip, the node at which it ends.</summary>
    public int[] Sinks { get; }

    /// <summary>What taking the arc weighs besides its link's cost.</summary>
    public double Extra(int arc) => Penalty[arc] + (LastResorts[arc] * LastResortCost);

    public IEnumerable<int> ArcsOf(int edge) => _arcsOfLink[2 * edge].Concat(_arcsOfLink[(2 * edge) + 1]);

    public bool IsOpen(int link)
    {
        var (_, forward, backward) = Graph.TicksOf(link / 2);
        var given = _scenario.Given;
        bool isClosed =
            Array.BinarySearch(given.ClosedEdges, link / 2) >= 0
            || given.IsClosedNode(Graph.From[link / 2])
            || given.IsClosedNode(Graph.To[link / 2]);
        return !isClosed && (link % 2 == 0 ? forward : backward) < Ticks.Infinite;
    }

    private int SinkOf(int node) => _sinks.GetValueOrDefault(node, node);

    private bool IsZone(int node) => Graph.NoThrough?[node] == true;

    private CostCurve CurveOf(int link, VolumeDelay delay)
    {
        var edge = Graph.GetEdge(link / 2);
        var (length, capacity) =
            link % 2 == 0 ? (edge.Forward, delay.Capacity) : (edge.Backward, delay.BackwardCapacity);
        bool isSound = length.IsFinite && delay.FaultOn(edge) == DelayFault.None;
        return isSound ? CostCurve.Of(delay, length.ToDouble(), capacity / Trips.Unit) : new CostCurve(0, 0, 0, 1);
    }

    private List<TrafficArc> OpenArcs()
    {
        using var workspace = Workspace.Rent(_scenario.Searched);
        var arcs = new List<TrafficArc>();
        for (int tail = 0; tail < workspace.Graph.NodeCount; tail++)
        {
            foreach (var arc in workspace.Network.Out[tail])
            {
                int to = _scenario.NodeOf(arc.Node);
                if (arc.Node != tail && (!IsZone(to) || _sinks.ContainsKey(to)))
                    arcs.Add(ArcOf(tail, IsZone(to) ? _sinks[to] : arc.Node, arc));
            }
        }
        return arcs;
    }

    private TrafficArc ArcOf(int tail, int head, Arc copy)
    {
        int edge = _scenario.EdgeOf(copy.Edge);
        int from = _scenario.NodeOf(tail);
        long own = Graph.LengthFrom(edge, from);
        bool isForward = Graph.From[edge] == from && Graph.TicksOf(edge).Forward == own;
        long real = _scenario.Real(copy.Length);
        int lastResorts = real == copy.Length ? 0 : (int)((copy.Length - real) / _scenario.States!.Surcharge);
        double penalty = Graph.Scale.ToLength(real - own).ToDouble();
        return new TrafficArc(tail, head, (2 * edge) + (isForward ? 0 : 1), penalty, lastResorts);
    }

    private IEnumerable<TrafficArc> ArcsToSinks() =>
        from sink in _sinks
        where !IsZone(sink.Key)
        from state in _scenario.StatesOf(sink.Key)
        select new TrafficArc(state, sink.Value, NoLink, Penalty: 0, LastResorts: 0);

    private readonly record struct TrafficArc(int Tail, int Head, int Link, double Penalty, int LastResorts);
}
