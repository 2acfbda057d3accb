using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A graph to solve on, and the network that has its names.</summary>
internal class NetworkSubject : Subject
{
    private Network? _network;
    private Graph? _graph;
    private DisplayNames? _names;
    private string[] _places = [];

    public NetworkSubject(Network network)
    {
        _network = network;
        HasFile = true;
    }

    /// <param name="graph">With the network's nodes and edges, but perhaps other weights and more rules.</param>
    /// <param name="network">Null if nodes and edges go by their indices.</param>
    public NetworkSubject(Graph graph, Network? network = null)
    {
        _graph = graph;
        _network = network;
        HasFile = network is not null;
    }

    /// <summary>False for a bare graph, whose network is made only once something has to be named.</summary>
    public bool HasFile { get; private set; }

    public Network Network => _network ??= Network.Of(_graph!);

    public Graph Graph => _graph ?? Network.Graph;

    /// <summary>The column that the graph's weights come from, if any.</summary>
    public virtual Formats.Column? Weight => HasFile ? Network.Weight : null;

    /// <summary>Null unless the edges have names.</summary>
    public Streets? Streets => HasFile ? Network.Streets : null;

    public DisplayNames Names => _names ??= new DisplayNames(Network, Graph, Unit) { PlaceNames = PlaceNames };

    /// <summary>What the request's files call its ends. It is filled as they are looked up.</summary>
    public Dictionary<int, string> PlaceNames { get; private set; } = [];

    /// <summary>Where the places that the request named have joined the network.</summary>
    public List<SnappedPlace> Snaps =>
        _places.Length == 0 ? [] : Network.Snaps.IntersectBy(_places, snap => snap.Place).ToList();

    public override string Name => Network.Name;

    public override string? Unit => Weight?.Unit;

    public override IReadOnlyList<Message> Notes => HasFile ? Network.Remarks : [];

    /// <summary>That of a request about a network.</summary>
    public static NetworkSubject Of(Request request) => (NetworkSubject)request.Subject!;

    /// <summary>
    /// For a caller who knows the ids of a bare graph, and gives them only when an answer is to be written.
    /// </summary>
    public void UseNames(Network network)
    {
        if (network.NodeCount != Graph.NodeCount || network.EdgeCount != Graph.EdgeCount)
            throw new Refusal("The names are those of a graph with other nodes or edges.");
        _graph = Graph;
        _network = network;
        _names = null;
        HasFile = true;
    }

    /// <summary>
    /// Divides the roads at the nodes that the request names, and compiles its forbidden subpaths in.
    /// </summary>
    public override Subject PreparedFor(Request request)
    {
        // A trip's end that divides a road must not keep a ban on that road from matching, so bans divide first.
        string[] banned = [.. ForbiddenLists.NamedNodes(request)];
        string[] named = [.. request.NameLists.SelectMany(names => names.Parameter.NodesAmong(names))];
        var whole = banned.Length == 0 ? this : Divided(banned);
        var prepared = (NetworkSubject)(named.Length == 0 ? whole : whole.Divided(named)).MemberwiseClone();
        prepared._names = null;
        prepared.PlaceNames = [];
        prepared._places = [.. banned.Concat(named).Where(name => name.StartsWith('@'))];

        if (request.Extension is { } extension && FeatureWriter.Extensions.Contains(extension))
        {
            foreach (var caveat in FeatureWriter.Caveats(prepared.Network, extension))
                request.Note(caveat);
        }
        // Building the graph is loading. A question that has no closures may need no weights.
        if (request.Question.Own.Contains(Trips.ClosedEdges))
            prepared._graph = ForbiddenLists.Apply(request, whole, prepared);
        return prepared;
    }

    public override void Adjust(Request request)
    {
        if (!request.Has(Slowdown.Edges))
            return;
        _graph = Slowdown.Apply(request, Graph);
        _names = null;
    }

    public override string IdOf(Holds kind, int index) =>
        kind == Holds.Node ? Network.NodeId(index) : Network.EdgeId(index);

    public override int? FirstId(Holds kind)
    {
        var data = Network.Data;
        if (kind == Holds.Node)
            return data.Nodes.Texts is null ? data.Nodes.First : null;
        return data.EdgeIds is null && Network.Edges.Rows is null ? data.FirstRowId : null;
    }

    public override Message Explain(BywayException failure)
    {
        if (failure is EdgeException { Edge: var edge } fault)
            return $"{Network.Locate(edge)}: edge {Names.Edge(edge)}: {fault.Reason}.";
        if (failure is not NegativeCycleException { Cycle: var cycle })
            return failure.Wording;
        return $"The network has a negative cycle, so no route is shortest: {Names.Nodes(cycle, int.MaxValue)}, "
            + $"by edges {string.Join(", ", Names.EdgeIds(cycle.Edges))}, of length {cycle.Length}.";
    }

    public override void Credit(Answer answer)
    {
        answer.Credits.Add(() => Slowdown.Sentence(answer.Request));
        if (!answer.Written.Any(field => field.Name == "weight"))
        {
            answer.AddLazy("weight", Holds.Text, () => Weight?.Name);
            answer.Credits.Add(() => Weight is null ? null : $"Weight: {Weight.Name}{SecondWeight(answer)}.");
        }
        if (Snaps is [_, ..] snaps)
        {
            answer.Add(
                "snapped",
                Holds.Table,
                new Table<SnappedPlace>(answer.Request, snaps)
                    .Add("place", Holds.Text, snap => snap.Place)
                    .Add("node", Holds.Node, snap => snap.Node)
                    .Add("metres", Holds.Number, snap => snap.Metres)
            );
        }
        if (HasFile && Network.Attribution is { } credit)
        {
            answer.Add("attribution", Holds.Text, credit);
            answer.Credits.Add(() => $"Data: {credit}");
        }
    }

    /// <summary>Writes the network as a file, and returns what its format does not keep.</summary>
    public virtual List<Message> Save(string path, CancellationToken cancellation) => Network.Save(path, cancellation);

    /// <summary>The same with these as nodes. See <see cref="Network.WithPlaces"/>.</summary>
    protected virtual NetworkSubject Divided(string[] names) =>
        HasFile ? new NetworkSubject(Network.WithPlaces(names)) : this;

    private static string SecondWeight(Answer answer) =>
        answer.Find("second_weight")?.CellAt(0).Value is string second ? $", then {second}" : "";
}
