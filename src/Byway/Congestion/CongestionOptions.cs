namespace Byway;

/// <summary>Options for <see cref="Equilibrium"/>.</summary>
public sealed class CongestionOptions : LoadOptions
{
    internal const double DefaultGap = 1e-10;

    /// <summary>The defaults.</summary>
    public CongestionOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal CongestionOptions(QueryOptions other)
        : base(other)
    {
        if (other is not CongestionOptions same)
            return;
        Gap = same.Gap;
        TimeLimit = same.TimeLimit;
    }

    /// <summary>
    /// Where to stop: the share of the total cost that trips could save on the routes that are shortest at that moment.
    /// </summary>
    /// <remarks>Null means 1e-10, or less than 1e-6 where progress becomes slow, as on a grid of equal roads.</remarks>
    public double? Gap
    {
        get;
        init => field = value is null or (> 0 and < 1) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>
    /// For the equilibrium and its failures together. It then has the gap that it has reached, and the failures that
    /// are not solved are left.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = CheckedLimit(value);
    }
}
