namespace Byway;

/// <summary>
/// The standard errors of a <see cref="CriticalityRow"/>'s figures. They are zero if those are exact.
/// </summary>
public sealed class CriticalityErrors
{
    internal CriticalityErrors() { }

    /// <summary>That of <see cref="CriticalityRow.AddedCost"/>.</summary>
    public Length AddedCost { get; internal init; }

    /// <summary>That of <see cref="CriticalityRow.CutOffDemand"/>.</summary>
    public Length CutOffDemand { get; internal init; }

    /// <summary>That of <see cref="CriticalityRow.OwnDemand"/>.</summary>
    public Length OwnDemand { get; internal init; }

    /// <summary>That of <see cref="CriticalityRow.DemandOverLimit"/>.</summary>
    public Length DemandOverLimit { get; internal init; }

    /// <summary>That of <see cref="CriticalityRow.Flow"/>.</summary>
    public Length Flow { get; internal init; }

    internal static CriticalityErrors None { get; } = new();
}
