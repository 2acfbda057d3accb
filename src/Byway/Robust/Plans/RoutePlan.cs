namespace Byway;

/// <summary>The route to follow until a failure is learnt of, and how good it is.</summary>
public sealed class RoutePlan
{
    internal static readonly RoutePlan Unreachable = new(Outcome.Unreachable, null, Length.Infinite, Length.Infinite);

    internal RoutePlan(Outcome outcome, Route? route, Length value, Length lowerBound)
    {
        Outcome = outcome;
        Route = route;
        Value = value;
        LowerBound = lowerBound;
    }

    /// <summary>
    /// <see cref="Outcome.NoGuarantee"/> if every route can strand; the route is then the shortest one.
    /// </summary>
    public Outcome Outcome { get; }

    /// <summary>Null only if the outcome is unreachable.</summary>
    public Route? Route { get; }

    /// <summary>
    /// The route's worst or expected arrival, whichever was asked for.
    /// Infinite if it can strand, or time ran out before it was scored.
    /// </summary>
    public Length Value { get; }

    /// <summary>No route has a lower value. It differs from <see cref="Value"/> only when time ran out.</summary>
    public Length LowerBound { get; }

    /// <summary>
    /// The edge whose failure adds most to the value;
    /// null if none adds anything, or time ran out before that was known.
    /// </summary>
    public int? WorstEdge { get; internal init; }

    /// <summary>The node at which the traveller learns that <see cref="WorstEdge"/> has failed.</summary>
    public int? SeenFrom { get; internal init; }
}
