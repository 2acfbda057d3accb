using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Buffers;

namespace Byway;

/// <summary>A node's best worst-case arrival, and the first edge of a route that achieves it.</summary>
internal struct WorstCaseLabel
{
    public long Arrival;

    /// <summary>-1 at a target, and where the arrival is infinite.</summary>
    public int Edge;

    public bool IsSettled;
}

/// <summary>The best worst case from every node, by label setting backwards from the targets.</summary>
/// <remarks>
/// Taking an arc, the traveller either crosses it and faces the head's worst case, or finds it closed and takes its
/// detour, so y(v) = min over arcs of max(w + y(head), detour). That is monotone, like a distance, and Dijkstra's order
/// solves it. Adjiashvili and Senatore, "The Online Replacement Path Problem". Nodes are settled by y - d rather than by
/// y: a child whose own detour is no worse than that inherits its parent's key, so whole regions of the tree settle in
/// one sweep of the preorder, and only their borders go through the heap. O(m log n).
/// <para>
/// A node takes its tree edge if that is optimal, and otherwise its earliest optimal edge. An edge of length zero
/// counts only if its head was settled first, which keeps the first edges from running in a circle.
/// </para>
/// </remarks>
internal static class WorstCaseLabels
{
    /// <param name="workspace">Set up for the tree's scenario.</param>
    /// <param name="failures">The cost of each failure.</param>
    /// <param name="allowStranding">Whether failures that strand are left out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static WorstCaseLabel[] Find(Workspace workspace, FailureModel failures, bool allowStranding)
    {
        var labels = LargeArray.Filled(workspace.Graph.NodeCount, new WorstCaseLabel { Arrival = Ticks.Infinite, Edge = -1 });
        workspace.Heap.Clear();
        foreach (int target in workspace.Scenario.Targets)
        {
            labels[target].Arrival = 0;
            workspace.Heap.Push(new QueueEntry(0, 0, target));
        }
        using var region = MemoryOwner<QueueEntry>.Allocate(failures.Tree.Count);
        var queue = new RegionQueue(new Regions(workspace.Heap, failures, labels, allowStranding, region.DangerousGetArray().Array!));
        BatchedSearch.Run(workspace.Network.In, queue, new Rule(new Offers(workspace, failures, labels, allowStranding)), long.MaxValue, workspace.Cancellation);
        return labels;
    }

    /// <summary>Hands out settled nodes, a region at a time, each under its arrival.</summary>
    private sealed class Regions(MinHeap heap, FailureModel failures, WorstCaseLabel[] labelArray, bool allowStranding, QueueEntry[] regionArray)
    {
        private int _read, _count;

        public MinHeap Heap => heap;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Span<QueueEntry> Take(int most)
        {
            if (_read == _count)
                (_read, _count) = (0, SettleNext());
            var taken = regionArray.AsSpan(_read, Math.Min(most, _count - _read));
            _read += taken.Length;
            return taken;
        }

        /// <summary>Settles the next node and all that inherit its key, lists them, and returns how many; 0 at the end.</summary>
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        private int SettleNext()
        {
            UncheckedSpan<WorstCaseLabel> labels = labelArray;
            UncheckedSpan<QueueEntry> region = regionArray;
            QueueEntry top;
            do
            {
                if (heap.Count == 0)
                    return 0;
                top = heap.Pop();
            }
            while (labels[top.Node].IsSettled);
            labels[top.Node].IsSettled = true;
            region[0] = new QueueEntry(labels[top.Node].Arrival, 0, top.Node);

            var tree = failures.Tree;
            UncheckedSpan<TreeLabel> paths = tree.Labels;
            UncheckedSpan<int> order = tree.Order;
            UncheckedSpan<long> excess = failures.TreeExcess;
            long ignored = allowStranding ? Ticks.Infinite : -1;
            int count = 1;
            for (int position = tree.Subtrees[top.Node].Start + 1, end = tree.Subtrees[top.Node].End; position < end;)
            {
                int node = order[position], soon = order[Math.Min(position + 12, end - 1)];
                Cache.Prefetch(in labels[soon]);
                Cache.Prefetch(in paths[soon]);
                Cache.Prefetch(in excess[soon]);
                ref var label = ref labels[node];
                if (label.IsSettled || (excess[node] > top.Key && excess[node] != ignored))
                {
                    position += tree.Subtrees[node].Size;
                    continue;
                }
                (label.Arrival, label.Edge, label.IsSettled) = (paths[node].Distance + top.Key, paths[node].Edge, true);
                region[count++] = new QueueEntry(label.Arrival, 0, node);
                position++;
            }
            return count;
        }
    }

    private readonly struct RegionQueue(Regions regions) : IBatchQueue
    {
        public long Floor => 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Push(QueueEntry entry) => regions.Heap.Push(entry);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Span<QueueEntry> Take(int most) => regions.Take(most);
    }

    private sealed class Offers(Workspace workspace, FailureModel failures, WorstCaseLabel[] labels, bool allowStranding)
    {
        public WorstCaseLabel[] Labels => labels;

        /// <summary>Offers the tail of an incoming arc the route through it. Returns the key to queue it under, or -1.</summary>
        [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
        public long Make(int head, in Arc arc, long arrival)
        {
            ref var label = ref labels[arc.Node];
            if (label.IsSettled && arc.Length == 0)
                return -1;
            var path = failures.Tree.Labels[arc.Node];
            long excess = failures.Excess(workspace, arc.Node, arc.Edge, head);
            if (excess < Ticks.Infinite)
                arrival = Math.Max(arrival, path.Distance + excess);
            else if (!allowStranding)
                return -1;
            if (arrival < label.Arrival)
            {
                (label.Arrival, label.Edge) = (arrival, arc.Edge);
                return arrival - path.Distance;
            }
            if (arrival == label.Arrival && label.Edge != path.Edge && (arc.Edge == path.Edge || arc.Edge < label.Edge))
                label.Edge = arc.Edge;
            return -1;
        }
    }

    private readonly ref struct Rule(Offers offers) : IBatchRule
    {
        private readonly UncheckedSpan<WorstCaseLabel> _labels = offers.Labels;

        public bool IsDone(long floor) => false;

        public bool IsLive(QueueEntry entry) => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MayImprove(QueueEntry entry, in Arc arc) => (entry.Key + arc.Length <= _labels[arc.Node].Arrival) & (arc.Edge != _labels[arc.Node].Edge);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = new QueueEntry(MayImprove(entry, arc) ? offers.Make(entry.Node, arc, entry.Key + arc.Length) : -1, 0, arc.Node);
            return next.Key >= 0;
        }
    }
}
