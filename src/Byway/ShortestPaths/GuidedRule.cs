using System.Diagnostics;
using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>The best way from the source to a node so far.</summary>
internal struct GuidedLabel
{
    public long Length;
    public int Hops;

    /// <summary>The tree takes over here.</summary>
    public bool Finishes;
    public bool IsOnBestRoute;
}

/// <summary>The labels of a <see cref="GuidedSearch"/>, which may be corrected after they have been scanned.</summary>
/// <remarks>A key is an excess, and its tie is the count of edges if the tree takes over from the node.</remarks>
internal readonly ref struct GuidedRule<TGuide> : ISearchRule, IBatchRule
    where TGuide : IGuide, allows ref struct
{
    public readonly StampedArray<GuidedLabel> Labels;
    private readonly Stack<int> _finishers;
    private readonly PathTree _tree;
    private readonly long _shortest;
    private readonly TGuide _guide;
    private readonly bool _settlesTies;
    private readonly ref QueueEntry _best;

    public GuidedRule(
        Workspace workspace,
        PathTree tree,
        int source,
        TGuide guide,
        bool settleTies,
        ref QueueEntry best
    )
    {
        Labels = workspace.Labels<GuidedLabel>();
        _finishers = workspace.Part(static _ => new Stack<int>());
        _tree = tree;
        _shortest = tree.Bound(source).Distance;
        _guide = guide;
        _settlesTies = settleTies;
        _best = ref best;
    }

    public void Start(int source)
    {
        _finishers.Clear();
        Labels.Clear();
        Labels.Set(source, default);
    }

    /// <summary>After the search, marks all that lies on a best route, backwards from where they finish.</summary>
    public void MarkBestRoutes(Adjacency incoming)
    {
        while (_finishers.TryPop(out int head))
        {
            ref var label = ref Labels[head];
            if (label.IsOnBestRoute || IsWorse(EntryOf(head, label)))
                continue;
            label.IsOnBestRoute = true;
            foreach (var arc in incoming[head])
            {
                if (Labels.Has(arc.Node) && IsTight(arc.Node, new Arc(head, arc.Edge, arc.Length)))
                    _finishers.Push(arc.Node);
            }
        }
    }

    /// <summary>Of a marked node's arcs, the earliest by which a best route goes on.</summary>
    public Arc FirstBestArc(int tail, ReadOnlySpan<Arc> arcs)
    {
        foreach (var arc in arcs)
        {
            if (Labels.Has(arc.Node) && Labels[arc.Node].IsOnBestRoute && IsTight(tail, arc))
                return arc;
        }
        throw new UnreachableException();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QueueEntry EntryOf(int node, GuidedLabel label)
    {
        var rest = _tree.Bound(node);
        return new QueueEntry(label.Length + rest.Distance - _shortest, label.Hops + rest.Hops, node);
    }

    /// <summary>True if no route through the entry is wanted, given the best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsWorse(QueueEntry entry) =>
        entry.Key >= _best.Key && (entry.Key > _best.Key || !_settlesTies || entry.Tie > _best.Tie);

    public bool IsDone(long floor) => floor > _best.Key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NextStep Visit(QueueEntry entry) =>
        IsWorse(entry) ? NextStep.Stop
        : IsLive(entry) ? NextStep.Scan
        : NextStep.Skip;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsLive(QueueEntry entry)
    {
        ref var label = ref Labels[entry.Node];
        if (EntryOf(entry.Node, label).Precedes(entry) || IsWorse(entry))
            return false;
        bool isTarget = entry.Tie == label.Hops;
        if (!isTarget && !_guide.TreeServes(entry.Node, entry.Key))
            return true;
        label.Finishes = true;
        _finishers.Push(entry.Node);
        _best = entry;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayImprove(QueueEntry entry, in Arc arc) =>
        !Labels.Has(arc.Node) | (Labels[entry.Node].Length + arc.Length <= Labels[arc.Node].Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchToCompare(int node) => Cache.Prefetch(in Labels[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchToImprove(int node) => Cache.Prefetch(in _tree.Labels[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
    {
        next = default;
        // In a batch, the tail's label may have improved since. Its new entry will do this again.
        var tail = Labels[entry.Node];
        var offer = new GuidedLabel { Length = tail.Length + arc.Length, Hops = tail.Hops + 1 };
        if (Labels.Has(arc.Node))
        {
            ref var held = ref Labels[arc.Node];
            if (offer.Length > held.Length || (offer.Length == held.Length && offer.Hops >= held.Hops))
                return false;
        }
        if (!_tree.MayReach(arc.Node))
            return false;
        next = EntryOf(arc.Node, offer);
        if (!_guide.Allows(entry.Node, arc, entry.Key, next.Key))
            return false;
        Labels.Set(arc.Node, offer);
        return true;
    }

    private bool IsTight(int tail, in Arc arc)
    {
        var before = Labels[tail];
        var after = Labels[arc.Node];
        return after.Length == before.Length + arc.Length
            && after.Hops == before.Hops + 1
            && _guide.Allows(tail, arc, EntryOf(tail, before).Key, EntryOf(arc.Node, after).Key);
    }
}
