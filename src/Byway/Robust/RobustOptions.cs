namespace Byway;

/// <summary>When the traveller learns of a failure.</summary>
public enum ClosureNotice
{
    /// <summary>
    /// On trying to enter it or, if there would be no way on from there, at the last node of the route that has one.
    /// </summary>
    LastExit,

    /// <summary>Only on trying to enter it, even if that leaves no way on.</summary>
    OnArrival,
}

/// <summary>Options for <see cref="RobustRoutes"/>.</summary>
public sealed class RobustOptions : FailureOptions
{
    /// <summary>The defaults.</summary>
    public RobustOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal RobustOptions(QueryOptions other)
        : base(other) { }

    /// <summary>Whether an edge or a node may fail.</summary>
    public FailureKind Failing { get; init; }

    /// <summary>
    /// The edges of each group that fails as one, at any moment of the trip. An edge that is in none fails alone.
    /// </summary>
    public IReadOnlyList<IReadOnlyCollection<int>>? RiskGroups { get; init; }

    /// <summary>How detour lengths are found.</summary>
    public DetourMethod Method { get; init; }

    /// <summary>
    /// When a failure is learnt of. <see cref="FailureOptions.AllowStranding"/> implies
    /// <see cref="ClosureNotice.OnArrival"/>.
    /// </summary>
    public ClosureNotice Notice
    {
        get => AllowStranding ? ClosureNotice.OnArrival : field;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }
}
