using Byway.Graphs;

namespace Byway;

/// <summary>Options for <see cref="Criticality"/>.</summary>
public sealed class CriticalityOptions : QueryOptions
{
    /// <summary>The defaults.</summary>
    public CriticalityOptions() { }

    /// <summary>Takes over the options that both have.</summary>
    internal CriticalityOptions(QueryOptions other)
        : base(other) { }

    /// <summary>Who travels where. By default, 1 for each ordered pair of nodes.</summary>
    public IReadOnlyList<Demand>? Demands { get; init; }

    /// <summary>Whether each edge fails in turn, or each node.</summary>
    public FailureKind Failing { get; init; }

    /// <summary>
    /// A one-way edge fails together with its opposite. Parallel edges pair off from the lightest up.
    /// </summary>
    public bool TwoWay { get; init; }

    /// <summary>
    /// A number for each edge: edges that share one fail together. An edge with a negative number is in no group.
    /// </summary>
    public IReadOnlyList<int>? Groups { get; init; }

    /// <summary>
    /// In place of <see cref="Groups"/>, the edges of each group.
    /// An edge may be in several, and fails with each in turn.
    /// </summary>
    public IReadOnlyList<IReadOnlyCollection<int>>? RiskGroups { get; init; }

    /// <summary>Edges that never fail, even with their group.</summary>
    public IReadOnlyCollection<int> SafeEdges { get; init; } = [];

    /// <summary>The edges, or nodes, that get a row. By default, all.</summary>
    public IReadOnlyCollection<int>? Candidates { get; init; }

    /// <summary>The longest acceptable trip, for <see cref="CriticalityRow.DemandOverLimit"/>.</summary>
    public Length Limit
    {
        get;
        init => field = CheckedLimit(value);
    } = Length.Infinite;

    /// <summary>
    /// Estimates the figures from so many destinations and so many origins, drawn at random. At least 2.
    /// By default, and if there are no more destinations than this, they are exact.
    /// </summary>
    public int? Sample
    {
        get;
        init
        {
            if (value < 2)
                throw new ArgumentOutOfRangeException(nameof(value), "A sample needs at least 2 to have an error.");
            field = value;
        }
    }

    /// <summary>The same seed draws the same <see cref="Sample"/>.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>See <see cref="Replacements.Ranking.LaneRepair{T}"/>. Tests lower it.</summary>
    internal int Patience { get; init; } = 16;

    /// <summary>Counts only the demand to these nodes: one machine's share of the work. By default, all.</summary>
    internal IReadOnlyCollection<int>? Destinations { get; init; }

    /// <summary>In ticks. Only no limit at all is infinite, since having no route exceeds any other.</summary>
    internal long LimitIn(Scale scale) =>
        Limit.IsFinite ? Math.Min(scale.Floor(Limit), Ticks.Infinite - 1) : Ticks.Infinite;

    /// <summary>Either kind of groups, as lists. Those of <see cref="Groups"/> are in order of number.</summary>
    internal IReadOnlyList<IReadOnlyCollection<int>>? EdgesOfGroups(Graph graph)
    {
        if (Groups is not { } numbers)
            return RiskGroups;
        if (RiskGroups is not null || numbers.Count != graph.EdgeCount)
        {
            throw new ArgumentException(
                $"There must be a group for each of the {graph.EdgeCount} edges, or lists of edges instead.",
                nameof(graph)
            );
        }

        var grouped = Enumerable.Range(0, numbers.Count).Where(edge => numbers[edge] >= 0);
        var groups = grouped.GroupBy(edge => numbers[edge]).OrderBy(group => group.Key);
        return [.. groups.Select(group => group.ToArray())];
    }
}
