using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Nodes, edges, lengths and routes in the user's own names and units.</summary>
/// <param name="network">The names.</param>
/// <param name="graph">The graph that is asked.</param>
/// <param name="unit">That of its weights, if it is known.</param>
internal sealed class DisplayNames(Network network, Graph graph, string? unit)
{
    public const string ReadAsOneWay = "Each row was read as a one-way edge";

    public static Message OneWayHint => $"{ReadAsOneWay}; {LoadOption.Undirected} makes them two-way.";

    public Network Network => network;

    public Graph Graph => graph;

    public string? Unit => unit;

    /// <summary>What a file of the user's calls the ends of the trip.</summary>
    public IReadOnlyDictionary<int, string> PlaceNames { get; init; } = new Dictionary<int, string>();

    /// <summary>Null unless streets say more about where a route goes than its nodes do.</summary>
    public Directions? Directions =>
        network.Streets is { } streets && HasOnlyNumberedNodes ? field ??= new Directions(this, streets) : null;

    // Nobody knows the nodes of OpenStreetMap or of a GIS layer by their ids.
    private bool IsMap => network.HasRoads;

    // A layer's weights are shared out by length, so their last digits are none that the user wrote.
    private bool AreShares => network.Data.Layer is not null;

    private bool HasOnlyNumberedNodes =>
        IsMap || (network is { NodeCount: > 0, Data.NodeLabels: null } && network.NodeId(0).All(char.IsAsciiDigit));

    /// <summary>Its label, or on a map its street, or else its id. Off a map, users know nodes by their ids.</summary>
    public string Node(int node) =>
        network.NodeLabel(node)
        ?? PlaceNames.GetValueOrDefault(node)
        ?? (IsMap ? Directions?.Place(node) : null)
        ?? network.NodeId(node);

    /// <summary>
    /// "7 (Weir -> Abbey)", with its name if it has one, in the direction of travel if that is given.
    /// </summary>
    public string Edge(int edge, int? enteredAt = null, string arrow = "->")
    {
        int from = enteredAt ?? graph.From[edge];
        if (IsMap && Directions is { } directions)
            return $"{network.EdgeId(edge)} ({directions.Road(edge, from)})";
        string street = network.EdgeName(edge) is { } name ? $"{name}, " : "";
        return $"{network.EdgeId(edge)} ({street}{Node(from)} {arrow} {Node(graph.Opposite(edge, from))})";
    }

    public string? EdgeId(int? edge) => edge is { } known ? network.EdgeId(known) : null;

    public string[] EdgeIds(IEnumerable<int> edges) => [.. edges.Select(network.EdgeId)];

    /// <summary>The ids of edges or of nodes.</summary>
    public string[] Ids(FailureKind kind, IEnumerable<int> parts) =>
        kind == FailureKind.Edge ? EdgeIds(parts) : [.. parts.Select(network.NodeId)];

    /// <summary>With its unit, if the file names one.</summary>
    public string Length(Length length) => Amounts.Spoken(AreShares ? Amounts.Rounded(length) : length, unit);

    /// <summary>"8 min", or "8 min (5.2 km)" where the weight is no distance and the edges have one.</summary>
    public string Length(Route route) =>
        unit != "m" && network.Streets?.Metres(route, 0, route.Edges.Length) is { } metres
            ? $"{Length(route.Length)} ({Amounts.Spoken(metres, "m")})"
            : Length(route.Length);

    /// <inheritdoc cref="Amounts.InSpokenUnits"/>
    public Grid Spoken(Grid table, params string[] columns)
    {
        var spoken = Amounts.InSpokenUnits(table, unit, columns);
        return AreShares ? Amounts.Rounded(spoken, columns) : spoken;
    }

    /// <summary>The exact difference of two finite lengths of this network.</summary>
    public Length Difference(Length larger, Length smaller) =>
        graph.Scale.ToLength(graph.Scale.Round(larger) - graph.Scale.Round(smaller));

    /// <summary>"A -> B -> C", with the middle of a long route left out.</summary>
    public string Nodes(Route route, int most = 12)
    {
        static string Joined(IEnumerable<string> names) => string.Join(" -> ", names);

        var nodes = route.Nodes;
        if (nodes.Length <= most)
            return Joined(nodes.Select(Node));
        return Joined([.. nodes.Take(most / 3).Select(Node), "...", .. nodes.TakeLast(most / 3).Select(Node)]);
    }

    /// <summary>A route in a few words, for a table.</summary>
    public string Brief(Route route) => Directions?.Brief(route) ?? Nodes(route);

    /// <summary>A summary's lines for a route: its streets, or else its nodes and the count of edges.</summary>
    public string Route(Route route) =>
        Directions is { } directions && route.Edges.Length > 0
            ? string.Join('\n', directions.Lines(route, "  "))
            : $"  {Nodes(route)} ({Prose.Count(route.Edges.Length, "edge")})";
}
