using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.LookAhead;

/// <summary>The best route for a traveller who sees in every direction (Strong k-Hop), which is NP-hard.</summary>
/// <remarks>
/// Only a few failures decide the answer. So the search lets only some edges fail, which bounds the optimum from below,
/// and marks which of them a walker has seen. Until it has, each would cost at least what it costs from where the
/// walker stands. The best walk is then scored in full, and the failure that it had overlooked joins the others.
/// </remarks>
internal sealed class SightSearch(EdgeRisks risks, Sightings sightings, int source) : WalkSearch(risks, source)
{
    private readonly List<(int Edge, long[] Excess, int[] Approaches, HashSet<int> Viewpoints)> _threats = [];
    private readonly Bounds<long> _bounds = sightings.Bounds;
    private MarkSets _seen = new(0, risks.Context.Limits);

    /// <summary>Closes the bounds, whose lower one must be at least the excess of the most vital edge.</summary>
    public void Run()
    {
        while (!_bounds.IsClosed)
        {
            _seen = new MarkSets(_threats.Count, Risks.Context.Limits);
            var start = new Walker { Bound = _bounds.Lower };
            Look(ref start, Source);
            if (BestWalk(start) is not { } walk)
                break;
            WatchRepeats(walk);
            int edge = sightings.Offer(Risks.Context.WithoutLoops(Source, walk)).Edge;
            if (edge != EdgeRisks.None && !_bounds.IsClosed && !_threats.Exists(threat => threat.Edge == edge))
                _threats.Add((edge, Risks.Table(edge)!, [.. Risks.Approaches(edge)], sightings.Viewpoints(edge)));
        }
        _bounds.Raise(_bounds.Upper);
    }

    protected override bool Extend(ref Walker walker, int tail, in Arc arc)
    {
        walker.Spent += Risks.Context.ReducedCost(tail, arc);
        walker.Tie = walker.Spent;
        walker.Bound = Math.Max(walker.Bound, walker.Spent);
        return walker.Spent < Math.Min(_bounds.Upper, Ticks.MaxTotal) && Look(ref walker, arc.Node);
    }

    protected override void Prove(long bound) => _bounds.Raise(bound);

    protected override bool CanStillVisit(in Walker walker, int node, int other) =>
        walker.Spent + Risks.Tree.Distance(other) - Risks.Tree.Distance(node) < _bounds.Upper;

    // An edge that has been left too far behind counts as seen, so that walkers merge again.
    private bool Look(ref Walker walker, int node)
    {
        bool[] seen = _seen[walker.Marks];
        for (int i = 0; i < seen.Length; i++)
        {
            if (seen[i])
                continue;
            var (_, excess, approaches, viewpoints) = _threats[i];
            walker.Bound = Math.Max(walker.Bound, Ticks.Add(walker.Spent, excess[node]));
            if (walker.Bound >= _bounds.Upper)
                return false;
            bool isWithinReach = false;
            foreach (int approach in approaches)
                isWithinReach |= CanStillVisit(walker, node, approach);
            if (!isWithinReach || viewpoints.Contains(Risks.Context.Legal.NodeOf(node)))
                walker.Marks = _seen.Toggle(walker.Marks, i);
        }
        return true;
    }
}
