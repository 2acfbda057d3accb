using Byway.Graphs;
using Byway.Replacements.Ranking;

namespace Byway.Access;

/// <summary>What access needs beyond a ranking's sums: each node's worst closure, and who crosses the limit.</summary>
/// <param name="graph">The caller's.</param>
/// <param name="ledger">It has an edge's flow by the time that it tells of the edge's hits.</param>
internal sealed class PlaceHits(Graph graph, Ledger ledger) : IHitLog
{
    /// <summary>By node. An excess of 0 means that no closure hits it.</summary>
    public (long Excess, int Edge)[] Worst { get; } = new (long, int)[graph.NodeCount];

    /// <summary>By edge, the population that its closure takes from within the limit to beyond it.</summary>
    public long[] OverLimit { get; } = new long[graph.EdgeCount];

    public void Add(int unit, in Origin origin, long excess)
    {
        if (origin.Distance <= ledger.Limit && Ticks.Add(origin.Distance, excess) > ledger.Limit)
            OverLimit[unit] += origin.Amount;
        ref var worst = ref Worst[origin.Node];
        if (excess > worst.Excess || (excess == worst.Excess && IsBusier(unit, worst.Edge)))
            worst = (excess, unit);
    }

    private bool IsBusier(int edge, int other) =>
        ledger.Flows[edge] > ledger.Flows[other] || (ledger.Flows[edge] == ledger.Flows[other] && edge < other);
}
