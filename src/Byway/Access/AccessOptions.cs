namespace Byway;

/// <summary>Options for <see cref="Accessibility"/>.</summary>
public sealed class AccessOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public AccessOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal AccessOptions(QueryOptions other)
        : base(other) { }

    /// <summary>One for each place, finite and not negative. By default, each is 1.</summary>
    public IReadOnlyList<Length>? Populations { get; init; }

    /// <summary>Measures from the facilities to the places, as an ambulance goes.</summary>
    public bool Outbound { get; init; }

    /// <summary>Edges that are never the single closure. A scenario may still close them.</summary>
    public IReadOnlyCollection<int> SafeEdges { get; init; } = [];

    /// <summary>The longest acceptable trip, for <see cref="AccessDamage.PopulationOverLimit"/>.</summary>
    public Length Limit
    {
        get;
        init => field = CheckedLimit(value);
    } = Length.Infinite;
}
