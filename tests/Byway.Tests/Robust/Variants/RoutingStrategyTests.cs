using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class RoutingStrategyTests
{
    public static TheoryData<Ways> AllWays => RandomNetworks.AllWays;

    [Theory]
    [MemberData(nameof(AllWays))]
    public void Worst_cases_match_brute_force_and_the_named_failures_reach_them(Ways ways) =>
        ForEachStrategy(150, ways, 6, 3, (network, options, failures, strategy) =>
        {
            long best = new StrategyOracle(network, options.Timing, options.Greedy, options.AllowStranding).Value(
                0,
                failures
            );
            Assert.Equal(
                (AsLength(best), AsLength(best), Variant.OutcomeOf(network, 0, best < Never)),
                (strategy.WorstCase, strategy.LowerBound, strategy.Outcome)
            );
            if (strategy.Route is null)
                return;
            network.DriveSimple(strategy.Route, 0);
            var journey = strategy.Simulate(strategy.WorstFailures);
            Assert.InRange(strategy.WorstFailures.Length, 0, failures);
            Assert.Equal(strategy.WorstCase, journey.Arrived ? journey.Walk.Length : Length.Infinite);
        });

    [Theory]
    [MemberData(nameof(AllWays))]
    public void No_failures_take_a_strategy_past_its_worst_case(Ways ways) =>
        ForEachStrategy(100, ways, 7, 3, (network, options, failures, strategy) =>
        {
            // A failure matters only when it is met, so each new one strikes the walk that the earlier ones have
            // brought about.
            void Attack(EdgeFailure[] earlier, int fromStep)
            {
                var journey = strategy.Simulate(earlier);
                Assert.True((journey.Arrived ? journey.Walk.Length : Length.Infinite) <= strategy.WorstCase);
                if (journey.Arrived)
                    network.Drive(journey.Walk, 0);
                for (int step = fromStep; step < journey.Walk.Edges.Length; step++)
                {
                    int edge = journey.Walk.Edges[step];
                    var met = journey
                        .FailuresMet.Where(failure => failure.AfterSteps <= step)
                        .Select(failure => failure.Edge);
                    if (journey.FailuresMet.All(failure => failure.AfterSteps <= step))
                    {
                        Assert.Equal(
                            (edge, edge),
                            (
                                strategy.NextEdge(journey.Walk.Nodes[step], met),
                                strategy.RouteFrom(journey.Walk.Nodes[step], met)!.Edges[0]
                            )
                        );
                    }

                    if (earlier.Length < failures && !network.SafeEdges.Contains(edge))
                    {
                        Attack(
                            [.. earlier, new EdgeFailure(edge, options.Timing == FailureTiming.Fixed ? 0 : step)],
                            step
                        );
                    }
                }
            }
            if (strategy.Route is not null)
                Attack([], 0);
        });

    [Theory]
    [MemberData(nameof(AllWays))]
    public void Long_routes_match_brute_force_from_every_node_and_in_the_table(Ways ways) =>
        Variant.Check(60, ways, 12, ways == Ways.Paired ? 1.5 : 1.8, (network, allowStranding) =>
        {
            var graph = network.Build();
            var options = new StrategyOptions(Variant.Options(network, allowStranding));
            var oracle = new StrategyOracle(network, FailureTiming.Anytime, isGreedy: false, allowStranding);
            for (int failures = 0; failures <= 2; failures++)
            {
                var table = FailureTable.ToAny(graph, network.Targets, failures, options);
                for (int node = 0; node < network.NodeCount; node++)
                {
                    var best = AsLength(oracle.Value(node, failures));
                    Assert.Equal(
                        (best, best),
                        (
                            table.WorstCase(node),
                            RoutingStrategy.BetweenAny(graph, node, network.Targets, failures, options).WorstCase
                        )
                    );
                    if (table.NextEdge(node) is not { } edge)
                        continue;
                    var step = network.Steps().First(step => step.Edge == edge && step.From == node);
                    Assert.True(AsLength(step.Length + oracle.Value(step.To, failures)) <= best);
                }
            }
        });

    [Theory]
    [MemberData(nameof(AllWays))]
    public void Grids_match_the_recursion_solved_for_every_set_of_failures(Ways ways) =>
        RandomNetworks.Check(
            6,
            random => Grid(random, ways),
            network =>
            {
                foreach (bool allowStranding in new[] { false, true })
                {
                    var graph = network.Build();
                    var options = new StrategyOptions(Variant.Options(network, allowStranding));
                    var expected = StrategyOracle.Recursion(network, 2, allowStranding).Select(AsLength).ToArray();
                    var table = FailureTable.ToAny(graph, network.Targets, 2, options);
                    Assert.Equal(expected, Enumerable.Range(0, network.NodeCount).Select(table.WorstCase));
                    Assert.Equal(
                        expected,
                        Enumerable
                            .Range(0, network.NodeCount)
                            .Select(node =>
                                RoutingStrategy.BetweenAny(graph, node, network.Targets, 2, options).WorstCase
                            )
                    );
                }
            }
        );

    [Fact]
    public void Failures_at_any_moment_can_cut_the_way_back()
    {
        AssertModels(6, Length.Infinite, Undirected((0, 1, 1), (1, 4, 1), (0, 2, 1), (2, 4, 1), (0, 3, 1), (3, 4, 1)));
        AssertModels(1, 2, Undirected((0, 1, 0), (1, 3, 0), (0, 2, 1), (0, 2, 1), (2, 3, 0), (2, 3, 0)));
        AssertModels(
            2,
            3,
            Directed(
                (0, 1, 0),
                (0, 5, 2),
                (0, 5, 2),
                (1, 2, 0),
                (1, 3, 0),
                (1, 4, 0),
                (2, 6, 0),
                (3, 0, 0),
                (3, 6, 0),
                (4, 0, 1),
                (4, 0, 1),
                (4, 6, 0),
                (5, 6, 0),
                (5, 6, 0)
            )
        );
    }

    [Fact]
    public void The_target_costs_nothing_however_many_failures_are_left() =>
        AssertModels(1, 1, Undirected((0, 1, 1), (0, 1, 1), (0, 1, 1)));

    [Fact]
    public void A_longer_way_to_a_node_can_be_better_against_fixed_failures() =>
        Assert.Equal(
            3,
            WorstCase(
                Undirected(
                    (0, 1, 1),
                    (0, 1, 1),
                    (0, 2, 1),
                    (1, 2, 0),
                    (1, 4, 0),
                    (2, 3, 2),
                    (2, 3, 2),
                    (3, 4, 0),
                    (3, 4, 0)
                ),
                2,
                FailureTiming.Fixed
            )
        );

    [Fact]
    public void Greedy_has_no_bound_with_one_way_edges_or_failures_at_any_moment()
    {
        var oneWay = Directed((0, 1, 0), (1, 2, 0), (0, 2, 1));
        Assert.Equal((Length.Infinite, 1), (WorstCase(oneWay, 1, greedy: true), WorstCase(oneWay, 1)));
        var twoWay = Undirected((0, 1, 1), (1, 2, 0), (0, 2, 2), (0, 2, 2), (0, 2, 2));
        Assert.Equal(
            (Length.Infinite, 2, 4),
            (
                WorstCase(twoWay, 2, greedy: true),
                WorstCase(twoWay, 2),
                WorstCase(twoWay, 2, FailureTiming.Fixed, greedy: true)
            )
        );
    }

    [Fact]
    public void Off_its_routes_and_past_its_failures_a_strategy_plans_afresh()
    {
        var strategy = RoutingStrategy.Between(
            Directed((0, 2, 1), (0, 2, 2), (0, 2, 3), (1, 2, 5), (1, 2, 4)).Build(),
            0,
            2,
            1
        );
        Assert.Equal((4, 3, 2), (strategy.NextEdge(1, []), strategy.NextEdge(1, [4]), strategy.NextEdge(0, [0, 1])));
        Assert.Null(strategy.NextEdge(2, []));
        Assert.Null(strategy.RouteFrom(1, [3, 4]));
        Assert.False(strategy.Simulate([new(0), new(1), new(2)]).Arrived);
    }

    [Fact]
    public void A_trip_too_long_to_count_is_refused()
    {
        // Each failure sends the traveller round the one long arc again.
        var edges = Enumerable
            .Range(2, 9)
            .SelectMany(node => new (int, int, long)[] { (1, node, 0), (node, 11, 0), (node, 0, 0) });
        var options = new StrategyOptions
        {
            SafeEdges = [0],
            AllowStranding = true,
            Greedy = true,
        };
        var graph = Directed([(0, 1, 570_000_000_000_000_000), .. edges]).Build();
        Assert.Equal(1_710_000_000_000_000_000, RoutingStrategy.Between(graph, 0, 11, 2, options).WorstCase);
        Assert.Throws<BywayException>(() => RoutingStrategy.Between(graph, 0, 11, 8, options));
    }

    // Long and narrow, so that most failures are left far behind, and a few long edges send detours a long way back.
    private static SmallNetwork Grid(Random random, Ways ways)
    {
        const int Width = 3;
        const int Nodes = 24;
        long Weight() => random.Next(6) == 0 ? random.Next(60) : random.Next(4);
        IEnumerable<SmallEdge> Road(int from, int to, long length) =>
            ways switch
            {
                Ways.TwoWay => [new(from, to, length, length)],
                Ways.Mixed => [new(from, to, length, Weight())],
                _ => [new(from, to, length, Never), new(to, from, ways == Ways.Paired ? length : Weight(), Never)],
            };
        var roads = Enumerable
            .Range(0, Nodes)
            .SelectMany(node => new[] { (node, node + Width), (node, node - (node % Width) + ((node + 1) % Width)) });
        return new SmallNetwork(
            Nodes,
            [
                .. roads
                    .Where(road => road.Item2 < Nodes && random.Next(25) > 0)
                    .SelectMany(road => Road(road.Item1, road.Item2, Weight())),
            ]
        );
    }

    private static Length WorstCase(
        SmallNetwork network,
        int failures,
        FailureTiming timing = default,
        bool greedy = false
    ) =>
        RoutingStrategy
            .BetweenAny(network.Build(), 0, network.Targets, failures, new() { Timing = timing, Greedy = greedy })
            .WorstCase;

    private static void AssertModels(Length fixedBefore, Length anytime, SmallNetwork network) =>
        Assert.Equal((fixedBefore, anytime), (WorstCase(network, 2, FailureTiming.Fixed), WorstCase(network, 2)));

    private static void ForEachStrategy(
        int count,
        Ways ways,
        int maxNodes,
        int maxFailures,
        Action<SmallNetwork, StrategyOptions, int, RoutingStrategy> check
    ) => Variant.Check(count, ways, maxNodes, ways == Ways.Paired ? 1.8 : 2.4, (network, allowStranding) =>
        {
            var graph = network.Build();
            foreach (
                var (timing, greedy) in new[]
                {
                    (FailureTiming.Anytime, false),
                    (FailureTiming.Fixed, false),
                    (FailureTiming.Anytime, true),
                    (FailureTiming.Fixed, true),
                }
            )
            {
                var options = new StrategyOptions(Variant.Options(network, allowStranding))
                {
                    Timing = timing,
                    Greedy = greedy,
                };
                for (int failures = 0; failures <= maxFailures; failures++)
                {
                    check(
                        network,
                        options,
                        failures,
                        RoutingStrategy.BetweenAny(graph, 0, network.Targets, failures, options)
                    );
                }
            }
        });
}
