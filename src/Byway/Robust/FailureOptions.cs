using Byway.Graphs;

namespace Byway;

/// <summary>Which edges may fail.</summary>
public class FailureOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public FailureOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal FailureOptions(QueryOptions other)
        : base(other)
    {
        if (other is not FailureOptions same)
            return;
        SafeEdges = same.SafeEdges;
        AllowStranding = same.AllowStranding;
    }

    /// <summary>Edges that never fail.</summary>
    public IReadOnlyCollection<int> SafeEdges { get; init; } = [];

    /// <summary>Leaves out the failures after which no route to a target remains.</summary>
    public bool AllowStranding { get; init; }

    internal static int[] SafeEdgesOf(Graph graph, FailureOptions? options) =>
        Scenario.SortedSet(options?.SafeEdges, edge => graph.CheckEdge(edge, nameof(SafeEdges)));

    /// <exception cref="BywayException">There are groups, and nodes fail.</exception>
    internal Risks RisksIn(Graph graph, FailureKind failing, IReadOnlyList<IReadOnlyCollection<int>>? groups) =>
        groups is not null && failing == FailureKind.Node
            ? throw new BywayException("Risk groups are for failing edges, not nodes.")
            : new Risks(graph, SafeEdgesOf(graph, this), groups);
}
