using Byway.Graphs;

namespace Byway.Recoverable;

/// <summary>
/// Lower bounds that rule out most nodes of an acyclic network before any split is priced, in O(m k) time.
/// </summary>
/// <remarks>
/// Forget that the first route must bridge the gaps. Then a pair is just a second route, which pays both excesses on
/// each arc, except on k arcs where it pays only its own. Every real pair costs at least as
/// much as its second route does here.
/// </remarks>
internal sealed class AcyclicBounds
{
    private readonly int _fewest;

    // Per node and number of changes: the least excess of getting there.
    private readonly BudgetRows _before;

    // Likewise, that of a whole pair whose second route passes the node.
    private readonly BudgetRows _through;

    public AcyclicBounds(RecoveryProblem problem, int fewest, int most, CancellationToken cancellation)
    {
        var network = problem.Network;
        long[] shared = problem.SharedExcess;
        long[] alone = problem.Second.Excess;
        _fewest = fewest;
        _before = new BudgetRows(network.NodeCount, most);
        _through = new BudgetRows(network.NodeCount, most);
        var after = _through;
        for (int node = 0; node < network.NodeCount; node++)
        {
            _before[node].Fill(node == 0 ? 0 : Ticks.Infinite);
            after[node].Fill(node == network.Target ? 0 : Ticks.Infinite);
        }
        for (int arc = 0, back = network.ArcCount - 1; back >= 0; arc++, back--)
        {
            cancellation.ThrowIfCancellationRequested();
            Extend(_before[network.Tail[arc]], _before[network.Head[arc]], shared[arc], alone[arc]);
            Extend(after[network.Head[back]], after[network.Tail[back]], shared[back], alone[back]);
        }

        // In place: each entry is made from the entries up to it, so the highest goes first.
        for (int node = 0; node < network.NodeCount; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<long> before = _before[node];
            Span<long> row = after[node];
            for (int changes = most; changes >= fewest; changes--)
            {
                long least = Ticks.Infinite;
                for (int used = 0; used <= changes; used++)
                    least = Math.Min(least, before[used] + row[changes - used]);
                row[changes] = least;
            }
        }
    }

    /// <summary>No pair within this many changes whose second route passes the node has less excess.</summary>
    public long Through(int node, int changes) => _through[node][changes];

    /// <summary>
    /// The most that a pair may add after the node and stay within the ceiling for its changes;
    /// negative if none passes it.
    /// </summary>
    public long Slack(int node, ReadOnlySpan<long> ceilings)
    {
        Span<long> before = _before[node];
        Span<long> through = _through[node];
        long slack = -1;
        for (int changes = _fewest; changes < through.Length; changes++)
        {
            if (through[changes] <= ceilings[changes])
                slack = Math.Max(slack, ceilings[changes] - before[changes]);
        }
        return slack;
    }

    private static void Extend(ReadOnlySpan<long> from, Span<long> into, long shared, long alone)
    {
        BudgetRows.Lower(into, from, shared);
        BudgetRows.Lower(into[1..], from, alone);
    }
}
