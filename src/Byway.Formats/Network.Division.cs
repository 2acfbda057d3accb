using Byway.Graphs;

namespace Byway.Formats;

// The roads of a map or a layer, divided where a trip starts or ends between junctions.
public sealed partial class Network
{
    private readonly Network _undivided;
    private readonly RoadDivision? _division;

    // The undivided network with every edge one long, and the file's rules in those edges.
    private readonly Lazy<(Graph Graph, TrafficRules Rules)> _outline;

    /// <summary>The network as it was read, before any place divided a road.</summary>
    internal Network Undivided => _undivided;

    /// <summary>True for a map or a layer, whose edges follow the ground and so can be divided at places.</summary>
    internal bool HasRoads => Data.Map is not null || Data.Layer is not null;

    /// <summary>The ids of the nodes that places have added, in their order.</summary>
    internal IEnumerable<string> PlaceIds => _division?.Cuts.Select(cut => cut.Id) ?? [];

    /// <summary>
    /// The network in which each of these is a node: a place, <c>@LAT,LON</c>, or the id of a point in mid-road.
    /// </summary>
    /// <remarks>
    /// Only a map or a GIS layer has roads to divide; any other network is returned as it is, and so is one that has
    /// these nodes. Nothing is read again. Nodes and edges keep their numbers, and a divided edge's number is that of
    /// its first part. A name that means nothing is passed over, and <see cref="FindNode"/> gives the reason.
    /// </remarks>
    public Network WithPlaces(params IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        return Divided(names, graph: null);
    }

    /// <summary>The same, for a caller who has the divided network's graph already.</summary>
    internal Network Divided(IEnumerable<string> names, Func<Graph>? graph)
    {
        if (!HasRoads)
            return this;
        var known = _division?.Cuts ?? [];
        List<RoadCut> cuts =
        [
            .. known.Concat(names.Distinct().Select(CutFor).OfType<RoadCut>()).DistinctBy(cut => cut.Id),
        ];
        if (cuts.Count == known.Count)
            return this;
        var division = new RoadDivision(_undivided.Data, _undivided.Edges, cuts);
        division.Data.Notes.AddRange(Remarks);
        return new Network(division.Data, Options, _undivided, division, graph);
    }

    /// <summary>This network as it was when only these, its first places, had divided its roads.</summary>
    internal Network WithOnlyPlaces(IEnumerable<string> names) => _undivided.WithPlaces(names);

    /// <summary>
    /// A number for each edge of a network that this one was made from, shared out among its parts by their lengths.
    /// </summary>
    internal LengthColumn ShareOut(Func<int, Length> amountOf, Network earlier)
    {
        var shares = new Length[EdgeCount];
        for (int edge = 0; edge < earlier.EdgeCount; edge++)
        {
            int[] parts = PartsOf(edge, earlier);
            var amounts =
                parts.Length == 1
                    ? [amountOf(edge)]
                    : _division!.ShareOut(amountOf(edge), [.. parts.Select(Edges.RowOf)]);
            foreach (var (part, amount) in parts.Zip(amounts))
                shares[part] = amount;
        }
        return LengthColumn.Of(shares);
    }

    /// <summary>
    /// The rules of a network that this one was made from by <see cref="WithPlaces"/>, in this one's edges.
    /// </summary>
    internal TrafficRules Carry(TrafficRules rules, Network earlier) =>
        earlier == this
            ? rules
            : new DividedRules(earlier.Edges, Edges, edge => PartsOf(edge, earlier), earlier.EdgesBetween).Of(rules);

    /// <summary>What an edge of such a network has become, from its first end to its second.</summary>
    internal int[] PartsOf(int edge, Network earlier) =>
        earlier == this
            ? [edge]
            : [.. _division!.PartsOf(earlier.Edges.RowOf(edge), earlier._division).Select(Edges.EdgeOf)];

    private RoadCut? CutFor(string name)
    {
        Options.Cancellation.ThrowIfCancellationRequested();
        if (NodesCalled(name).Count > 0)
            return null;
        var snapper = _snapper.Value;
        if (Snapper.PlaceIn(name) is not { } place)
            return snapper.CutCalled(name);
        return snapper.Nearest(place) is { } landing && landing.Kilometres <= snapper.ReachKilometres
            ? landing.Cut
            : null;
    }

    /// <summary>The node at a point in mid-road, or else at the nearer end of the edge that it lies on.</summary>
    private (int Node, bool IsExact) NodeNear(RoadCut point)
    {
        if (Data.Nodes.Find(point.Id) is >= 0 and int node)
            return (node, true);
        var (row, toStart, toEnd) = _division?.Locate(point)
            ?? (point.Row, point.Centimetres, Centreline.Of(Data, point.Row).Centimetres - point.Centimetres);
        return (toStart <= toEnd ? Data.From[row] : Data.To[row], false);
    }

    private (Graph Graph, TrafficRules Rules) CreateOutline()
    {
        var graph = new Graph(
            NodeCount,
            EdgeCount,
            Edges.From,
            Edges.To,
            UnitLengths(Ways.Forward),
            UnitLengths(Ways.Backward),
            default,
            Data.NoThrough
        );
        return (graph, Restrictions?.RulesFor(graph, Edges, unit: null) ?? new());
    }
}
