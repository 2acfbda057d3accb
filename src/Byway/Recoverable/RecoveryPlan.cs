using System.Collections.Immutable;

namespace Byway;

/// <summary>A route chosen now, and what it is changed into once the second costs are known.</summary>
public sealed class RecoveryPlan
{
    /// <summary>No pair of routes was found.</summary>
    internal RecoveryPlan(Outcome outcome, Length lowerBound)
    {
        Outcome = outcome;
        Cost = Length.Infinite;
        LowerBound = lowerBound;
    }

    internal RecoveryPlan(
        Outcome outcome,
        Length cost,
        Length lowerBound,
        Route first,
        Route second,
        ImmutableArray<int> added,
        ImmutableArray<int> dropped
    )
    {
        Outcome = outcome;
        Cost = cost;
        LowerBound = lowerBound;
        First = first;
        Second = second;
        Added = added;
        Dropped = dropped;
    }

    /// <summary>
    /// <see cref="Outcome.Optimal"/>; <see cref="Outcome.Unreachable"/> if a stage has no route;
    /// <see cref="Outcome.Infeasible"/> if both have, but none close enough; or <see cref="Outcome.TimeLimit"/>,
    /// with the best pair found so far.
    /// </summary>
    public Outcome Outcome { get; }

    /// <summary>The sum of the two routes' lengths; infinite without routes.</summary>
    public Length Cost { get; }

    /// <summary>No plan costs less. It differs from <see cref="Cost"/> only when time ran out.</summary>
    public Length LowerBound { get; }

    /// <summary>The route chosen now, measured in the first costs; null if no pair was found.</summary>
    public Route? First { get; }

    /// <summary>The route after the changes, measured in the second costs; null if no pair was found.</summary>
    public Route? Second { get; }

    /// <summary>
    /// The edges of the second route that the first does not travel in that direction, in route order.
    /// </summary>
    public ImmutableArray<int> Added { get; } = [];

    /// <summary>
    /// The edges of the first route that the second does not travel in that direction, in route order.
    /// </summary>
    public ImmutableArray<int> Dropped { get; } = [];
}
