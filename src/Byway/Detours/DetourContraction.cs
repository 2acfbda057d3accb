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
        CopyByPosition(tree, parentAt.Span, subtreeEnd.Span);
        // Half of the arcs point backwards in preorder, and a tree edge per node other than a target is among them.
        using var crossingBuffer = Scratch.Rent<Crossing>((outgoing.Arcs.Length / 2) - (tree.Count - tree.Scenario.Targets.Length) + 1);
        var crossings = crossingBuffer.Span[..ListCrossings(outgoing, tree, crossingBuffer.Span)];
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

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void CopyByPosition(TargetTree tree, UncheckedSpan<int> parentAt, UncheckedSpan<int> subtreeEnd)
    {
        var (labels, subtrees, parent) = (tree.Labels, tree.Subtrees, tree.Parent);
        for (int node = 0; node < subtrees.Length; node++)
        {
            if (subtrees[node].Start is >= 0 and int position)
                (parentAt[position], subtreeEnd[position]) = (labels[node].Edge < 0 ? -1 : subtrees[parent[node]].Start, subtrees[node].End);
        }
    }

    /// <summary>Lists each non-tree edge once, from its later end in preorder, and returns how many there are.</summary>
    /// <remarks>Neither a node's degree nor which of its arcs are kept can be predicted, so one flat loop does without either branch.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int ListCrossings(Adjacency outgoing, TargetTree tree, UncheckedSpan<Crossing> crossings)
    {
        UncheckedSpan<TreeLabel> labels = tree.Labels;
        UncheckedSpan<Subtree> subtrees = tree.Subtrees;
        UncheckedSpan<int> first = outgoing.First;
        var arcs = outgoing.Arcs;
        int count = 0;
        for (int index = 0, node = 0; index < arcs.Length; index++)
        {
            node += Unsafe.BitCast<bool, byte>(first[node + 1] <= index);
            while (first[node + 1] <= index)
                node++;
            // Until the second loop, a crossing holds its node and its arc.
            (crossings[count].Later, crossings[count].Earlier) = (node, index);
            count += Unsafe.BitCast<bool, byte>(subtrees[arcs[index].Node].Start < subtrees[node].Start) & Unsafe.BitCast<bool, byte>(arcs[index].Edge != labels[node].Edge);
        }
        for (int i = 0; i < count; i++)
        {
            ref var crossing = ref crossings[i];
            var (node, arc) = (crossing.Later, arcs[crossing.Earlier]);
            (crossing.Cycle, crossing.Later, crossing.Earlier) = (labels[node].Distance + arc.Length + labels[arc.Node].Distance, subtrees[node].Start, subtrees[arc.Node].Start);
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
