using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Disjoint;

/// <summary>
/// Two units of flow at least cost, after Suurballe: the shortest route, and then a shortest path in what it leaves.
/// </summary>
/// <remarks>
/// The second path may run backwards along the first, which cancels that part of it. Costs are excesses over the tree,
/// so none is negative and a step backwards is free. If the search runs dry, every route passes the furthest point
/// that it reached on the first, and it goes on from there. So the two share only what all routes do.
/// </remarks>
internal sealed class TwoUnitFlow
{
    private const int Backwards = -1;

    private readonly Workspace _workspace;
    private readonly PathTree _tree;
    private readonly Route _first;
    private readonly bool _splitsNodes;
    private readonly StampedArray<Label> _labels;
    private readonly StampedArray<int> _positions;

    // By position on the first route, the label of entering its node. A path that has done so can only turn back.
    private readonly Label?[] _entries;
    private int _furthest;

    private TwoUnitFlow(Workspace workspace, PathTree tree, Route first, bool splitsNodes)
    {
        (_workspace, _tree, _first, _splitsNodes) = (workspace, tree, first, splitsNodes);
        _entries = new Label?[first.Nodes.Length];
        _labels = workspace.Labels<Label>();
        _labels.Clear();
        _positions = workspace.Labels<int>();
        _positions.Clear();
        for (int position = 0; position < first.Nodes.Length; position++)
            _positions.Set(first.Nodes[position], position);
    }

    /// <summary>Null if there is no route.</summary>
    /// <param name="workspace">Its scenario has the targets.</param>
    /// <param name="source">Where both start.</param>
    /// <param name="splitsNodes">True if an inner node may carry only one unit.</param>
    public static RoutePair? Solve(Workspace workspace, int source, bool splitsNodes)
    {
        var tree = TripTree.Of(workspace, source);
        if (tree.RouteFrom(workspace.Graph, source) is not { } first)
            return null;
        var flow = new TwoUnitFlow(workspace, tree, first, splitsNodes);
        return flow.Arcs(flow.Augment()).Split(source, workspace.Scenario);
    }

    /// <summary>Returns the target at which the second path ends.</summary>
    private int Augment()
    {
        var queue = new HeapQueue(_workspace.Heap);
        int reached = -1;
        var rule = new Rule(this, ref reached);
        _workspace.Heap.Clear();
        Offer(_first.Nodes[0], new Label(0, From: -1, Backwards));
        while (true)
        {
            Search.Run(_workspace.Network.Out, ref queue, ref rule, _workspace.Cancellation);
            if (reached >= 0)
                return reached;
            Share();
        }
    }

    /// <summary>Takes the next node of the first route a second time, or else its next edge.</summary>
    private void Share()
    {
        int node = _first.Nodes[_furthest];
        int next = _first.Nodes[_furthest + 1];
        if (_entries[_furthest + 1] is { } entry)
            Offer(next, entry);
        else
            Offer(next, new Label(_labels[node].Excess, node, _first.Edges[_furthest]));
    }

    private void Offer(int node, Label label)
    {
        if (_labels.Has(node) && _labels[node].Excess <= label.Excess)
            return;
        _labels.Set(node, label);
        _workspace.Heap.Push(new QueueEntry(label.Excess, _tree.Bound(node).Hops, node));
    }

    /// <summary>True if the arc has been dealt with, since it belongs to the first route or meets it.</summary>
    private bool Meets(int tail, in Arc arc, long excess)
    {
        int position = _positions[arc.Node];
        bool isBefore = position > 0 && _first.Edges[position - 1] == arc.Edge;
        bool isAfter = position < _first.Edges.Length && _first.Edges[position] == arc.Edge;
        if (isBefore || isAfter || arc.Node == tail)
            return true;
        if (!_splitsNodes || position == 0 || position == _first.Edges.Length)
            return false;
        if (!(_entries[position]?.Excess <= excess))
        {
            _entries[position] = new Label(excess, tail, arc.Edge);
            Offer(_first.Nodes[position - 1], new Label(excess, ~position, Backwards));
        }
        return true;
    }

    private void TurnBack(int node, long excess)
    {
        int position = _positions[node];
        _furthest = Math.Max(_furthest, position);
        if (position > 0)
            Offer(_first.Nodes[position - 1], new Label(excess, node, Backwards));
    }

    /// <summary>The first route and the second path together, less what cancels.</summary>
    private FlowArcs Arcs(int target)
    {
        var arcs = new FlowArcs(_workspace.Graph);
        var isCancelled = new bool[_first.Edges.Length];
        int node = target;
        while (node != _first.Nodes[0])
        {
            var label = _labels[node];
            if (label.Edge == Backwards)
                isCancelled[_positions[node]] = true;
            if (label.From < 0)
                label = _entries[~label.From]!.Value;
            if (label.Edge != Backwards)
                arcs.Add(label.From, label.Edge);
            node = label.From;
        }
        for (int position = 0; position < isCancelled.Length; position++)
        {
            if (!isCancelled[position])
                arcs.Add(_first.Nodes[position], _first.Edges[position]);
        }
        return arcs;
    }

    /// <param name="Excess">Of the second path so far.</param>
    /// <param name="From">
    /// The node before, or the complement of the position that was entered and turned back from.
    /// </param>
    /// <param name="Edge">From there; <see cref="Backwards"/> along the first route.</param>
    private readonly record struct Label(long Excess, int From, int Edge);

    private readonly ref struct Rule(TwoUnitFlow flow, ref int reached) : ISearchRule
    {
        private readonly TwoUnitFlow _flow = flow;
        private readonly PathTree _tree = flow._tree;
        private readonly StampedArray<Label> _labels = flow._labels;
        private readonly StampedArray<int> _positions = flow._positions;
        private readonly ref int _reached = ref reached;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NextStep Visit(QueueEntry entry)
        {
            if (entry.Key > _labels[entry.Node].Excess)
                return NextStep.Skip;
            if (entry.Tie == 0)
            {
                _reached = entry.Node;
                return NextStep.Stop;
            }
            if (_positions.Has(entry.Node))
                _flow.TurnBack(entry.Node, entry.Key);
            return NextStep.Scan;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            var head = _tree.Bound(arc.Node);
            long excess = entry.Key + arc.Length + head.Distance - _tree.Bound(entry.Node).Distance;
            next = new QueueEntry(excess, head.Hops, arc.Node);
            if (head.Distance == Ticks.Infinite)
                return false;
            if (_positions.Has(arc.Node) && _flow.Meets(entry.Node, arc, excess))
                return false;
            if (_labels.Has(arc.Node) && _labels[arc.Node].Excess <= excess)
                return false;
            _labels.Set(arc.Node, new Label(excess, entry.Node, arc.Edge));
            return true;
        }
    }
}
