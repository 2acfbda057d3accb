using System.Runtime.CompilerServices;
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
/// </remarks>
internal static class GuidedSearch
{
    /// <summary>How much longer the best accepted route is than the shortest; infinite if there is none.</summary>
    public static long Excess<TGuide>(Workspace workspace, PathTree tree, int source, TGuide guide)
        where TGuide : IGuide, allows ref struct => Explore(workspace, tree, source, guide, settleTies: false).Key;

    /// <summary>The edges of the best accepted route, under the tree's own tie rule; null if there is none.</summary>
    public static int[]? Edges<TGuide>(Workspace workspace, PathTree tree, int source, TGuide guide)
        where TGuide : IGuide, allows ref struct
    {
        var best = Explore(workspace, tree, source, guide, settleTies: true);
        if (best.Key == Ticks.Infinite)
            return null;

        // Every best route now runs along arcs that match the labels.
        // Depth first, in order of edge, meets the earliest first.
        var labels = workspace.Labels<Label>();
        var outgoing = workspace.Network.Out;
        var trail = new List<(int Node, int NextArc)> { (source, 0) };
        while (true)
        {
            var (node, nextArc) = trail[^1];
            var here = labels[node];
            if (here.Finishes)
            {
                return
                [
                    .. trail.SkipLast(1).Select(step => outgoing[step.Node][step.NextArc - 1].Edge),
                    .. tree.EdgesToRoot(node),
                ];
            }

            if (nextArc == outgoing[node].Length)
            {
                trail.RemoveAt(trail.Count - 1);
                continue;
            }
            trail[^1] = (node, nextArc + 1);
            var arc = outgoing[node][nextArc];
            if (!labels.Has(arc.Node) || !labels[arc.Node].IsSettled)
                continue;
            var offer = Extend(tree.Labels, new QueueEntry(here.Excess, here.Hops, node), arc);
            if (
                offer.Key == labels[arc.Node].Excess
                && offer.Tie == labels[arc.Node].Hops
                && guide.Allows(node, arc, here.Excess, offer.Key)
            )
            {
                labels[arc.Node].IsSettled = false;
                trail.Add((arc.Node, 0));
            }
        }
    }

    private static QueueEntry Explore<TGuide>(
        Workspace workspace,
        PathTree tree,
        int source,
        TGuide guide,
        bool settleTies
    )
        where TGuide : IGuide, allows ref struct
    {
        var rule = new Rule<TGuide>(tree.Labels, workspace.Labels<Label>(), guide, settleTies);
        if (!tree.Reaches(source))
            return rule.Best;
        rule.Labels.Clear();
        rule.Labels.Set(source, new Label { Hops = tree.Labels[source].Hops });
        workspace.Heap.Clear();
        var queue = new HeapQueue(workspace.Heap);
        queue.Push(new QueueEntry(0, tree.Labels[source].Hops, source));
        Search.Run(workspace.Network.Out, ref queue, ref rule, workspace.Cancellation);
        return rule.Best;
    }

    /// <summary>
    /// The key is the excess, and the tie is the count of edges if the tree takes over from the node.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static QueueEntry Extend(TreeLabel[] tree, QueueEntry entry, in Arc arc)
    {
        ref var tail = ref tree[entry.Node];
        ref var head = ref tree[arc.Node];
        long excess =
            head.Distance == Ticks.Infinite ? Ticks.Infinite : entry.Key + arc.Length + head.Distance - tail.Distance;
        return new QueueEntry(excess, entry.Tie + 1 + head.Hops - tail.Hops, arc.Node);
    }

    private struct Label
    {
        public long Excess;
        public int Hops;
        public bool IsSettled;
        public bool Finishes;
    }

    private ref struct Rule<TGuide>(TreeLabel[] tree, StampedArray<Label> labels, TGuide guide, bool settleTies)
        : ISearchRule
        where TGuide : IGuide, allows ref struct
    {
        public readonly StampedArray<Label> Labels = labels;
        public QueueEntry Best = new(Ticks.Infinite, 0, 0);
#pragma warning disable IDE0044 // A guide is a struct that may change itself.
        private TGuide _guide = guide;
#pragma warning restore IDE0044

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NextStep Visit(QueueEntry entry)
        {
            if (Best.Key < Ticks.Infinite && (entry.Key != Best.Key || entry.Tie != Best.Tie))
                return NextStep.Stop;
            ref var label = ref Labels[entry.Node];
            if (label.IsSettled)
                return NextStep.Skip;
            label.IsSettled = true;
            if (tree[entry.Node].Hops > 0 && !_guide.TreeServes(entry.Node, entry.Key))
                return NextStep.Scan;
            label.Finishes = true;
            Best = entry;
            return settleTies ? NextStep.Skip : NextStep.Stop;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = Extend(tree, entry, arc);
            if (next.Key >= Ticks.Infinite)
                return false;
            if (
                Labels.Has(arc.Node)
                && !next.Precedes(new QueueEntry(Labels[arc.Node].Excess, Labels[arc.Node].Hops, arc.Node))
            )
            {
                return false;
            }

            if (!_guide.Allows(entry.Node, arc, entry.Key, next.Key))
                return false;
            Labels.Set(arc.Node, new Label { Excess = next.Key, Hops = next.Tie });
            return true;
        }
    }
}
