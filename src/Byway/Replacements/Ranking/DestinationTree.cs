using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>The shortest routes to one destination, and the arcs that a detour to it may take.</summary>
/// <remarks>
/// It is a <see cref="PathTree"/> under the same tie rule, but grows only as far as it is asked to, a slice at a time.
/// Spurs are left out.
/// </remarks>
internal sealed class DestinationTree(Workspace workspace, RankedNetwork network)
{
    private const int LeastSlice = 256;

    private readonly PathTree _paths = new(network.NodeCount);

    // Not the workspace's: a band uses those between two slices.
    private readonly BucketRing _queue = new();
    private long _work;

    public int[] Roots { get; private set; } = [];

    /// <summary>Per node. Only a label below the <see cref="Horizon"/> is final.</summary>
    public TreeLabel[] Labels => _paths.Labels;

    public int[] Parent => _paths.Parent;

    /// <summary>No node whose label is not final is nearer than this. Infinite once the tree is whole.</summary>
    public long Horizon { get; private set; }

    /// <summary>
    /// Per node, where its useful arcs end. A root has none. Those to terminals are left out, unless one is a root.
    /// </summary>
    public int[] ArcEnd { get; } = [.. network.ThroughEnd];

    public static bool IsRoot(in TreeLabel label) => (label.Distance | (uint)label.Hops) == 0;

    /// <summary>A lower bound on the distance from an arc's head; infinite if no detour may go there.</summary>
    /// <remarks>It is exact for a final label, and no arc is negative under these bounds.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Onward(in TreeLabel head, bool isTerminal, long horizon) =>
        isTerminal && !IsRoot(head) ? Ticks.Infinite : Branchless.Min(head.Distance, horizon);

    public void Start(int destination)
    {
        Start(network.RootsOf(destination));
        if (network.Mirror is not { } mirror || Roots is not [int origin])
            return;
        GrowPast(Ticks.Infinite);
        mirror.BreakTies(_paths, origin);
    }

    /// <summary>A forest, in which every route ends at whichever root is nearest.</summary>
    public void Start(int[] roots)
    {
        foreach (int root in Roots)
        {
            ArcEnd[root] = network.ThroughEnd[root];
            foreach (var arc in network.Incoming[root])
                ArcEnd[arc.Node] = network.ThroughEnd[arc.Node];
        }
        Roots = roots;
        foreach (int root in Roots)
        {
            foreach (var arc in network.Incoming[root])
                ArcEnd[arc.Node] = network.First[arc.Node + 1];
        }

        _paths.Clear();
        _queue.Reset(workspace.Graph.BucketShift);
        _work = 0;
        Horizon = 0;
        foreach (int root in Roots)
        {
            ArcEnd[root] = network.First[root];
            Labels[root] = new TreeLabel { Edge = -1 };
            _queue.Push(new QueueEntry(0, 0, root));
        }
    }

    /// <summary>Grows until the node's label is final, and returns that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TreeLabel Settle(int node)
    {
        while (Labels[node].Distance >= Horizon && Horizon < Ticks.Infinite)
            GrowSlice();
        return Labels[node];
    }

    /// <summary>The same for a node that may be a spur. Also gives its first node in the tree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TreeLabel SettleOrigin(int node, out int start)
    {
        start = node;
        if (!network.IsSpur(node))
            return Settle(node);
        ref var arc = ref network.Arcs[network.First[node]];
        start = arc.Head;
        var label = Settle(start);
        label.Distance = Ticks.Add(arc.Length, Onward(label, network.IsTerminal[start], Horizon));
        return label;
    }

    /// <summary>Grows until the horizon is beyond this distance, or the tree is whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GrowPast(long distance)
    {
        while (Horizon <= distance && Horizon < Ticks.Infinite)
            GrowSlice();
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void GrowSlice()
    {
        var rule = new PathTree.DistanceRule(_paths, network.IsTerminal);
        long slice = LeastSlice + (_work / 8);
        long work = BatchedSearch.Run(network.Incoming, _queue, rule, slice, workspace.Cancellation);
        _work += work;
        Horizon = work > slice ? _queue.Floor : Ticks.Infinite;
        // Past two scans a node, the weights do not suit buckets, and a heap finishes with one more.
        if (_work <= 2 * workspace.Graph.Size)
            return;
        var heap = new HeapQueue(workspace.Heap);
        workspace.Heap.Clear();
        _queue.MoveTo(workspace.Heap);
        Search.Run(network.Incoming, ref heap, ref rule, workspace.Cancellation);
        Horizon = Ticks.Infinite;
    }
}
