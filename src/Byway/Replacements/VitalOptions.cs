namespace Byway;

/// <summary>Which failures <see cref="VitalFailure"/> chooses among, and when the traveller learns of them.</summary>
public enum VitalScope
{
    /// <summary>Anywhere in the network, known before the start.</summary>
    Network,

    /// <summary>On the shortest route, known before the start.</summary>
    Route,

    /// <summary>One on the shortest route, found only on arriving at it: the detour-critical failure.</summary>
    FoundOnArrival,
}

/// <summary>Options for <see cref="VitalFailure"/>.</summary>
public sealed class VitalOptions : ReplacementOptions
{
    /// <summary>The defaults.</summary>
    public VitalOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal VitalOptions(QueryOptions other)
        : base(other) { }

    /// <summary>Which failures to choose among.</summary>
    public VitalScope Scope { get; init; }

    /// <summary>
    /// How long the search for several failures in the whole network may take.
    /// It then gives the worst that it has found.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = CheckedLimit(value);
    }
}
