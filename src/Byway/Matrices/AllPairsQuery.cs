using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Matrices;

/// <summary>
/// A question about all pairs, put in the form that both methods solve: open arcs, none of them negative.
/// </summary>
/// <remarks>
/// Negative arcs are reweighted by potentials, as in Johnson's method. Those say nothing of no-through nodes, which get
/// one height for arriving and another for leaving. No route does both, so the two need not agree. Under traffic rules
/// the problem is the graph of states. A target then has a column for each of its states, and the least counts.
/// </remarks>
internal sealed class AllPairsQuery
{
    private readonly long[]? _arriving;
    private readonly long[]? _leaving;
    private readonly Lazy<DenseProblem> _problem;

    /// <param name="legal">One without targets.</param>
    /// <param name="sources">The rows, in this order; null for all nodes.</param>
    /// <param name="targets">The columns, likewise.</param>
    /// <exception cref="NegativeCycleException">The open network has one.</exception>
    public AllPairsQuery(LegalScenario legal, IEnumerable<int>? sources = null, IEnumerable<int>? targets = null)
    {
        Legal = legal;
        Sources = [.. sources ?? Enumerable.Range(0, legal.Graph.NodeCount)];
        Targets = [.. targets ?? Enumerable.Range(0, legal.Graph.NodeCount)];
        HasAllSources = sources is null;
        HasAllTargets = targets is null;
        Array.ForEach(Sources, node => legal.Graph.CheckNode(node, nameof(sources)));
        Array.ForEach(Targets, node => legal.Graph.CheckNode(node, nameof(targets)));
        Columns = legal.States is null ? Targets : [.. Targets.SelectMany(legal.StatesOf)];

        _problem = new(() => ProblemOf(isOutgoing: true), LazyThreadSafetyMode.PublicationOnly);
        if (Scenario.Graph.FirstNegativeEdge < 0)
            return;
        using var workspace = Workspace.Rent(Scenario);
        (_arriving, _leaving) = Heights(
            Scenario.Graph,
            workspace.Network.Out,
            legal.Solve(() => Potentials.Of(workspace))!
        );
    }

    public LegalScenario Legal { get; }

    public Scenario Scenario => Legal.Searched;

    public int[] Sources { get; }

    public int[] Targets { get; }

    /// <summary>The nodes of <see cref="Problem"/> whose distances make up a row.</summary>
    public int[] Columns { get; }

    /// <summary>True if those are all of its nodes, in order.</summary>
    public bool HasAllColumns => HasAllTargets && Legal.States is null;

    /// <summary>True if the rows are the nodes, in order.</summary>
    public bool HasAllSources { get; }

    /// <summary>True if the columns are the nodes, in order.</summary>
    public bool HasAllTargets { get; }

    /// <summary>True if, off the diagonal, the answer is the matrix of <see cref="Problem"/> as it stands.</summary>
    public bool IsWholeProblem => HasAllSources && HasAllColumns && _leaving is null;

    /// <summary>Made when first needed, which an index never does.</summary>
    public DenseProblem Problem => _problem.Value;

    /// <summary>The columns, in sets of which only the least counts; null if every node is a target.</summary>
    public int[][]? Goals() => HasAllTargets ? null : [.. Targets.SelectMany(GoalsOf)];

    /// <summary>The same for one target.</summary>
    public IEnumerable<int[]> GoalsOf(int target) =>
        // Reweighting may change which of a target's states is the nearest.
        _leaving is null
            ?
            [
                [.. Legal.StatesOf(target)],
            ]
            : Legal.StatesOf(target).Select(int[] (state) => [state]);

    /// <summary>The same problem with every arc turned round.</summary>
    public DenseProblem Reversed() => ProblemOf(isOutgoing: false);

    /// <summary>The true distance, from the one in <see cref="Problem"/>.</summary>
    public long Restore(int source, int target, long ticks)
    {
        if (source == target)
            return Scenario.IsClosedNode(source) ? Ticks.Infinite : 0;
        return _leaving is null || ticks == Ticks.Infinite ? ticks : ticks - _leaving[source] + _arriving![target];
    }

    /// <summary>
    /// The true distance to each of <see cref="Targets"/>, from a row with a cell for each of <see cref="Columns"/>.
    /// </summary>
    /// <remarks>
    /// Without traffic rules that is the same row. With them it is written to <paramref name="spare"/>.
    /// </remarks>
    public Span<long> Restore(int source, Span<long> row, Span<long> spare)
    {
        if (_leaving is not null || Scenario.IsClosedNode(source))
        {
            for (int column = 0; column < row.Length; column++)
                row[column] = Restore(source, Columns[column], row[column]);
        }
        if (Legal.States is not { } states)
            return row;
        for (int target = 0, column = 0; target < Targets.Length; target++)
        {
            long least = Ticks.Infinite;
            for (int end = column + states.StatesOf[Targets[target]].Count; column < end; column++)
                least = Math.Min(least, row[column]);
            spare[target] = states.Real(least);
        }
        return spare;
    }

    private static (long[] Arriving, long[] Leaving) Heights(Graph graph, Adjacency open, long[] potentials)
    {
        if (graph.NoThrough is not { } noThrough)
            return (potentials, potentials);
        long[] arriving = [.. potentials];
        long[] leaving = [.. potentials];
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

    private DenseProblem ProblemOf(bool isOutgoing)
    {
        var graph = Scenario.Graph;
        if (_leaving is null && !Scenario.IsAltered)
            return new DenseProblem(isOutgoing ? graph.Out : graph.In, graph.NoThrough);
        using var workspace = Workspace.Rent(Scenario);
        var open = isOutgoing ? workspace.Network.Out : workspace.Network.In;
        return new DenseProblem(Reweighted(open, isOutgoing), graph.NoThrough);
    }

    // Lists with closures belong to a workspace, which is given back, so they are copied too.
    private Adjacency Reweighted(Adjacency open, bool isOutgoing)
    {
        var arcs = LargeArray.Uninitialized<Arc>(open.Arcs.Length);
        for (int node = 0, next = 0; node < open.NodeCount; node++)
        {
            foreach (var arc in open[node])
            {
                int tail = isOutgoing ? node : arc.Node;
                int head = isOutgoing ? arc.Node : node;
                long shift = _leaving is null ? 0 : _leaving[tail] - _arriving![head];
                arcs[next++] = new Arc(arc.Node, arc.Edge, tail == head ? 0 : arc.Length + shift);
            }
        }
        return new Adjacency(open.First, arcs);
    }
}
