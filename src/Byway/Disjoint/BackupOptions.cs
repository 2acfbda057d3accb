namespace Byway;

/// <summary>Options for <see cref="DisjointRoutes"/>.</summary>
public sealed class BackupOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public BackupOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal BackupOptions(QueryOptions other)
        : base(other) { }

    /// <summary>Whether the routes should share no edge, or no inner node and then no edge.</summary>
    public FailureKind Failing { get; init; }

    /// <summary>
    /// The edges of each group that fails as one. An edge may be in several, and one that is in none fails alone.
    /// </summary>
    public IReadOnlyList<IReadOnlyCollection<int>>? RiskGroups { get; init; }

    /// <summary>How long the search under risk groups may take; null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = CheckedLimit(value);
    }
}
