using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>Every node's detour on a symmetric network, without any search.</summary>
/// <remarks>
/// A detour from u runs down the tree to some x, crosses one non-tree edge to a y outside u's subtree, and follows
/// y's tree route. It is d(x) + w + d(y) - d(u) long. The first three terms, the cycle that the edge closes through
/// the target, do not depend on u. So with the edges in order of cycle, the first one to span a tree edge is its
/// best; that tree edge is then contracted, and never seen again. Sorting and common ancestors take linear time,
/// and the contraction one union-find. Adjiashvili and Senatore, "The Online Replacement Path Problem".
/// </remarks>
internal static class DetourContraction
{
    private const int NoCrossing = -1;

    public static void Run(Workspace workspace, TargetTree tree, long[] excess, DetourTrace[] traces)
    {
        var outgoing = workspace.Network.Out;
        using var parentAt = Scratch.Rent<int>(tree.Count);
        using var subtreeEnd = Scratch.Rent<int>(tree.Count);
        // Half of the arcs point backwards in preorder, and a tree edge per node other than a target is among them.
        using var crossingBuffer = Scratch.Rent<Crossing>((outgoing.Arcs.Length / 2) - (tree.Count - tree.Scenario.Targets.Length) + 1);
        var crossings = crossingBuffer.Span[..ListCrossings(outgoing, tree, parentAt.Span, subtreeEnd.Span, crossingBuffer.Span)];
        using var spareBuffer = Scratch.Rent<Crossing>(crossings.Length);
        var spare = spareBuffer.Span;

        workspace.Cancellation.ThrowIfCancellationRequested();
        crossings = RadixSort.Sort<Crossing, ByLaterEnd>(crossings, ref spare);
        FindAncestors(crossings, subtreeEnd.Span);
        crossings = RadixSort.Sort<Crossing, ByCycle>(crossings, ref spare);

        workspace.Cancellation.ThrowIfCancellationRequested();
        using var bestAt = Scratch.Filled(tree.Count, NoCrossing);
        var contracted = new UnionFind(subtreeEnd.Span);
        // All targets are one node, at position 0.
        foreach (int target in tree.Scenario.Targets)
            contracted.Attach(tree.Subtrees[target].Start, 0);
        Contract(crossings, parentAt.Span, contracted, bestAt.Span);
        Record(tree, crossings, bestAt.Span, excess, traces);
    }

    /// <summary>Lists each non-tree edge once, from its later end in preorder. Also copies the tree by position.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int ListCrossings(Adjacency outgoing, TargetTree tree, UncheckedSpan<int> parentAt, UncheckedSpan<int> subtreeEnd, UncheckedSpan<Crossing> crossings)
    {
        UncheckedSpan<TreeLabel> labels = tree.Labels;
        UncheckedSpan<Subtree> subtrees = tree.Subtrees;
        UncheckedSpan<int> parent = tree.Parent;
        int count = 0;
        for (int node = 0; node < outgoing.NodeCount; node++)
        {
            int position = subtrees[node].Start, treeEdge = labels[node].Edge;
            if (position < 0)
                continue;
            long distance = labels[node].Distance;
            parentAt[position] = treeEdge < 0 ? -1 : subtrees[parent[node]].Start;
            subtreeEnd[position] = subtrees[node].End;
            foreach (ref readonly var arc in outgoing[node])
            {
                // Written for every arc and kept for some, because which ones cannot be predicted.
                int other = subtrees[arc.Node].Start;
                ref var crossing = ref crossings[count];
                (crossing.Cycle, crossing.Later, crossing.Earlier) = (distance + arc.Length + labels[arc.Node].Distance, position, other);
                count += Unsafe.BitCast<bool, byte>(other < position) & Unsafe.BitCast<bool, byte>(arc.Edge != treeEdge);
            }
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void FindAncestors(Span<Crossing> crossings, Span<int> subtreeEnd)
    {
        using var ancestors = new OfflineLca(subtreeEnd);
        foreach (ref var crossing in crossings)
            crossing.Ancestor = Math.Max(0, ancestors.Find(crossing.Earlier, crossing.Later));
    }

    /// <summary>A contracted set is named by its highest position, whose own tree edge is still waiting for a detour.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Contract(Span<Crossing> crossings, UncheckedSpan<int> parentAt, UnionFind contracted, UncheckedSpan<int> bestAt)
    {
        for (int index = 0; index < crossings.Length; index++)
        {
            ref var crossing = ref crossings[index];
            for (int side = 0, end = crossing.Later; side < 2; side++, end = crossing.Earlier)
            {
                for (int top = contracted.Find(end); top > crossing.Ancestor;)
                {
                    int above = contracted.Find(parentAt[top]);
                    bestAt[top] = index;
                    contracted.Attach(top, above);
                    top = above;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Record(TargetTree tree, UncheckedSpan<Crossing> crossings, UncheckedSpan<int> bestAt, Span<long> excess, UncheckedSpan<DetourTrace> traces)
    {
        UncheckedSpan<TreeLabel> labels = tree.Labels;
        UncheckedSpan<Subtree> subtrees = tree.Subtrees;
        for (int node = 0; node < excess.Length; node++)
        {
            var subtree = subtrees[node];
            if (subtree.Start < 0 || bestAt[subtree.Start] == NoCrossing)
                continue;
            ref var crossing = ref crossings[bestAt[subtree.Start]];
            int swap = (crossing.Later ^ crossing.Earlier) & -Unsafe.BitCast<bool, byte>(subtree.Holds(crossing.Earlier));
            excess[node] = crossing.Cycle - (2 * labels[node].Distance);
            traces[node] = new DetourTrace { Start = crossing.Later ^ swap, Landing = crossing.Earlier ^ swap };
        }
    }

    /// <summary>A non-tree edge, by the positions of its ends and of their lowest common ancestor.</summary>
    private struct Crossing
    {
        public long Cycle;
        public int Later, Earlier, Ancestor;
    }

    private readonly struct ByLaterEnd : ISortKey<Crossing>
    {
        public static long Of(in Crossing item) => item.Later;
    }

    private readonly struct ByCycle : ISortKey<Crossing>
    {
        public static long Of(in Crossing item) => item.Cycle;
    }
}
