using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>A node's best route to the root: its length, its count of edges, and its edge at this end.</summary>
internal struct TreeLabel
{
    public static readonly TreeLabel Unreached = new() { Distance = Ticks.Infinite, Edge = -1 };

    public long Distance;
    public int Hops;

    /// <summary>-1 at a root, and where the tree does not reach.</summary>
    public int Edge;
}

/// <summary>
/// A shortest-path tree, or a forest if there are several roots. It can be grown again in the same memory.
/// </summary>
/// <remarks>
/// Of equally short routes a node takes one with the fewest edges, and of those the one whose edge at the node has the
/// lowest index. So the tree depends on the graph alone, not on the queue that grew it.
/// </remarks>
internal sealed class PathTree(int nodeCount)
{
    private const int NoStop = -1;

    /// <summary>Per node. Meaningless until the tree has been grown.</summary>
    public TreeLabel[] Labels { get; } = LargeArray.ToFill<TreeLabel>(nodeCount);

    /// <summary>The next node towards the root. Meaningless where the label has no edge.</summary>
    public int[] Parent { get; } = LargeArray.ToFill<int>(nodeCount);

    /// <summary>
    /// A label below this distance is final, and no other node is nearer than this. Infinite in a whole tree.
    /// </summary>
    public long Horizon { get; private set; } = Ticks.Infinite;

    /// <summary>The tree of every node's shortest route to the scenario's targets.</summary>
    public static PathTree ToTargets(Workspace workspace)
    {
        var tree = new PathTree(workspace.Graph.NodeCount);
        tree.GrowTowards(workspace, workspace.Scenario.Targets);
        return tree;
    }

    /// <summary>The tree of the source's shortest route to every node.</summary>
    public static PathTree FromSource(Workspace workspace, int source)
    {
        var tree = new PathTree(workspace.Graph.NodeCount);
        tree.GrowFrom(workspace, source);
        return tree;
    }

    /// <summary>True if the tree holds the node's route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Reaches(int node) => Labels[node].Distance < Horizon;

    /// <summary>False if the node is known to have no route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayReach(int node) => Bound(node).Distance < Ticks.Infinite;

    /// <summary>The node's label or, beyond the horizon, a lower bound on it. No arc is negative under these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TreeLabel Bound(int node)
    {
        var label = Labels[node];
        if (label.Distance < Horizon)
            return label;
        return new TreeLabel
        {
            Distance = Horizon,
            Hops = 1,
            Edge = -1,
        };
    }

    public bool IsRoot(int node) => Labels[node] is { Hops: 0, Distance: 0 };

    /// <summary>Routes to the roots, over the workspace's open network.</summary>
    public void GrowTowards(Workspace workspace, ReadOnlySpan<int> roots)
    {
        Clear();
        Grow(workspace, towards: true, roots, NoStop);
    }

    /// <summary>Routes from the root. A closed root reaches nothing, not even itself.</summary>
    public void GrowFrom(Workspace workspace, int root)
    {
        Clear();
        Grow(workspace, towards: false, workspace.Scenario.IsClosedNode(root) ? [] : [root], NoStop);
    }

    /// <summary>The edges from a reached node to its root, in that order.</summary>
    public int[] EdgesToRoot(int node)
    {
        var edges = new int[Labels[node].Hops];
        for (int i = 0; i < edges.Length; i++)
        {
            edges[i] = Labels[node].Edge;
            node = Parent[node];
        }
        return edges;
    }

    /// <summary>In a tree towards targets, the node's shortest route; null if it has none.</summary>
    public Route? RouteFrom(Graph graph, int node) => Reaches(node) ? new Route(graph, node, EdgesToRoot(node)) : null;

    internal void Clear() => Labels.AsSpan().Fill(TreeLabel.Unreached);

    /// <summary>
    /// Grows a cleared tree until the route of <paramref name="stopAt"/> is final, and returns the work done.
    /// </summary>
    internal long Grow(Workspace workspace, bool towards, ReadOnlySpan<int> roots, int stopAt)
    {
        var arcs = towards ? workspace.Network.In : workspace.Network.Out;
        var heap = workspace.Heap;
        var queue = new HeapQueue(heap);
        heap.Clear();
        Horizon = Ticks.Infinite;
        foreach (int root in roots)
            Labels[root] = new TreeLabel { Edge = -1 };

        if (Potentials.Of(workspace) is { } potentials)
        {
            int sign = towards ? 1 : -1;
            foreach (int root in roots)
                heap.Push(new QueueEntry(sign * potentials[root], 0, root));
            var rule = new PotentialRule(new DistanceRule(this, workspace.Graph.NoThrough), potentials, sign);
            return Search.Run(arcs, ref queue, ref rule, workspace.Cancellation);
        }

        var buckets = workspace.Buckets;
        buckets.Reset(workspace.Graph.BucketShift);
        foreach (int root in roots)
            buckets.Push(new QueueEntry(0, 0, root));
        // Roads take about 1.1 scans a node. Past two,
        // the weights do not suit buckets, and a heap finishes with one more.
        long budget = 2L * (arcs.Arcs.Length + arcs.NodeCount);
        var distances = new DistanceRule(this, workspace.Graph.NoThrough, stopAt);
        long work = BatchedSearch.Run(arcs, buckets, distances, budget, workspace.Cancellation);
        if (work > budget)
        {
            buckets.MoveTo(heap);
            work += Search.Run(arcs, ref queue, ref distances, workspace.Cancellation);
        }
        if (stopAt != NoStop)
            Horizon = Ticks.Add(Labels[stopAt].Distance, 1);
        return work;
    }

    /// <summary>Keys are distances, and ties are hops.</summary>
    internal readonly ref struct DistanceRule(PathTree tree, bool[]? noThrough, int stopAt = NoStop)
        : ISearchRule,
            IBatchRule
    {
        public readonly UncheckedSpan<TreeLabel> Labels = tree.Labels;
        private readonly UncheckedSpan<int> _parent = tree.Parent;
        private readonly bool[]? _noThrough = noThrough;

        public bool IsDone(long floor) => stopAt != NoStop && floor > Labels[stopAt].Distance;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsLive(QueueEntry entry)
        {
            ref var label = ref Labels[entry.Node];
            bool isCurrent = ((label.Distance ^ entry.Key) | (uint)(label.Hops ^ entry.Tie)) == 0;
            return _noThrough is null ? isCurrent : isCurrent & !(_noThrough[entry.Node] & (entry.Tie > 0));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MayImprove(QueueEntry entry, in Arc arc) => entry.Key + arc.Length <= Labels[arc.Node].Distance;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void PrefetchToCompare(int node) => Cache.Prefetch(in Labels[node]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void PrefetchToImprove(int node) => Cache.Prefetch(in _parent[node]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NextStep Visit(QueueEntry entry) =>
            IsDone(entry.Key) ? NextStep.Stop
            : IsLive(entry) ? NextStep.Scan
            : NextStep.Skip;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            int node = arc.Node;
            int hops = entry.Tie + 1;
            long distance = entry.Key + arc.Length;
            ref var label = ref Labels[node];
            next = default;
            if (distance > label.Distance)
                return false;
            if (distance == label.Distance && hops >= label.Hops)
            {
                if (hops == label.Hops && arc.Edge < label.Edge)
                {
                    label.Edge = arc.Edge;
                    _parent[node] = entry.Node;
                }
                return false;
            }
            label.Distance = distance;
            label.Hops = hops;
            label.Edge = arc.Edge;
            _parent[node] = entry.Node;
            next = new QueueEntry(distance, hops, node);
            return true;
        }
    }

    /// <summary>
    /// The same labels, queued by distance plus potential. A route ends at the first root it reaches.
    /// </summary>
    private readonly ref struct PotentialRule(DistanceRule inner, long[] potentials, int sign) : ISearchRule
    {
        private readonly DistanceRule _inner = inner;

        public NextStep Visit(QueueEntry entry) => _inner.Visit(Shift(entry, -sign));

        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = default;
            bool isRoot = _inner.Labels[arc.Node] is { Distance: 0, Hops: 0 };
            if (isRoot || !_inner.Relax(Shift(entry, -sign), arc, out next))
                return false;
            next = Shift(next, sign);
            return true;
        }

        private QueueEntry Shift(QueueEntry entry, int by) =>
            new(entry.Key + (by * potentials[entry.Node]), entry.Tie, entry.Node);
    }
}
