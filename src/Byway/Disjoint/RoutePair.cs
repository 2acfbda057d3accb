using Byway.Graphs;

namespace Byway.Disjoint;

/// <summary>Two routes of one trip, in no particular order.</summary>
internal readonly record struct RoutePair(Route First, Route Second)
{
    public long Ticks => First.Ticks + Second.Ticks;

    public int[] Shared(Risks risks) => [.. risks.Along(First).Intersect(risks.Along(Second))];
}
