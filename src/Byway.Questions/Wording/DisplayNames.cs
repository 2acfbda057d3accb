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

    /// <summary>Any settlement this close says where a node is.</summary>
    private const double SettlementMetres = 3000;

    /// <summary>A route with more nodes is spelt out without its middle.</summary>
    private const int MostSteps = 24;

    public static Message OneWayHint => $"{ReadAsOneWay}; {LoadOption.Undirected} makes them two-way.";

    public Network Network => network;

    public Graph Graph => graph;

    public string? Unit => unit;

    /// <summary>What a file of the user's calls the ends of the trip.</summary>
    public IReadOnlyDictionary<int, string> PlaceNames { get; init; } = new Dictionary<int, string>();

    /// <summary>Null unless streets say more about where a route goes than its nodes do.</summary>
    public Directions? Directions =>
        network.Streets is { } streets && HasOnlyNumberedNodes ? field ??= new Directions(this, streets) : null;

    /// <summary>True for OpenStreetMap and for a GIS layer, whose nodes nobody knows by their ids.</summary>
    public bool IsMap => network.HasRoads;

    /// <summary>
    /// The same for a page, whose readers did not ask the question: lengths are rounded, a street has its settlement,
    /// and a two-way edge has a double arrow.
    /// </summary>
    public DisplayNames OnPage => field ??= new(network, graph, unit) { PlaceNames = PlaceNames, IsOnPage = true };

    /// <summary>What a heading calls a length.</summary>
    public string Measure =>
        unit switch
        {
            "s" or "min" or "h" or "ms" => "Time",
            "m" or "km" or "mi" or "ft" => "Distance",
            _ => "Length",
        };

    public bool IsOnPage { get; private init; }

    private Settlements Settlements => field ??= new Settlements(network);

    // A layer's weights are shared out by length, so their last digits are none that the user wrote.
    private bool AreShares => network.Data.Layer is not null;

    private bool HasOnlyNumberedNodes =>
        IsMap || (network is { NodeCount: > 0, Data.NodeLabels: null } && network.NodeId(0).All(char.IsAsciiDigit));

    /// <summary>Its label, or on a map its street, or else its id. Off a map, users know nodes by their ids.</summary>
    public string Node(int node) => OwnName(node) ?? (IsOnPage ? Located(node) : Street(node)) ?? network.NodeId(node);

    /// <summary>
    /// "Weir to Abbey". On a map one road may run through many places, so a pair goes by its settlements where those
    /// differ, and is "along CG-2 near Encamp" where nothing does.
    /// </summary>
    public string Between(int from, int to)
    {
        if (!IsMap)
            return $"{Node(from)} to {Node(to)}";
        var start = Settlements.Near(from, SettlementMetres);
        var end = Settlements.Near(to, SettlementMetres);
        if (start is { } one && end is { } other && one.IsApartFrom(other))
            return $"{OwnName(from) ?? one.Name} to {OwnName(to) ?? other.Name}";

        string Name(int node) => OwnName(node) ?? Street(node) ?? network.NodeId(node);
        string where = OwnName(to) is null ? end?.Whereabouts ?? "" : "";
        return Name(from) == Name(to) ? $"along {Name(to)}{where}" : $"{Name(from)} to {Name(to)}{where}";
    }

    /// <summary>"CG-2 near Encamp"; null off a map, and where nothing nearby has a name.</summary>
    public string? Located(int node) =>
        (Street(node), Settlements.Near(node, SettlementMetres)) switch
        {
            ({ } street, var place) => street + place?.Whereabouts,
            (null, { } place) => $"a road{place.Whereabouts}",
            _ => null,
        };

    /// <summary>
    /// "7 (Weir -> Abbey)", with its name if it has one, in the direction of travel if that is given.
    /// </summary>
    public string Edge(int edge, int? enteredAt = null, string arrow = "->")
    {
        if (IsOnPage && enteredAt is null && graph.GetEdge(edge) is { Forward.IsFinite: true, Backward.IsFinite: true })
            arrow = "\u2194";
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
    public string Length(Length length)
    {
        if (!IsOnPage || unit is "s" or "m" || !length.IsFinite)
            return Unbroken(Amounts.Spoken(AreShares ? Amounts.Rounded(length) : length, unit));
        return Unbroken($"{Amounts.Grouped(length.ToDouble())} {unit}".TrimEnd());
    }

    /// <summary>"8 min", or "8 min (5.2 km)" where the weight is no distance and the edges have one.</summary>
    public string Length(Route route) =>
        unit != "m" && network.Streets?.Metres(route, 0, route.Edges.Length) is { } metres
            ? $"{Length(route.Length)} ({Unbroken(Amounts.Spoken(metres, "m"))})"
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

    /// <summary>Their exact sum.</summary>
    public Length Sum(Length one, Length other) =>
        graph.Scale.ToLength(graph.Scale.Round(one) + graph.Scale.Round(other));

    /// <summary>"A -> B -> C", with the middle of a long route left out.</summary>
    public string Nodes(Route route, int most = 12) => string.Join(" -> ", SomeNodes(route, most));

    /// <summary>A route's streets with their distances, or else its nodes.</summary>
    public IEnumerable<(string Name, string Distance)> Steps(Route route) =>
        Directions?.Steps(route) ?? SomeNodes(route, MostSteps).Select(name => (name, ""));

    /// <summary>A route in a few words, for a table.</summary>
    public string Brief(Route route) => Directions?.Brief(route) ?? Nodes(route);

    /// <summary>A summary's lines for a route: its streets, or else its nodes and the count of edges.</summary>
    public string Route(Route route) =>
        Directions is { } directions && route.Edges.Length > 0
            ? string.Join('\n', directions.Lines(route, "  "))
            : $"  {Nodes(route)} ({Prose.Count(route.Edges.Length, "edge")})";

    /// <summary>A page must not break a line between a number and its unit.</summary>
    private string Unbroken(string amount) => IsOnPage ? amount.Replace(' ', '\u00a0') : amount;

    private string? OwnName(int node) => network.NodeLabel(node) ?? PlaceNames.GetValueOrDefault(node);

    private string? Street(int node) => IsMap ? Directions?.Place(node) : null;

    private IEnumerable<string> SomeNodes(Route route, int most) =>
        route.Nodes.Length <= most
            ? route.Nodes.Select(Node)
            : [.. route.Nodes.Take(most / 3).Select(Node), "...", .. route.Nodes.TakeLast(most / 3).Select(Node)];
}
