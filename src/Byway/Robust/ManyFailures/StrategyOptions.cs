namespace Byway;

/// <summary>When edges may fail. It makes no difference to a single failure.</summary>
public enum FailureTiming
{
    /// <summary>At any moment, even after the traveller has crossed the edge. Its worst case is never below that of <see cref="Fixed"/>.</summary>
    Anytime,

    /// <summary>Before the trip starts, so an edge that has been crossed is known to be open.</summary>
    Fixed,
}

/// <summary>Options for <see cref="RoutingStrategy"/>.</summary>
public sealed class StrategyOptions : PlanOptions
{
    /// <summary>When edges may fail.</summary>
    public FailureTiming Timing { get; init; }

    /// <summary>Scores the traveller who always follows the shortest route that remains, instead of finding the best strategy.</summary>
    public bool Greedy { get; init; }
}

/// <summary>The failure of an edge, from the moment that the traveller has crossed so many edges.</summary>
public readonly struct EdgeFailure(int edge, int afterSteps = 0)
{
    /// <summary>The edge, which fails in both directions.</summary>
    public int Edge { get; } = edge;

    /// <summary>0 for an edge that is closed from the start.</summary>
    public int AfterSteps { get; } = afterSteps;
}

/// <summary>What happened to a traveller who followed a strategy.</summary>
public sealed class Journey
{
    internal Journey(Route walk, bool arrived, IEnumerable<EdgeFailure> met) => (Walk, Arrived, FailuresMet) = (walk, arrived, [.. met]);

    /// <summary>Every edge crossed. It may repeat some.</summary>
    public Route Walk { get; }

    /// <summary>False if the walk ends where no route to a target remains.</summary>
    public bool Arrived { get; }

    /// <summary>The edges found closed, in order, each with the number of edges crossed before.</summary>
    public System.Collections.Immutable.ImmutableArray<EdgeFailure> FailuresMet { get; }
}
