using System.Runtime.InteropServices;
using Byway.Graphs;

namespace Byway.Robust.Plans;

/// <summary>
/// A traveller part of the way. Figures are compared, never added, so the bits of a non-negative double will do.
/// </summary>
internal struct Walker
{
    /// <summary>
    /// Of two walkers at one node with the same marks, the one that has spent less can do all that the other can.
    /// </summary>
    public long Spent;

    /// <summary>
    /// No way on from here gives a lower value. It never falls along a walk, and at a target it is the value.
    /// </summary>
    public long Bound;

    /// <summary>Orders walkers with equal bounds.</summary>
    public long Tie;

    /// <summary>All that matters of the way here, as the number of a set.</summary>
    public int Marks;
}

/// <summary>
/// Best-first branch and bound for a simple route whose value depends on a few marks that it collects.
/// </summary>
/// <remarks>
/// Remembering every node passed would keep walkers from ever merging. So it searches walks, which bounds the best
/// route from below, and remembers only the nodes that an earlier best walk has repeated. Once the best walk repeats
/// none, it is the best route. Righini and Salani call this decremental state-space relaxation.
/// </remarks>
internal abstract class WalkSearch(EdgeRisks risks, int source)
{
    private readonly long _maxLabels = Math.Max(
        risks.Context.Limits.WalkLabels,
        risks.Context.Limits.LabelsPerItem * risks.Tree.Count
    );
    private readonly Dictionary<int, int> _watched = [];
    private readonly List<Label> _labels = [];
    private readonly Dictionary<(int Node, int Marks, int Passed), State> _states = [];
    private readonly PriorityQueue<int, (long Bound, long Tie, long Order)> _queue = new();

    protected EdgeRisks Risks { get; } = risks;

    protected int Source { get; } = source;

    /// <summary>Moves the walker over the arc. False if that cannot lead to a better route than is known.</summary>
    protected abstract bool Extend(ref Walker walker, int tail, in Arc arc);

    /// <summary>Told of each bound below which no route remains.</summary>
    protected abstract void Prove(long bound);

    /// <summary>
    /// False only if the walker at this node could not pass the other one and still beat the best known route.
    /// </summary>
    protected virtual bool CanStillVisit(in Walker walker, int node, int other) => true;

    /// <summary>The edges of the best walk that repeats no watched node; null if no walker gets to a target.</summary>
    protected List<int>? BestWalk(Walker start)
    {
        var tree = Risks.Tree;
        var outgoing = Risks.Workspace.Network.Out;
        var passedSets = new MarkSets(_watched.Count, Risks.Context.Limits);
        int[] watched = [.. _watched.OrderBy(entry => entry.Value).Select(entry => entry.Key)];
        _labels.Clear();
        _states.Clear();
        _queue.Clear();
        Offer(new Label(start, Source, 0, -1, -1));
        while (_queue.TryDequeue(out int index, out _))
        {
            var label = _labels[index];
            ref var state = ref CollectionsMarshal.GetValueRefOrNullRef(_states, label.Key);
            if (label.Walker.Spent >= state.Settled)
                continue;
            state.Settled = label.Walker.Spent;
            Risks.Workspace.Cancellation.ThrowIfCancellationRequested();
            Prove(label.Walker.Bound);
            if (tree.IsTarget(label.Node))
                return EdgesTo(index);
            foreach (ref readonly var arc in outgoing[label.Node])
            {
                if (arc.Node == label.Node || arc.Node == Source || !tree.Reaches(arc.Node))
                    continue;
                int passed = label.Passed;
                bool isWatched = _watched.TryGetValue(arc.Node, out int item);
                if (isWatched && passedSets[passed][item])
                    continue;
                var walker = label.Walker;
                if (!Extend(ref walker, label.Node, arc))
                    continue;

                for (int other = 0; passed != 0 && other < watched.Length; other++)
                {
                    if (passedSets[passed][other] && !CanStillVisit(walker, arc.Node, watched[other]))
                        passed = passedSets.Toggle(passed, other);
                }
                if (isWatched)
                    passed = passedSets.Toggle(passed, item);
                Offer(new Label(walker, arc.Node, passed, arc.Edge, index));
            }
        }
        return null;
    }

    /// <summary>Watches the nodes that the walk repeats. False if it is simple.</summary>
    protected bool WatchRepeats(List<int> walk)
    {
        var passed = new HashSet<int>();
        int node = Source;
        int before = _watched.Count;
        foreach (int edge in walk)
        {
            node = Risks.Context.Graph.Opposite(edge, node);
            if (!passed.Add(node))
                _watched.TryAdd(node, _watched.Count);
        }
        return _watched.Count > before;
    }

    private void Offer(in Label label)
    {
        var walker = label.Walker;
        ref var state = ref CollectionsMarshal.GetValueRefOrAddDefault(_states, label.Key, out bool known);
        if (known && state.Dominates(walker))
            return;
        state = new State
        {
            Settled = known ? state.Settled : long.MaxValue,
            OfferedSpent = walker.Spent,
            OfferedBound = walker.Bound,
        };
        if (_labels.Count >= _maxLabels)
            throw new SearchLimitException("partial routes");
        long order = ((long)Risks.Tree.Labels[label.Node].Hops << 32) + _labels.Count;
        _queue.Enqueue(_labels.Count, (walker.Bound, walker.Tie, order));
        _labels.Add(label);
    }

    private List<int> EdgesTo(int index)
    {
        var edges = new List<int>();
        for (; index > 0; index = _labels[index].Previous)
            edges.Add(_labels[index].Edge);
        edges.Reverse();
        return edges;
    }

    private readonly record struct Label(Walker Walker, int Node, int Passed, int Edge, int Previous)
    {
        public (int, int, int) Key => (Node, Walker.Marks, Passed);
    }

    private struct State
    {
        public long Settled;
        public long OfferedSpent;
        public long OfferedBound;

        public readonly bool Dominates(in Walker walker) =>
            walker.Spent >= Settled || (walker.Spent >= OfferedSpent && walker.Bound >= OfferedBound);
    }
}
