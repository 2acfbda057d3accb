using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Recoverable;

/// <summary>
/// The cheapest second route, given a beginning of the first. It is a lower bound until the first is complete.
/// </summary>
/// <remarks>
/// The second route travels the beginning's arcs for no change, and any other arc for one. It may also share an arc
/// that the first could still take, by paying the first's excess for it as well: the first route must pay at least
/// that. Once the first is complete this is the second stage itself, a constrained shortest path,
/// unless dropped arcs count.
/// </remarks>
internal sealed class SecondRouteSearch
{
    private readonly RecoveryProblem _problem;
    private readonly BudgetSearch _search;

    // Each arc twice: as edge 2a when the second route takes it alone, and as 2a + 1 at the price of sharing it.
    private readonly Adjacency _arcs;

    // For each node on the beginning, the arc by which it is left; -1 for its end.
    private readonly StampedArray<int> _leftBy;

    public SecondRouteSearch(RecoveryProblem problem, CancellationToken cancellation)
    {
        var network = problem.Network;
        var arcs = LargeArray.Uninitialized<Arc>(checked(2 * network.ArcCount));
        for (int arc = 0; arc < network.ArcCount; arc++)
        {
            arcs[2 * arc] = new Arc(network.Head[arc], 2 * arc, problem.Second.Excess[arc]);
            arcs[(2 * arc) + 1] = new Arc(network.Head[arc], (2 * arc) + 1, problem.SharedExcess[arc]);
        }
        _problem = problem;
        _arcs = new Adjacency(Array.ConvertAll(network.FirstOut, first => 2 * first), arcs);
        _search = new BudgetSearch(network.NodeCount, cancellation);
        _leftBy = new StampedArray<int>(network.NodeCount);
    }

    /// <summary>Whether the node lies on the beginning that was last searched.</summary>
    public bool IsOnFirst(int node) => _leftBy.Has(node);

    /// <summary>
    /// The least excess that can come on top of the beginning's own; infinite if it is not below the cutoff.
    /// </summary>
    public long Bound(ReadOnlySpan<int> beginning, int changes, long cutoff)
    {
        var network = _problem.Network;
        _leftBy.Clear();
        foreach (int arc in beginning)
            _leftBy.Set(network.Tail[arc], arc);
        int end = beginning.IsEmpty ? 0 : network.Head[beginning[^1]];
        _leftBy.Set(end, -1);
        _search.Run(_arcs, 0, changes, cutoff, new Rule(_leftBy, end, network.Target, _problem.DropToll));
        int label = _search.LastAt(network.Target);
        return label >= 0 && _search[label].Cost < cutoff ? _search[label].Cost : Ticks.Infinite;
    }

    /// <summary>
    /// The best pair below the cutoff that has this first route; null if there is none. Dropped arcs must not count.
    /// </summary>
    public RoutePair? Repair(int[] first, int changes, long cutoff)
    {
        long paid = _problem.First.ExcessOf(first);
        long added = Bound(first, changes, cutoff - paid);
        if (added == Ticks.Infinite)
            return null;
        int[] edges = _search.Trace(_search.LastAt(_problem.Network.Target));
        return new RoutePair(first, Array.ConvertAll(edges, edge => edge / 2), paid + added);
    }

    private readonly struct Rule(StampedArray<int> leftBy, int end, int target, int dropToll) : IBudgetRule
    {
        public int Toll(int tail, in Arc arc)
        {
            bool isDecided = tail != end && leftBy.Has(tail);
            if (arc.Edge % 2 == 1)
                return isDecided || end == target || leftBy.Has(arc.Node) ? IBudgetRule.Barred : 0;
            if (!isDecided)
                return 1;
            // Leaving the first route drops at least the arc by which that goes on.
            return leftBy[tail] == arc.Edge / 2 ? 0 : 1 + dropToll;
        }

        public NextStep Settle(int node, long cost) => node == target ? NextStep.Stop : NextStep.Scan;
    }
}
