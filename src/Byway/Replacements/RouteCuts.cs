using System.Runtime.CompilerServices;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements;

/// <summary>The failures on a route after which no route remains, in linear time.</summary>
/// <remarks>
/// Failure i is a cut exactly when nothing that can be reached from u_0..u_i, off the route, lies on the route beyond
/// it. What is reached only grows with i, so one flood serves all, and it rests whenever it is far enough ahead. The
/// same holds against the arcs from the other end, where a flood learns of a cut near the target without
/// visiting the rest of the network.
/// </remarks>
internal static class RouteCuts
{
    public static bool?[] Find(Workspace workspace, RouteOverlay overlay, FailureKind failing) =>
        Flood(workspace, overlay, failing, fromTarget: false, int.MaxValue);

    /// <summary>
    /// What a flood of this many nodes from the target's end can tell; null for the failures that it leaves open.
    /// </summary>
    public static bool?[] NearTarget(Workspace workspace, RouteOverlay overlay, FailureKind failing, int nodes) =>
        Flood(workspace, overlay, failing, fromTarget: true, nodes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool?[] Flood(
        Workspace workspace,
        RouteOverlay overlay,
        FailureKind failing,
        bool fromTarget,
        int mostNodes
    )
    {
        const byte Fresh = 0;
        const byte Flooded = 1;
        const byte OnRoute = 2;
        var lists = fromTarget ? workspace.Network.In : workspace.Network.Out;
        var route = overlay.Route;
        int[] targets = workspace.Scenario.Targets;
        var cuts = new bool?[overlay.FailureCount(failing)];
        using var stateBuffer = Scratch.Filled(lists.NodeCount, Fresh);
        using var queueBuffer = Scratch.Rent<int>(lists.NodeCount + 1);
        UncheckedSpan<byte> state = stateBuffer.Span;
        var queue = queueBuffer.Span;
        foreach (int node in route.Nodes.Concat(targets))
            state[node] = OnRoute;

        // Steps and indices count from the end where the flood starts.
        int read = 0;
        int count = 0;
        int furthest = 0;
        for (int step = 0; step < cuts.Length && read <= mostNodes; step++)
        {
            int failure = fromTarget ? cuts.Length - 1 - step : step;
            int firstBeyond = RouteOverlay.FirstBeyond(step, failing);
            int ownEdge = route.Edges[fromTarget ? overlay.Count - 1 - step : step];
            int start = fromTarget ? overlay.Count - step : step;
            var starts = fromTarget && step == 0 ? targets : route.Nodes.AsSpan(start, 1);
            while (!starts.IsEmpty || (furthest < firstBeyond && read < count && read <= mostNodes))
            {
                int node = starts.IsEmpty ? queue[read++] : starts[0];
                starts = starts.IsEmpty ? starts : starts[1..];
                lists.PrefetchAhead(queue[..count], read, 1);
                foreach (ref readonly var arc in lists[node])
                {
                    byte before = state[arc.Node];
                    if (before != OnRoute)
                    {
                        state[arc.Node] = Flooded;
                        queue[count] = arc.Node;
                        count += Flooded - before;
                    }
                    else if (arc.Edge != ownEdge)
                    {
                        int index = overlay.IndexOf(arc.Node);
                        furthest = Math.Max(furthest, fromTarget ? overlay.Count - index : index);
                    }
                }
            }
            if (furthest >= firstBeyond)
                cuts[failure] = false;
            else if (read == count)
                cuts[failure] = true;
        }
        return cuts;
    }
}
