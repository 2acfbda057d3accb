using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>
/// One origin's excess under one failure, by A* on the tree. It needs no band, however far it strays.
/// </summary>
internal readonly ref struct SingleDetour : ISearchRule
{
    private readonly RankedNetwork _network;
    private readonly TreeLabel[] _tree;
    private readonly StampedArray<long> _excess;
    private readonly int _failed;
    private readonly ref long _found;

    private SingleDetour(RankedNetwork network, TreeLabel[] tree, StampedArray<long> excess, int failed, ref long found)
    {
        _network = network;
        _tree = tree;
        _excess = excess;
        _failed = failed;
        _found = ref found;
    }

    /// <summary>With any surcharges. Infinite if no route is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long Excess(Workspace workspace, RankedNetwork network, DestinationTree paths, int start, int unit)
    {
        long found = Ticks.Infinite;
        var excess = workspace.Labels<long>();
        var rule = new SingleDetour(network, paths.Labels, excess, unit, ref found);
        var queue = new HeapQueue(workspace.Heap);
        excess.Clear();
        excess.Set(start, 0);
        workspace.Heap.Clear();
        queue.Push(new QueueEntry(0, 0, start));
        Search.Run(workspace.Network.Out, ref queue, ref rule, workspace.Cancellation);
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NextStep Visit(QueueEntry entry)
    {
        if (_tree[entry.Node].Edge >= 0)
            return entry.Key > _excess[entry.Node] ? NextStep.Skip : NextStep.Scan;
        _found = entry.Key;
        return NextStep.Stop;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
    {
        var head = _tree[arc.Node];
        next = new QueueEntry(entry.Key + arc.Length + head.Distance - _tree[entry.Node].Distance, head.Hops, arc.Node);
        bool isBetter = !_excess.Has(arc.Node) || next.Key < _excess[arc.Node];
        if (!isBetter || !DestinationTree.MayEnter(head, _network.IsTerminal[arc.Node]))
            return false;
        if (_network.FailsWith(arc.Edge, arc.Node, _failed))
            return false;
        _excess.Set(arc.Node, next.Key);
        return true;
    }
}
