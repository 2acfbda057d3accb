using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.ManyFailures;

/// <summary>
/// Always takes the shortest route that remains. Its worst case comes from trying every failure on each such route.
/// </summary>
internal sealed class GreedyPlanner(DamagedNetwork network) : IPlanner
{
    /// <summary>The failures that stranded the traveller, once a worst case has come out infinite.</summary>
    public int[] Stranding { get; private set; } = [];

    public void Solve(Situation situation, Bounds<long> bounds)
    {
        bounds.Offer(WorstCase(bounds.Route, situation.Failed, situation.Left, bounds), bounds.Route);
        bounds.Raise(bounds.Upper);
    }

    public bool Costs(int tail, int edge, Situation situation, long value) =>
        IfClosed(tail, situation.Failed, edge, situation.Left - 1) >= value;

    // As deep as there are failures left.
    private long WorstCase(Route route, int[] failed, int left, Bounds<long>? progress = null)
    {
        long worst = route.Ticks;
        long driven = 0;
        int crossed = 0;
        for (; left > 0 && crossed < route.Edges.Length && worst < Ticks.Infinite; crossed++)
        {
            int node = route.Nodes[crossed];
            int edge = network.EdgeOf(route.Edges[crossed]);
            if (network.CanFail(edge, failed.Length))
                worst = Math.Max(worst, DamagedNetwork.Sum(driven, IfClosed(node, failed, edge, left - 1)));
            progress?.Raise(worst);
            driven += route.StepTicks(crossed);
            network.Cross(edge, failed.Length, 1);
        }
        while (crossed > 0)
            network.Cross(network.EdgeOf(route.Edges[--crossed]), failed.Length, -1);
        return worst;
    }

    private long IfClosed(int node, int[] failed, int edge, int left)
    {
        long distance = left == 0 ? network.Remaining(node, failed, edge).Length : Ticks.Infinite;
        if (distance < Ticks.Infinite)
            return distance;
        int[] now = [.. failed, edge];
        if (left > 0 && network.Shortest(network.Released(node), now) is { } detour)
            return WorstCase(detour, now, left);
        Stranding = now;
        return network.Context.AllowStranding ? 0 : Ticks.Infinite;
    }
}
