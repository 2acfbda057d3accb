using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>A node's best worst-case arrival, and the first edge of a route that achieves it.</summary>
/// <param name="Arrival">In ticks.</param>
/// <param name="Edge">-1 at a target, and where the arrival is infinite.</param>
internal readonly record struct WorstCaseLabel(long Arrival, int Edge)
{
    public static readonly WorstCaseLabel None = new(Ticks.Infinite, -1);
}

/// <summary>The best worst case from every node, by label setting backwards from the targets.</summary>
/// <remarks>
/// Taking an arc, the traveller either crosses it and faces the head's worst case, or finds it closed and takes its
/// detour, so y(v) = min over arcs of max(w + y(head), detour). That is monotone, like a distance, and Dijkstra's order
/// solves it. Adjiashvili and Senatore, "The Online Replacement Path Problem". Nodes are settled by y - d rather than
/// by y: a child whose own detour is no worse than that inherits its parent's key, so whole regions of the tree settle
/// in one sweep of the preorder, and only their borders go through the heap. O(m log n).
/// <para>
/// A node takes its tree edge if that is optimal, and otherwise its earliest optimal edge. An edge of length zero
/// counts only if its head was settled first, which keeps the first edges from running in a circle.
/// </para>
/// </remarks>
internal sealed class WorstCaseLabels
{
    /// <summary>Below every edge's index, so that it wins ties.</summary>
    private const int TreeEdge = -1;

    private readonly TargetTree _tree;
    private readonly long[] _keyAt;
    private readonly int[] _edgeAt;

    /// <param name="workspace">Set up for the tree's scenario.</param>
    /// <param name="network">The workspace's open network.</param>
    /// <param name="failures">The cost of each failure.</param>
    /// <param name="allowStranding">Whether failures that strand are left out.</param>
    public WorstCaseLabels(Workspace workspace, PreorderNetwork network, FailureModel failures, bool allowStranding)
    {
        _tree = network.Tree;
        _keyAt = LargeArray.ToFill<long>(_tree.Count);
        _edgeAt = LargeArray.Filled(_tree.Count, TreeEdge);
        using var settled = Scratch.Filled(_tree.Count, false);
        using var runs = Scratch.Rent<(int Start, int End)>((_tree.Count / 2) + 1);
        new Settling(this, workspace, network, failures, allowStranding, settled.Span, runs.Span).Run();
    }

    public WorstCaseLabel this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int position = _tree.Position(node);
            if (position < 0 || _keyAt[position] == Ticks.Infinite)
                return WorstCaseLabel.None;
            var path = _tree.Labels[node];
            int edge = _edgeAt[position] == TreeEdge ? path.Edge : _edgeAt[position];
            return new WorstCaseLabel(path.Distance + _keyAt[position], edge);
        }
    }

    /// <summary>The node's worst case less its distance.</summary>
    public long Excess(int node)
    {
        int position = _tree.Position(node);
        return position < 0 ? Ticks.Infinite : _keyAt[position];
    }

    public void Prefetch(int position)
    {
        Cache.Prefetch(in _keyAt[position]);
        Cache.Prefetch(in _edgeAt[position]);
    }

    /// <summary>The search. Everything is by position, and a key is a worst case less the distance.</summary>
    private readonly ref struct Settling(
        WorstCaseLabels labels,
        Workspace workspace,
        PreorderNetwork network,
        FailureModel failures,
        bool allowStranding,
        Span<bool> settled,
        Span<(int Start, int End)> runs
    )
    {
        private const int RegionsBetweenChecks = 1 << 10;

        private readonly UncheckedSpan<long> _key = labels._keyAt;
        private readonly UncheckedSpan<long> _distance = network.Distance;
        private readonly UncheckedSpan<int> _edge = labels._edgeAt;
        private readonly UncheckedSpan<int> _order = network.Tree.Order;
        private readonly UncheckedSpan<int> _parent = network.Parent;
        private readonly UncheckedSpan<int> _subtreeEnd = network.SubtreeEnd;
        private readonly UncheckedSpan<int> _firstCross = network.FirstCross;
        private readonly UncheckedSpan<CrossArc> _crossArcs = network.CrossArcs;
        private readonly Adjacency _incoming = workspace.Network.In;
        private readonly MinHeap _heap = workspace.Heap;
        private readonly bool _onlyTreeEdgesCost = failures.OnlyTreeEdgesCost;

        private readonly UncheckedSpan<long> _treeExcess = failures.TreeRisk;
        private readonly UncheckedSpan<bool> _settled = settled;

        // The excess that does not count, or else a value that none has.
        private readonly long _ignored = allowStranding ? Ticks.Infinite : long.MaxValue;

        // The stretches of the region just settled. A skipped subtree lies between any two.
        private readonly UncheckedSpan<(int Start, int End)> _runs = runs;

        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        public void Run()
        {
            StartFromTreeRoutes();
            int regions = 0;
            while (_heap.Count > 0)
            {
                var top = _heap.Pop();
                if (_settled[top.Node])
                    continue;
                if (++regions % RegionsBetweenChecks == 0)
                    workspace.Cancellation.ThrowIfCancellationRequested();
                OfferCrossArcs(SettleRegion(top.Node, top.Key), top.Key);
                if (_edge[top.Node] != TreeEdge && !_settled[_parent[top.Node]])
                    OfferToParent(top.Node, top.Key);
            }
        }

        /// <summary>
        /// Queues the targets, and gives every other position the key of its tree route,
        /// which spares most offers the heap.
        /// </summary>
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private void StartFromTreeRoutes()
        {
            UncheckedSpan<long> excess = _treeExcess;
            UncheckedSpan<long> key = _key;
            var parent = _parent;
            long ignored = _ignored;
            _heap.Clear();
            for (int position = 0, count = labels._keyAt.Length; position < count; position++)
            {
                if (parent[position] < 0)
                {
                    key[position] = 0;
                    _heap.Push(new QueueEntry(0, 0, position));
                    continue;
                }
                key[position] = Branchless.Max(Counted(excess[position], ignored), key[parent[position]]);
            }
        }

        /// <summary>Settles the top and all that inherit its key, and returns the number of their runs.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int SettleRegion(int top, long topKey)
        {
            UncheckedSpan<long> key = _key;
            UncheckedSpan<long> excess = _treeExcess;
            UncheckedSpan<int> edge = _edge;
            var isSettled = _settled;
            long ignored = _ignored;
            isSettled[top] = true;
            int count = 0;
            int start = top;
            int position = top + 1;
            int end = _subtreeEnd[top];
            while (true)
            {
                while (position < end && !isSettled[position] && Counted(excess[position], ignored) <= topKey)
                {
                    key[position] = topKey;
                    edge[position] = TreeEdge;
                    isSettled[position] = true;
                    position++;
                }
                if (position > start)
                    _runs[count++] = (start, position);
                if (position == end)
                    return count;
                OfferTreeEdge(position, topKey);
                position = _subtreeEnd[position];
                start = position;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void OfferTreeEdge(int child, long parentKey)
        {
            long excess = _treeExcess[child];
            if (_settled[child])
            {
                if (
                    _key[child] == parentKey
                    && Counted(excess, _ignored) <= parentKey
                    && _distance[child] > _distance[_parent[child]]
                )
                {
                    _edge[child] = TreeEdge;
                }
            }
            else if (excess <= _key[child] && excess < Ticks.Infinite)
            {
                _key[child] = excess;
                _edge[child] = TreeEdge;
                _heap.Push(new QueueEntry(excess, 0, child));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void OfferCrossArcs(int runCount, long headKey)
        {
            UncheckedSpan<long> key = _key;
            UncheckedSpan<long> distance = _distance;
            for (int run = 0; run < runCount; run++)
            {
                for (int index = _firstCross[_runs[run].Start], end = _firstCross[_runs[run].End]; index < end; index++)
                {
                    ref var arc = ref _crossArcs[index];
                    if (headKey + distance[arc.Head] + arc.Length <= key[arc.Tail] + distance[arc.Tail])
                        Offer(arc, headKey);
                }
            }
        }

        /// <summary>
        /// Arcs down the tree matter only here: a child that inherits its key has nothing to offer its parent.
        /// </summary>
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private void OfferToParent(int child, long childKey)
        {
            int parent = _parent[child];
            foreach (ref readonly var arc in _incoming[_order[child]])
            {
                if (arc.Node == _order[parent])
                {
                    Offer(
                        new CrossArc
                        {
                            Tail = parent,
                            Head = child,
                            Edge = arc.Edge,
                            Length = arc.Length,
                        },
                        childKey
                    );
                }
            }
        }

        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private void Offer(in CrossArc arc, long headKey)
        {
            int tail = arc.Tail;
            long offer = headKey + _distance[arc.Head] + arc.Length - _distance[tail];
            if (!CanChange(tail, offer, arc.Edge))
                return;
            if (!_onlyTreeEdgesCost)
            {
                long excess = failures.Risk(workspace, _order[tail], arc.Edge, _order[arc.Head]);
                if (
                    excess == Ticks.Infinite
                        ? !allowStranding
                        : !CanChange(tail, offer = Math.Max(offer, excess), arc.Edge)
                )
                {
                    return;
                }
            }
            if (offer < _key[tail])
            {
                _heap.Push(new QueueEntry(offer, 0, tail));
                PrefetchRegion(tail);
            }
            else if (_settled[tail] && arc.Length == 0)
            {
                return;
            }
            _key[tail] = offer;
            _edge[tail] = arc.Edge;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void PrefetchRegion(int top)
        {
            Cache.Prefetch(in _treeExcess[top]);
            Cache.Prefetch(in _settled[top]);
            Cache.Prefetch(in _parent[top]);
            Cache.Prefetch(in _subtreeEnd[top]);
            _crossArcs.Prefetch(_firstCross[top]);
            _incoming.Prefetch(_incoming.First[_order[top]]);
        }

        /// <summary>The least key that a tree edge of this excess lets a position have.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static long Counted(long excess, long ignored) => Branchless.Choose(excess == ignored, 0, excess);

        private bool CanChange(int tail, long offer, int edge) =>
            offer < _key[tail] || (offer == _key[tail] && edge < _edge[tail]);
    }
}
