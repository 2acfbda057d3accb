namespace Byway;

/// <summary>When edges may fail. It makes no difference to a single failure.</summary>
public enum FailureTiming
{
    /// <summary>
    /// At any moment, even after the traveller has crossed the edge.
    /// Its worst case is never below that of <see cref="Fixed"/>.
    /// </summary>
    Anytime,

    /// <summary>Before the trip starts, so an edge that has been crossed is known to be open.</summary>
    Fixed,
}

/// <summary>Options for <see cref="RoutingStrategy"/>.</summary>
public sealed class StrategyOptions : PlanOptions
{
    /// <summary>The defaults.</summary>
    public StrategyOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal StrategyOptions(QueryOptions other)
        : base(other) { }

    /// <summary>When edges may fail.</summary>
    public FailureTiming Timing { get; init; }

    /// <summary>
    /// Scores the traveller who always follows the shortest route that remains, instead of finding the best strategy.
    /// </summary>
    public bool Greedy { get; init; }
}
