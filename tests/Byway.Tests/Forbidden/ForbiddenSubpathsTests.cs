using Byway.Graphs;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class ForbiddenSubpathsTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Shortest_walks_match_the_definition(Ways ways) => Check(400, ways, true, (oracle, network, graph) =>
        {
            var routes = ShortestRoutes.ToAny(graph, network.Targets, network.Options);
            var distances = ShortestRoutes.DistancesFrom(graph, 0, network.Options);
            for (int node = 0; node < network.NodeCount; node++)
            {
                AssertLegal(oracle.Distance(node, [], network), routes.From(node), oracle, network, node);
                Assert.Equal(
                    routes.From(node)?.Edges.ToArray(),
                    ShortestRoutes.BetweenAny(graph, node, network.Targets, network.Options)?.Edges.ToArray()
                );
                Assert.Equal(AsLength(oracle.Distance(0, [], network with { Targets = [node] })), distances[node]);
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Robust_routes_and_their_detours_are_legal_and_best(Ways ways) =>
        Check(200, ways, true, (oracle, network, graph) =>
        {
            var routes = RobustRoutes.ToAny(
                graph,
                network.Targets,
                new(network.Options) { SafeEdges = network.SafeEdges, Notice = ClosureNotice.OnArrival }
            );
            var found = routes.From(0);
            Assert.Equal(oracle.Distance(0, [], network) == Never, found.Route is null);
            if (found.Route is not { } route)
                return;
            bool strands = oracle.ShortestWithin(0, Never - 1, allowStranding: false) == Never;
            long worst = (long)found.WorstSurvivable.ToDouble();
            Assert.Equal(strands, !found.WorstCase.IsFinite);
            Assert.Equal(Never, oracle.ShortestWithin(0, worst - 1, strands));
            AssertLegal(oracle.ShortestWithin(0, worst, strands), route, oracle, network, 0);
            Assert.Equal(
                AsLength(oracle.ShortestWithin(0, worst + 3, strands)),
                routes.WithinDeadline(0, worst + 3).Route!.Length
            );
            Assert.Equal(found.WorstCase, routes.Row(0).WorstCase);
            Assert.Equal(found.WorstSurvivable, routes.Along(0, route.Edges).WorstSurvivable);

            var steps = network.Drive(route, 0);
            foreach (var (i, step) in steps.Index().Where(entry => !network.SafeEdges.Contains(entry.Item.Edge)))
            {
                var after = network.WithoutEdges(step.Edge);
                Assert.Equal(
                    AsLength(
                        steps[..i].Sum(earlier => earlier.Length)
                            + oracle.Distance(0, steps[..i], after, mayTurnRound: true)
                    ),
                    found.ArrivalIfClosed(i)
                );
                Step[]? walk = found.Detour(i) is { } detour
                    ? [.. steps[..i], .. after.Drive(detour, step.From)]
                    : null;
                Assert.Equal(found.ArrivalIfClosed(i), walk?.Sum(taken => taken.Length) ?? Length.Infinite);
                Assert.True(walk is null || oracle.IsLegal(0, walk, turnsRoundAt: i));
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Replacements_are_legal_and_best(Ways ways) => Check(300, ways, true, (oracle, network, graph) =>
        {
            foreach (var failing in Enum.GetValues<FailureKind>())
            {
                var routes = ReplacementRoutes.BetweenAny(
                    graph,
                    0,
                    network.Targets,
                    new(network.Options) { Failing = failing }
                );
                foreach (var replacement in routes.Replacements)
                {
                    var after =
                        failing == FailureKind.Edge
                            ? network.WithoutEdges(replacement.Failed[0])
                            : network.WithoutNodes(replacement.Failed[0]);
                    Assert.Equal(AsLength(oracle.Distance(0, [], after)), replacement.Length);
                    AssertLegal(oracle.Distance(0, [], after), routes.RouteOf(replacement), oracle, after, 0);
                }
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void An_oracle_is_asked_once_for_each_ban_and_each_target(Ways ways) =>
        Check(400, ways, false, (oracle, network, _) =>
        {
            // Some of the bans are known beforehand, and the oracle names the earliest of the rest, or the latest.
            var graph = (oracle with { Bans = [.. oracle.Bans.Take(network.Edges.Length % 2)] }).Build();
            foreach (bool earliest in new[] { true, false })
            {
                int calls = 0;
                OracleAnswer Try(Route route)
                {
                    calls++;
                    var violations = oracle.Violations(
                        0,
                        (network with { Targets = [route.Nodes[^1]] }).Drive(route, 0)
                    );
                    return earliest ? violations.FirstOrDefault() : violations.LastOrDefault();
                }
                AssertLegal(
                    oracle.Distance(0, [], network),
                    OracleRoutes.BetweenAny(graph, 0, network.Targets, Try, network.Options),
                    oracle,
                    network,
                    0
                );
                Assert.InRange(calls, 0, oracle.Bans.Length + 1);

                calls = 0;
                var all = OracleRoutes
                    .ToEveryNode(graph, 0, Try, network.Options)
                    .ToDictionary(route => route.Nodes[^1]);
                Assert.InRange(calls, 0, oracle.Bans.Length + network.NodeCount - 1);
                foreach (
                    var to in Enumerable.Range(0, network.NodeCount).Select(node => network with { Targets = [node] })
                )
                {
                    AssertLegal(oracle.Distance(0, [], to), all.GetValueOrDefault(to.Targets[0]), oracle, to, 0);
                }
            }
        });

    [Theory]
    [InlineData(Never)]
    [InlineData(1000)]
    public void The_network_on_which_the_published_algorithm_never_stops(long wayOut) =>
        AssertBothWays(
            wayOut,
            Directed((0, 1, 1), (0, 2, 1), (1, 2, 1), (2, 1, 1), (1, 3, 1), (0, 3, wayOut)),
            [0, 1, 3],
            [0, 1, 2],
            [0, 2, 1]
        );

    [Fact]
    public void The_acyclic_network_on_which_it_takes_exponentially_many_rounds()
    {
        const int Layers = 10;
        const int Target = (2 * Layers) + 1;
        (int, int, long)[] inner =
        [
            .. Enumerable
                .Range(1, 2 * Layers)
                .SelectMany(node =>
                    new[] { 1, 2 }.Select(side => (node, Math.Min(Target, (2 * ((node + 1) / 2)) + side), 1L))
                )
                .Distinct(),
        ];
        AssertBothWays(
            1000,
            Directed([.. inner, .. Enumerable.Range(1, 2 * Layers).Select(node => (0, node, 1L)), (0, Target, 1000)]),
            [.. inner.Select(edge => new[] { 0, edge.Item1, edge.Item2 })]
        );
    }

    [Fact]
    public void The_network_on_which_its_clean_up_loses_the_only_walk() =>
        AssertBothWays(
            4,
            Directed((0, 1, 1), (0, 2, 1), (2, 1, 1), (1, 3, 1), (1, 4, 1), (4, 3, 1)) with
            {
                Targets = [3],
            },
            [0, 1, 3],
            [0, 1, 4],
            [2, 1, 3]
        );

    [Fact]
    public void Bans_of_one_kind_add_at_most_their_total_length_in_states() =>
        Check(400, Ways.OneWay, false, (oracle, network, _) =>
        {
            foreach (var bans in oracle.Bans.GroupBy(ban => ban.OfEdges))
            {
                Assert.InRange(
                    (oracle with { Bans = [.. bans] }).Build().States!.Unrolled.NodeCount,
                    0,
                    network.NodeCount + network.NoThrough.Length + bans.Sum(ban => ban.Items.Length)
                );
            }
        });

    [Fact]
    public void Weights_that_fill_all_the_digits_make_room_for_walks()
    {
        var builder = new GraphBuilder();
        builder.AddEdge(0, 0, 1_100_000_000_000_000_000);
        builder.AddEdge(0, 1, 10);
        builder.AddEdge(2, 0, 10);
        var forbidden = new ForbiddenSubpaths();
        for (int rounds = 0; rounds < 5; rounds++)
            forbidden.AddEdges([2, .. Enumerable.Repeat(0, rounds), 1]);
        Assert.Equal(
            5_500_000_000_000_000_020,
            ShortestRoutes.Between(forbidden.ApplyTo(builder.Build()), 2, 1)!.Length
        );
    }

    [Fact]
    public void Methods_that_cannot_honour_bans_refuse_them()
    {
        var graph = new ForbiddenSubpaths { NoUTurns = true }.ApplyTo(Undirected((0, 1, 1), (1, 2, 1)).Build());
        Func<object>[] questions =
        [
            () => RobustRoutes.To(graph, 2, new() { Method = DetourMethod.Contraction }),
            () => ReplacementRoutes.Between(graph, 0, 2, new() { Method = ReplacementMethod.TwoTrees }),
            () => VitalFailure.Between(graph, 0, 2, new() { Method = ReplacementMethod.AllPairs }),
        ];
        Assert.All(questions, question => Assert.Throws<RestrictionsNotHonouredException>(question));
        Assert.Throws<EdgeException>(() => RobustRoutes.To(graph, 2).Along(0, [0, 0, 0, 1]));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(true, 0.5)]
    [InlineData(false, 1)]
    [InlineData(false, 0.5)]
    public void Recoverable_routes_refuse_bans_in_either_stage_at_any_scale(bool inFirst, double otherLength)
    {
        var bans = new ForbiddenSubpaths();
        var other = new GraphBuilder();
        bans.AddNodes(0, 1, 2);
        other.AddEdge(0, 1, otherLength);
        other.AddEdge(1, 2, otherLength);
        var banned = bans.ApplyTo(Directed((0, 1, 1), (1, 2, 1)).Build());
        var free = other.Build();
        Assert.Throws<RestrictionsNotHonouredException>(() =>
            RecoverableRoutes.Between(inFirst ? banned : free, inFirst ? free : banned, 0, 2)
        );
    }

    [Fact]
    public void An_oracle_that_names_positions_outside_the_route_is_refused() =>
        Assert.Throws<BywayException>(() =>
            OracleRoutes.Between(Directed((0, 1, 1)).Build(), 0, 1, _ => OracleAnswer.ForbidEdges(0, 1))
        );

    private static void Check(int count, Ways ways, bool mayForbidUTurns, Action<WalkOracle, SmallNetwork, Graph> check)
    {
        WalkOracle oracle = null!;
        RandomNetworks.Check(
            count,
            random =>
                (
                    oracle = WalkOracle.Random(
                        random,
                        RandomNetworks.Decorated(random, ways, maxNodes: 6),
                        mayForbidUTurns
                    )
                ).Network,
            network => check(oracle, network, oracle.Build())
        );
    }

    private static void AssertLegal(long length, Route? route, WalkOracle oracle, SmallNetwork network, int source)
    {
        Assert.Equal(AsLength(length), route?.Length ?? Length.Infinite);
        Assert.True(route is null || oracle.IsLegal(source, network.Drive(route, source)));
    }

    private static void AssertBothWays(long length, SmallNetwork network, params int[][] bans)
    {
        var oracle = new WalkOracle(
            network,
            [.. bans.Select(nodes => new Ban(nodes, OfEdges: false))],
            NoUTurns: false
        );
        AssertLegal(length, ShortestRoutes.Between(oracle.Build(), 0, network.Targets[0]), oracle, network, 0);
        int calls = 0;
        AssertLegal(
            length,
            OracleRoutes.Between(network.Build(), 0, network.Targets[0], route =>
                (++calls, oracle.Violations(0, network.Drive(route, 0)).FirstOrDefault()).Item2
            ),
            oracle,
            network,
            0
        );
        Assert.InRange(calls, 1, bans.Length + 1);
    }
}
