using Byway.Formats;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>The roads that are open on a trip, as one sees them on a map: each from both ends, and in metres.</summary>
internal sealed class OpenRoads
{
    /// <summary>Stands for the length of an edge where the network has none in metres: a short block.</summary>
    private const double UsualMetres = 50;

    /// <summary>Keeps a search local where edges are very short.</summary>
    private const int MostNodesSearched = 300;

    public OpenRoads(Trip trip)
    {
        Graph = trip.Graph;
        Network = trip.Network;
        Streets = Network.Streets ?? new Streets(Network);

        var closedNodes = trip.Options.ClosedNodes.ToHashSet();
        var lengths = new long[Graph.EdgeCount];
        for (int edge = 0; edge < lengths.Length; edge++)
        {
            bool endIsClosed = closedNodes.Contains(Graph.From[edge]) || closedNodes.Contains(Graph.To[edge]);
            if (endIsClosed || !(LeadsForward(edge) || LeadsBackward(edge)))
                lengths[edge] = Ticks.Infinite;
        }
        foreach (int edge in trip.Options.ClosedEdges)
            lengths[edge] = Ticks.Infinite;
        Touching = Adjacency.Build(Graph.NodeCount, Graph.From, Graph.To, lengths, lengths);
    }

    public Graph Graph { get; }

    public Network Network { get; }

    public Streets Streets { get; }

    /// <summary>Each open edge at both its ends, whichever way it leads.</summary>
    public Adjacency Touching { get; }

    public double Metres(int edge) => Streets.MetresOf(edge) ?? UsualMetres;

    /// <summary>The end at which a one-way edge is entered; the first end of any other.</summary>
    public int Start(int edge) => LeadsForward(edge) ? Graph.From[edge] : Graph.To[edge];

    public int End(int edge) => Graph.Opposite(edge, Start(edge));

    /// <summary>
    /// Outside OpenStreetMap, a two-way street is often an edge for each direction, and neither counts as one-way.
    /// </summary>
    public bool IsOneWay(int edge) => LeadsOneWay(edge) && (Network.Data.Map is not null || Opposites(edge).Count == 0);

    /// <summary>For an edge that leads one way, those that lead only the other way between the same nodes.</summary>
    public List<int> Opposites(int edge)
    {
        List<int> opposites = [];
        foreach (var arc in LeadsOneWay(edge) ? Touching[Start(edge)] : [])
        {
            if (arc.Edge != edge && arc.Node == End(edge) && LeadsOneWay(arc.Edge) && Start(arc.Edge) == arc.Node)
                opposites.Add(arc.Edge);
        }
        return opposites;
    }

    /// <summary>The name and the number of an edge's road, as far as it has them.</summary>
    public IEnumerable<string> NamesOf(int edge) =>
        new[] { Network.EdgeName(edge), Streets.NumberOf(edge) }.OfType<string>();

    /// <summary>The nodes within a distance by road, the nearest first.</summary>
    /// <param name="start">Comes first.</param>
    /// <param name="reach">The greatest distance.</param>
    /// <param name="lengthOf">Of an edge when it is entered at a node. Infinity bars it.</param>
    public IEnumerable<(int Node, double Distance)> Around(int start, double reach, Func<int, int, double> lengthOf)
    {
        HashSet<int> settled = [];
        var waiting = new PriorityQueue<int, double>([(start, 0)]);
        while (settled.Count < MostNodesSearched && waiting.TryDequeue(out int node, out double distance))
        {
            if (!settled.Add(node))
                continue;
            yield return (node, distance);
            foreach (var arc in Touching[node])
            {
                double further = distance + lengthOf(arc.Edge, node);
                if (further <= reach && !settled.Contains(arc.Node))
                    waiting.Enqueue(arc.Node, further);
            }
        }
    }

    /// <summary>The same in metres, along any road in either direction.</summary>
    public IEnumerable<(int Node, double Distance)> Around(int start, double reach) =>
        Around(start, reach, (edge, _) => Metres(edge));

    private bool LeadsOneWay(int edge) => LeadsForward(edge) != LeadsBackward(edge);

    private bool LeadsForward(int edge) => Graph.Forward[edge] < Ticks.Infinite;

    private bool LeadsBackward(int edge) => !Graph.Backward.IsEmpty && Graph.Backward[edge] < Ticks.Infinite;
}
