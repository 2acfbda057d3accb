using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// The excess of every single failure on a route in O(m log n), whatever the input. Symmetric networks only.
/// </summary>
/// <remarks>
/// A replacement for e_i crosses, by one arc (x, y), from the nodes whose tree route joins the route at or before u_i
/// to those that join beyond. With symmetry the source has a shortest route to x that avoids e_i, so the arc offers
/// d(s, x) + w + d(y, t) to a whole range of failures. Both sides are read from the one tree towards the targets, which
/// keeps ties and zeros safe. When u_i fails, the other nodes that join at u_i lose their tree route. They get a new
/// one from a search confined to them, and may then serve as y; those sets are disjoint, so one search serves all.
/// Malik, Mittal and Gupta, "The k Most Vital Arcs in the Shortest Path Problem".
/// </remarks>
internal static class TwoTrees
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] Run(Workspace workspace, RouteOverlay overlay, FailureKind failing)
    {
        var outgoing = workspace.Network.Out;
        var fromSource = workspace.Part(static workspace => new PathTree(workspace.Graph.NodeCount));
        fromSource.GrowFrom(workspace, overlay.Route.Nodes[0]);
        using var joinsBuffer = Scratch.Rent<int>(outgoing.NodeCount);
        var joins = joinsBuffer.Span;
        for (int node = 0; node < joins.Length; node++)
            joins[node] = fromSource.Reaches(node) ? overlay.Joins(node) : int.MaxValue;
        var around = failing == FailureKind.Node ? DistancesAroundJoin(workspace, overlay, joins) : null;

        var best = new RangeMinima(overlay.FailureCount(failing));
        int gap = RouteOverlay.FirstBeyond(0, failing) - 1;
        for (int x = 0; x < joins.Length; x++)
        {
            int first = joins[x];
            foreach (ref readonly var arc in first < overlay.Count ? outgoing[x] : default)
            {
                int rejoins = joins[arc.Node];
                if (rejoins <= first || arc.Edge == overlay.Route.Edges[first])
                    continue;
                long excess = fromSource.Labels[x].Distance + arc.Length - overlay.Route.Ticks;
                best.Offer(first, rejoins - gap, excess + overlay.Tree.Labels[arc.Node].Distance);
                if (around?.Has(arc.Node) == true)
                    best.Offer(rejoins - 1, rejoins, excess + around[arc.Node]);
            }
        }
        return best.ToArray();
    }

    /// <summary>
    /// For nodes off the route, the distance to the targets that avoids the route node at which they join,
    /// and all before it.
    /// </summary>
    private static StampedArray<long> DistancesAroundJoin(Workspace workspace, RouteOverlay overlay, Span<int> joins)
    {
        var rule = new ConfinedRule(workspace.Labels<long>(), overlay, joins);
        var queue = new HeapQueue(workspace.Heap);
        workspace.Labels<long>().Clear();
        workspace.Heap.Clear();
        for (int node = 0; node < joins.Length; node++)
        {
            foreach (ref readonly var arc in joins[node] < overlay.Count ? workspace.Network.Out[node] : default)
            {
                if (joins[arc.Node] <= joins[node])
                    continue;
                var offer = new QueueEntry(arc.Length + overlay.Tree.Labels[arc.Node].Distance, 0, node);
                if (rule.Offer(offer))
                    queue.Push(offer);
            }
        }
        Search.Run(workspace.Network.In, ref queue, ref rule, workspace.Cancellation);
        return workspace.Labels<long>();
    }

    private readonly ref struct ConfinedRule(StampedArray<long> labels, RouteOverlay overlay, Span<int> joins)
        : ISearchRule
    {
        private readonly Span<int> _joins = joins;

        public NextStep Visit(QueueEntry entry) => entry.Key > labels[entry.Node] ? NextStep.Skip : NextStep.Scan;

        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = new QueueEntry(entry.Key + arc.Length, 0, arc.Node);
            return _joins[arc.Node] == _joins[entry.Node] && Offer(next);
        }

        public bool Offer(QueueEntry offer)
        {
            if (overlay.IndexOf(offer.Node) >= 0 || (labels.Has(offer.Node) && labels[offer.Node] <= offer.Key))
                return false;
            labels.Set(offer.Node, offer.Key);
            return true;
        }
    }

    /// <summary>
    /// The least value offered to each index, by ranges: a segment tree that is pushed down once, at the end.
    /// </summary>
    private readonly struct RangeMinima(int count)
    {
        private readonly long[] _nodes = LargeArray.Filled(2 * count, Ticks.Infinite);

        public void Offer(int start, int end, long value)
        {
            for (start += count, end += count; start < end; start = (start + 1) >> 1, end >>= 1)
            {
                if ((start & 1) == 1)
                    _nodes[start] = Math.Min(_nodes[start], value);
                if ((end & 1) == 1)
                    _nodes[end - 1] = Math.Min(_nodes[end - 1], value);
            }
        }

        public long[] ToArray()
        {
            for (int node = 2; node < _nodes.Length; node++)
                _nodes[node] = Math.Min(_nodes[node], _nodes[node >> 1]);
            return _nodes[count..];
        }
    }
}
