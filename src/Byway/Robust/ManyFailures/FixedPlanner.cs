using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.ManyFailures;

/// <summary>
/// The best strategy when the failures are fixed before the trip: the definition in Adjiashvili and Senatore's paper.
/// </summary>
/// <remarks>
/// An edge that has been crossed is open for good, so a longer way to a node can be better, by securing a way back.
/// Keeping only the shortest still gives a strategy that can be played, and nearly always the best. Proving that takes
/// a search of all simple routes within the deadline. With one failure left, the way back is safe in any case.
/// </remarks>
internal sealed class FixedPlanner(DamagedNetwork network) : DeadlinePlanner(network)
{
    private readonly AnytimePlanner _anytime = new(network);
    private readonly GreedyPlanner _greedy = new(network);
    private bool _triesAllRoutes = true;

    public override void Solve(Situation situation, Bounds<long> bounds)
    {
        _anytime.Keep(situation);
        if (situation.Left == 1)
        {
            base.Solve(situation, bounds);
            return;
        }
        var oneFailure = new Bounds<long>(bounds.Lower, Ticks.Infinite, bounds.Route);
        Solve(new Situation(situation.Failed, 1), oneFailure);
        bounds.Raise(oneFailure.Lower);
        if (bounds.IsClosed || GreedyFindsCut(situation, bounds))
        {
            bounds.Raise(Ticks.Infinite);
            return;
        }
        try
        {
            _triesAllRoutes = false;
            Bisect(situation, bounds, isExact: false);
        }
        finally
        {
            _triesAllRoutes = true;
        }
        while (!bounds.IsClosed)
            Improve(situation, bounds, bounds.Upper - 1, isExact: true);
    }

    public override Verdict Within(int node, Situation situation, long budget, List<int>? plan = null)
    {
        if (situation.Left > 1 && budget == AnyFiniteDeadline && plan is null)
        {
            var bounds = new Bounds<long>(0, Ticks.Infinite, Network.Shortest(node, situation.Failed)!);
            if (GreedyFindsCut(situation, bounds))
                return Verdict.Hopeless;
        }
        var verdict = Sweep(node, situation, budget, plan);
        if (verdict.Met || situation.Left == 1 || !_triesAllRoutes)
            return verdict;
        return TryAllRoutes(node, situation, budget, plan);
    }

    public override Verdict IfClosed(int tail, int edge, Situation situation, long budget)
    {
        if (!Network.CanFail(edge, situation.Failed.Length))
            return Verdict.Harmless;
        return _anytime.IfClosed(this, tail, edge, situation, budget);
    }

    // What can be met against failures at any moment can be met against fixed ones.
    protected override Verdict? Foresee(int node, Situation situation, long budget) =>
        _anytime.PastFailures(node, situation, budget) is { Met: true } verdict ? verdict : null;

    protected override Verdict IfStepClosed(List<Step> steps, in Step step, Situation situation, long budget)
    {
        void CrossAll(int index, int times)
        {
            for (; index > 0 && situation.Left > 1; index = steps[index].Previous)
                Cross(steps[index].Edge, situation, times);
        }
        CrossAll(step.Previous, 1);
        var verdict = base.IfStepClosed(steps, step, situation, budget);
        CrossAll(step.Previous, -1);
        return verdict;
    }

    private void Cross(int copy, Situation situation, int times) =>
        Network.Cross(Network.EdgeOf(copy), situation.Failed.Length, times);

    /// <summary>
    /// Offers the greedy strategy. True if what strands it also separates the start from the targets,
    /// which no strategy survives.
    /// </summary>
    private bool GreedyFindsCut(Situation situation, Bounds<long> bounds)
    {
        var greedy = new Bounds<long>(0, Ticks.Infinite, bounds.Route);
        _greedy.Solve(situation, greedy);
        return !bounds.Offer(greedy.Upper, greedy.Route) && Network.Separates(greedy.Route.Nodes[0], _greedy.Stranding);
    }

    private Verdict TryAllRoutes(int source, Situation situation, long budget, List<int>? plan)
    {
        var outgoing = Network.Workspace.Network.Out;
        var route = new List<(int Node, int Edge, int NextArc, long Driven, long Worst)> { (source, -1, 0, 0, 0) };
        var passed = new HashSet<int> { source };
        long refused = Ticks.Infinite;
        while (!Tree.IsTarget(route[^1].Node))
        {
            Network.Workspace.Cancellation.ThrowIfCancellationRequested();
            var (node, edge, nextArc, driven, worst) = route[^1];
            if (nextArc == outgoing[node].Length)
            {
                if (node == source)
                    return new Verdict(false, refused, 0);
                route.RemoveAt(route.Count - 1);
                passed.Remove(node);
                Cross(edge, situation, -1);
                continue;
            }
            route[^1] = (node, edge, nextArc + 1, driven, worst);
            var arc = outgoing[node][nextArc];
            if (passed.Contains(arc.Node) || !IsUsable(node, arc, situation))
                continue;
            long arrival = driven + arc.Length + Tree.Distance(arc.Node);
            if (arrival <= budget)
            {
                var ifClosed = IfClosed(node, Network.EdgeOf(arc.Edge), situation, budget - driven);
                arrival = Math.Max(arrival, DamagedNetwork.Sum(driven, ifClosed.Value));
            }
            if (arrival > budget)
            {
                refused = Math.Min(refused, arrival);
                continue;
            }
            route.Add((arc.Node, arc.Edge, 0, driven + arc.Length, Math.Max(worst, arrival)));
            passed.Add(arc.Node);
            Cross(arc.Edge, situation, 1);
        }
        foreach (var step in route.Skip(1))
        {
            Cross(step.Edge, situation, -1);
            plan?.Add(step.Edge);
        }
        return new Verdict(true, route[^1].Worst, 0);
    }
}
