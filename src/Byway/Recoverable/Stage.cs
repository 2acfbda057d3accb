using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Recoverable;

/// <summary>One stage's costs, restated as what each arc adds to the stage's shortest route.</summary>
/// <remarks>
/// This excess, the reduced cost, is never negative, even where costs are. So infinity stays infinite under a plain
/// minimum, and a partial route that already exceeds a known plan can be dropped. A simple route's excess is the
/// difference of two routes' lengths, so those of both stages add up to less than <see cref="Ticks.MaxTotal"/>.
/// </remarks>
internal sealed class Stage
{
    /// <param name="network">If it has a cycle, no cost may be negative.</param>
    /// <param name="cost">Per arc, and kept.</param>
    /// <param name="cancellation">Stops the search for the distances.</param>
    public Stage(TripNetwork network, long[] cost, CancellationToken cancellation)
    {
        var tree = network.IsAcyclic ? AcyclicTree(network, cost) : CyclicTree(network, cost, cancellation);
        Cost = cost;
        ToTarget = LargeArray.Uninitialized<long>(tree.Length);
        for (int node = 0; node < tree.Length; node++)
            ToTarget[node] = tree[node].Distance;
        Excess = LargeArray.Uninitialized<long>(cost.Length);
        for (int arc = 0; arc < cost.Length; arc++)
        {
            long through = Ticks.Add(cost[arc], ToTarget[network.Head[arc]]);
            Excess[arc] = through == Ticks.Infinite ? through : through - ToTarget[network.Tail[arc]];
        }
        Shortest = new int[tree[0].Hops];
        for (int i = 0, node = 0; i < Shortest.Length; i++)
        {
            Shortest[i] = tree[node].Edge;
            node = network.Head[Shortest[i]];
        }
    }

    public long[] Cost { get; }

    public long[] ToTarget { get; }

    /// <summary>Per arc; infinite if this stage cannot use it.</summary>
    public long[] Excess { get; }

    /// <summary>The arcs of the shortest route, by the tie rule of <see cref="PathTree"/>.</summary>
    public int[] Shortest { get; }

    /// <summary>The length of the shortest route; infinite if there is none.</summary>
    public long Distance => ToTarget[0];

    public long ExcessOf(int[] route)
    {
        long sum = 0;
        foreach (int arc in route)
            sum = Ticks.Add(sum, Excess[arc]);
        return sum;
    }

    private static TreeLabel[] AcyclicTree(TripNetwork network, long[] cost)
    {
        var tree = LargeArray.Uninitialized<TreeLabel>(network.NodeCount);
        tree[network.Target] = new TreeLabel { Edge = -1 };
        for (int node = network.Target - 1; node >= 0; node--)
        {
            var best = TreeLabel.Unreached;
            for (int arc = network.FirstOut[node]; arc < network.FirstOut[node + 1]; arc++)
            {
                var onward = tree[network.Head[arc]];
                long distance = Ticks.Add(cost[arc], onward.Distance);
                if (distance < best.Distance || (distance == best.Distance && onward.Hops + 1 < best.Hops))
                {
                    best = new TreeLabel
                    {
                        Distance = distance,
                        Hops = onward.Hops + 1,
                        Edge = arc,
                    };
                }
            }
            tree[node] = best;
        }
        return tree;
    }

    private static TreeLabel[] CyclicTree(TripNetwork network, long[] cost, CancellationToken cancellation)
    {
        var graph = new Graph(network.NodeCount, network.ArcCount, network.Tail, network.Head, cost, null, default);
        var scenario = new Scenario(graph, [network.Target], new QueryOptions { Cancellation = cancellation });
        using var workspace = Workspace.Rent(scenario);
        return PathTree.ToTargets(workspace).Labels;
    }
}
