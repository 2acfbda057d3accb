namespace Byway;

/// <summary>Options for <see cref="Criticality"/>.</summary>
public sealed class CriticalityOptions : QueryOptions
{
    /// <summary>Who travels where. By default, 1 for each ordered pair of nodes.</summary>
    public IReadOnlyList<Demand>? Demands { get; init; }

    /// <summary>Whether each edge fails in turn, or each node.</summary>
    public FailureKind Failing { get; init; }

    /// <summary>A one-way edge fails together with its opposite. Parallel edges pair off from the lightest up.</summary>
    public bool TwoWay { get; init; }

    /// <summary>A number for each edge: edges that share one fail together. An edge with a negative number is in no group.</summary>
    public IReadOnlyList<int>? Groups { get; init; }

    /// <summary>Edges that never fail, even with their group.</summary>
    public IReadOnlyCollection<int> SafeEdges { get; init; } = [];

    /// <summary>The edges, or nodes, that get a row. By default, all.</summary>
    public IReadOnlyCollection<int>? Candidates { get; init; }

    /// <summary>The longest acceptable trip, for <see cref="CriticalityRow.DemandOverLimit"/>.</summary>
    public Length Limit { get; init; } = Length.Infinite;

    /// <summary>Counts only the demand to these nodes: one machine's share of the work. By default, all.</summary>
    internal IReadOnlyCollection<int>? Destinations { get; init; }
}
