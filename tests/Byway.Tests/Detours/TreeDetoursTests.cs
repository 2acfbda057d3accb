using Byway.Detours;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Tests;

/// <summary>
/// Networks too large for trying every route, where deep trees make the reuse rules and the ancestor words matter.
/// </summary>
public class TreeDetoursTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Detours_and_dominators_match_deleting_and_measuring_again(Ways ways) =>
        RandomNetworks.Check(
            150,
            random => RandomNetworks.Decorated(random, ways, maxNodes: 50),
            network =>
            {
                using var workspace = Workspace.Rent(new Scenario(network.Build(), network.Targets, network.Options));
                var tree = new TargetTree(workspace);
                using var preorder = new PreorderNetwork(workspace, tree);
                var detours = new TreeDetours(workspace, preorder, DetourMethod.Auto);
                var dominators = new Dominators(workspace);
                var search = SubtreeSearch.Of(workspace);
                int[] reached = tree.Order.ToArray();
                foreach (int top in reached.Where(node => !tree.IsTarget(node)))
                {
                    long[] withoutEdge = network.WithoutEdges(tree.Labels[top].Edge).Distances();
                    long[] withoutNode = network.WithoutNodes(top).Distances();
                    Assert.Equal(
                        withoutEdge[top] == SmallNetwork.Never,
                        dominators.IsStrandedByEdge(workspace.Network.Out, top, tree.Labels[top].Edge)
                    );
                    foreach (int node in reached.Where(node => tree.IsBelow(node, top)))
                    {
                        Assert.Equal(
                            SmallNetwork.AsLength(withoutEdge[node]),
                            SmallNetwork.AsLength(tree.Distance(node) + search.AroundEdge(detours, node, top))
                        );
                        Assert.Equal(withoutNode[node] == SmallNetwork.Never, dominators.IsStrandedByNode(node, top));
                        if (node != top)
                        {
                            Assert.Equal(
                                SmallNetwork.AsLength(withoutNode[node]),
                                SmallNetwork.AsLength(tree.Distance(node) + search.AroundNode(detours, node, top))
                            );
                        }
                    }
                }
            }
        );

    [Theory]
    [InlineData(Ways.TwoWay)]
    [InlineData(Ways.Paired)]
    public void Contraction_and_the_subtree_search_give_the_same_table(Ways ways) =>
        RandomNetworks.Check(
            150,
            random => RandomNetworks.Plain(random, ways, maxNodes: 2000, edgesPerNode: 3),
            network =>
            {
                var graph = network.Build();
                IEnumerable<(Length, Length, int?, int?)> Table(DetourMethod method) =>
                    RobustRoutes
                        .ToAny(graph, [0, network.NodeCount / 2], new() { Method = method })
                        .Rows()
                        .Select(line =>
                            (line.Row.WorstCase, line.Row.WorstSurvivable, line.Row.GuaranteedEdge, line.Row.NextEdge)
                        );
                Assert.True(Table(DetourMethod.Contraction).SequenceEqual(Table(DetourMethod.Subtree)));
            }
        );

    [Fact]
    public void A_cancelled_query_stops_and_leaves_the_graph_usable()
    {
        var graph = SmallNetwork.Undirected((0, 1, 1), (0, 1, 4)).Build();
        Assert.Throws<OperationCanceledException>(() =>
            RobustRoutes.To(graph, 1, new() { Cancellation = new CancellationToken(canceled: true) })
        );
        Assert.Equal(4, RobustRoutes.To(graph, 1).From(0).WorstCase);
    }
}
