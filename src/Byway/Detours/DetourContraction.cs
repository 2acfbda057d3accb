using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Detours;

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

    public static void Run(PreorderNetwork network, long[] excess, DetourTrace[] traces, CancellationToken cancellation)
    {
        var tree = network.Tree;
        using var crossingBuffer = Scratch.Rent<Crossing>(network.CrossArcs.Length + 1);
        var crossings = crossingBuffer.Span[..ListCrossings(network, crossingBuffer.Span)];
        using var spareBuffer = Scratch.Rent<Crossing>(crossings.Length);
        var spare = spareBuffer.Span;

        cancellation.ThrowIfCancellationRequested();
        FindAncestors(crossings, network.SubtreeEnd);
        crossings = RadixSort.Sort<Crossing, ByCycle>(crossings, ref spare);

        cancellation.ThrowIfCancellationRequested();
        using var bestAt = Scratch.Filled(tree.Count, NoCrossing);
        using var sets = Scratch.Rent<int>(tree.Count);
        var contracted = new UnionFind(sets.Span);
        // All targets are one node, at position 0.
        foreach (int target in tree.Scenario.Targets)
            contracted.Attach(tree.Position(target), 0);
        Contract(crossings, network.Parent, contracted, bestAt.Span);
        Record(network, crossings, bestAt.Span, excess, traces);
    }

    /// <summary>Lists each non-tree edge once, and returns how many there are.</summary>
    /// <remarks>
    /// It is taken from its arc into the later end, so the list is in order of that end. An edge parallel to a tree
    /// edge has no such cross arc, and is taken from its arc into the parent.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int ListCrossings(PreorderNetwork network, UncheckedSpan<Crossing> crossings)
    {
        UncheckedSpan<int> parent = network.Parent;
        UncheckedSpan<long> distance = network.Distance;
        var arcs = network.CrossArcs;
        int count = 0;
        for (int index = 0; index < arcs.Length; index++)
        {
            ref var arc = ref arcs[index];
            crossings[count].Cycle = distance[arc.Tail] + arc.Length + distance[arc.Head];
            crossings[count].Head = arc.Head;
            crossings[count].Tail = arc.Tail;
            count += Branchless.Bit(arc.Tail < arc.Head) | Branchless.Bit(parent[arc.Tail] == arc.Head);
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void FindAncestors(Span<Crossing> crossings, Span<int> subtreeEnd)
    {
        using var ancestors = new OfflineLca(subtreeEnd);
        foreach (ref var crossing in crossings)
        {
            if (crossing.Tail > crossing.Head)
                crossing.Ancestor = crossing.Head;
            else
                crossing.Ancestor = Math.Max(0, ancestors.Find(crossing.Tail, crossing.Head));
        }
    }

    /// <summary>
    /// A contracted set is named by its highest position, whose own tree edge is still waiting for a detour.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Contract(
        Span<Crossing> crossings,
        UncheckedSpan<int> parentAt,
        UnionFind contracted,
        UncheckedSpan<int> bestAt
    )
    {
        for (int index = 0; index < crossings.Length; index++)
        {
            ref var soon = ref crossings[Math.Min(index + 8, crossings.Length - 1)];
            Prefetch(soon.Head, parentAt, contracted, bestAt);
            Prefetch(soon.Tail, parentAt, contracted, bestAt);
            ref var crossing = ref crossings[index];
            for (int side = 0, end = crossing.Head; side < 2; side++, end = crossing.Tail)
            {
                int top = contracted.Find(end);
                while (top > crossing.Ancestor)
                {
                    int above = contracted.Find(parentAt[top]);
                    bestAt[top] = index;
                    contracted.Attach(top, above);
                    top = above;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(
        int position,
        UncheckedSpan<int> parentAt,
        UnionFind contracted,
        UncheckedSpan<int> bestAt
    )
    {
        parentAt.Prefetch(position);
        contracted.Prefetch(position);
        bestAt.Prefetch(position);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Record(
        PreorderNetwork network,
        Span<Crossing> sorted,
        UncheckedSpan<int> bestAt,
        Span<long> excess,
        UncheckedSpan<DetourTrace> traces
    )
    {
        if (sorted.IsEmpty)
        {
            excess.Fill(Ticks.Infinite);
            return;
        }
        UncheckedSpan<Crossing> crossings = sorted;
        UncheckedSpan<int> subtreeEnd = network.SubtreeEnd;
        UncheckedSpan<long> distance = network.Distance;
        for (int position = 0; position < excess.Length; position++)
        {
            Cache.Prefetch(in crossings[Branchless.AtLeastZero(bestAt[Math.Min(position + 24, excess.Length - 1)])]);
            ref var crossing = ref crossings[Branchless.AtLeastZero(bestAt[position])];
            long extra = crossing.Cycle - (2 * distance[position]);
            excess[position] = Branchless.Choose(bestAt[position] == NoCrossing, Ticks.Infinite, extra);
            bool tailIsInside = (crossing.Tail >= position) & (crossing.Tail < subtreeEnd[position]);
            int inside = (int)Branchless.Choose(tailIsInside, crossing.Tail, crossing.Head);
            traces[position].Start = inside;
            traces[position].Landing = inside ^ crossing.Tail ^ crossing.Head;
        }
    }

    /// <summary>A non-tree edge, by the positions of its ends and of their lowest common ancestor.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Crossing
    {
        public long Cycle;
        public int Head;
        public int Tail;
        public int Ancestor;
    }

    private readonly struct ByCycle : ISortKey<Crossing>
    {
        public static long Of(in Crossing item) => item.Cycle;
    }
}
