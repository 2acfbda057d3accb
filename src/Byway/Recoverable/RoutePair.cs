using Byway.Graphs;

namespace Byway.Recoverable;

/// <summary>Two simple routes as arcs of a <see cref="TripNetwork"/>, and the sum of their excesses.</summary>
internal sealed record RoutePair(int[] First, int[] Second, long Excess)
{
    public RoutePair Swapped() => new(Second, First, Excess);
}

/// <summary>The best pair found, if any, and an excess that no pair goes below.</summary>
internal readonly record struct PairBounds(RoutePair? Best, long Lower)
{
    public long Upper => Best?.Excess ?? Ticks.Infinite;

    public bool IsProved => Lower >= Upper;

    public static PairBounds Proved(RoutePair? best) => new(best, best?.Excess ?? Ticks.Infinite);
}
