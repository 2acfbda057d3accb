using Byway.Forbidden;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A network file: its <see cref="Graph"/>, and the ids, columns and coordinates that go with it.</summary>
/// <remarks>Any number of threads may use a network at once.</remarks>
public sealed partial class Network
{
    private readonly List<Message> _notes;
    private readonly HashSet<Message> _notesOnLookUps;
    private readonly Lazy<Column> _weight;
    private readonly Lazy<Graph> _graph;

    /// <param name="data">What was read.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="undivided">For a network with divided roads, the one that was read.</param>
    /// <param name="division">How it was divided.</param>
    /// <param name="graph">Makes the graph, if it is not to be built from the data.</param>
    internal Network(
        NetworkData data,
        NetworkOptions options,
        Network? undivided = null,
        RoadDivision? division = null,
        Func<Graph>? graph = null
    )
    {
        Data = data;
        Options = options;
        _notes = data.Notes;
        _notesOnLookUps = undivided?._notesOnLookUps ?? [];
        _weight = new(ChooseWeight);
        _graph = new(graph ?? BuildGraph);
        _filesRead = undivided?._filesRead ?? [];
        _undivided = undivided ?? this;
        _division = division;
        _snapper = undivided?._snapper ?? new(CreateSnapper);
        _outline = undivided?._outline ?? new(CreateOutline);
        Edges = new EdgeLayout(data, options.Directed, WeightsForJoining, undivided is null ? _notes : []);
    }

    /// <summary>
    /// The graph, with the file's turn restrictions. It is built on first use, so a network can be inspected before its
    /// weight has been chosen.
    /// </summary>
    /// <exception cref="NetworkFormatException">
    /// It is not clear which column is the weight, or some edge has no number in it.
    /// </exception>
    public Graph Graph => _graph.Value;

    /// <summary>The name of the file's format, such as <c>csv</c> or <c>dimacs</c>.</summary>
    public string Format => Data.Format;

    /// <summary>False if every edge is two-way, with one weight.</summary>
    public bool IsDirected => Edges.IsDirected;

    /// <summary>The number of nodes.</summary>
    public int NodeCount => Data.Nodes.Count;

    /// <summary>The number of edges. A two-way edge counts once.</summary>
    public int EdgeCount => Edges.Count;

    /// <summary>
    /// What was assumed or left out, in sentences. Taking <see cref="Graph"/> and finding nodes may add more.
    /// </summary>
    public IReadOnlyList<string> Notes => Remarks.ConvertAll(note => note.ToString());

    /// <summary>The <see cref="Notes"/>, before their options are spelt.</summary>
    internal List<Message> Remarks
    {
        get
        {
            lock (_notes)
                return [.. _notes.Distinct()];
        }
    }

    /// <summary>The <see cref="Remarks"/> that are not about some name, place or demand that was looked up.</summary>
    internal List<Message> RemarksOnReading
    {
        get
        {
            var remarks = Remarks;
            lock (_notesOnLookUps)
                return remarks.FindAll(note => !_notesOnLookUps.Contains(note));
        }
    }

    /// <summary>The demands that the file itself holds, as SNDlib's do; empty if it has none.</summary>
    public IReadOnlyList<Demand> Demands => Data.Demands.AsReadOnly();

    internal NetworkData Data { get; }

    internal NetworkOptions Options { get; }

    internal EdgeLayout Edges { get; }

    /// <summary>What messages call the file.</summary>
    internal string Name => Data.Name;

    /// <summary>Who must be credited wherever the network or an answer about it is shown, or null.</summary>
    public string? Attribution => Data.Attribution;

    /// <summary>The file's turn restrictions, unless there are none or they are ignored.</summary>
    internal TurnRestrictions? Restrictions => Options.IgnoreRestrictions ? null : Data.Restrictions;

    /// <summary>The weight's column; null if none can be chosen.</summary>
    internal Column? Weight => OrNull(() => _weight.Value);

    /// <summary>True for a plain table that was read as directed because nobody said.</summary>
    internal bool DirectionWasAssumed => Options.Directed is null && Data.Direction == Direction.Unstated;

    /// <summary>Reads a file in any supported format, compressed or not.</summary>
    /// <exception cref="NetworkFormatException">The file cannot be read, or is faulty.</exception>
    public static Network Load(string path, NetworkOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (FeedFiles.AreAt(path))
        {
            throw new NetworkFormatException(
                path,
                "this is a GTFS timetable, and no network. Ask journey or info of it"
            );
        }
        return NetworkLoader.Load(path, options ?? new());
    }

    /// <summary>Reads a stream, which need not be seekable, and leaves it open.</summary>
    /// <param name="stream">The content of a file.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="options">What the file leaves open.</param>
    /// <exception cref="NetworkFormatException">The content is faulty.</exception>
    public static Network Read(Stream stream, string name, NetworkOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return NetworkLoader.Read(stream, name, options ?? new());
    }

    /// <summary>The file's own id for a node of <see cref="Graph"/>.</summary>
    public string NodeId(int node)
    {
        CheckNode(node);
        return Data.Nodes[node];
    }

    /// <summary>
    /// The file's own id for an edge of <see cref="Graph"/> if every edge has one, else its position in the file, from
    /// 1.
    /// </summary>
    public string EdgeId(int edge)
    {
        CheckEdge(edge);
        return Data.RowId(Edges.RowOf(edge));
    }

    /// <summary>Null if the edges have no names.</summary>
    internal Streets? Streets => Data.EdgeNames is null ? null : field ??= new Streets(this);

    /// <summary>"roads.csv:1412", or the file's name where there are no lines.</summary>
    internal string Locate(int edge) => Data.Locate(Edges.RowOf(edge));

    /// <summary>
    /// The weights as the file gives them, before any rounding. See <see cref="EdgeLayout.Lengths"/>.
    /// </summary>
    internal (LengthColumn Forward, LengthColumn? Backward) Lengths() =>
        Edges.Lengths(_weight.Value, Options.MissingWeight);

    /// <summary>Null where the file does not allow an answer.</summary>
    internal static T? OrNull<T>(Func<T> get)
        where T : class
    {
        try
        {
            return get();
        }
        catch (NetworkFormatException)
        {
            return null;
        }
    }

    /// <summary>True if the graph has these nodes, and these edges between them.</summary>
    internal bool HasEdgesOf(Graph graph) =>
        graph.NodeCount == NodeCount
        && graph.From.SequenceEqual(Edges.From.AsSpan(0, EdgeCount))
        && graph.To.SequenceEqual(Edges.To.AsSpan(0, EdgeCount));

    private void CheckNode(int node) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)node, (uint)NodeCount, nameof(node));

    private void CheckEdge(int edge) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)edge, (uint)EdgeCount, nameof(edge));

    private void NoteOnLookUp(Message sentence)
    {
        lock (_notesOnLookUps)
            _notesOnLookUps.Add(sentence);
        Note(sentence);
    }

    private void Note(Message sentence)
    {
        lock (_notes)
            Data.Note(sentence);
    }

    private Column ChooseWeight()
    {
        string? name = Options.Weight ?? (Options.PrefersTime ? WeightChoice.TravelTime(Data)?.Name : null);
        lock (_notes)
            return WeightChoice.Choose(Data, name, _notes);
    }

    // A fault in the weights is reported when the graph is taken, and not to someone who only counts edges.
    private LengthColumn? WeightsForJoining() =>
        OrNull(() => EdgeLayout.TwoWayLengths(Data, _weight.Value, Options.MissingWeight));

    /// <summary>A graph of these edges with the network's rules. What a turn costs depends on the unit.</summary>
    internal Graph Restricted(Graph graph, string? unit)
    {
        if (Data.GivenRules is { } given)
            return Unrolling.Apply(graph, given);
        if (Restrictions is not { } restrictions)
            return graph;
        var rules = _division is null
            ? restrictions.RulesFor(graph, Edges, unit)
            : Carry(_outline.Value.Rules, _undivided);
        return Unrolling.Apply(graph, rules);
    }

    private Graph BuildGraph()
    {
        try
        {
            var (forward, backward) = Lengths();
            var graph = Graph.Of(NodeCount, Edges.From, Edges.To, forward, backward, Data.NoThrough);
            if (graph.Scale.IsRounded)
                Note($"Weights were rounded to multiples of {graph.Scale.Tick}, so that their sums are exact.");
            if (Restrictions?.Caveat is { } caveat)
                Note(caveat);
            return Restricted(graph, _weight.Value.Unit);
        }
        catch (LimitException error)
        {
            throw new NetworkFormatException(Name, error.Message, error);
        }
        catch (EdgeException error)
        {
            throw new NetworkFormatException(Locate(error.Edge), error.Reason, error);
        }
        catch (OutOfMemoryException error)
        {
            throw new NetworkFormatException(
                Name,
                $"a graph of {NodeCount} nodes and {EdgeCount} edges takes more than this process's memory limit",
                error
            );
        }
    }
}
