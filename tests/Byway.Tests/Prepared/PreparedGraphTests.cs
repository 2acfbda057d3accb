using Byway.Forbidden;
using Byway.Prepared;
using Byway.Primitives;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class PreparedGraphTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Distances_and_routes_match_the_definition(Ways ways) =>
        RandomNetworks.Check(
            200,
            random => RandomNetworks.Decorated(random, ways, maxNodes: 14, edgesPerNode: 3),
            network =>
            {
                var graph = network.Build();
                Assert.True(graph.Prepare());
                int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
                var rows = AllPairs
                    .Rows(graph, nodes, nodes, new(network.Options) { Method = AllPairsMethod.Sparse })
                    .ToList();
                foreach (int target in nodes)
                {
                    Assert.Equal(
                        (network with { Targets = [target] }).Distances().Select(AsLength),
                        rows.Select(row => row[target])
                    );
                }

                long[] distances = network.Distances();
                foreach (int source in nodes)
                {
                    Assert.Equal(
                        AsLength(distances[source]),
                        Indexed(graph, source, network)?.Length ?? Length.Infinite
                    );
                }
            }
        );

    [Fact]
    public void Answers_are_the_unprepared_ones_under_changing_closures_and_lengths() =>
        Town.Check(tiny: 60, grids: 30, side: 22, (town, random) =>
        {
            var prepared = town.Build();
            Assert.True(prepared.Prepare());
            // One index follows all the rounds, so each must undo the one before.
            for (int round = 0; round < 6; round++)
            {
                var (network, changes) = Altered(town.Network, random, most: round == 3 ? 300 : 5);
                var changed = changes.Chunk(3).Aggregate(prepared, (graph, some) => graph.WithLengths(some));
                AssertSameAnswers(Unrolling.Apply(network.Build(), town.Rules), changed, network, random);
            }
        });

    [Fact]
    public void Any_order_gives_the_same_answers() => Town.Check(tiny: 40, grids: 5, side: 8, (town, random) =>
        {
            var graph = town.Build();
            int[] order = [.. Enumerable.Range(0, Vertices.CountIn(graph.States?.Unrolled ?? graph))];
            random.Shuffle(order);
            GraphIndex.Of(graph).Adopt(order);
            Assert.True(graph.Prepare());
            AssertSameAnswers(town.Build(), graph, town.Network, random);
        });

    [Fact]
    public void A_cut_is_as_small_as_any_that_parts_the_ends() =>
        RandomNetworks.Check(
            400,
            random => RandomNetworks.Plain(random, Ways.TwoWay, maxNodes: 12, edgesPerNode: 3),
            network =>
            {
                var piece = Piece.Of(network.Build()).Components([]).MaxBy(piece => piece.Count)!;
                int[] all = [.. Enumerable.Range(0, piece.Count)];
                if (piece.Count < 2)
                    return;
                int end = Math.Max(1, (int)(0.3 * piece.Count));
                bool Parts(int[] cut) =>
                    piece
                        .Components(cut)
                        .TrueForAll(part =>
                            !part.Names.Intersect(piece.Names[..end]).Any()
                            || !part.Names.Intersect(piece.Names[^end..]).Any()
                        );
                var sets = Enumerable
                    .Range(0, 1 << piece.Count)
                    .Select(bits => Array.FindAll(all, vertex => (bits >> vertex & 1) == 1));

                int[] found = new VertexCut(piece, all, 0.3).Find(int.MaxValue, default)!.Value.Vertices;
                Assert.True(Parts(found));
                Assert.DoesNotContain(sets, set => set.Length == found.Length - 1 && Parts(set));
            }
        );

    [Fact]
    public void The_order_does_not_depend_on_the_threads()
    {
        var graph = Town.Random(new Random(3), side: 70).Network.Build();
        Assert.Equal(
            Dissection.OrderOf(graph, new WorkerPool(1, default)),
            Dissection.OrderOf(graph, new WorkerPool(4, default))
        );
    }

    [Fact]
    public void Only_a_job_that_repays_an_index_builds_one()
    {
        var network = Town.Random(new Random(3), side: 100).Network;
        var graph = network.Build();
        var random = new Random(1);
        var options = new QueryOptions { Threads = 1 };
        (int, int)[] far = [.. Enumerable.Range(0, 3000).Select(_ => (random.Next(10_000), random.Next(10_000)))];

        var few = AllPairs.Between(graph, far[..10], options);
        _ = AllPairs.Between(
            graph,
            network
                .Edges.Where(edge => edge.Backward != Never)
                .Take(3000)
                .Select(edge => (edge.From, edge.To))
                .Where(pair => !network.NoThrough.Contains(pair.From)),
            options
        );
        Assert.Null(GraphIndex.Of(graph).Order);

        Assert.Equal(few, AllPairs.Between(graph, far, options)[..10]);
        Assert.NotNull(GraphIndex.Of(graph).Shortcuts);
    }

    [Fact]
    public void Other_lengths_inherit_the_order_and_build_on_it_once_searches_have_cost_as_much()
    {
        var graph = Town.Random(new Random(3), side: 100).Network.Build();
        Assert.True(graph.Prepare());
        var slowed = graph.WithFactor([0, 1], (Length)1.5);
        Assert.Same(GraphIndex.Of(graph).Order, GraphIndex.Of(slowed).Order);
        Assert.Null(GraphIndex.Of(slowed).Shortcuts);
        var routes = Enumerable.Range(0, 100).Select(_ => Town.Describe(ShortestRoutes.Between(slowed, 150, 9850)));
        Assert.Single(routes.Distinct());
        Assert.NotNull(GraphIndex.Of(slowed).Shortcuts);
    }

    [Fact]
    public void A_network_without_small_cuts_or_with_a_negative_length_gets_none()
    {
        var random = new Random(1);
        var tangle = new GraphBuilder();
        for (int edge = 0; edge < 80_000; edge++)
            tangle.AddTwoWayEdge(edge / 4, random.Next(20_000), 1);
        var negative = Directed((0, 1, -1), (1, 2, 3)).Build();
        Assert.False(tangle.Build().Prepare());
        Assert.False(negative.Prepare());
        Assert.Equal([2, Length.Infinite], AllPairs.Between(negative, [(0, 2), (2, 0)]));
    }

    [Fact]
    public void A_cancelled_preparation_can_be_tried_again()
    {
        var graph = Town.Random(new Random(3), side: 20).Build();
        Assert.Throws<OperationCanceledException>(() => graph.Prepare(new() { Cancellation = new(canceled: true) }));
        Assert.True(graph.Prepare());
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Pairs_match_the_definition_with_negative_lengths(Ways ways) =>
        RandomNetworks.Check(
            150,
            random => RandomNetworks.WithNegativeArcs(random, RandomNetworks.Decorated(random, ways, maxNodes: 12)),
            network =>
            {
                var random = new Random(network.Edges.Length);
                (int Source, int Target)[] pairs =
                [
                    .. Enumerable
                        .Range(0, random.Next(30))
                        .Select(_ => (random.Next(network.NodeCount), random.Next(network.NodeCount))),
                ];
                var expected = pairs.Select(pair =>
                    AsLength((network with { Targets = [pair.Target] }).Distances()[pair.Source])
                );
                Assert.Equal(expected, AllPairs.Between(network.Build(), pairs, network.Options));
            }
        );

    /// <summary>The index's own route, whether or not a search would have been chosen instead.</summary>
    private static Route? Indexed(Graph graph, int source, SmallNetwork network)
    {
        var scenario = new Graphs.LegalScenario(graph, network.Targets, network.Options);
        using var lease = GraphIndex.Of(graph).Lend(scenario.Searched);
        int[]? edges = new IndexedRoute(lease.Metric.Shortcuts).Find(lease.Metric, scenario.Searched, source);
        return edges is null ? null : scenario.Lower(source, edges);
    }

    private static void AssertSameAnswers(Graph plain, Graph prepared, SmallNetwork network, Random random)
    {
        int[] Nodes(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Next(network.NodeCount))];
        int[] sources = Nodes(6);
        int[] targets = Nodes(6);
        var tree = ShortestRoutes.ToAny(plain, network.Targets, network.Options);
        foreach (int source in sources)
        {
            string expected = Town.Describe(tree.From(source));
            Assert.Equal(expected, Town.Describe(Indexed(prepared, source, network)));
            Assert.Equal(
                expected,
                Town.Describe(ShortestRoutes.BetweenAny(prepared, source, network.Targets, network.Options))
            );
        }

        var rows = Array.ConvertAll(sources, source => ShortestRoutes.DistancesFrom(plain, source, network.Options));
        var options = new AllPairsOptions(network.Options) { Method = AllPairsMethod.Sparse };
        foreach (var graph in (Graph[])[plain, prepared])
        {
            Assert.Equal(
                rows.Select(row => Array.ConvertAll(targets, target => row[target])),
                AllPairs.Rows(graph, sources, targets, options)
            );
            Assert.Equal(
                rows.Zip(targets, (row, target) => row[target]),
                AllPairs.Between(graph, sources.Zip(targets), options)
            );
        }
    }

    internal static (SmallNetwork Network, List<(int, Length, Length)> Changes) Altered(
        SmallNetwork network,
        Random random,
        int most
    )
    {
        int[] Some(int count, int range) =>
            [.. Enumerable.Range(0, random.Next(count)).Select(_ => random.Next(range))];
        long Other(long length) => length == Never ? Never : random.NextInt64((3 * length) + 2);
        SmallEdge[] edges = [.. network.Edges];
        var changes = new List<(int, Length, Length)>();
        foreach (int edge in Some(most, edges.Length))
        {
            edges[edge] = edges[edge] with
            {
                Forward = Other(edges[edge].Forward),
                Backward = Other(edges[edge].Backward),
            };
            changes.Add((edge, AsLength(edges[edge].Forward), AsLength(edges[edge].Backward)));
        }
        return (
            network with
            {
                Edges = edges,
                ClosedEdges = Some(1 + (most / 3), edges.Length),
                ClosedNodes = Some(2, network.NodeCount),
            },
            changes
        );
    }
}
