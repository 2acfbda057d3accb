namespace Byway.Graphs;

/// <summary>An edge's new ticks, each way.</summary>
internal readonly record struct LengthChange(int Edge, long Forward, long Backward);

/// <summary>The few lengths in which a graph differs from the one whose storage it shares.</summary>
/// <remarks>
/// No direction opens or closes, and no length is negative. Searches see the changes through
/// <see cref="OpenNetwork"/>, as they see closures. Whatever reads the graph's own arrays gets <see cref="Applied"/>.
/// </remarks>
internal sealed class LengthChanges
{
    private readonly Dictionary<int, LengthChange> _byEdge;
    private readonly Lazy<Graph> _applied;

    /// <param name="graph">It may have changes of its own, which these add to.</param>
    /// <param name="changes">Of several for one edge, the last counts.</param>
    public LengthChanges(Graph graph, IEnumerable<LengthChange> changes)
    {
        Original = graph.Original;
        _byEdge = new(graph.Changes?._byEdge ?? []);
        foreach (var change in changes)
            _byEdge[change.Edge] = change;
        _applied = new(() => Original.CopyWith(_byEdge.Values));
    }

    public Graph Original { get; }

    /// <summary>A whole copy with the changes, made when it is first needed.</summary>
    public Graph Applied => _applied.Value;

    public IReadOnlyCollection<int> Edges => _byEdge.Keys;

    public bool TryGet(int edge, out LengthChange change) => _byEdge.TryGetValue(edge, out change);
}
