using System.Collections.Immutable;

namespace Byway;

/// <summary>What two failures do to the whole demand together, beside what they do apart.</summary>
public readonly struct CriticalPair
{
    /// <summary>All the edges that fail.</summary>
    public ImmutableArray<int> Failed { get; internal init; }

    /// <summary>The positions of the risk groups among the two.</summary>
    public ImmutableArray<int> Groups { get; internal init; }

    /// <inheritdoc cref="CriticalityRow.AddedCost"/>
    public Length AddedCost => Together.AddedCost;

    /// <summary>The sum of what each adds by itself.</summary>
    public Length AddedCostApart => Apart.AddedCost;

    /// <summary>What the two add together beyond that. It is negative where one makes the other matter less.</summary>
    public Length ExtraCost { get; internal init; }

    /// <inheritdoc cref="CriticalityRow.CutOffDemand"/>
    public Length CutOffDemand => Together.CutOffDemand;

    /// <summary>The sum of what each cuts off by itself.</summary>
    public Length CutOffDemandApart => Apart.CutOffDemand;

    /// <inheritdoc cref="CriticalityRow.DemandOverLimit"/>
    public Length DemandOverLimit => Together.DemandOverLimit;

    /// <inheritdoc cref="CriticalityRow.WorstLength"/>
    public Length? WorstLength => Together.WorstLength;

    /// <inheritdoc cref="CriticalityRow.WorstPair"/>
    public HitPair? WorstPair => Together.WorstPair;

    /// <summary>An edge of each of the two that is no group.</summary>
    internal ImmutableArray<int> Heads { get; init; }

    internal CriticalityRow Together { get; init; }

    internal CriticalityRow Apart { get; init; }
}
