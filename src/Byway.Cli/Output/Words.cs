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

    private Graph Graph => restricted ?? network.Graph;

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

    public string Node(int node) => network.NodeLabel(node) ?? network.NodeId(node);

    /// <summary>"7 (Weir -> Abbey)", with the edge's name if it has one, in the direction of travel if that is given.</summary>
    public string Edge(int edge, int? enteredAt = null)
    {
        var (from, to) = Ends(edge, enteredAt);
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
    public string Length(Length length) => !length.IsFinite ? "infinite" : network.Unit is { } unit ? $"{length} {unit}" : length.ToString();

    /// <summary>The exact difference of two finite lengths of this network.</summary>
    public Length Difference(Length larger, Length smaller) => Graph.Scale.ToLength(Graph.Scale.Round(larger) - Graph.Scale.Round(smaller));

    /// <summary>"A -> B -> C", with the middle of a long route left out.</summary>
    public string Nodes(Route route, int most = 12) => string.Join(" -> ", route.Nodes.Length <= most
        ? route.Nodes.Select(Node)
        : [.. route.Nodes.Take(most / 3).Select(Node), "...", .. route.Nodes.TakeLast(most / 3).Select(Node)]);

    /// <summary>The nodes and the count of edges, as a summary's line for a route.</summary>
    public string Route(Route route) => $"  {Nodes(route)} ({Count(route.Edges.Length, "edge")})";

    /// <summary>One row for each edge of a route, with the length travelled at its end.</summary>
    public Table Steps(Route? route) => new([.. EdgeColumns, "length", "travelled"], route is null ? [] : StepRows(route));

    private IEnumerable<Cell[]> StepRows(Route route)
    {
        var graph = Graph;
        long travelled = 0;
        for (int i = 0; i < route.Edges.Length; i++)
        {
            long length = graph.LengthFrom(route.Edges[i], route.Nodes[i]);
            yield return [.. EdgeCells(route.Edges[i], route.Nodes[i]), graph.Scale.ToLength(length), graph.Scale.ToLength(travelled += length)];
        }
    }

    private (int From, int To) Ends(int edge, int? enteredAt)
    {
        int from = enteredAt ?? Graph.From[edge];
        return (from, Graph.Opposite(edge, from));
    }
}
