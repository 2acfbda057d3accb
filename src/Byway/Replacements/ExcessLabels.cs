using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// The labels of a forward search on reduced costs beside a route: what the sweep and the jump table share.
/// </summary>
internal readonly struct ExcessLabels(Workspace workspace, RouteOverlay overlay)
{
    private readonly StampedArray<long> _labels = workspace.Labels<long>();
    private readonly Adjacency _outgoing = workspace.Network.Out;

    public MinHeap Heap { get; } = workspace.Heap;

    public void Clear()
    {
        _labels.Clear();
        Heap.Clear();
    }

    public bool IsStale(QueueEntry entry) => entry.Key > _labels[entry.Node];

    /// <summary>Leaves u_index, at no excess, by every arc that is not the route's own. Returns the work.</summary>
    public int LeaveRouteAt(int index)
    {
        var start = new QueueEntry(0, 0, overlay.Route.Nodes[index]);
        _labels.Set(start.Node, 0);
        var arcs = _outgoing[start.Node];
        foreach (ref readonly var arc in arcs)
        {
            if (!overlay.IsRouteArc(index, arc) && Relax(start, arc, out var next))
                Heap.Push(next);
        }
        return arcs.Length + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
    {
        next = new QueueEntry(entry.Key + overlay.Excess(entry.Node, arc), 0, arc.Node);
        if (next.Key >= (_labels.Has(arc.Node) ? _labels[arc.Node] : Ticks.Infinite))
            return false;
        _labels.Set(arc.Node, next.Key);
        _outgoing.Prefetch(_outgoing.First[arc.Node]);
        overlay.Prefetch(arc.Node);
        return true;
    }
}
