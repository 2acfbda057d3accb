namespace Byway;

/// <summary>Which differences between the first route and the second count as changes.</summary>
public enum Neighbourhood
{
    /// <summary>The edges that the second route adds.</summary>
    Inclusion,

    /// <summary>The edges that the second route drops.</summary>
    Exclusion,

    /// <summary>Both.</summary>
    Symmetric,
}

/// <summary>How recoverable routes are found. All are exact; m counts edges, n nodes and k changes.</summary>
public enum RecoveryMethod
{
    /// <summary>The fastest method that applies.</summary>
    Auto,

    /// <summary>For networks in which all routes to a node have the same number of edges. O(n m + k n^2).</summary>
    Layered,

    /// <summary>For networks built from single edges by joining them end to end and side by side. O(m k^2).</summary>
    SeriesParallel,

    /// <summary>For networks with no cycle. O(n m k).</summary>
    Acyclic,

    /// <summary>For any network. The problem is NP-hard there, so the search may run into its time limit.</summary>
    General,
}

/// <summary>What a question about recoverable routes may say beyond <see cref="QueryOptions"/>.</summary>
public sealed class RecoveryOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public RecoveryOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal RecoveryOptions(QueryOptions other)
        : base(other) { }

    /// <summary>What counts as a change.</summary>
    public Neighbourhood Neighbourhood { get; init; }

    /// <summary>A method that is named here is refused if the network is not of its class.</summary>
    public RecoveryMethod Method { get; init; }

    /// <summary>How long each request for plans or repairs may take; null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = CheckedLimit(value);
    }
}
