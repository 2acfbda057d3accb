namespace Byway;

/// <summary>How replacement lengths are found. They are the same whichever is used.</summary>
public enum ReplacementMethod
{
    /// <summary>The sweep, until one of the others is forecast to be faster.</summary>
    Auto,

    /// <summary>Searches near the route. For any network, and the fastest on roads.</summary>
    Sweep,

    /// <summary>
    /// O(m log n) for single failures on any input, but only where every arc has an opposite one of equal length.
    /// </summary>
    TwoTrees,

    /// <summary>
    /// All-pairs distances of the network without the route, on any device. For small, dense networks.
    /// </summary>
    AllPairs,
}

/// <summary>Options for <see cref="ReplacementRoutes"/>.</summary>
/// <remarks>
/// Sets with a safe edge are left out,
/// and with <see cref="FailureOptions.AllowStranding"/> so are those that leave no route.
/// </remarks>
public class ReplacementOptions : FailureOptions
{
    /// <summary>The defaults.</summary>
    public ReplacementOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal ReplacementOptions(QueryOptions other)
        : base(other)
    {
        if (other is not ReplacementOptions same)
            return;
        Failing = same.Failing;
        RiskGroups = same.RiskGroups;
        Failures = same.Failures;
        Along = same.Along;
        Method = same.Method;
        Device = same.Device;
    }

    /// <summary>Whether edges or inner nodes fail.</summary>
    public FailureKind Failing { get; init; }

    /// <summary>The edges of each group that fails as one. An edge that is in none fails alone.</summary>
    public IReadOnlyList<IReadOnlyCollection<int>>? RiskGroups { get; init; }

    /// <summary>How many fail together. More than one is for edges only.</summary>
    public int Failures { get; init; } = 1;

    /// <summary>
    /// The edges of the shortest route to examine, where there are several. By default, that of
    /// <see cref="ShortestRoutes"/>.
    /// </summary>
    public IReadOnlyList<int>? Along { get; init; }

    /// <summary>How to solve.</summary>
    public ReplacementMethod Method { get; init; }

    /// <summary>Where <see cref="ReplacementMethod.AllPairs"/> runs. The default is the processor.</summary>
    public ComputeDevice Device { get; init; } = ComputeDevice.Cpu;
}
