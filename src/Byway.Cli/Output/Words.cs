using Byway.Formats;

namespace Byway.Cli;

/// <summary>Nodes, edges, lengths and routes in the user's own names and units.</summary>
/// <param name="network">The names.</param>
/// <param name="restricted">The graph that is asked, if forbidden subpaths make it another than the network's own.</param>
internal sealed class Words(Network network, Graph? restricted = null)
{
    public const string ReadAsOneWay = "Each row was read as a one-way edge";
    public const string OneWayHint = $"{ReadAsOneWay}; --undirected makes them two-way.";

    /// <summary>The columns of <see cref="EdgeCells"/>.</summary>
    public static readonly string[] EdgeColumns = ["edge", "from", "to", "name"];

    public Network Network => network;

    /// <summary>Null unless streets say more about where a route goes than its nodes do.</summary>
    public Directions? Directions => network.Streets is { } streets && HasOnlyNumberedNodes ? field ??= new Directions(this, streets) : null;

    private bool HasOnlyNumberedNodes => network.Data.Map is not null
        || (network is { NodeCount: > 0, Data.NodeLabels: null } && network.NodeId(0).All(char.IsAsciiDigit));

    public Graph Graph => restricted ?? network.Graph;

    public static string Status(Outcome outcome) => outcome switch
    {
        Outcome.Optimal => "optimal",
        Outcome.NoGuarantee => "no_guarantee",
        Outcome.Unreachable => "unreachable",
        Outcome.Infeasible => "infeasible",
        _ => "time_limit",
    };

    /// <summary>"1 edge", "1,200 edges".</summary>
    public static string Count(long count, string noun, string? plural = null) => $"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>The first few items, and how many more there are.</summary>
    public static string Some(IEnumerable<string> items, int count, string separator = ", ", int most = 3) =>
        string.Join(separator, items.Take(most)) + (count > most ? $"{(separator == ", " ? " and " : separator)}{count - most:N0} more" : "");

    /// <summary>Replaces control characters other than line ends, which a terminal might obey.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? '\uFFFD' : c));

    /// <summary>Its label, or on a map its street, or else its id. Off a map, the ids are what the user knows nodes by.</summary>
    public string Node(int node) =>
        network.NodeLabel(node) ?? (network.Data.Map is null ? null : Directions?.Place(node)) ?? network.NodeId(node);

    /// <summary>"7 (Weir -> Abbey)", with the edge's name if it has one, in the direction of travel if that is given.</summary>
    public string Edge(int edge, int? enteredAt = null)
    {
        var (from, to) = Ends(edge, enteredAt);
        if (network.Data.Map is not null && Directions is { } directions)
            return $"{network.EdgeId(edge)} ({directions.Road(edge, from)})";
        return $"{network.EdgeId(edge)} ({(network.EdgeName(edge) is { } name ? $"{name}, " : "")}{Node(from)} -> {Node(to)})";
    }

    /// <summary>An edge's id, ends and name, in the direction of travel if that is given.</summary>
    public Cell[] EdgeCells(int edge, int? enteredAt = null)
    {
        var (from, to) = Ends(edge, enteredAt);
        return [network.EdgeId(edge), network.NodeId(from), network.NodeId(to), network.EdgeName(edge)];
    }

    public string? EdgeId(int? edge) => edge is { } known ? network.EdgeId(known) : null;

    public string[] EdgeIds(IEnumerable<int> edges) => [.. edges.Select(network.EdgeId)];

    /// <summary>With its unit, if the file names one.</summary>
    public string Length(Length length) => Amounts.Spoken(length, network.Unit);

    /// <summary>"8 min", or "8 min (5.2 km)" where the weight is no distance and the edges have one.</summary>
    public string Length(Route route) =>
        network.Unit != "m" && network.Streets?.Metres(route, 0, route.Edges.Length) is { } metres
            ? $"{Length(route.Length)} ({Amounts.Spoken(metres, "m")})"
            : Length(route.Length);

    /// <inheritdoc cref="Amounts.InSpokenUnits"/>
    public Table Spoken(Table table, params string[] columns) => Amounts.InSpokenUnits(table, network.Unit, columns);

    /// <summary>The length of a route's edges from one position up to another.</summary>
    public Length Travelled(Route route, int first, int end) => Graph.Scale.ToLength(Enumerable.Range(first, end - first).Sum(route.StepTicks));

    /// <summary>The exact difference of two finite lengths of this network.</summary>
    public Length Difference(Length larger, Length smaller) => Graph.Scale.ToLength(Graph.Scale.Round(larger) - Graph.Scale.Round(smaller));

    /// <summary>"A -> B -> C", with the middle of a long route left out.</summary>
    public string Nodes(Route route, int most = 12) => string.Join(" -> ", route.Nodes.Length <= most
        ? route.Nodes.Select(Node)
        : [.. route.Nodes.Take(most / 3).Select(Node), "...", .. route.Nodes.TakeLast(most / 3).Select(Node)]);

    /// <summary>A route in a few words, for a table.</summary>
    public string Brief(Route route) => Directions?.Brief(route) ?? Nodes(route);

    /// <summary>A summary's lines for a route: its streets, or else its nodes and the count of edges.</summary>
    public string Route(Route route) => Directions is { } directions && route.Edges.Length > 0
        ? string.Join('\n', directions.Lines(route, "  "))
        : $"  {Nodes(route)} ({Count(route.Edges.Length, "edge")})";

    /// <summary>One row for each edge of a route, with the length travelled at its end.</summary>
    public Table Steps(Route? route) => new([.. EdgeColumns, "length", "travelled"], route is null ? [] : StepRows(route));

    private IEnumerable<Cell[]> StepRows(Route route)
    {
        var graph = Graph;
        long travelled = 0;
        for (int i = 0; i < route.Edges.Length; i++)
        {
            long length = route.StepTicks(i);
            yield return [.. EdgeCells(route.Edges[i], route.Nodes[i]), graph.Scale.ToLength(length), graph.Scale.ToLength(travelled += length)];
        }
    }

    private (int From, int To) Ends(int edge, int? enteredAt)
    {
        int from = enteredAt ?? Graph.From[edge];
        return (from, Graph.Opposite(edge, from));
    }
}
