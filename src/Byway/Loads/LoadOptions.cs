namespace Byway;

/// <summary>Options for <see cref="LinkLoads"/>.</summary>
public sealed class LoadOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public LoadOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal LoadOptions(QueryOptions other)
        : base(other) { }

    /// <summary>The most that fail at once: 0, 1 or 2.</summary>
    public int Failures
    {
        get;
        init => field = value is >= 0 and <= 2 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    } = 1;

    /// <inheritdoc cref="CriticalityOptions.Failing"/>
    public FailureKind Failing { get; init; }

    /// <inheritdoc cref="CriticalityOptions.TwoWay"/>
    public bool TwoWay { get; init; }

    /// <summary>The edges of each group that fails as one. An edge that is in none fails alone.</summary>
    public IReadOnlyList<IReadOnlyCollection<int>>? RiskGroups { get; init; }

    /// <inheritdoc cref="CriticalityOptions.SafeEdges"/>
    public IReadOnlyCollection<int> SafeEdges { get; init; } = [];

    /// <summary>The edges, or nodes, that may fail. By default, all.</summary>
    public IReadOnlyCollection<int>? Candidates { get; init; }
}
