using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class LookAheadTests
{
    public static TheoryData<Ways> AllWays => RandomNetworks.AllWays;

    [Theory]
    [MemberData(nameof(AllWays))]
    public void Hops_and_radius_match_brute_force_from_every_node(Ways ways) =>
        Variant.Check(160, ways, 11, 1.6, (network, allowStranding) =>
        {
            var graph = network.Build();
            var oracle = new OneFailureOracle(network, allowStranding);
            var options = Variant.Options(network, allowStranding);
            long typical = network.Edges[0].Forward;
            foreach (
                var horizon in new[]
                {
                    Horizon.Hops(0),
                    Horizon.Hops(1),
                    Horizon.Hops(2),
                    Horizon.Hops(3),
                    Horizon.Radius(0),
                    Horizon.Radius(typical),
                    Horizon.Radius(2 * typical),
                    Horizon.Radius(Length.Infinite),
                }
            )
            {
                var all = LookAheadRoutes.ToAny(graph, network.Targets, horizon, options);
                for (int source = 0; source < network.NodeCount; source++)
                {
                    long best = AssertBest(
                        network,
                        oracle,
                        source,
                        horizon,
                        LookAheadRoutes.BetweenAny(graph, source, network.Targets, horizon, options)
                    );
                    Assert.Equal(AsLength(best), all.WorstCase(source));
                    Assert.Equal(
                        best,
                        all.From(source) is { } route
                            ? oracle.Worst(network.DriveSimple(route, source), horizon)
                            : Never
                    );
                    Assert.Equal(all.From(source)?.Edges.Cast<int?>().FirstOrDefault(), all.FirstEdge(source));
                }
            }
        });

    [Theory]
    [MemberData(nameof(AllWays))]
    public void Sight_matches_brute_force(Ways ways) => Variant.Check(200, ways, 11, 1.5, (network, allowStranding) =>
        {
            var graph = network.Build();
            var oracle = new OneFailureOracle(network, allowStranding);
            for (int source = 0; source < Math.Min(4, network.NodeCount); source++)
            {
                foreach (var horizon in Enumerable.Range(0, 3).Select(Horizon.Sight))
                {
                    AssertBest(
                        network,
                        oracle,
                        source,
                        horizon,
                        LookAheadRoutes.BetweenAny(
                            graph,
                            source,
                            network.Targets,
                            horizon,
                            Variant.Options(network, allowStranding)
                        )
                    );
                }
            }
        });

    [Fact]
    public void A_radius_of_zero_sees_past_edges_of_length_zero()
    {
        var network = Directed((0, 1, 0), (1, 3, 1), (0, 2, 0), (2, 3, 1));
        Assert.Equal(
            (1, Length.Infinite),
            (Solve(network, Horizon.Radius(0)).Value, Solve(network, Horizon.Hops(0)).Value)
        );
    }

    [Fact]
    public void Sight_does_not_go_out_to_look_and_come_back() =>
        Assert.Equal(
            3,
            Solve(
                Undirected((0, 1, 1), (1, 2, 0), (2, 6, 0), (0, 3, 1), (3, 4, 0), (4, 6, 0), (0, 5, 0), (5, 2, 9)),
                Horizon.Sight(1)
            ).Value
        );

    [Fact]
    public void Not_every_best_route_from_a_later_node_may_be_spliced_in()
    {
        var network = Directed((0, 1, 0), (0, 2, 0), (1, 2, 0), (1, 2, 1));
        var oracle = new OneFailureOracle(network, false);
        var horizon = Horizon.Hops(1);
        var steps = network.Steps();
        var all = LookAheadRoutes.To(network.Build(), 2, horizon);
        Assert.Equal((0, 1), (all.WorstCase(0), all.WorstCase(1)));
        Assert.Equal(
            (0, 1, 1),
            (
                oracle.Worst([steps[0], steps[2]], horizon),
                oracle.Worst([steps[3]], horizon),
                oracle.Worst([steps[0], steps[3]], horizon)
            )
        );
    }

    [Fact]
    public void A_longer_route_with_fewer_hops_can_be_needed()
    {
        var network = Directed(
            (0, 1, 0),
            (1, 2, 0),
            (2, 3, 0),
            (1, 3, 1),
            (3, 7, 0),
            (0, 4, 0),
            (4, 5, 0),
            (5, 6, 0),
            (6, 7, 0)
        );
        var plan = Solve(network, Horizon.Hops(2));
        Assert.Equal(1, plan.Value);
        Assert.Equal([0, 3, 4], plan.Route!.Edges.ToArray());
    }

    [Fact]
    public void What_is_not_offered_is_refused()
    {
        var graph = Directed((0, 1, 1)).Build();
        Assert.Throws<BywayException>(() => LookAheadRoutes.To(graph, 1, Horizon.Sight(1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => Horizon.Hops(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => LookAheadRoutes.Between(graph, 2, 1, default));
        Assert.Throws<EdgeException>(() => LookAheadRoutes.Between(Directed((0, 1, -1)).Build(), 0, 1, default));
    }

    private static RoutePlan Solve(SmallNetwork network, Horizon horizon) =>
        LookAheadRoutes.BetweenAny(network.Build(), 0, network.Targets, horizon);

    private static long AssertBest(
        SmallNetwork network,
        OneFailureOracle oracle,
        int source,
        Horizon horizon,
        RoutePlan plan
    )
    {
        long best = oracle.Best(source, horizon);
        Assert.Equal(
            (AsLength(best), AsLength(best), Variant.OutcomeOf(network, source, best < Never)),
            (plan.Value, plan.LowerBound, plan.Outcome)
        );
        if (plan.Outcome == Outcome.Unreachable)
            return best;
        var steps = network.DriveSimple(plan.Route, source);
        Assert.Equal(best, oracle.Worst(steps, horizon));
        Assert.Equal(
            best,
            plan.WorstEdge is { } edge
                ? oracle.Arrival(steps, plan.Route!.Edges.IndexOf(edge), plan.Route.Nodes.IndexOf(plan.SeenFrom!.Value))
                : plan.Route!.Ticks
        );
        return best;
    }
}
