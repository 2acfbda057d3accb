using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Tests;

public class ShortestRoutesTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Routes_are_first_by_length_then_edges_then_file_order(Ways ways) =>
        RandomNetworks.Check(1500, random => RandomNetworks.Decorated(random, ways), AssertFirstRoutes);

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Negative_arcs_follow_the_same_rule(Ways ways) =>
        RandomNetworks.Check(
            1500,
            random => RandomNetworks.WithNegativeArcs(random, RandomNetworks.Decorated(random, ways)),
            AssertFirstRoutes
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Distances_from_a_source_match_those_to_each_target(Ways ways) =>
        RandomNetworks.Check(
            500,
            random => RandomNetworks.WithNegativeArcs(random, RandomNetworks.Decorated(random, ways)),
            network =>
                Assert.Equal(
                    Enumerable
                        .Range(0, network.NodeCount)
                        .Select(target => SmallNetwork.AsLength((network with { Targets = [target] }).Distances()[0])),
                    ShortestRoutes.DistancesFrom(network.Build(), 0, network.Options)
                )
        );

    [Fact]
    public void A_negative_cycle_is_reported_exactly_when_there_is_one() =>
        RandomNetworks.Check(2000, WithSomeNegativeEdges, network =>
        {
            // Some edge closes a negative cycle if it outweighs the best simple way back.
            bool hasCycle = network.Edges.Any(edge =>
                (network with { Targets = [edge.From] })
                    .SimpleRoutes(edge.To)
                    .Any(back => edge.Forward + back.Sum(step => step.Length) < 0)
            );
            var failure = Record.Exception(() => ShortestRoutes.To(network.Build(), 0));
            Assert.Equal(hasCycle, failure is not null);
            if (failure is not null)
            {
                var cycle = Assert.IsType<NegativeCycleException>(failure).Cycle;
                Assert.Equal(cycle.Nodes[0], cycle.Nodes[^1]);
                Assert.True(cycle.Edges.Sum(edge => network.Edges[edge].Forward) < 0);
            }
        });

    [Fact]
    public void Closing_an_edge_of_a_negative_cycle_makes_the_question_answerable()
    {
        var graph = SmallNetwork.Directed((0, 1, 1), (1, 0, -2), (1, 2, 1)).Build();
        Assert.Throws<NegativeCycleException>(() => ShortestRoutes.Between(graph, 0, 2));
        Assert.Equal(2, ShortestRoutes.Between(graph, 0, 2, new() { ClosedEdges = [1] })!.Length);
    }

    [Fact]
    public void Weights_that_defeat_buckets_cost_a_bounded_number_of_scans()
    {
        // Heavy loops set the bucket width, so the whole fan falls into one bucket, which alone would take n²/4 scans.
        const int Nodes = 5000;
        var builder = new GraphBuilder();
        for (int node = 0; node < Nodes; node++)
        {
            builder.AddEdge(node, Nodes, 2 * (Nodes - node));
            builder.AddEdge(node, node + 1, 1);
            for (int i = 0; i < 5; i++)
                builder.AddEdge(node, node, 1_000_000);
        }
        var graph = builder.Build();
        using var workspace = Workspace.Rent(new Scenario(graph, [Nodes], null));
        var tree = new PathTree(graph.NodeCount);
        tree.Clear();

        long work = tree.Grow(workspace, towards: true, [Nodes], stopAt: -1);

        Assert.InRange(work, 2 * graph.EdgeCount, 4 * graph.EdgeCount);
        Assert.Equal(
            Enumerable.Range(0, Nodes + 1).Select(node => (long)Nodes - node),
            tree.Labels.Select(label => label.Distance)
        );
    }

    [Fact]
    public void Weights_of_every_magnitude_give_exact_distances() =>
        RandomNetworks.Check(300, WithWildWeights, network =>
        {
            var graph = network.Build();
            var expected = network.Distances();
            var routes = ShortestRoutes.ToAny(graph, network.Targets);
            for (int node = 0; node < network.NodeCount; node++)
            {
                Assert.Equal(SmallNetwork.AsLength(expected[node]), routes.Distance(node));
                Assert.Equal(
                    routes.From(node)?.Edges.ToArray(),
                    ShortestRoutes.Between(graph, node, network.Targets[0])?.Edges.ToArray()
                );
            }
        });

    [Fact]
    public void Indices_out_of_range_are_refused()
    {
        var graph = SmallNetwork.Directed((0, 1, 1)).Build();
        Assert.Throws<ArgumentOutOfRangeException>(() => ShortestRoutes.To(graph, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => ShortestRoutes.To(graph, 1).From(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => ShortestRoutes.To(graph, 1, new() { ClosedEdges = [1] }));
        Assert.Throws<ArgumentException>(() => ShortestRoutes.ToAny(graph, []));
    }

    private static void AssertFirstRoutes(SmallNetwork network)
    {
        var graph = network.Build();
        var routes = ShortestRoutes.ToAny(graph, network.Targets, network.Options);
        for (int node = 0; node < network.NodeCount; node++)
        {
            var first = network.SimpleRoutes(node).FirstOrDefault();
            int[]? edges = first?.Select(step => step.Edge).ToArray();
            Assert.Equal(edges, routes.From(node)?.Edges.ToArray());
            Assert.Equal(
                edges,
                ShortestRoutes.BetweenAny(graph, node, network.Targets, network.Options)?.Edges.ToArray()
            );
            Assert.Equal(first?.Sum(step => step.Length) ?? Length.Infinite, routes.Distance(node));
        }
    }

    private static SmallNetwork WithSomeNegativeEdges(Random random)
    {
        var network = RandomNetworks.Plain(random, Ways.OneWay);
        return network with
        {
            Edges =
            [
                .. network.Edges.Select(edge => random.Next(6) == 0 ? edge with { Forward = -edge.Forward } : edge),
            ],
        };
    }

    private static SmallNetwork WithWildWeights(Random random)
    {
        var network = RandomNetworks.Plain(random, Ways.OneWay, maxNodes: 200, edgesPerNode: 3);
        return network with
        {
            Edges =
            [
                .. network.Edges.Select(edge =>
                    edge with
                    {
                        Forward = edge.Forward << (random.Next(3) == 0 ? random.Next(36) : 0),
                    }
                ),
            ],
        };
    }
}
