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
    private readonly long _horizon;
    private readonly StampedArray<long> _excess;
    private readonly int _failed;
    private readonly ref long _found;

    private SingleDetour(
        RankedNetwork network,
        DestinationTree tree,
        StampedArray<long> excess,
        int failed,
        ref long found
    )
    {
        _network = network;
        _tree = tree.Labels;
        _horizon = tree.Horizon;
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
        var rule = new SingleDetour(network, paths, excess, unit, ref found);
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
        if (!DestinationTree.IsRoot(_tree[entry.Node]))
            return entry.Key > _excess[entry.Node] ? NextStep.Skip : NextStep.Scan;
        _found = entry.Key;
        return NextStep.Stop;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
    {
        long onward = DestinationTree.Onward(_tree[arc.Node], _network.IsTerminal[arc.Node], _horizon);
        long excess = entry.Key + arc.Length + onward - Math.Min(_tree[entry.Node].Distance, _horizon);
        next = new QueueEntry(excess, _tree[arc.Node].Hops, arc.Node);
        if (onward == Ticks.Infinite || (_excess.Has(arc.Node) && excess >= _excess[arc.Node]))
            return false;
        if (_network.FailsWith(arc.Edge, arc.Node, _failed))
            return false;
        _excess.Set(arc.Node, next.Key);
        return true;
    }
}
