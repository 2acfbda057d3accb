using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>Tells a <see cref="GuidedSearch"/> where it may go, and where the tree can take over.</summary>
/// <remarks>
/// An excess is a reduced cost: how much longer than the source's shortest route the trip has become so far.
/// What a guide accepts at some excess it must accept at any smaller one.
/// </remarks>
internal interface IGuide
{
    /// <summary>
    /// True if it does not matter in which order it is asked, or how often. Wide searches are then faster.
    /// </summary>
    static virtual bool MayBeBatched => false;
    bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter);

    /// <summary>True only if the node's tree route is an acceptable way to finish. Targets are never asked.</summary>
    bool TreeServes(int node, long excess);
}

/// <summary>
/// A* on the tree's distances: the shortest route that a guide accepts,
/// found by leaving the tree as little as possible.
/// </summary>
/// <remarks>
/// This is the general answer to a failure that owns many arcs, and so may cut the tree in many places.
/// The tree may end at a horizon. Excesses are then measured from its bounds, and it serves no node beyond.
/// </remarks>
internal static class GuidedSearch
{
    /// <summary>Most searches end within this much work, on a heap. A wider one is faster in batches.</summary>
    private const long NarrowSearch = 1024;

    /// <summary>How much longer the best accepted route is than the shortest; infinite if there is none.</summary>
    /// <param name="workspace">Where to search.</param>
    /// <param name="tree">The tree that guides.</param>
    /// <param name="source">Where the route starts.</param>
    /// <param name="guide">Where it may go.</param>
    /// <param name="isHopeless">
    /// Is told the work each time that has doubled, and may find that there is no route.
    /// </param>
    public static long Excess<TGuide>(
        Workspace workspace,
        PathTree tree,
        int source,
        TGuide guide,
        Predicate<long>? isHopeless = null
    )
        where TGuide : IGuide, allows ref struct =>
        Explore(workspace, tree, source, guide, settleTies: false, isHopeless).Key;

    /// <summary>The edges of the best accepted route, under the tree's own tie rule; null if there is none.</summary>
    public static int[]? Edges<TGuide>(Workspace workspace, PathTree tree, int source, TGuide guide)
        where TGuide : IGuide, allows ref struct
    {
        var best = Explore(workspace, tree, source, guide, settleTies: true);
        if (best.Key == Ticks.Infinite)
            return null;

        var rule = new GuidedRule<TGuide>(workspace, tree, source, guide, settleTies: true, ref best);
        rule.MarkBestRoutes(workspace.Network.In);
        var edges = new List<int>(best.Tie);
        int node = source;
        while (!rule.Labels[node].Finishes)
        {
            var arc = rule.FirstBestArc(node, workspace.Network.Out[node]);
            edges.Add(arc.Edge);
            node = arc.Node;
        }
        return [.. edges, .. tree.EdgesToRoot(node)];
    }

    private static QueueEntry Explore<TGuide>(
        Workspace workspace,
        PathTree tree,
        int source,
        TGuide guide,
        bool settleTies,
        Predicate<long>? isHopeless = null
    )
        where TGuide : IGuide, allows ref struct
    {
        var best = new QueueEntry(Ticks.Infinite, 0, 0);
        if (!tree.MayReach(source))
            return best;
        var rule = new GuidedRule<TGuide>(workspace, tree, source, guide, settleTies, ref best);
        rule.Start(source);
        var heap = workspace.Heap;
        heap.Clear();
        heap.Push(rule.EntryOf(source, default));
        if (EndsOnHeap(workspace, ref rule, TGuide.MayBeBatched ? NarrowSearch : long.MaxValue))
            return best;

        var buckets = workspace.Buckets;
        buckets.Reset(workspace.Graph.BucketShift);
        while (heap.Count > 0)
            buckets.Push(heap.Pop());
        // As for a tree: past two scans a node the weights do not suit buckets, and the heap finishes.
        for (long done = NarrowSearch; done <= 2 * workspace.Graph.Size; done *= 2)
        {
            if (best.Key == Ticks.Infinite && isHopeless?.Invoke(done) == true)
                return best;
            long work = BatchedSearch.Run(workspace.Network.Out, buckets, rule, done, workspace.Cancellation);
            workspace.Work += work;
            if (work <= done)
                return best;
        }
        buckets.MoveTo(heap);
        _ = EndsOnHeap(workspace, ref rule, long.MaxValue);
        return best;
    }

    private static bool EndsOnHeap<TGuide>(Workspace workspace, ref GuidedRule<TGuide> rule, long budget)
        where TGuide : IGuide, allows ref struct
    {
        var queue = new HeapQueue(workspace.Heap);
        long work = Search.Run(workspace.Network.Out, ref queue, ref rule, workspace.Cancellation, budget);
        workspace.Work += work;
        return work <= budget;
    }
}
