namespace Byway.Graphs;

/// <summary>
/// Where a route may go straight back along the same road, from the most lenient rule to the strictest.
/// </summary>
/// <remarks>A traveller who is stopped by a closure may always do so.</remarks>
internal enum UTurns
{
    Anywhere,
    AtDeadEnds,
    Nowhere,
}

/// <summary>All that makes a route's next step depend on the way it came.</summary>
internal sealed record TrafficRules
{
    public IReadOnlyList<Ban> Bans { get; init; } = [];

    public UTurns UTurns { get; init; }

    /// <summary>
    /// Edges for the start and the end of a trip. Passing over them from one other edge to another is a last resort.
    /// </summary>
    public int[] LocalEdges { get; init; } = [];

    public bool IsEmpty => Bans.Count == 0 && UTurns == UTurns.Anywhere && LocalEdges.Length == 0;

    public TrafficRules And(TrafficRules other) =>
        new()
        {
            Bans = [.. Bans, .. other.Bans],
            UTurns = UTurns > other.UTurns ? UTurns : other.UTurns,
            LocalEdges = [.. LocalEdges.Union(other.LocalEdges)],
        };
}
