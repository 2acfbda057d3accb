using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>The failures on a route after which no route remains, in linear time.</summary>
/// <remarks>
/// Failure i is a cut exactly when nothing that can be reached from u_0..u_i, off the route, lies on the route beyond it.
/// What is reached only grows with i, so one flood serves all, and it rests whenever it is far enough ahead.
/// </remarks>
internal static class RouteCuts
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool[] Find(Workspace workspace, Spine spine, FailureKind failing)
    {
        const byte Fresh = 0, Flooded = 1, OnRoute = 2;
        var outgoing = workspace.Network.Out;
        var cuts = new bool[spine.FailureCount(failing)];
        using var stateBuffer = Scratch.Filled(outgoing.NodeCount, Fresh);
        using var queueBuffer = Scratch.Rent<int>(outgoing.NodeCount + 1);
        UncheckedSpan<byte> state = stateBuffer.Span;
        var queue = queueBuffer.Span;
        foreach (int node in spine.Route.Nodes.Concat(workspace.Scenario.Targets))
            state[node] = OnRoute;

        int read = 0, count = 0, furthest = 0;
        for (int i = 0; i < cuts.Length; i++)
        {
            int firstBeyond = Spine.FirstBeyond(i, failing), ownEdge = spine.Route.Edges[i];
            for (int node = spine.Route.Nodes[i]; ; node = queue[read++])
            {
                outgoing.PrefetchAhead(queue[..count], read, 1);
                foreach (ref readonly var arc in outgoing[node])
                {
                    byte before = state[arc.Node];
                    if (before == OnRoute)
                    {
                        furthest = arc.Edge == ownEdge ? furthest : Math.Max(furthest, spine.IndexOf(arc.Node));
                        continue;
                    }
                    (state[arc.Node], queue[count]) = (Flooded, arc.Node);
                    count += Flooded - before;
                }
                if (furthest >= firstBeyond || read == count)
                    break;
            }
            cuts[i] = furthest < firstBeyond;
        }
        return cuts;
    }
}
