using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.ManyFailures;

/// <summary>
/// The best strategy when an edge may fail at any moment:
/// the recursion in Adjiashvili and Senatore's paper, evaluated lazily.
/// </summary>
/// <remarks>
/// The way to a node has no bearing on the way on, so the shortest way there is the only one to keep, and answers can
/// be remembered. Once the traveller is past the failed edges, the answers for the intact network usually apply again.
/// That keeps the search after each failure local.
/// </remarks>
internal sealed class AnytimePlanner(DamagedNetwork network) : DeadlinePlanner(network)
{
    private const long EntriesPerSituation = 6;

    private readonly Dictionary<int, Situation> _intact = [];
    private readonly HashSet<Situation> _outermost = [];
    private long _remembered;

    private LastFailure OneFailure => field ??= new LastFailure(Network);

    public override void Solve(Situation situation, Bounds<long> bounds)
    {
        // Nothing can strand then, so this is a quick yes, and leaves a guarantee to give should time run out.
        if (Network.Context.AllowStranding)
            Improve(situation, bounds, AnyFiniteDeadline, isExact: true);
        if (situation.Failed.Length == 0)
            bounds.Raise(OneFailure.WorstCase(bounds.Route.Nodes[0]));
        base.Solve(situation, bounds);
    }

    public override Verdict Within(int node, Situation situation, long budget, List<int>? plan = null)
    {
        if (plan is not null)
            Keep(situation);
        else if (Recall(node, situation, budget) is { } known)
            return known;
        var verdict = Sweep(node, situation, budget, plan);
        Learn(node, situation, verdict);
        return verdict;
    }

    public override Verdict IfClosed(int tail, int edge, Situation situation, long budget) =>
        Network.Context.IsSafe(edge) ? Verdict.Harmless : IfClosed(this, tail, edge, situation, budget);

    /// <summary>
    /// Closes the edge, and leaves it to the planner if the distance that remains does not settle the matter.
    /// </summary>
    public Verdict IfClosed(DeadlinePlanner planner, int tail, int edge, Situation situation, long budget)
    {
        var known = situation.Left == 1 ? Network.Known(tail, situation.Failed, edge) : null;
        var (way, next) = known is null ? Branch(tail, edge, situation) : (known.Value, null);
        if (way.Length == Ticks.Infinite)
            return Network.Context.AllowStranding ? Verdict.Harmless : Verdict.Hopeless;
        if (next is null || way.Length > budget)
            return new Verdict(way.Length <= budget, way.Length, way.Reach);
        var verdict = planner.Within(Network.Released(tail), next, budget);
        return verdict.Met ? verdict : verdict with { Reach = Math.Max(verdict.Reach, way.Reach) };
    }

    /// <summary>Counts a situation that the caller keeps among those to forget when memory is full.</summary>
    public void Keep(Situation situation) => _outermost.Add(situation);

    /// <summary>The one situation in which nothing has failed and so many edges may.</summary>
    public Situation Intact(int failures) =>
        CollectionsMarshal.GetValueRefOrAddDefault(_intact, failures, out _) ??= new Situation([], failures);

    /// <summary>True if every edge out of the node can be closed, one after another.</summary>
    public bool CanBeCutOff(int node, Situation situation)
    {
        if (Network.Context.AllowStranding)
            return false;
        int exits = 0;
        node = Network.Released(node);
        foreach (ref readonly var arc in Network.Workspace.Network.Out[node])
        {
            if (!IsUsable(node, arc, situation))
                continue;
            exits++;
            if (exits > situation.Left || Network.Context.IsSafe(Network.EdgeOf(arc.Edge)))
                return false;
        }
        return true;
    }

    /// <summary>The intact network's answer, if the failures so far cannot change it.</summary>
    public Verdict? PastFailures(int node, Situation situation, long budget)
    {
        if (situation.Failed.Length == 0 || Tree.Distance(node) >= Network.Undisturbed(situation.Failed))
            return null;
        var verdict = Within(node, Intact(situation.Left), budget);
        if (verdict.Reach < Network.Undisturbed(situation.Failed))
            return verdict;
        // Closing edges never helps, unless it turns other edges into ones that strand and so cannot fail.
        return verdict.Met || Network.Context.AllowStranding ? null : verdict;
    }

    protected override Verdict? Foresee(int node, Situation situation, long budget)
    {
        if (CanBeCutOff(node, situation))
            return Verdict.Hopeless;
        return Recall(node, situation, budget) ?? PastFailures(node, situation, budget);
    }

    // After a failure, a situation is hardly ever asked about again but from where that failure was met.
    protected override void Pass(int node, Situation situation, Verdict verdict)
    {
        if (situation.Failed.Length == 0)
            Learn(node, situation, verdict);
    }

    private void Learn(int node, Situation situation, Verdict verdict)
    {
        Remember(situation.Known.ContainsKey(node) ? 0 : 1);
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(situation.Known, node, out _);
        if (verdict.Met && (!known.Yes.Met || verdict.Value < known.Yes.Value))
            known.Yes = verdict;
        else if (!verdict.Met && verdict.Value > known.No.Value)
            known.No = verdict;
    }

    private Verdict? Recall(int node, Situation situation, long budget)
    {
        long oneFailure = OneFailure.WorstCase(node);
        if (oneFailure <= budget && situation is { Left: 1, Failed: [] })
            return OneFailure.Yes(node);
        if (oneFailure > budget && !Network.Context.AllowStranding)
            return new Verdict(false, oneFailure, 0);
        // Where stranding is allowed the bound may not outlast a failure,
        // so it is left to a search to say how far a no holds.
        if (oneFailure > budget && situation is { Left: > 1, Failed: [] })
            return new Verdict(false, oneFailure, Ticks.Infinite);
        if (!situation.Known.TryGetValue(node, out var known))
            return null;
        if (known.Yes.Met && known.Yes.Value <= budget)
            return known.Yes;
        return known.No.Value > budget ? known.No : null;
    }

    private (WayOn Way, Situation? Next) Branch(int tail, int edge, Situation situation)
    {
        if (situation.Branches.TryGetValue((tail, edge), out var branch))
            return branch;
        var way = Network.Remaining(tail, situation.Failed, edge);
        var next = situation.Left > 1 && way.Length < Ticks.Infinite ? situation.After(edge) : null;
        Remember(next is null ? 1 : EntriesPerSituation);
        situation.Branches[(tail, edge)] = (way, next);
        return (way, next);
    }

    private void Remember(long entries)
    {
        _remembered += entries;
        if (_remembered <= Network.Context.Limits.CachedVerdicts)
            return;
        foreach (var situation in _intact.Values.Concat(_outermost))
            situation.Forget();
        _remembered = 0;
    }
}
