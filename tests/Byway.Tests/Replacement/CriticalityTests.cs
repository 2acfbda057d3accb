using Byway.Replacements.Ranking;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class CriticalityTests
{
    private const long Limit = 6;
    private const int Side = 32;

    public enum Unit
    {
        Edge,
        Group,
        OverlappingGroups,
        Node,
    }

    public static TheoryData<Ways, Unit> Settings
    {
        get
        {
            var settings = new TheoryData<Ways, Unit>();
            foreach (
                var (ways, unit) in Enum.GetValues<Ways>()
                    .SelectMany(ways => Enum.GetValues<Unit>().Select(unit => (ways, unit)))
            )
            {
                settings.Add(ways, unit);
            }

            return settings;
        }
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void Rows_match_deleting_and_measuring_every_pair_again(Ways ways, Unit unit) =>
        RandomNetworks.Check(
            120,
            random => RandomNetworks.Decorated(random, ways, maxNodes: 12),
            network => CheckRows(network, unit, RankingOracle.Everywhere)
        );

    [Theory]
    [MemberData(nameof(Settings))]
    public void Rows_match_where_a_tree_takes_several_batches(Ways ways, Unit unit) =>
        RandomNetworks.Check(
            8,
            random => RandomNetworks.Decorated(random, ways, maxNodes: 90),
            network =>
                CheckRows(network, unit, (random, nodes) =>
                    [.. Enumerable.Range(0, nodes).Select(from => new SmallDemand(from, from % 2, random.Next(9)))]
                )
        );

    [Theory]
    [MemberData(nameof(Settings))]
    public void Rows_match_where_few_trips_need_only_a_band_of_the_network(Ways ways, Unit unit) =>
        RandomNetworks.Check(
            60,
            random => RandomNetworks.Decorated(random, ways, maxNodes: 300),
            network => CheckRows(network, unit, RankingOracle.ToOneNode, asksAll: false)
        );

    [Theory]
    [InlineData(Unit.Edge)]
    [InlineData(Unit.Group)]
    [InlineData(Unit.Node)]
    public void Rows_match_where_local_trips_have_long_detours(Unit unit) =>
        RandomNetworks.Check(50, Streets, network => CheckRows(network, unit, LocalTrips, asksAll: false));

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Rows_match_under_traffic_rules(Ways ways)
    {
        RuledNetwork.Check(60, ways, (ruled, graph) => CheckRuled(ruled, graph, RankingOracle.Everywhere), maxNodes: 8);
        RuledNetwork.Check(20, ways, (ruled, graph) => CheckRuled(ruled, graph, RankingOracle.ToOneNode), maxNodes: 40);
    }

    [Theory]
    [InlineData(FailureKind.Edge)]
    [InlineData(FailureKind.Node)]
    public void Flow_follows_the_shortest_routes(FailureKind failing) =>
        RandomNetworks.Check(
            100,
            random => RandomNetworks.Decorated(random, Ways.Mixed),
            network =>
            {
                var graph = network.Build();
                var nodes = Enumerable.Range(0, network.NodeCount);
                var taken = nodes
                    .SelectMany(from => nodes.Select(to => ShortestRoutes.Between(graph, from, to, network.Options)))
                    .Where(route => route is { Edges.Length: > 0 })
                    .SelectMany(route => failing == FailureKind.Edge ? route!.Edges : route!.Nodes)
                    .ToLookup(part => part);
                Assert.All(Criticality.Of(graph, new(network.Options) { Failing = failing }).Rows, row =>
                    Assert.Equal(taken[row.Failed].Count(), row.Flow)
                );
            }
        );

    [Fact]
    public void An_edge_shows_its_worst_group_and_a_group_counts_each_trip_once() =>
        RandomNetworks.Check(
            100,
            random => RandomNetworks.Decorated(random, Ways.Mixed),
            network =>
            {
                var graph = network.Build();
                var random = new Random(network.Edges.Length);
                int[][] lists =
                [
                    .. Enumerable
                        .Range(0, 3)
                        .Select(_ =>
                            Enumerable.Range(0, network.Edges.Length).Where(_ => random.Next(3) == 0).ToArray()
                        ),
                ];
                var nodes = Enumerable.Range(0, network.NodeCount);
                var routes = nodes
                    .SelectMany(from =>
                        nodes.Select(to => ShortestRoutes.Between(graph, from, to, network.Options)?.Edges ?? [])
                    )
                    .ToList();
                var found = Criticality.Of(graph, new(network.Options) { RiskGroups = lists });
                Assert.Equal(lists.Count(list => list.Length > 0), found.Groups.Count);
                Assert.All(found.Groups, row =>
                    Assert.Equal(routes.Count(route => route.Intersect(lists[row.Group!.Value]).Any()), row.Flow)
                );
                foreach (var row in found.Rows)
                {
                    var own = found.Groups.Where(group => lists[group.Group!.Value].Contains(row.Failed)).ToList();
                    Assert.Equal(own.Count > 0, row.Group is not null);
                    Assert.All(own, group =>
                        Assert.True(
                            (group.CutOffDemand, group.AddedCost).CompareTo((row.CutOffDemand, row.AddedCost)) <= 0
                        )
                    );
                }
            }
        );

    [Fact]
    public void Threads_and_shares_of_the_destinations_give_the_same_bits()
    {
        var graph = RandomNetworks.Plain(new Random(5), Ways.Paired, maxNodes: 400, edgesPerNode: 3).Build();
        var whole = Criticality.Of(graph, new() { TwoWay = true, Threads = 1 });
        var merged = new Damage[whole.Damages.Length];
        foreach (int[] share in Enumerable.Range(0, graph.NodeCount).Reverse().Chunk(37))
        {
            foreach (
                var (i, damage) in Criticality
                    .Of(
                        graph,
                        new()
                        {
                            TwoWay = true,
                            Threads = 3,
                            Destinations = share,
                        }
                    )
                    .Damages.Index()
            )
            {
                merged[i].Merge(damage);
            }
        }
        Assert.Equal(whole.Rows, new Criticality(graph, new() { TwoWay = true }, merged).Rows);
    }

    [Fact]
    public void An_arc_fails_with_its_own_opposite_and_not_with_a_parallel_road()
    {
        var graph = Directed((0, 1, 1), (0, 1, 5), (1, 0, 5), (1, 0, 1)).Build();
        Assert.Equal(
            [8, 0, 0, 8],
            Criticality.Of(graph, new() { TwoWay = true }).Rows.Select(row => row.AddedCost.ToDouble())
        );
        Assert.Equal(8, Criticality.Of(graph, new() { TwoWay = true, Candidates = [3] }).Rows.Single().AddedCost);
    }

    [Fact]
    public void Costs_beyond_64_bits_keep_their_leading_digits()
    {
        var graph = Directed((0, 1, 1), (0, 1, 123_456_789_012_345_679)).Build();
        Assert.Equal(
            "123456789012345678000000000000000",
            Criticality.Of(graph, new() { Demands = [new(0, 1, 1_000_000_000_000_000)] }).Rows[0].AddedCost.ToString()
        );
    }

    [Fact]
    public void The_command_ranks_groups_and_fails_over_the_limit()
    {
        const string Ring = "id,source,target,weight,duct\nA,a,b,1,north\nB,b,c,1,north\nC,c,a,1,\n";
        var run = CliRun.On(
            Ring,
            "critical - --undirected --group duct --limit 2 --sort cut_off_demand --top 1 --json"
        );
        Assert.Equal(1, run.ExitCode);
        Assert.Equal(
            [("A", "north", 4), ("B", "north", 4)],
            run.Json["rows"]!
                .AsArray()
                .Select(row => ((string?)row!["edge"], (string?)row["group"], (int?)row["cut_off_demand"]))
        );
        Assert.Equal(0, CliRun.On(Ring, "critical - --undirected --limit 2").ExitCode);
        Assert.Equal(1, CliRun.On(Ring, "critical - --undirected --limit 9 --close A,B").ExitCode);
    }

    [Fact]
    public void Group_names_match_in_any_case_and_top_counts_groups()
    {
        const string Ducts =
            "id,source,target,weight,duct\n"
            + "A,a,b,1,North; west\nB,a,b,2, NORTH\nC,a,b,4,west\nD,a,b,8,NA\nE,a,b,9,null\n";
        var groups = CliRun.On(Ducts, "critical - --undirected --group duct --top 2 --json").Json["groups"]!.AsArray();
        Assert.Equal(
            [("North", """["A","B"]""", 6, 2), ("west", """["A","C"]""", 2, 2)],
            groups.Select(row =>
                ((string?)row!["group"], row["edges"]!.ToJsonString(), (int?)row["added_cost"], (int?)row["flow"])
            )
        );
    }

    /// <summary>A grid with many gaps and one-way streets. In some, most lengths dwarf the others.</summary>
    private static SmallNetwork Streets(Random random)
    {
        bool isSkewed = random.Next(4) == 0;
        var edges = new List<SmallEdge>();
        for (int node = 0; node < Side * Side; node++)
        {
            foreach (int other in (int[])[node % Side > 0 ? node - 1 : -1, node - Side])
            {
                long length = random.Next(10);
                var (from, to) = random.Next(2) == 0 ? (node, other) : (other, node);
                if (other >= 0 && random.Next(10) < 7)
                    edges.Add(new SmallEdge(from, to, length, random.Next(8) == 0 ? Never : length));
                if (other >= 0 && isSkewed)
                    edges.Add(new SmallEdge(from, to, 1000, 1000));
            }
        }
        return new SmallNetwork(Side * Side, [.. edges]);
    }

    private static SmallDemand[] LocalTrips(Random random, int nodes)
    {
        int to = random.Next(nodes);
        int Near() => Math.Clamp(to + random.Next(-3, 4) + (Side * random.Next(-3, 4)), 0, nodes - 1);
        return [.. Enumerable.Range(0, 6).Select(_ => new SmallDemand(Near(), to, random.Next(1, 9)))];
    }

    /// <param name="network">Its lengths may be raised, so that they need lanes of 64 bits.</param>
    /// <param name="unit">What fails.</param>
    /// <param name="demandsFor">Given the number of nodes.</param>
    /// <param name="asksAll">False to ask only about the parts on the trips' routes.</param>
    private static void CheckRows(
        SmallNetwork network,
        Unit unit,
        Func<Random, int, SmallDemand[]> demandsFor,
        bool asksAll = true
    )
    {
        var random = new Random(network.Edges.Length);
        long scale = random.GetItems([1, 1, 1L << 16, 1L << 33], 1)[0];
        long Raised(long length) => length == Never ? Never : length * scale;
        network = network with
        {
            Edges =
            [
                .. network.Edges.Select(edge =>
                    edge with
                    {
                        Forward = Raised(edge.Forward),
                        Backward = Raised(edge.Backward),
                    }
                ),
            ],
        };
        var graph = network.Build();
        int[] edges = [.. Enumerable.Range(0, network.Edges.Length)];
        int[] SomeEdges() => Array.FindAll(edges, _ => random.Next(asksAll ? 4 : 10) == 0);
        int[]? groups =
            unit == Unit.Group
                ? [.. edges.Select(_ => random.Next(-network.NodeCount / 3, network.NodeCount / 3))]
                : null;
        int[][]? lists =
            unit == Unit.OverlappingGroups ? [.. Enumerable.Range(0, asksAll ? 20 : 4).Select(_ => SomeEdges())] : null;
        var failing = unit == Unit.Node ? FailureKind.Node : FailureKind.Edge;
        long[] DistancesTo(int to, int[] failed) =>
            (
                (unit == Unit.Node ? network.WithoutNodes(failed) : network.WithoutEdges(failed)) with
                {
                    Targets = [to],
                }
            ).Distances();

        var oracle = new RankingOracle(demandsFor(random, network.NodeCount), failing, Raised(Limit), DistancesTo);
        var onRoutes = oracle
            .Demands.Select(demand => ShortestRoutes.Between(graph, demand.From, demand.To, network.Options))
            .SelectMany(route => (unit == Unit.Node ? route?.Nodes : route?.Edges) ?? []);
        var options = new CriticalityOptions(network.Options)
        {
            Demands = oracle.Demands,
            Failing = failing,
            Groups = groups,
            RiskGroups = lists,
            SafeEdges = network.SafeEdges,
            Candidates = asksAll ? null : [.. onRoutes],
            Limit = Raised(Limit),
            Patience = random.GetItems([0, 2, 16, 16], 1)[0],
        };
        var found = Criticality.Of(graph, options);

        bool FailsWith(CriticalityRow row, int edge) =>
            edge == row.Failed
            || (groups is not null && groups[edge] >= 0 && groups[edge] == groups[row.Failed])
            || (lists is not null && row.Group is { } group && lists[group].Contains(edge));
        int[] FailedEdges(CriticalityRow row) =>
            network.SafeEdges.Contains(row.Failed)
                ? []
                : [.. edges.Where(edge => FailsWith(row, edge)).Except(network.SafeEdges)];

        oracle.CheckTotals(found);
        foreach (var row in found.Rows.Concat(found.Groups))
        {
            oracle.CheckRow(row, unit == Unit.Node ? [row.Failed] : FailedEdges(row));
            var detour = found.RouteOfWorstPair(row, afterFailure: true);
            Assert.Equal(row.WorstPair?.After ?? Length.Infinite, detour?.Length ?? Length.Infinite);
        }
    }

    private static void CheckRuled(RuledNetwork ruled, Graph graph, Func<Random, int, SmallDemand[]> demandsFor)
    {
        var network = ruled.Network;
        var demands = demandsFor(new Random(network.Edges.Length), network.NodeCount);
        var towards = demands
            .Select(demand => demand.To)
            .Distinct()
            .ToDictionary(to => to, to => new RuledNetwork(network with { Targets = [to] }, ruled.Rules));
        foreach (var failing in Enum.GetValues<FailureKind>())
        {
            var oracle = new RankingOracle(demands, failing, Limit, (to, failed) =>
                Array.ConvertAll(towards[to].Distances(failing, failed), RuledNetwork.Real)
            );
            var found = Criticality.Of(
                graph,
                new(network.Options)
                {
                    Demands = oracle.Demands,
                    Failing = failing,
                    Limit = Limit,
                }
            );
            oracle.CheckTotals(found);
            // On a large network, most rows are of parts that no trip takes.
            foreach (var row in found.Rows.Where(row => row.Flow > 0 || row.Failed < 20))
                oracle.CheckRow(row, [row.Failed]);
        }
    }
}
