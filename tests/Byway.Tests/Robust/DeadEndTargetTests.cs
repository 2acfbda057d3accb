namespace Byway.Tests;

/// <summary>Node failures where the target lies in a small part that hangs on a large one.</summary>
public class DeadEndTargetTests
{
    private const int SmallPart = 4;

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Each_closure_of_a_shortest_route_costs_what_a_rerun_finds(Ways ways)
    {
        int stranding = 0;
        int survivable = 0;
        RandomNetworks.Check(
            150,
            random => Pendant(random, ways),
            network =>
            {
                var graph = network.Build();
                var routes = RobustRoutes.To(
                    graph,
                    0,
                    new() { Failing = FailureKind.Node, Notice = ClosureNotice.OnArrival }
                );
                for (int source = 1; source < 2 * SmallPart; source++)
                {
                    if (ShortestRoutes.Between(graph, source, 0) is not { Edges.Length: > 1 } route)
                        continue;
                    long expected = (network with { ClosedNodes = [route.Nodes[1]] }).Distances()[source];
                    Assert.Equal(SmallNetwork.AsLength(expected), routes.Along(source, route.Edges).ArrivalIfClosed(0));
                    stranding += expected == SmallNetwork.Never ? 1 : 0;
                    survivable += expected == SmallNetwork.Never ? 0 : 1;
                }
            }
        );
        Assert.True(stranding > 20 && survivable > 20, $"{stranding} strand, and {survivable} do not.");
    }

    /// <summary>A random network of a few nodes, with a long tail behind one of them.</summary>
    private static SmallNetwork Pendant(Random random, Ways ways)
    {
        const int Tail = 300;
        var small = RandomNetworks.Plain(random, ways, maxNodes: 2 * SmallPart, edgesPerNode: 2.5);
        int joint = random.Next(small.NodeCount);
        var tail = Enumerable
            .Range(small.NodeCount, Tail)
            .Select(node => new SmallEdge(node, node == small.NodeCount ? joint : node - 1, 1, 1));
        return new SmallNetwork(small.NodeCount + Tail, [.. small.Edges, .. tail]) { Targets = [0] };
    }
}
