using Byway.Forbidden;
using Byway.Graphs;

namespace Byway;

/// <summary>Manoeuvres that no route may contain, such as turn restrictions, of any length. They may overlap.</summary>
/// <remarks>
/// Every question but <see cref="RecoverableRoutes"/> honours them, detours included; that one refuses a graph that has
/// them. The shortest legal route may pass a node, or an edge, more than once.
/// </remarks>
public sealed class ForbiddenSubpaths
{
    private readonly List<Ban> _bans = [];

    /// <summary>Forbids going straight back along the same road, except on meeting a closure.</summary>
    /// <remarks>
    /// The same road is the same two-way edge or, after a one-way edge, a one-way edge back to where it started.
    /// </remarks>
    public bool NoUTurns { get; set; }

    /// <summary>Forbids passing these nodes in a row, by whichever edges.</summary>
    public void AddNodes(params IEnumerable<int> nodes) => Add(new Ban([.. nodes], OfEdges: false));

    /// <summary>Forbids taking these edges in a row.</summary>
    public void AddEdges(params IEnumerable<int> edges) => Add(new Ban([.. edges], OfEdges: true));

    /// <summary>
    /// Forbids taking these edges in a row when the first is entered at the given node, but not from its other end.
    /// </summary>
    public void AddEdgesFrom(int start, params IEnumerable<int> edges)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        Add(new Ban([.. edges], OfEdges: true, start));
    }

    /// <summary>The graph with these bans on top of any that it has. Its nodes and edges keep their numbers.</summary>
    /// <remarks>
    /// This compiles the bans, in time linear in the graph and their total length. Do it once for many queries.
    /// </remarks>
    public Graph ApplyTo(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var rules = new TrafficRules { Bans = [.. _bans], UTurns = NoUTurns ? UTurns.Nowhere : UTurns.Anywhere };
        return Unrolling.Apply(graph, rules);
    }

    private void Add(Ban ban)
    {
        if (ban.Items.Length == 0)
            throw new ArgumentException("A forbidden subpath cannot be empty.");
        _bans.Add(ban);
    }
}
