using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Detours;

/// <summary>
/// The cheapest way out of a subtree whose top has lost its tree edge, or has failed itself. For any network.
/// </summary>
/// <remarks>
/// Outside the subtree every tree route is intact, so a search on reduced costs is over once it gets out. It reuses
/// the detours of the nodes it meets, which must be known already. Reaching v, whose own detour has excess X:
/// if that detour lands outside, it is a way out; and if X more cannot beat the best way out, nothing but v's tree
/// edge is worth trying, since every other way out of v's subtree costs at least X. On roads that leaves about two
/// nodes a search. Nothing bounds it on other inputs: the worst case is the whole subtree.
/// </remarks>
internal sealed class SubtreeSearch
{
    // By place in the subtree's preorder, so that most searches use the same few.
    private readonly StampedArray<Label> _labels;
    private readonly Workspace _workspace;

    // Not the workspace's heap: other searches ask for detours while they are using that.
    private readonly MinHeap _heap = new();

    private SubtreeSearch(Workspace workspace)
    {
        _workspace = workspace;
        _labels = new StampedArray<Label>(workspace.Graph.NodeCount);
    }

    /// <summary>The work of all searches on this workspace, ever. Only differences mean something.</summary>
    public long Work { get; private set; }

    public static SubtreeSearch Of(Workspace workspace) =>
        workspace.Part(static workspace => new SubtreeSearch(workspace));

    /// <summary>Fills in each node's detour around its own tree edge, children first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FindAll(Workspace workspace, TreeDetours detours)
    {
        var search = Of(workspace);
        var tree = detours.Tree;
        var outgoing = workspace.Network.Out;
        var order = tree.Order;
        var stranding = new LazyDominators(workspace);
        var rule = new Rule(detours, search._labels, search._heap);
        var cancellation = workspace.Cancellation;
        for (int position = order.Length - 1; position >= 0; position--)
        {
            outgoing.PrefetchAhead(order, position, -1);
            rule.Prefetch(order[Math.Max(0, position - 12)]);
            int node = order[position];
            int edge = tree.Labels[node].Edge;
            if (edge < 0 || stranding.IfWorthwhile()?.IsStrandedByEdge(outgoing, node, edge) == true)
            {
                detours.Excess[position] = Ticks.Infinite;
                continue;
            }
            rule.Begin(node, node, edge);
            stranding.Spend(rule.Run(outgoing, cancellation));
            detours.Excess[position] = rule.Best;
            detours.Traces[position] = rule.Trace;
        }
    }

    /// <summary>
    /// The excess of the best route from <paramref name="source"/> without the tree edge of <paramref name="top"/>,
    /// an ancestor or itself.
    /// </summary>
    public long AroundEdge(TreeDetours detours, int source, int top)
    {
        if (source == top)
            return detours.ExcessOf(top);
        // The way up to the top is free, so the best route through the top is its own detour.
        // The search tries the others.
        return Run(detours, source, top, detours.ExcessOf(top));
    }

    /// <summary>
    /// The excess of the best route from <paramref name="source"/> that avoids <paramref name="top"/>,
    /// a proper ancestor.
    /// </summary>
    public long AroundNode(TreeDetours detours, int source, int top) => Run(detours, source, top, Ticks.Infinite);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Run(TreeDetours detours, int source, int top, long bound)
    {
        var rule = new Rule(detours, _labels, _heap);
        rule.Begin(source, top, -1);
        rule.Best = bound;
        Work += rule.Run(_workspace.Network.Out, _workspace.Cancellation);
        return rule.Best;
    }

    private struct Label
    {
        public long Excess;
    }

    /// <summary>
    /// Keys are excesses. The tie of an entry is the first edge of its route, which the answer needs.
    /// </summary>
    private ref struct Rule(TreeDetours detours, StampedArray<Label> labels, MinHeap heap) : ISearchRule
    {
        public long Best;
        public DetourTrace Trace;

        private readonly UncheckedSpan<TreeLabel> _tree = detours.Tree.Labels;
        private readonly UncheckedSpan<Subtree> _subtrees = detours.Tree.Subtrees;
        private readonly UncheckedSpan<int> _parent = detours.Tree.Parent;
        private readonly UncheckedSpan<long> _excess = detours.Excess;
        private readonly UncheckedSpan<DetourTrace> _traces = detours.Traces;
        private Subtree _cutOff;
        private int _source;
        private int _top;
        private int _failedEdge;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Prefetch(int node)
        {
            Cache.Prefetch(in _tree[node]);
            Cache.Prefetch(in _subtrees[node]);
            Cache.Prefetch(in _parent[node]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Begin(int source, int top, int failedEdge)
        {
            _source = source;
            _top = top;
            _failedEdge = failedEdge;
            _cutOff = _subtrees[top];
            Best = Ticks.Infinite;
            labels.Clear();
            heap.Clear();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Run(Adjacency outgoing, CancellationToken cancellation)
        {
            // Most searches end with the source's own arcs, so those are relaxed without a trip through the queue.
            var arcs = outgoing[_source];
            if (_source != _top)
                labels.Set(_subtrees[_source].Start - _cutOff.Start, default);
            foreach (ref readonly var arc in arcs)
            {
                if (arc.Edge != _failedEdge && Relax(new QueueEntry(0, arc.Edge, _source), arc, out var next))
                    heap.Push(next);
            }
            if (heap.Count == 0 || heap.Top.Key >= Best)
                return arcs.Length;
            var queue = new HeapQueue(heap);
            return arcs.Length + Search.Run(outgoing, ref queue, ref this, cancellation);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NextStep Visit(QueueEntry entry)
        {
            if (entry.Key >= Best)
                return NextStep.Stop;
            int position = _subtrees[entry.Node].Start;
            if (entry.Key > labels[position - _cutOff.Start].Excess)
                return NextStep.Skip;
            if (entry.Key + _excess[position] < Best)
                return NextStep.Scan;
            var up = new QueueEntry(entry.Key, entry.Tie, _parent[entry.Node]);
            if (Enter(up, _subtrees[up.Node].Start))
                heap.Push(up);
            return NextStep.Pass;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            long distance = _tree[arc.Node].Distance;
            next = new QueueEntry(entry.Key + arc.Length + distance - _tree[entry.Node].Distance, entry.Tie, arc.Node);
            if (next.Key >= Best)
                return false;
            int position = _subtrees[arc.Node].Start;
            if (_cutOff.Holds(position))
                return Enter(next, position);
            if (distance < Ticks.Infinite)
            {
                Best = next.Key;
                Trace.Landing = position;
                Trace.Start = entry.Tie;
            }
            return false;
        }

        /// <summary>Reaches a node of the subtree. True if it must be queued.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private bool Enter(QueueEntry entry, int position)
        {
            int node = entry.Node;
            if (node == _top)
                return false;
            long onward = entry.Key + _excess[position];
            if (onward < Best && !_cutOff.Holds(_traces[position].Landing))
            {
                Best = onward;
                Trace.Landing = _traces[position].Landing;
                Trace.Start = entry.Tie;
            }
            if (
                (onward >= Best && _parent[node] == _top)
                || (labels.Has(position - _cutOff.Start) && labels[position - _cutOff.Start].Excess <= entry.Key)
            )
            {
                return false;
            }

            labels.Set(position - _cutOff.Start, new Label { Excess = entry.Key });
            return true;
        }
    }
}
