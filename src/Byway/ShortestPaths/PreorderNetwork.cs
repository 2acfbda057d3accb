using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;
using CommunityToolkit.HighPerformance.Buffers;

namespace Byway.ShortestPaths;

/// <summary>An arc that neither belongs to the tree nor runs from a node to its own child.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal struct CrossArc
{
    /// <summary>A position.</summary>
    public int Tail;

    /// <summary>A position.</summary>
    public int Head;

    public int Edge;

    public long Length;
}

/// <summary>
/// The open network with its nodes renamed to their positions in a target tree. Its memory is pooled: dispose it.
/// </summary>
/// <remarks>
/// A subtree is one stretch of every array here, and so are the cross arcs into it. An algorithm that works on subtrees
/// thus reads memory in order, however the file numbered its nodes, and on roads it
/// is spared nearly three arcs in four.
/// </remarks>
internal sealed class PreorderNetwork : IDisposable
{
    private const int ArcsAtOnce = 4;

    private readonly MemoryOwner<int> _parent;
    private readonly MemoryOwner<int> _subtreeEnd;
    private readonly MemoryOwner<int> _firstCross;
    private readonly MemoryOwner<long> _distance;
    private readonly MemoryOwner<CrossArc> _crossArcs;

    public PreorderNetwork(Workspace workspace, TargetTree tree)
    {
        Tree = tree;
        var incoming = workspace.Network.In;
        _parent = Scratch.Keep<int>(tree.Count);
        _subtreeEnd = Scratch.Keep<int>(tree.Count);
        _firstCross = Scratch.Keep<int>(tree.Count + 1);
        // The distances' memory first holds the list of cross arcs, with a place to spare:
        // an arc is written before it is known to stay.
        int treeArcs = tree.Count - tree.Scenario.Targets.Length;
        _distance = Scratch.Keep<long>(Math.Max(tree.Count, incoming.Arcs.Length - treeArcs + 1));
        // Counts go one place up, so that filling a position's list advances its slot to the next one's start.
        FirstCross[0] = 0;
        int crossCount = FindCrossArcs(incoming, tree, _distance.Span, FirstCross[1..]);
        var found = _distance.Span[..crossCount];
        workspace.Cancellation.ThrowIfCancellationRequested();
        _crossArcs = Scratch.Keep<CrossArc>(RadixSort.CountsToStarts(FirstCross[1..]));
        SortByHead(incoming.Arcs, tree, found, FirstCross[1..], CrossArcs);
        CopyTree(tree, Parent, SubtreeEnd, Distance);
    }

    public TargetTree Tree { get; }

    /// <summary>Per position. -1 at a target.</summary>
    public Span<int> Parent => _parent.Span;

    /// <summary>Per position, the first one after its subtree.</summary>
    public Span<int> SubtreeEnd => _subtreeEnd.Span;

    /// <summary>Per position.</summary>
    public Span<long> Distance => _distance.Span[..Tree.Count];

    /// <summary>The cross arcs into position p are those from FirstCross[p] up to FirstCross[p + 1].</summary>
    public Span<int> FirstCross => _firstCross.Span;

    /// <summary>Loops are left out, and with them all that is closed.</summary>
    public Span<CrossArc> CrossArcs => _crossArcs.Span;

    public void Dispose()
    {
        _parent.Dispose();
        _subtreeEnd.Dispose();
        _distance.Dispose();
        _firstCross.Dispose();
        _crossArcs.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void CopyTree(
        TargetTree tree,
        UncheckedSpan<int> parentAt,
        UncheckedSpan<int> subtreeEnd,
        UncheckedSpan<long> distance
    )
    {
        var labels = tree.Labels;
        var subtrees = tree.Subtrees;
        int[] parent = tree.Parent;
        for (int node = 0; node < subtrees.Length; node++)
        {
            int position = subtrees[node].Start;
            if (position >= 0)
            {
                parentAt[position] = labels[node].Edge < 0 ? -1 : subtrees[parent[node]].Start;
                subtreeEnd[position] = subtrees[node].End;
                distance[position] = labels[node].Distance;
            }
        }
    }

    /// <summary>
    /// Lists each cross arc as its head's position above its index,
    /// counts those into each position, and returns how many there are.
    /// </summary>
    /// <remarks>
    /// Neither a node's degree nor which of its arcs stay can be predicted,
    /// so four arcs are tried without either branch.
    /// </remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static int FindCrossArcs(
        Adjacency incoming,
        TargetTree tree,
        UncheckedSpan<long> found,
        UncheckedSpan<int> countAt
    )
    {
        UncheckedSpan<TreeLabel> labels = tree.Labels;
        UncheckedSpan<int> first = incoming.First;
        UncheckedSpan<int> parents = tree.Parent;
        UncheckedSpan<Arc> arcs = incoming.Arcs;
        // A bit for each edge, from the top of each word, and first one for "no edge".
        // It stays in the cache where the labels do not.
        using var buffer = Scratch.Filled((tree.Graph.EdgeCount >> 6) + 2, 0L);
        UncheckedSpan<long> treeEdges = buffer.Span;
        foreach (ref var label in tree.Labels.AsSpan())
            treeEdges[(label.Edge + 1) >> 6] |= long.MinValue >>> (label.Edge + 1);
        var subtrees = tree.Subtrees;
        int count = 0;
        int lastWindow = incoming.Arcs.Length - ArcsAtOnce;
        for (int head = 0; head < subtrees.Length; head++)
        {
            int position = subtrees[head].Start;
            if (position < 0)
                continue;
            int index = first[head];
            int end = first[head + 1];
            int parent = labels[head].Edge < 0 ? head : parents[head];
            int before = count;
            long item = ((long)position << 32) | (uint)index;
            long more = end - index - 1;
            if (index <= lastWindow)
            {
                ref var arc = ref arcs[index];
                found[count] = item;
                count += Crosses(treeEdges, arc, head, parent, more);
                found[count] = item + 1;
                count += Crosses(treeEdges, Unsafe.Add(ref arc, 1), head, parent, more - 1);
                found[count] = item + 2;
                count += Crosses(treeEdges, Unsafe.Add(ref arc, 2), head, parent, more - 2);
                found[count] = item + 3;
                count += Crosses(treeEdges, Unsafe.Add(ref arc, 3), head, parent, more - 3);
                item += ArcsAtOnce;
                more -= ArcsAtOnce;
            }
            for (; more >= 0; item++, more--)
            {
                found[count] = item;
                count += Crosses(treeEdges, arcs[(int)item], head, parent, more);
            }
            countAt[position] = count - before;
        }
        return count;
    }

    /// <summary>1 or 0. The arc is another node's if <paramref name="more"/> is negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Crosses(UncheckedSpan<long> treeEdges, in Arc incoming, int head, int parent, long more)
    {
        int tail = incoming.Node;
        long unwanted =
            (treeEdges[(incoming.Edge + 1) >> 6] << (incoming.Edge + 1))
            | Branchless.NegativeIfEqual(tail, head)
            | Branchless.NegativeIfEqual(tail, parent);
        return (int)(~(unwanted | more) >>> 63);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void SortByHead(
        UncheckedSpan<Arc> arcs,
        TargetTree tree,
        Span<long> found,
        UncheckedSpan<int> next,
        UncheckedSpan<CrossArc> sorted
    )
    {
        UncheckedSpan<Subtree> subtrees = tree.Subtrees;
        for (int i = 0; i < found.Length; i++)
        {
            long soon = found[Math.Min(i + 16, found.Length - 1)];
            Cache.Prefetch(in arcs[(int)soon]);
            Cache.Prefetch(in next[(int)(soon >> 32)]);
            Cache.Prefetch(in sorted[next[(int)(found[Math.Min(i + 8, found.Length - 1)] >> 32)]]);
            int head = (int)(found[i] >> 32);
            ref var arc = ref arcs[(int)found[i]];
            ref var cross = ref sorted[next[head]++];
            cross.Tail = subtrees[arc.Node].Start;
            cross.Head = head;
            cross.Edge = arc.Edge;
            cross.Length = arc.Length;
        }
    }
}
