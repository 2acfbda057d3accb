using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>
/// The excess of every single failure on a route, by one search that is paused and resumed. For any network.
/// </summary>
/// <remarks>
/// A detour around e_i leaves the route at or before u_i, and is as good as finished at the first node whose tree route
/// joins beyond it. Phase i adds u_i as a source and runs until such a node is on top of the heap, where it stays for
/// the next phase. A new source can improve old labels, so the worst case is one search a phase;
/// on roads it is a small part of one in all.
/// </remarks>
internal static class Sweep
{
    /// <summary>Per failure; null if the work would pass the budget.</summary>
    public static long[]? Run(
        Workspace workspace,
        RouteOverlay overlay,
        FailureKind failing,
        long budget = long.MaxValue
    )
    {
        var outgoing = workspace.Network.Out;
        var excess = new long[overlay.FailureCount(failing)];
        var labels = new ExcessLabels(workspace, overlay);
        var queue = new HeapQueue(labels.Heap);
        labels.Clear();

        // A phase at a cut would scan all that lies before it to learn so. Cuts near the target, the usual ones, are
        // cheap to find beforehand. Once a phase runs long all the same, all of them are found.
        long size = outgoing.Arcs.Length + outgoing.NodeCount;
        long work = 0;
        bool?[] cuts = RouteCuts.NearTarget(workspace, overlay, failing, outgoing.NodeCount / 16);
        for (int i = 0; i < excess.Length; i++)
        {
            workspace.Cancellation.ThrowIfCancellationRequested();
            work += labels.LeaveRouteAt(i);
            var rule = new Rule(labels, overlay, RouteOverlay.FirstBeyond(i, failing));
            while (rule.Found == Ticks.Infinite && labels.Heap.Count > 0 && cuts[i] != true)
            {
                if (work > budget)
                    return null;
                long allowed = cuts[i] is null ? size / 32 : budget - work;
                work += Search.Run(outgoing, ref queue, ref rule, workspace.Cancellation, allowed);
                if (cuts[i] is null && (work > size || (rule.Found == Ticks.Infinite && labels.Heap.Count > 0)))
                    cuts = RouteCuts.Find(workspace, overlay, failing);
            }
            excess[i] = rule.Found;
            // What lies before a cut can only lead back through it.
            if (excess[i] == Ticks.Infinite)
                labels.Heap.Clear();
        }
        return excess;
    }

    private struct Rule(ExcessLabels labels, RouteOverlay overlay, int firstBeyond) : ISearchRule
    {
        public long Found = Ticks.Infinite;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NextStep Visit(QueueEntry entry)
        {
            if (labels.IsStale(entry))
                return NextStep.Skip;
            if (overlay.Joins(entry.Node) < firstBeyond)
                return overlay.IndexOf(entry.Node) < 0 ? NextStep.Scan : NextStep.Skip;
            Found = entry.Key;
            labels.Heap.Push(entry);
            return NextStep.Stop;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next) =>
            labels.Relax(entry, arc, out next);
    }
}
