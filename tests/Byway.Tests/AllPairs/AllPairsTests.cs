using Byway.Graphs;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Tests;

public class AllPairsTests
{
    private static readonly AllPairsMethod[] Methods =
    [
        AllPairsMethod.Dense,
        AllPairsMethod.Sparse,
        AllPairsMethod.Auto,
    ];

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Every_method_gives_the_distances_and_routes_of_the_definition(Ways ways) =>
        RandomNetworks.Check(
            200,
            random => Awkward(random, ways, 6),
            network =>
            {
                var graph = network.Build();
                foreach (var method in Methods)
                {
                    var matrix = AllPairs.Solve(graph, OptionsOf(network, method));
                    Assert.True(matrix.Method == method || method == AllPairsMethod.Auto);
                    for (int target = 0; target < network.NodeCount; target++)
                    {
                        var towards = network with { Targets = [target] };
                        long[] distances = towards.Distances();
                        for (int source = 0; source < network.NodeCount; source++)
                        {
                            Assert.Equal(SmallNetwork.AsLength(distances[source]), matrix.Distance(source, target));
                            Assert.Equal(
                                towards.SimpleRoutes(source).FirstOrDefault()?.Select(step => step.Edge),
                                matrix.Between(source, target)?.Edges.ToArray()
                            );
                        }
                    }
                }
            }
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Rows_follow_the_sources_and_targets_as_given(Ways ways) =>
        RandomNetworks.Check(
            100,
            random => Awkward(random, ways, 30),
            network =>
            {
                var graph = network.Build();
                var random = new Random(network.Edges.Length);
                int[] all = [.. Enumerable.Range(0, network.NodeCount)];
                long[][] columns = [.. all.Select(target => (network with { Targets = [target] }).Distances())];
                int[]? Some() => random.Next(3) == 0 ? null : random.GetItems(all, random.Next(8));
                foreach (var method in Methods)
                {
                    int[]? sources = Some();
                    int[]? targets = Some();
                    Assert.Equal(
                        (sources ?? all).Select(source =>
                            (targets ?? all).Select(target => SmallNetwork.AsLength(columns[target][source])).ToArray()
                        ),
                        AllPairs.Rows(graph, sources, targets, OptionsOf(network, method))
                    );
                }
            }
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Taking_nodes_out_changes_no_distance(Ways ways)
    {
        int takenOut = 0;
        int inCore = 0;
        RandomNetworks.Check(
            100,
            random => Awkward(random, ways, 60, edgesPerNode: 3),
            network =>
            {
                var query = new AllPairsQuery(new LegalScenario(network.Build(), [], network.Options));
                var hierarchy = new Hierarchy(query.Problem, searches: 1000, new WorkerPool(1, default));
                takenOut = takenOut + hierarchy.Order.Length;
                inCore = inCore + network.NodeCount - hierarchy.Order.Length;
                var search = new RowSearch(hierarchy, default);
                long[][] rows = [.. query.Sources.Select(source => search.From(source).ToArray())];
                foreach (int target in query.Targets.Where(node => node % 3 == 0))
                {
                    Assert.Equal(
                        (network with { Targets = [target] }).Distances().Select(SmallNetwork.AsLength),
                        query.Sources.Select(source =>
                            query.Scenario.Graph.Scale.ToLength(query.Restore(source, target, rows[source][target]))
                        )
                    );
                }
            }
        );
        Assert.True(takenOut > 1000 && inCore > 30, $"{takenOut} nodes were taken out and {inCore} were not");
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void A_search_that_stops_at_its_goals_has_their_distances(Ways ways)
    {
        int unreached = 0;
        RandomNetworks.Check(
            150,
            random => Awkward(random, ways, 60, edgesPerNode: 3),
            network =>
            {
                var random = new Random(network.Edges.Length);
                int[] targets = random.GetItems([.. Enumerable.Range(0, network.NodeCount)], random.Next(4));
                var query = new AllPairsQuery(new LegalScenario(network.Build(), [], network.Options), null, targets);
                var search = new NearSearch(query.Problem, new Goals(network.NodeCount, query.Goals()!), default);
                var whole = new RowSearch(
                    new Hierarchy(query.Problem, searches: 1, new WorkerPool(1, default)),
                    default
                );
                long[][] columns = [.. targets.Select(target => (network with { Targets = [target] }).Distances())];
                foreach (int source in query.Sources)
                {
                    // A search that gives up must leave nothing behind.
                    _ = search.EndsWithin(random.Next(network.NodeCount), budget: 3);
                    long[] row = search.From(source).ToArray();
                    unreached += row.Count(Ticks.Infinite) - whole.From(source).Count(Ticks.Infinite);
                    Assert.Equal(
                        columns.Select(column => SmallNetwork.AsLength(column[source])),
                        targets.Select(target =>
                            query.Scenario.Graph.Scale.ToLength(query.Restore(source, target, row[target]))
                        )
                    );
                }
            }
        );
        Assert.True(unreached > 1000, $"Stopping early spared only {unreached} nodes.");
    }

    [Fact]
    public void Many_threads_and_several_rounds_change_nothing() =>
        RandomNetworks.Check(
            6,
            random => Awkward(random, Ways.Mixed, 900),
            network =>
            {
                var graph = network.Build();
                Length[][] expected =
                [
                    .. Enumerable
                        .Range(0, graph.NodeCount)
                        .Select(source => ShortestRoutes.DistancesFrom(graph, source, network.Options)),
                ];
                foreach (var method in Methods[..2])
                {
                    Assert.True(
                        expected
                            .SelectMany(row => row)
                            .SequenceEqual(
                                AllPairs.Rows(graph, options: OptionsOf(network, method)).SelectMany(row => row)
                            )
                    );
                }
            }
        );

    [Theory]
    [InlineData(AllPairsMethod.Dense)]
    [InlineData(AllPairsMethod.Sparse)]
    public void A_batch_may_mix_sizes_and_widths(AllPairsMethod method)
    {
        (int Nodes, long Length)[] chains = [(0, 1), (1, 1), (200, 7), (9, 1L << 40), (30, 100_000_000), (5, -3)];
        var matrices = AllPairs.SolveEach(
            [.. chains.Select(chain => Chain(chain.Nodes, chain.Length))],
            new() { Method = method }
        );
        Assert.Equal(chains.Select(chain => chain.Nodes), matrices.Select(matrix => matrix.NodeCount));
        foreach (var ((nodes, length), matrix) in chains.Zip(matrices).Skip(2))
        {
            Assert.Equal(
                ((nodes - 1) * length, Length.Infinite),
                (matrix.Distance(0, nodes - 1), matrix.Distance(1, 0))
            );
        }
    }

    [Theory]
    [InlineData(AllPairsMethod.Dense, 40)]
    [InlineData(AllPairsMethod.Dense, 600)]
    [InlineData(AllPairsMethod.Sparse, 40)]
    public void An_arc_too_long_for_32_bits_is_noticed_though_it_comes_last(AllPairsMethod method, int nodes)
    {
        const long Long = (1L << 32) + 1;
        var builder = new GraphBuilder();
        for (int edge = 0; edge < 30 * nodes; edge++)
            builder.AddEdge(edge % (nodes - 2), (edge % (nodes - 2)) + 1, 1);
        builder.AddEdge(nodes - 2, nodes - 1, Long);
        var matrices = AllPairs.SolveEach([Chain(3, 1), builder.Build()], new() { Method = method });
        Assert.Equal((2, Long + nodes - 2), (matrices[0].Distance(0, 2), matrices[1].Distance(0, nodes - 1)));
        Assert.Equal(Long, AllPairs.Solve(builder.Build(), new() { Method = method }).Distance(nodes - 2, nodes - 1));
    }

    [Fact]
    public void A_negative_cycle_is_listed_with_its_place_in_the_batch()
    {
        var cyclic = SmallNetwork.Directed((0, 1, 5), (1, 2, -2), (2, 1, 1)).Build();
        var refusal = Assert.Throws<NegativeCycleException>(() => AllPairs.SolveEach([Chain(3, 1), cyclic, cyclic]));
        Assert.Equal([1, 2], refusal.Cycle.Edges.Order());
        Assert.Equal(1, refusal.BatchIndex);
        Assert.Equal(3, AllPairs.Solve(cyclic, new() { ClosedEdges = [2] }).Distance(0, 2));
    }

    [Fact]
    public void Weights_that_defeat_the_buckets_are_finished_by_the_heap()
    {
        // Most nodes have only a huge arc, so one bucket holds the chain, where each node improves all later ones.
        const int Nodes = 150;
        var builder = new GraphBuilder(Nodes);
        for (int from = 0; from < Nodes; from++)
        {
            for (int to = Nodes - 1; to > from; to--)
                builder.AddEdge(from, to, (to - from) * (to - from));
        }
        for (int node = Nodes; node < 3 * Nodes; node++)
            builder.AddEdge(node, 0, 1_000_000_000);
        var search = new RowSearch(
            new Hierarchy(new DenseProblem(builder.Build().Out), 1, new WorkerPool(1, default)),
            default
        );
        Assert.Equal(Enumerable.Range(0, Nodes).Select(node => (long)node), search.From(0)[..Nodes].ToArray());
        Assert.Equal(1, search.Fallbacks);
    }

    [Fact]
    public void Auto_searches_sparse_networks_and_multiplies_dense_ones()
    {
        var complete = new GraphBuilder();
        for (int i = 0; i < 300 * 300; i++)
            complete.AddEdge(i / 300, i % 300, 1 + (i % 97));
        AllPairsMethod Chosen(Graph graph, int[]? sources) =>
            DistanceTable
                .Solve(
                    [new AllPairsQuery(new LegalScenario(graph, [], null), sources)],
                    AllPairsMethod.Auto,
                    ComputeDevice.Cpu,
                    new QueryOptions().Pool
                )[0]
                .Method;
        Assert.Equal(AllPairsMethod.Dense, Chosen(complete.Build(), null));
        Assert.Equal(AllPairsMethod.Sparse, Chosen(complete.Build(), [5]));
        Assert.Equal(AllPairsMethod.Sparse, Chosen(Chain(10_000, 1), null));
    }

    [Fact]
    public void Rows_stream_from_a_graph_whose_matrix_is_refused()
    {
        var graph = new GraphBuilder(1_000_000).Build();
        Assert.Contains(
            "4 TB",
            Assert.Throws<BywayException>(() => AllPairs.Solve(graph)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal([0, Length.Infinite], AllPairs.Rows(graph, Enumerable.Range(0, 50)).First()[..2]);
    }

    [Fact]
    public void Cancellation_reaches_the_dense_kernel()
    {
        using var source = new CancellationTokenSource();
        var device = new InterruptedProcessor(source);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            AllPairs.Solve(
                Chain(600, 1),
                new()
                {
                    Device = device,
                    Threads = 2,
                    Cancellation = source.Token,
                }
            )
        );
        Assert.False(device.HasFinished);
    }

    [Fact]
    public void Cancellation_stops_searches_that_have_begun()
    {
        using var source = new CancellationTokenSource();
        int rows = 0;
        Assert.ThrowsAny<OperationCanceledException>(() =>
        {
            foreach (
                var _ in AllPairs.Rows(
                    Chain(2000, 1),
                    options: new()
                    {
                        Method = AllPairsMethod.Sparse,
                        Threads = 2,
                        Cancellation = source.Token,
                    }
                )
            )
            {
                rows++;
                source.Cancel();
            }
        });
        Assert.InRange(rows, 1, 1000);
    }

    private static SmallNetwork Awkward(Random random, Ways ways, int maxNodes, double edgesPerNode = 2)
    {
        var network = RandomNetworks.Decorated(random, ways, maxNodes, edgesPerNode);
        if (random.Next(3) == 0)
        {
            network = network with
            {
                NoThrough = [.. Enumerable.Range(0, network.NodeCount).Where(_ => random.Next(3) == 0)],
            };
        }

        return random.Next(2) == 0 ? network : RandomNetworks.WithNegativeArcs(random, network);
    }

    private static AllPairsOptions OptionsOf(SmallNetwork network, AllPairsMethod method) =>
        new()
        {
            ClosedEdges = network.ClosedEdges,
            ClosedNodes = network.ClosedNodes,
            Method = method,
            Threads = 3,
        };

    private static Graph Chain(int nodes, long length)
    {
        var builder = new GraphBuilder(nodes);
        for (int node = 1; node < nodes; node++)
            builder.AddEdge(node - 1, node, length);
        return builder.Build();
    }

    /// <summary>The processor, with a cancellation that comes just as it is given its work.</summary>
    private sealed class InterruptedProcessor(CancellationTokenSource source)
        : ComputeDevice("interrupted", "a test's device")
    {
        public bool HasFinished { get; private set; }

        internal override double Seconds(Workload work, WorkerPool pool) => 0;

        internal override ComputeDevice Solve<T>(DenseJob<T>[] batch, WorkerPool pool)
        {
            source.Cancel();
            Cpu.Solve(batch, pool);
            HasFinished = true;
            return Cpu;
        }
    }
}
