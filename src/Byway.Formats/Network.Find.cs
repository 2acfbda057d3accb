using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

// From the names that users type to nodes and edges.
public sealed partial class Network
{
    // Suggestions compare every name, which is not worth the wait beyond this.
    private const int MostNamesSuggested = 1_000_000;

    private ILookup<string, int>? _nodesByLabel;
    private Adjacency? _edgesByStart;

    /// <summary>
    /// The node with this id, or else with this label, or else the one that <see cref="FindPlace"/> gives for
    /// <c>@LAT,LON</c>.
    /// </summary>
    /// <exception cref="BywayException">
    /// There is none, or several share the label. The message suggests what was meant.
    /// </exception>
    public int FindNode(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var nodes = NodesCalled(name);
        if (nodes.Count > 1)
        {
            throw new BywayException(
                $"{nodes.Count} nodes in {Name} have the label {name.Quoted()}. "
                    + $"Use one of their ids: {nodes.Select(NodeId).Listed()}."
            );
        }

        if (nodes is [int node])
        {
            if (NodeLabel(node) != name && NodesLabelled(name) is [int other, ..])
            {
                NoteOnLookUp(
                    $"{name.Quoted()} is the id of one node, which is used, "
                        + $"and the label of another, whose id is {NodeId(other).Quoted()}."
                );
            }

            return node;
        }
        if (name.StartsWith('@'))
            return FindPlace(name).Node;
        throw new BywayException($"No node {name.Quoted()} in {Name}.{NodeHint(name)}");
    }

    /// <summary>
    /// The edge with this id, or else for <c>A:B</c> all the edges that lead from node A to node B, or for
    /// <c>way/ID</c> or the number alone those of an OpenStreetMap way, or for a feature's id those of a GIS layer.
    /// </summary>
    /// <exception cref="BywayException">There is none.</exception>
    public IReadOnlyList<int> FindEdges(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Data.FindRow(name.Encoded()) is >= 0 and int row)
            return [Edges.EdgeOf(row)];
        if (Data.Layer?.PartsCalled(name).ToList() is [_, ..] parts)
            return [.. parts.Select(Edges.EdgeOf).Distinct()];
        if (Data.Map?.RowsCalled(name) is [_, ..] rows)
            return [.. rows.SelectMany(whole => _division?.PartsOf(whole) ?? [whole]).Select(Edges.EdgeOf)];

        // Node ids may hold colons themselves, so every colon is tried.
        var readings = Enumerable
            .Range(0, name.Length)
            .Where(at => name[at] == ':')
            .Select(at => (From: NodesCalled(name[..at]), To: NodesCalled(name[(at + 1)..])))
            .Where(ends => ends.From.Count == 1 && ends.To.Count == 1)
            .Select(ends => (From: ends.From[0], To: ends.To[0], Edges: RoadsBetween(ends.From[0], ends.To[0])))
            .ToList();
        var found = readings.FindAll(reading => reading.Edges.Count > 0);
        if (found.Count == 1)
            return found[0].Edges;
        if (found.Count > 1)
        {
            throw new BywayException(
                $"{name.Quoted()} can be split into two nodes of {Name} in more than one way. Use the edge's id."
            );
        }

        if (readings is [var (from, to, _), ..])
        {
            throw new BywayException(
                $"No edge leads from {NodeId(from).Quoted()} to {NodeId(to).Quoted()} in {Name}."
                    + (EdgesBetween(to, from).Count > 0 ? " There is one the other way." : "")
            );
        }
        throw new BywayException($"No edge {name.Quoted()} in {Name}.{EdgeHint(name)}");
    }

    /// <summary>True for an id or a label. Unlike a failed look-up, it spends no time on suggestions.</summary>
    internal bool HasName(string name, ListOf kind) =>
        kind == ListOf.Nodes
            ? NodesCalled(name).Count > 0
            : Data.FindRow(name.Encoded()) >= 0 || Data.Layer?.PartsCalled(name).Any() == true;

    private Message NodeHint(string name)
    {
        if (Data.Map is { } map)
            return map.NodeHint(name);
        var known = Enumerable.Range(0, Math.Min(NodeCount, MostNamesSuggested));
        string hint = name.All(char.IsAsciiDigit)
            ? ""
            : Suggestions.For(name, known.Select(NodeId).Concat(known.Select(NodeLabel).OfType<string>()));
        return hint.Length > 0 || NodeCount == 0
            ? hint
            : $" Its {NodeCount} nodes have ids from {NodeId(0).Quoted()} to {NodeId(NodeCount - 1).Quoted()}.";
    }

    private string EdgeHint(string name)
    {
        if (name.Split(':') is [var from, var to])
            return $" Nor is {(NodesCalled(from).Count == 1 ? to : from).Quoted()} the name of one node.";
        if (Data.Map is { } map)
            return map.EdgeHint(name);
        return Data.EdgeIds is null
            ? $" Its edges go by position, from {Data.RowId(0)} to {Data.RowId(Data.RowCount - 1)}; "
                + "or write A:B for the edges from node A to node B."
            : Suggestions.For(name, Enumerable.Range(0, Math.Min(EdgeCount, MostNamesSuggested)).Select(EdgeId));
    }

    private List<int> NodesCalled(string name) =>
        Data.Nodes.Find(Data.Map is null ? name : OsmNames.NodeIdIn(name)) is >= 0 and int node
            ? [node]
            : NodesLabelled(name);

    private List<int> NodesLabelled(string name)
    {
        if (Data.NodeLabels is not { } labels)
            return [];
        _nodesByLabel ??= Enumerable.Range(0, NodeCount).Where(labels.Has).ToLookup(labelled => labels.Text(labelled)!);
        return [.. _nodesByLabel[name]];
    }

    // A place that divides the road between two junctions must not keep it from being named by them.
    private List<int> RoadsBetween(int from, int to) =>
        _division is not null && Math.Max(from, to) < _undivided.NodeCount
            ? [.. _undivided.EdgesBetween(from, to).SelectMany(edge => PartsOf(edge, _undivided))]
            : EdgesBetween(from, to);

    private List<int> EdgesBetween(int from, int to)
    {
        Adjacency index;
        lock (_notes)
            index = _edgesByStart ??= IndexEdges();
        var edges = new List<int>();
        foreach (var arc in index[from])
        {
            if (arc.Node == to)
                edges.Add(arc.Edge);
        }
        return edges;
    }

    // Not the graph's own lists: those need a weight, and leave out edges that are closed.
    private Adjacency IndexEdges() =>
        Adjacency.Build(
            NodeCount,
            Edges.From.AsSpan(0, EdgeCount),
            Edges.To,
            UnitLengths(Ways.Forward),
            UnitLengths(Ways.Backward)
        );

    /// <summary>One tick for each edge that leads this way, and infinite for the others.</summary>
    private long[] UnitLengths(Ways way) =>
        [.. Enumerable.Range(0, EdgeCount).Select(edge => Edges.WaysOf(edge).HasFlag(way) ? 1 : Ticks.Infinite)];
}
