namespace Byway;

/// <summary>A question about all pairs, put in the form that both methods solve: open arcs, none of them negative.</summary>
/// <remarks>
/// Negative arcs are reweighted by potentials, as in Johnson's method. Those say nothing of no-through nodes, which get one
/// height for arriving and another for leaving. No route does both, so the two need not agree.
/// </remarks>
internal sealed class AllPairsQuery
{
    private readonly long[]? _arriving, _leaving;

    /// <param name="scenario">One without targets.</param>
    /// <param name="sources">The rows, in this order; null for all nodes.</param>
    /// <param name="targets">The columns, likewise.</param>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public AllPairsQuery(Scenario scenario, IEnumerable<int>? sources = null, IEnumerable<int>? targets = null)
    {
        var graph = scenario.Graph;
        Scenario = scenario;
        Sources = [.. sources ?? Enumerable.Range(0, graph.NodeCount)];
        Targets = [.. targets ?? Enumerable.Range(0, graph.NodeCount)];
        (HasAllSources, HasAllTargets) = (sources is null, targets is null);
        Array.ForEach(Sources, node => graph.CheckNode(node, nameof(sources)));
        Array.ForEach(Targets, node => graph.CheckNode(node, nameof(targets)));

        using var workspace = Workspace.Rent(scenario);
        var open = workspace.Network.Out;
        if (Potentials.Of(workspace) is { } potentials)
            (_arriving, _leaving) = Heights(graph, open, potentials);
        Problem = new DenseProblem(Reweighted(open, isOutgoing: true), graph.NoThrough);
    }

    public Scenario Scenario { get; }

    public int[] Sources { get; }

    public int[] Targets { get; }

    /// <summary>True if the rows are the nodes, in order.</summary>
    public bool HasAllSources { get; }

    /// <summary>True if the columns are the nodes, in order.</summary>
    public bool HasAllTargets { get; }

    public DenseProblem Problem { get; }

    /// <summary>The same problem with every arc turned round.</summary>
    public DenseProblem Reversed()
    {
        using var workspace = Workspace.Rent(Scenario);
        return Problem with { Arcs = Reweighted(workspace.Network.In, isOutgoing: false) };
    }

    /// <summary>The true distance, from the one in <see cref="Problem"/>.</summary>
    public long Restore(int source, int target, long ticks)
    {
        if (source == target)
            return Scenario.IsClosedNode(source) ? Ticks.Infinite : 0;
        return _leaving is null || ticks == Ticks.Infinite ? ticks : ticks - _leaving[source] + _arriving![target];
    }

    /// <summary>The same for a row that has a cell for each of <see cref="Targets"/>.</summary>
    public void Restore(int source, Span<long> row)
    {
        if (_leaving is null && !Scenario.IsClosedNode(source))
            return;
        for (int column = 0; column < row.Length; column++)
            row[column] = Restore(source, Targets[column], row[column]);
    }

    private static (long[] Arriving, long[] Leaving) Heights(Graph graph, Adjacency open, long[] potentials)
    {
        if (graph.NoThrough is not { } noThrough)
            return (potentials, potentials);
        long[] arriving = [.. potentials], leaving = [.. potentials];
        for (int tail = 0; tail < graph.NodeCount; tail++)
        {
            foreach (var arc in noThrough[tail] ? [] : open[tail])
                arriving[arc.Node] = Math.Min(arriving[arc.Node], potentials[tail] + arc.Length);
        }
        foreach (int tail in graph.NoThroughNodes)
        {
            foreach (var arc in open[tail])
                leaving[tail] = Math.Max(leaving[tail], arriving[arc.Node] - arc.Length);
        }
        return (arriving, leaving);
    }

    // Lists with closures belong to a workspace, which is given back, so they are copied too.
    private Adjacency Reweighted(Adjacency open, bool isOutgoing)
    {
        if (_leaving is null && Scenario.ClosedEdges.Length + Scenario.ClosedNodes.Length == 0)
            return open;
        var arcs = LargeArray.Uninitialized<Arc>(open.Arcs.Length);
        for (int node = 0, next = 0; node < open.NodeCount; node++)
        {
            foreach (var arc in open[node])
            {
                var (tail, head) = isOutgoing ? (node, arc.Node) : (arc.Node, node);
                arcs[next++] = new Arc(arc.Node, arc.Edge, tail == head ? 0 : arc.Length + (_leaving is null ? 0 : _leaving[tail] - _arriving![head]));
            }
        }
        return new Adjacency(open.First, arcs);
    }
}
