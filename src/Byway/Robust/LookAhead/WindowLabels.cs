using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway.Robust.LookAhead;

/// <summary>
/// The best worst case from every node when failures are seen some way ahead on the route,
/// by label setting from the targets.
/// </summary>
/// <remarks>
/// <para>
/// A label is a way from its node to a target. Its excess covers its length and the failures too far ahead to be seen
/// from any earlier node. The nearer failures are pending: what they cost depends on where the route comes from. One is
/// dropped as soon as learning of it here costs no more than the excess, since learning earlier is no worse. So far
/// from the worst failure most labels have nothing pending, and most nodes have one label.
/// </para>
/// <para>
/// No route from a node can cost less than a failure known at that node. So its first label, with what is pending paid
/// there, is its optimum, and later labels matter only to routes from further back. With hops there can be
/// exponentially many of those. With a radius there cannot: while a failure is pending, following the tree to it is
/// best for both length and sight, so only tree arcs hand pending failures on. Traffic rules spoil that, since the tree
/// may come at the failure in another state.
/// </para>
/// </remarks>
internal sealed class WindowLabels
{
    private const int None = -1;

    private readonly TargetTree _tree;
    private readonly bool _countsHops;
    private readonly bool _onlyTreeHandsOn;
    private readonly long _limit;
    private readonly long _maxEntries;
    private readonly NodeState[] _nodes;
    private Label[] _labels;
    private Pending[] _pending = new Pending[64];
    private int _labelCount;
    private int _pendingCount;

    /// <param name="risks">The cost of each failure.</param>
    /// <param name="horizon">Hops or a radius.</param>
    /// <param name="goal">
    /// Null for all nodes. Otherwise the search heads for the start of its route, raises its lower bound, and stops
    /// there or at its upper bound.
    /// </param>
    public WindowLabels(EdgeRisks risks, Horizon horizon, Bounds<long>? goal = null)
    {
        var workspace = risks.Workspace;
        var limits = risks.Context.Limits;
        _tree = risks.Tree;
        _countsHops = horizon.Kind == HorizonKind.Hops;
        _limit = horizon.Limit(workspace.Graph.Scale);
        _onlyTreeHandsOn = !_countsHops && risks.Context.Legal.States is null;
        long allowedEntries = limits.WindowLabels + (limits.LabelsPerItem * workspace.Graph.Out.Arcs.Length);
        _maxEntries = Math.Min(Array.MaxLength, allowedEntries);
        _nodes = LargeArray.Filled(workspace.Graph.NodeCount, NodeState.Unreached);
        _labels = LargeArray.Uninitialized<Label>(goal is null ? 2 * _tree.Count : 64);
        long[]? via = goal is null ? null : risks.Context.ExcessVia(workspace, goal.Route.Nodes[0]);
        var rule = new Rule(this, risks, goal, via);
        var queue = new HeapQueue(new MinHeap());
        foreach (int target in workspace.Scenario.Targets)
        {
            _nodes[target].Ceiling = 0;
            queue.Push(new QueueEntry(rule.Via(target), Add(new Label { Onward = None }), target));
        }
        Search.Run(workspace.Network.In, ref queue, ref rule, workspace.Cancellation);
    }

    /// <summary>The node's best worst case less its distance; infinite if every route can strand.</summary>
    public long Excess(int node) => _nodes[node].First == None ? Ticks.Infinite : _nodes[node].Ceiling;

    /// <summary>
    /// A walk that achieves the node's finite <see cref="Excess"/>.
    /// It does not return to the node, but may repeat others.
    /// </summary>
    public IEnumerable<int> Walk(int node)
    {
        for (int label = _nodes[node].First; _labels[label].Onward != None; label = _labels[label].Onward)
            yield return _labels[label].Edge;
    }

    private Span<Pending> PendingOf(in Label label) => _pending.AsSpan(label.PendingStart, label.PendingCount);

    private int Add(in Label label)
    {
        if (_labelCount == _labels.Length)
            Grow(ref _labels);
        _labels[_labelCount] = label;
        return _labelCount++;
    }

    private void Grow<T>(ref T[] array)
        where T : unmanaged
    {
        if (array.Length >= _maxEntries)
            throw new SearchLimitException("labels");
        LargeArray.Grow(ref array, array.Length + 1);
    }

    /// <summary>
    /// Works out what is pending for a label that has left the queue. False if an earlier label makes it useless.
    /// </summary>
    private bool Settle(EdgeRisks risks, int index, int node)
    {
        ref var label = ref _labels[index];
        ref var state = ref _nodes[node];
        bool onTree = label.Edge == _tree.Labels[node].Edge;
        if (state.First != None && (label.Excess >= state.Ceiling || (_onlyTreeHandsOn && !onTree)))
            return false;

        label.PendingStart = _pendingCount;
        long worst = label.Excess;
        if (label.Onward != None)
        {
            // Furthest first: those may have to be paid here, which saves searching for the others.
            var onward = _labels[label.Onward];
            int edge = risks.Context.EdgeOf(label.Edge);
            long step = _countsHops ? 1 : label.Length;
            long shift = label.Length + _tree.Distance(_tree.Graph.Opposite(label.Edge, node)) - _tree.Distance(node);
            foreach (var failure in PendingOf(onward))
            {
                if (!IsSeenBefore(failure, edge, step) || Ticks.Add(failure.Excess, shift) <= label.Excess)
                    continue;
                long excess = onTree
                    ? risks.SeenFrom(node, failure.Edge, failure.Excess)
                    : risks.SeenFrom(node, failure.Edge);
                var pending = new Pending(failure.Edge, failure.Ahead + step, excess);
                worst = Math.Max(worst, Keep(ref label, pending, onTree));
            }
            if (risks.OnArrival(node, label.Edge) > label.Excess)
                worst = Math.Max(worst, Keep(ref label, new Pending(edge, 0, risks.SeenFrom(node, edge)), onTree));
        }
        label.PendingCount = _pendingCount - label.PendingStart;
        if (label.Excess == Ticks.Infinite && state.First != None)
            return Discard(label);
        for (int earlier = state.Latest; earlier != None; earlier = _labels[earlier].Earlier)
        {
            if (Dominates(_labels[earlier], label))
                return Discard(label);
        }
        label.Earlier = state.Latest;
        state.Latest = index;
        if (state.First == None)
        {
            state.First = index;
            state.Ceiling = worst;
        }
        return label.Excess < Ticks.Infinite;
    }

    /// <summary>Drops the failure, pays for it or leaves it pending, and returns its excess.</summary>
    private long Keep(ref Label label, Pending failure, bool onTree)
    {
        if (failure.Excess <= label.Excess)
            return failure.Excess;
        bool mustBePaidHere = _countsHops ? failure.Ahead == _limit : _onlyTreeHandsOn && !onTree;
        if (mustBePaidHere)
        {
            label.Excess = failure.Excess;
            return failure.Excess;
        }
        if (_pendingCount == _pending.Length)
            Grow(ref _pending);
        _pending[_pendingCount++] = failure;
        return failure.Excess;
    }

    /// <summary>
    /// Whether a pending failure is seen from a step further back.
    /// An edge that is crossed there can have failed only since.
    /// </summary>
    private bool IsSeenBefore(in Pending failure, int edge, long step) =>
        failure.Ahead + step <= _limit && failure.Edge != edge;

    private bool Discard(in Label label)
    {
        _pendingCount = label.PendingStart;
        return false;
    }

    private bool Dominates(in Label earlier, in Label later)
    {
        if (earlier.Excess > later.Excess)
            return false;
        foreach (var failure in PendingOf(earlier))
        {
            bool covered = failure.Excess <= later.Excess;
            foreach (var other in covered ? default : PendingOf(later))
                covered |= other.Edge == failure.Edge && other.Ahead >= failure.Ahead;
            if (!covered)
                return false;
        }
        return true;
    }

    /// <summary>
    /// Makes the label that takes an incoming arc and then the settled label.
    /// <see cref="None"/> if it cannot be of use.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Extend(EdgeRisks risks, int onward, int head, in Arc arc)
    {
        ref var state = ref _nodes[arc.Node];
        long shift = arc.Length + _tree.Distance(head) - _tree.Distance(arc.Node);
        long excess = _labels[onward].Excess;
        if (excess + shift >= state.Ceiling || arc.Node == head)
            return None;
        long step = _countsHops ? 1 : arc.Length;
        long worst = excess;
        foreach (var failure in PendingOf(_labels[onward]))
        {
            worst = Math.Max(worst, failure.Excess);
            if (!IsSeenBefore(failure, risks.Context.EdgeOf(arc.Edge), step))
                excess = Math.Max(excess, failure.Excess);
        }
        excess = Ticks.Add(excess, shift);
        if (excess >= state.Ceiling)
            return None;
        if (state.First == None)
        {
            long allPaid = Math.Max(Ticks.Add(worst, shift), risks.OnArrival(arc.Node, arc.Edge));
            state.Ceiling = Math.Min(state.Ceiling, allPaid);
        }
        var label = new Label
        {
            Excess = excess,
            Length = arc.Length,
            Edge = arc.Edge,
            Onward = onward,
        };
        return Add(label);
    }

    /// <summary>The failure of an edge, which starts so far ahead, and costs so much if it is learnt of here.</summary>
    private readonly record struct Pending(int Edge, long Ahead, long Excess);

    private struct Label
    {
        public long Excess;
        public long Length;

        /// <summary>The first edge.</summary>
        public int Edge;

        /// <summary>The label at its head.</summary>
        public int Onward;

        /// <summary>The label settled at this node before.</summary>
        public int Earlier;

        public int PendingStart;
        public int PendingCount;
    }

    private struct NodeState
    {
        /// <summary>
        /// An excess that some label achieves with all its pending failures paid; the least, once one is settled.
        /// </summary>
        public long Ceiling;

        public int First;
        public int Latest;

        public static NodeState Unreached =>
            new()
            {
                Ceiling = Ticks.Infinite,
                First = None,
                Latest = None,
            };
    }

    /// <summary>The tie of an entry is its label, so that of equal labels the one made first wins.</summary>
    private readonly struct Rule(WindowLabels labels, EdgeRisks risks, Bounds<long>? goal, long[]? via) : ISearchRule
    {
        public long Via(int node) => via is null ? 0 : via[node];

        public NextStep Visit(QueueEntry entry)
        {
            if (goal is not null)
            {
                goal.Raise(entry.Key);
                if (entry.Key >= goal.Upper)
                    return NextStep.Stop;
            }
            bool leadsOn = labels.Settle(risks, entry.Tie, entry.Node);
            if (entry.Node == goal?.Route.Nodes[0])
                return NextStep.Stop;
            return leadsOn ? NextStep.Scan : NextStep.Pass;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            int label = labels.Extend(risks, entry.Tie, entry.Node, arc);
            next = default;
            if (label == None)
                return false;
            next = new QueueEntry(Ticks.Add(labels._labels[label].Excess, Via(arc.Node)), label, arc.Node);
            return true;
        }
    }
}
