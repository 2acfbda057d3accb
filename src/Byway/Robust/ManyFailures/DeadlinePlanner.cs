using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway.Robust.ManyFailures;

/// <summary>Finds the best worst case under several failures by asking which deadlines can be met.</summary>
/// <remarks>
/// A deadline can be met if some route is short enough, and at each of its edges what is left of the deadline can be
/// met with that edge closed and one failure fewer to come. A* finds the shortest such route. It asks about an edge
/// only when it is about to rely on it, so only failures near good routes are ever looked at. Searches nest at most
/// twice as deep as there are failures.
/// </remarks>
internal abstract class DeadlinePlanner(DamagedNetwork network) : IPlanner
{
    protected const long AnyFiniteDeadline = Ticks.Infinite - 1;

    private readonly Stack<Frame> _idleFrames = [];

    protected DamagedNetwork Network { get; } = network;

    protected TargetTree Tree { get; } = network.Tree;

    public virtual void Solve(Situation situation, Bounds<long> bounds) => Bisect(situation, bounds, isExact: true);

    public bool Costs(int tail, int edge, Situation situation, long value) =>
        !IfClosed(tail, edge, situation, value - 1).Met;

    /// <summary>Whether the node can be sure of a target within the budget. Some failure must be left.</summary>
    /// <param name="node">Where the traveller is.</param>
    /// <param name="situation">What has failed.</param>
    /// <param name="budget">A finite length.</param>
    /// <param name="plan">If given, a yes fills it with the edges to follow.</param>
    public abstract Verdict Within(int node, Situation situation, long budget, List<int>? plan = null);

    /// <summary>
    /// The same for the traveller who finds the edge closed. A failure that cannot happen is harmless.
    /// </summary>
    public abstract Verdict IfClosed(int tail, int edge, Situation situation, long budget);

    /// <summary>
    /// The least budget that gets a yes, given one that is known not to be too high and one that is known to do.
    /// </summary>
    /// <remarks>
    /// It widens from below, since a tight budget keeps the search small,
    /// and each answer moves a bound as far as it can.
    /// </remarks>
    public static long LeastBudget(long low, long high, Func<long, Verdict> ask)
    {
        for (long step = (low / 16) + 1; low < high; step = Math.Min(2 * step, Ticks.MaxTotal))
        {
            var verdict = ask(low + Math.Min(step, (high - low) / 2));
            if (verdict.Met)
                high = verdict.Value;
            else
                low = verdict.Value;
        }
        return high;
    }

    /// <summary>
    /// Lowers the upper bound as far as <see cref="Within"/> can, and raises the lower one if its no is a proof.
    /// </summary>
    protected void Bisect(Situation situation, Bounds<long> bounds, bool isExact) =>
        LeastBudget(bounds.Lower, bounds.Upper, budget => Improve(situation, bounds, budget, isExact));

    protected Verdict Improve(Situation situation, Bounds<long> bounds, long budget, bool isExact)
    {
        int node = bounds.Route.Nodes[0];
        var plan = new List<int>();
        var verdict = Within(node, situation, budget, plan);
        if (verdict.Met)
            bounds.Offer(verdict.Value, new Route(Tree.Graph, node, [.. plan]));
        else if (isExact)
            bounds.Raise(verdict.Value);
        return verdict;
    }

    /// <summary>
    /// What can be said about the rest of the trip from a node without searching on; null if nothing.
    /// </summary>
    protected abstract Verdict? Foresee(int node, Situation situation, long budget);

    /// <summary>Told of each yes, for every node of the route that it found.</summary>
    protected virtual void Pass(int node, Situation situation, Verdict verdict) { }

    /// <summary>
    /// <see cref="IfClosed"/> for the edge of a step, which the traveller got to by the steps before it.
    /// </summary>
    protected virtual Verdict IfStepClosed(List<Step> steps, in Step step, Situation situation, long budget) =>
        IfClosed(steps[step.Previous].Node, Network.EdgeOf(step.Edge), situation, budget);

    protected bool IsUsable(int tail, in Arc arc, Situation situation) =>
        arc.Node != tail && Tree.Reaches(arc.Node) && !situation.Failed.AsSpan().Contains(Network.EdgeOf(arc.Edge));

    /// <summary>A*, keeping only the shortest acceptable way to each node.</summary>
    protected Verdict Sweep(int source, Situation situation, long budget, List<int>? plan)
    {
        if (!_idleFrames.TryPop(out var frame))
            frame = new Frame(new MinHeap(), [], new StampedArray<bool>(Tree.Graph.NodeCount));
        var verdict = Sweep(frame, source, situation, budget, plan);
        _idleFrames.Push(frame);
        return verdict;
    }

    // The queue holds steps, not nodes: the shortest step to a node may turn out unacceptable,
    // and the next must then be at hand.
    private Verdict Sweep(Frame frame, int source, Situation situation, long budget, List<int>? plan)
    {
        var (heap, steps, isDone) = frame;
        heap.Clear();
        steps.Clear();
        isDone.Clear();
        steps.Add(new Step { Node = source, Previous = -1 });
        heap.Push(new QueueEntry(Tree.Distance(source), 0, 0));
        var refusal = Verdict.Hopeless;
        void Refuse(long driven, Verdict no)
        {
            long value = Math.Min(refusal.Value, DamagedNetwork.Sum(driven, no.Value));
            refusal = new Verdict(false, value, Math.Max(refusal.Reach, no.Reach));
        }

        while (heap.Count > 0 && heap.Top.Key <= budget)
        {
            int index = heap.Pop().Node;
            var step = steps[index];
            if (isDone.Has(step.Node))
                continue;
            Network.Workspace.Cancellation.ThrowIfCancellationRequested();
            bool isTarget = Tree.IsTarget(step.Node);
            var rest = isTarget ? Verdict.Harmless : Foresee(step.Node, situation, budget - step.Driven);
            if (rest is { Met: false })
            {
                Refuse(step.Driven, rest.Value);
                isDone.Set(step.Node, true);
                continue;
            }
            if (index > 0)
            {
                long before = steps[step.Previous].Driven;
                var ifClosed = IfStepClosed(steps, step, situation, budget - before);
                CollectionsMarshal.AsSpan(steps)[index].IfClosed = ifClosed;
                if (!ifClosed.Met)
                {
                    Refuse(before, ifClosed);
                    continue;
                }
            }
            if (rest is not null && (plan is null || isTarget))
                return Unwind(steps, index, situation, rest.Value, plan);
            isDone.Set(step.Node, true);
            foreach (ref readonly var arc in Network.Workspace.Network.Out[step.Node])
            {
                if (isDone.Has(arc.Node) || !IsUsable(step.Node, arc, situation))
                    continue;
                var next = new Step
                {
                    Node = arc.Node,
                    Edge = arc.Edge,
                    Previous = index,
                    Driven = step.Driven + arc.Length,
                };
                var onward = Tree.Labels[arc.Node];
                heap.Push(new QueueEntry(next.Driven + onward.Distance, onward.Hops, steps.Count));
                steps.Add(next);
            }
        }
        return heap.Count > 0 ? refusal with { Value = Math.Min(refusal.Value, heap.Top.Key) } : refusal;
    }

    private Verdict Unwind(List<Step> steps, int index, Situation situation, Verdict rest, List<int>? plan)
    {
        for (var step = steps[index]; step.Previous >= 0; step = steps[step.Previous])
        {
            var tail = steps[step.Previous];
            long reach = Math.Max(Math.Max(rest.Reach, step.IfClosed.Reach), Tree.Distance(tail.Node));
            rest = new Verdict(true, Math.Max(step.Driven - tail.Driven + rest.Value, step.IfClosed.Value), reach);
            Pass(tail.Node, situation, rest);
            plan?.Add(step.Edge);
        }
        plan?.Reverse();
        return rest;
    }

    protected struct Step
    {
        public int Node;
        public int Edge;
        public int Previous;
        public long Driven;
        public Verdict IfClosed;
    }

    private sealed record Frame(MinHeap Heap, List<Step> Steps, StampedArray<bool> IsDone);
}
