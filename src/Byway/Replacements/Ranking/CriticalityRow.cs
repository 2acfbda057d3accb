using Byway.Replacements.Ranking;

namespace Byway;

/// <summary>
/// What the failure of one edge or node, with all that fails together with it, does to the whole demand.
/// </summary>
/// <remarks>A pair is hit if its shortest route gets longer, or it loses its last route.</remarks>
public readonly struct CriticalityRow
{
    /// <summary>The edge or the node.</summary>
    public int Failed { get; internal init; }

    /// <summary>
    /// The position among the groups of the one whose figures these are: the worst that the edge is in.
    /// Null if it is in none.
    /// </summary>
    public int? Group { get; internal init; }

    /// <summary>What fails; <see cref="FailureUnits.None"/> for a safe edge.</summary>
    internal int Unit { get; init; }

    /// <summary>True if a time limit left this failure unsolved. Only its flow is then known.</summary>
    public bool IsLeft { get; internal init; }

    /// <summary>Demand times extra length, summed over the pairs that stay connected. Exact to 18 digits.</summary>
    public Length AddedCost { get; internal init; }

    /// <summary>The demand of the pairs that were connected and no longer are.</summary>
    public Length CutOffDemand { get; internal init; }

    /// <summary>
    /// For a node, the part of <see cref="CutOffDemand"/> that starts or ends at it. Zero for an edge.
    /// </summary>
    public Length OwnDemand { get; internal init; }

    /// <summary>
    /// The demand of the pairs hit that then exceed <see cref="CriticalityOptions.Limit"/>, those cut off included.
    /// </summary>
    public Length DemandOverLimit { get; internal init; }

    /// <summary>The longest new route among the pairs hit; null if none of them has one.</summary>
    public Length? WorstLength { get; internal init; }

    /// <summary>
    /// The demand whose shortest route, under the tie rule, takes this edge or touches this node while nothing fails.
    /// </summary>
    public Length Flow { get; internal init; }

    /// <summary>The pair whose route grows most; null if no pair is hit.</summary>
    /// <remarks>A pair that is cut off comes first. A failed node's own trips are left out.</remarks>
    public HitPair? WorstPair { get; internal init; }

    /// <summary>
    /// How far the figures may be off, if they are <see cref="Criticality.IsEstimate">estimates</see>
    /// or come from an equilibrium.
    /// </summary>
    public CriticalityErrors Errors
    {
        get => field ?? CriticalityErrors.None;
        internal init;
    }
}

/// <summary>A pair of nodes whose shortest route a failure lengthens or cuts.</summary>
public readonly struct HitPair
{
    internal HitPair(int from, int to, Length before, Length after)
    {
        From = from;
        To = to;
        Before = before;
        After = after;
    }

    /// <summary>The origin.</summary>
    public int From { get; }

    /// <summary>The destination.</summary>
    public int To { get; }

    /// <summary>The distance while nothing fails.</summary>
    public Length Before { get; }

    /// <summary>The distance after the failure; infinite if no route remains.</summary>
    public Length After { get; }
}
