using System.Collections.Immutable;
using Byway.Disjoint;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>
/// A route and its backup: two that share as little as possible, and of those the least total length.
/// </summary>
/// <remarks>
/// An edge is shared whichever way it is crossed. For edges and nodes this takes two searches. For risk groups it is
/// NP-hard, and the search may end with bounds.
/// </remarks>
public sealed class DisjointRoutes
{
    private DisjointRoutes() { }

    /// <summary>Optimal, unreachable, or under risk groups stopped by the time limit.</summary>
    public Outcome Outcome { get; private init; }

    /// <summary>
    /// The shorter first. They are one and the same if there is no other, and empty if there is none.
    /// </summary>
    public ImmutableArray<Route> Routes { get; private init; } = [];

    /// <summary>Of both routes; infinite if there are none.</summary>
    public Length TotalLength { get; private init; } = Length.Infinite;

    /// <summary>The edges that both take, in the first one's order.</summary>
    public ImmutableArray<int> SharedEdges { get; private init; } = [];

    /// <summary>The inner nodes that both pass, likewise.</summary>
    public ImmutableArray<int> SharedNodes { get; private init; } = [];

    /// <summary>The positions of the risk groups that both have an edge of, in order.</summary>
    public ImmutableArray<int> SharedGroups { get; private init; } = [];

    /// <summary>
    /// How many failures hit both: edges, or inner nodes, or groups and the edges that are in none.
    /// </summary>
    public int SharedCount { get; private init; }

    /// <summary>No pair shares fewer. It is <see cref="SharedCount"/> unless the time ran out.</summary>
    public int LeastSharedCount { get; private init; }

    /// <summary>
    /// No pair that shares only so few is shorter. It is <see cref="TotalLength"/> unless the time ran out.
    /// </summary>
    public Length LeastTotalLength { get; private init; } = Length.Infinite;

    /// <summary>The best pair from the source to the target.</summary>
    /// <exception cref="BywayException">A length is negative, or the graph has forbidden subpaths.</exception>
    public static DisjointRoutes Between(Graph graph, int source, int target, BackupOptions? options = null) =>
        BetweenAny(graph, source, [target], options);

    /// <summary>The same, where each route may end at any of the targets.</summary>
    /// <inheritdoc cref="Between" path="/exception"/>
    public static DisjointRoutes BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        BackupOptions? options = null
    )
    {
        options ??= new BackupOptions();
        var scenario = Scenario.Towards(graph, targets, options);
        graph.CheckNode(source);
        graph.RefuseNegativeLengths("disjoint routes");
        if (!Enum.IsDefined(options.Failing))
            throw new ArgumentOutOfRangeException(nameof(options));
        bool ofNodes = options.Failing == FailureKind.Node;
        if (ofNodes && options.RiskGroups is not null)
            throw new BywayException("Risk groups are for failing edges, not nodes.");
        var risks = options.RiskGroups is { } groups ? new Risks(graph, safeEdges: [], groups) : null;

        using var workspace = Workspace.Rent(scenario);
        if (TwoUnitFlow.Solve(workspace, source, ofNodes) is not { } pair)
            return new DisjointRoutes { Outcome = Outcome.Unreachable };
        (int Shared, long Ticks)? bound = null;
        if (risks is not null)
            (pair, bound) = new ConflictSearch(workspace, risks, source, options).Improve(pair);

        int[] edges = [.. pair.First.Edges.Intersect(pair.Second.Edges)];
        int[] nodes = [.. Inner(pair.First).Intersect(Inner(pair.Second))];
        int[]? sharedRisks = risks is null ? null : pair.Shared(risks);
        int count = sharedRisks?.Length ?? (ofNodes ? nodes : edges).Length;
        return new DisjointRoutes
        {
            Outcome = bound is null ? Outcome.Optimal : Outcome.TimeLimit,
            Routes = [.. new[] { pair.First, pair.Second }.OrderBy(route => route.Ticks)],
            TotalLength = graph.Scale.ToLength(pair.Ticks),
            SharedEdges = [.. edges],
            SharedNodes = [.. nodes],
            SharedGroups = [.. risks?.GroupsAmong(sharedRisks!).Order() ?? Enumerable.Empty<int>()],
            SharedCount = count,
            LeastSharedCount = bound?.Shared ?? count,
            LeastTotalLength = graph.Scale.ToLength(bound?.Ticks ?? pair.Ticks),
        };
    }

    private static IEnumerable<int> Inner(Route route) => route.Nodes.Skip(1).SkipLast(1);
}
