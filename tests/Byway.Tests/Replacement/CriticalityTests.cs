using Byway.Replacements.Ranking;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class CriticalityTests
{
    private const long Limit = 6;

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
            network =>
            {
                var random = new Random(network.Edges.Length);
                int[]? groups = unit == Unit.Group ? [.. network.Edges.Select(_ => random.Next(-2, 4))] : null;
                int[][]? lists =
                    unit == Unit.OverlappingGroups
                        ?
                        [
                            .. Enumerable
                                .Range(0, 4)
                                .Select(_ =>
                                    Enumerable.Range(0, network.Edges.Length).Where(_ => random.Next(4) == 0).ToArray()
                                ),
                        ]
                        : null;
                (int From, int To, long Amount)[] demands =
                [
                    .. Enumerable
                        .Range(0, 2 * network.NodeCount)
                        .Select(_ =>
                            (random.Next(network.NodeCount), random.Next(network.NodeCount), random.NextInt64(9))
                        ),
                ];
                var found = Criticality.Of(
                    network.Build(),
                    new(network.Options)
                    {
                        Demands = [.. demands.Select(demand => new Demand(demand.From, demand.To, demand.Amount))],
                        Failing = unit == Unit.Node ? FailureKind.Node : FailureKind.Edge,
                        Groups = groups,
                        RiskGroups = lists,
                        SafeEdges = network.SafeEdges,
                        Limit = Limit,
                    }
                );
                long[] Lengths(SmallNetwork state) =>
                    [.. demands.Select(demand => (state with { Targets = [demand.To] }).Distances()[demand.From])];
                var trips = demands
                    .Zip(Lengths(network), (demand, before) => (demand.From, demand.To, demand.Amount, Before: before))
                    .ToArray();
                Assert.Equal(
                    trips.Where(trip => trip.From != trip.To && trip.Before == Never).Sum(trip => trip.Amount),
                    found.UnservedDemand
                );
                Assert.Equal(
                    trips.Where(trip => trip.Before < Never).Sum(trip => trip.Amount * trip.Before),
                    found.TotalCost
                );

                foreach (var row in found.Rows.Concat(found.Groups))
                {
                    int[] edges = network.SafeEdges.Contains(row.Failed)
                        ? []
                        :
                        [
                            .. Enumerable
                                .Range(0, network.Edges.Length)
                                .Where(edge =>
                                    edge == row.Failed
                                    || (unit == Unit.Group && groups![edge] >= 0 && groups[edge] == groups[row.Failed])
                                    || (row.Group is { } group && lists is not null && lists[group].Contains(edge))
                                )
                                .Except(network.SafeEdges),
                        ];
                    var hit = trips
                        .Zip(
                            Lengths(unit == Unit.Node ? network.WithoutNodes(row.Failed) : network.WithoutEdges(edges)),
                            (trip, after) => (trip.From, trip.To, trip.Amount, trip.Before, After: after)
                        )
                        .Where(trip => trip.After > trip.Before && trip.Amount > 0 && trip.From != trip.To)
                        .ToList();
                    var connected = hit.FindAll(trip => trip.After < Never);
                    Assert.Equal(connected.Sum(trip => trip.Amount * (trip.After - trip.Before)), row.AddedCost);
                    Assert.Equal(hit.Sum(trip => trip.Amount) - connected.Sum(trip => trip.Amount), row.CutOffDemand);
                    var own = hit.FindAll(trip =>
                        unit == Unit.Node && (trip.From == row.Failed || trip.To == row.Failed)
                    );
                    Assert.Equal(own.Sum(trip => trip.Amount), row.OwnDemand);
                    Assert.Equal(hit.Where(trip => trip.After > Limit).Sum(trip => trip.Amount), row.DemandOverLimit);
                    Assert.Equal(
                        connected.Count == 0 ? null : (Length?)connected.Max(trip => trip.After),
                        row.WorstLength
                    );
                    Assert.Equal(
                        hit.Except(own)
                            .OrderByDescending(trip => trip.After == Never ? Never : trip.After - trip.Before)
                            .ThenBy(trip => (trip.From, trip.To))
                            .Select(trip =>
                                (HitPair?)new HitPair(trip.From, trip.To, trip.Before, AsLength(trip.After))
                            )
                            .FirstOrDefault(),
                        row.WorstPair
                    );
                    Assert.Equal(
                        row.WorstPair?.After ?? Length.Infinite,
                        found.RouteOfWorstPair(row, afterFailure: true)?.Length ?? Length.Infinite
                    );
                }
            }
        );

    [Fact]
    public void Flow_follows_the_shortest_routes() =>
        RandomNetworks.Check(
            100,
            random => RandomNetworks.Decorated(random, Ways.Mixed),
            network =>
            {
                var graph = network.Build();
                var nodes = Enumerable.Range(0, network.NodeCount);
                var taken = nodes
                    .SelectMany(from =>
                        nodes.SelectMany(to => ShortestRoutes.Between(graph, from, to, network.Options)?.Edges ?? [])
                    )
                    .ToLookup(edge => edge);
                Assert.All(Criticality.Of(graph, new(network.Options)).Rows, row =>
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
}
