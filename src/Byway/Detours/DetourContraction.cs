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
    public static void Run(Workspace workspace, TargetTree tree, long[] excess, DetourTrace[] traces)
    {
        var outgoing = workspace.Network.Out;
        using var parentAt = Scratch.Rent<int>(tree.Count);
        using var subtreeEnd = Scratch.Rent<int>(tree.Count);
        // Half of the arcs point backwards in preorder, and a tree edge per node other than a target is among them.
        using var crossingBuffer = Scratch.Rent<Crossing>((outgoing.Arcs.Length / 2) - (tree.Count - tree.Scenario.Targets.Length) + 1);

        var crossings = crossingBuffer.Span[..ListCrossings(outgoing, tree, parentAt.Span, subtreeEnd.Span, crossingBuffer.Span)];
        workspace.Cancellation.ThrowIfCancellationRequested();
        FindAncestors(crossings, subtreeEnd.Span);
        using var spare = Scratch.Rent<Crossing>(crossings.Length);
        crossings = RadixSort.Sort(crossings, spare.Span);
        workspace.Cancellation.ThrowIfCancellationRequested();
        Contract(tree, crossings, parentAt.Span, new UnionFind(subtreeEnd.Span), excess, traces);
    }

    /// <summary>Lists each non-tree edge once, from its later end, in order of that end. Also copies the tree by position.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int ListCrossings(Adjacency outgoing, TargetTree tree, UncheckedSpan<int> parentAt, UncheckedSpan<int> subtreeEnd, UncheckedSpan<Crossing> crossings)
    {
        UncheckedSpan<TreeLabel> labels = tree.Labels;
        UncheckedSpan<Subtree> subtrees = tree.Subtrees;
        UncheckedSpan<int> parent = tree.Parent;
        var order = tree.Order;
        int count = 0;
        for (int position = 0; position < order.Length; position++)
        {
            int node = order[position], treeEdge = labels[node].Edge;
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
    private static void Contract(TargetTree tree, Span<Crossing> crossings, UncheckedSpan<int> parentAt, UnionFind contracted, UncheckedSpan<long> excess, UncheckedSpan<DetourTrace> traces)
    {
        UncheckedSpan<TreeLabel> labels = tree.Labels;
        UncheckedSpan<int> order = tree.Order;
        // All targets are one node, at position 0.
        foreach (int target in tree.Scenario.Targets)
            contracted.Attach(tree.Subtrees[target].Start, 0);
        foreach (ref var crossing in crossings)
        {
            var trace = new DetourTrace { Start = crossing.Later, Landing = crossing.Earlier };
            for (int side = 0; side < 2; side++, (trace.Start, trace.Landing) = (trace.Landing, trace.Start))
            {
                for (int top = contracted.Find(trace.Start); top > crossing.Ancestor;)
                {
                    int node = order[top], above = contracted.Find(parentAt[top]);
                    excess[node] = crossing.Cycle - (2 * labels[node].Distance);
                    traces[node] = trace;
                    contracted.Attach(top, above);
                    top = above;
                }
            }
        }
    }

    /// <summary>A non-tree edge, by the positions of its ends and of their lowest common ancestor.</summary>
    private struct Crossing : IKeyed
    {
        public long Cycle;
        public int Later, Earlier, Ancestor;

        public readonly long Key => Cycle;
    }
}
