using Byway.Graphs;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class EquilibriumTests
{
    private static readonly Demand[] SixTrips = [new(0, 3, 6)];

    /// <summary>Braess's network: 10x, 50 + x, 50 + x, 10 + x across, and 10x.</summary>
    private static Graph Braess => Directed((0, 1, 1), (0, 2, 50), (1, 3, 50), (1, 2, 10), (2, 3, 1)).Build();

    private static VolumeDelay[] BraessDelays =>
        [.. ((double[])[10, 0.02, 0.02, 0.1, 10]).Select(b => new VolumeDelay(1) { B = b, Power = 1 })];

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Flows_and_costs_match_the_definition(Ways ways) =>
        CheckEach(150, ways, (ruled, demands, delays, random) =>
        {
            var found = Solve(ruled, demands, delays, new CongestionOptions(ruled.Network.Options) { Gap = 1e-13 });
            var expected = new EquilibriumOracle(ruled, demands, delays);

            Assert.InRange(found.Gap, 0, 1e-9);
            AssertClose(expected.TotalCost, found.TotalCost, expected.TotalCost);
            AssertClose(expected.Objective, found.Objective, expected.TotalCost);
            Assert.Equal(
                expected.Trips.Where(trip => double.IsInfinity(trip.Cost)).Sum(trip => trip.Demand.Amount),
                found.UnservedDemand
            );
            foreach (var step in ruled.Network.Steps().Where(step => step.From != step.To))
            {
                var link = found.Links[step.Edge];
                var (flow, cost) =
                    ruled.Network.Edges[step.Edge].From == step.From
                        ? (link.Flow, link.Cost)
                        : (link.BackwardFlow, link.BackwardCost);
                AssertClose(expected.Cost(step, flow), cost, cost);
                // Only the costs are unique, where some do not grow.
                AssertClose(expected.Cost(step, expected.FlowOn(step)), cost, expected.TotalCost);
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Each_failure_matches_solving_it_from_nothing(Ways ways) =>
        CheckEach(40, ways, (ruled, demands, delays, random) =>
        {
            bool ofNodes = random.Next(3) == 0;
            var options = new CongestionOptions(ruled.Network.Options)
            {
                Failing = ofNodes ? FailureKind.Node : FailureKind.Edge,
                TwoWay = !ofNodes && random.Next(3) == 0,
                RiskGroups = !ofNodes && random.Next(3) == 0 ? RandomNetworks.Groups(ruled.Network) : null,
            };
            var ranking = Solve(ruled, demands, delays, options).RankFailures();
            var before = new EquilibriumOracle(ruled, demands, delays);
            foreach (var row in ranking.Rows.Concat(ranking.Groups))
            {
                int[] failed = ranking.FailingWith(row);
                var network = ofNodes ? ruled.Network.WithoutNodes(failed) : ruled.Network.WithoutEdges(failed);
                var after = new EquilibriumOracle(new RuledNetwork(network, ruled.Rules), demands, delays);
                var trips = before
                    .Trips.Zip(after.Trips, (one, other) => (one.Demand.Amount, Before: one.Cost, After: other.Cost))
                    .Where(trip => double.IsFinite(trip.Before))
                    .ToLookup(trip => double.IsFinite(trip.After));

                double added = trips[true].Sum(trip => trip.Amount * (trip.After - trip.Before));
                AssertClose(added, row.AddedCost.ToDouble(), before.TotalCost + after.TotalCost);
                Assert.Equal(trips[false].Sum(trip => trip.Amount), row.CutOffDemand);
                if (row.WorstPair is { After.IsFinite: true })
                {
                    Assert.Empty(
                        (
                            ofNodes
                                ? ranking.RouteOfWorstPair(row, true)!.Nodes
                                : ranking.RouteOfWorstPair(row, true)!.Edges
                        ).Intersect(failed)
                    );
                }
            }
        });

    [Fact]
    public void No_trip_is_lost_where_many_routes_tie()
    {
        const int Side = 6;
        var builder = new GraphBuilder(Side * Side);
        for (int node = 0; node < Side * Side; node++)
        {
            if (node % Side > 0)
                builder.AddTwoWayEdge(node - 1, node, 1);
            if (node >= Side)
                builder.AddTwoWayEdge(node - Side, node, 1);
        }
        var grid = builder.Build();
        VolumeDelay[] delays = [.. Enumerable.Repeat(new VolumeDelay(5), grid.EdgeCount)];
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            int Node() => random.Next(grid.NodeCount);
            Demand[] demands = [.. Enumerable.Range(0, 6).Select(_ => new Demand(Node(), Node(), 4))];
            var found = Equilibrium.Of(grid, demands, delays, new() { Gap = 1e-10 });

            double[] surplus = new double[grid.NodeCount];
            foreach (var (edge, link) in found.Links.Index())
            {
                surplus[grid.To[edge]] += link.Flow - link.BackwardFlow;
                surplus[grid.From[edge]] -= link.Flow - link.BackwardFlow;
            }
            foreach (var demand in demands)
            {
                surplus[demand.From] += 4;
                surplus[demand.To] -= 4;
            }
            Assert.All(surplus, left => Assert.Equal(0, left, 1e-9));
            Assert.InRange(found.Gap, 0, 1e-10);
        }
    }

    [Fact]
    public void Closing_the_road_of_Braess_saves_cost()
    {
        var equilibrium = Equilibrium.Of(Braess, SixTrips, BraessDelays);
        var row = equilibrium.RankFailures().Rows[3];

        // With f across, the outer routes cost 84 + 4.5 f and the middle one 72 + 11 f.
        double across = 12 / 6.5;
        Assert.Equal(across, equilibrium.Links[3].Flow, 1e-6);
        Assert.Equal(-6 * 4.5 * across, row.AddedCost.ToDouble(), 1e-6);
        Assert.Null(row.WorstPair);
    }

    [Fact]
    public void No_flow_goes_round_in_a_circle_that_costs_nothing() =>
        RandomNetworks.Check(
            300,
            random => RandomNetworks.Plain(random, Ways.TwoWay, maxNodes: 9, edgesPerNode: 2.5),
            network =>
            {
                VolumeDelay[] delays = [.. network.Edges.Select(_ => new VolumeDelay(2))];
                Demand[] fromOne =
                [
                    .. Enumerable.Range(1, network.NodeCount - 1).Select(node => new Demand(0, node, 5)),
                ];
                var links = Equilibrium.Of(network.Build(), fromOne, delays).Links;
                Assert.All(links, link => Assert.Equal(0, Math.Min(link.Flow, link.BackwardFlow)));
            }
        );

    [Fact]
    public void The_loads_under_a_failure_are_those_of_its_own_equilibrium()
    {
        var (graph, demands, delays) = BusyTown(side: 5);
        var loads = Equilibrium.Of(graph, demands, delays).LoadsUnderFailures();
        double[][] alone =
        [
            .. loads.Failures.Select(failure =>
                Equilibrium
                    .Of(graph, demands, delays, new() { ClosedEdges = failure.Failed })
                    .Links.Select(link => link.Utilisation)
                    .ToArray()
            ),
        ];

        Assert.All(loads.Failures, (failure, i) => Assert.Equal(alone[i].Max(), failure.MaxUtilisation, 1e-3));
        Assert.All(loads.Links, (link, edge) =>
            Assert.Equal(Math.Max(link.Utilisation, alone.Max(each => each[edge])), link.WorstUtilisation, 1e-2)
        );
    }

    [Fact]
    public void At_a_coarse_gap_each_added_cost_is_within_its_error()
    {
        var (graph, demands, delays) = BusyTown(side: 7);
        Criticality At(double gap) => Equilibrium.Of(graph, demands, delays, new() { Gap = gap }).RankFailures();
        var misses = At(1e-4)
            .Rows.Zip(At(1e-13).Rows, (rough, fine) =>
                (
                    Miss: Math.Abs(rough.AddedCost.ToDouble() - fine.AddedCost.ToDouble()),
                    Error: rough.Errors.AddedCost.ToDouble(),
                    rough.Flow
                )
            )
            .Where(row => row.Flow > 0)
            .ToList();

        Assert.Contains(misses, row => row.Miss > 1e-3);
        Assert.All(misses, row => Assert.InRange(row.Miss, 0, row.Error));
    }

    [Fact]
    public void The_figures_do_not_depend_on_the_threads()
    {
        var (graph, demands, delays) = BusyTown(side: 7);
        Equilibrium With(int threads) =>
            Equilibrium.Of(graph, demands, delays, new() { Threads = threads, Gap = 1e-6 });
        var (alone, shared) = (With(1), With(4));

        Assert.Equal(alone.Links, shared.Links);
        Assert.Equal(
            alone.RankFailures().Rows.Select(row => row.AddedCost),
            shared.RankFailures().Rows.Select(row => row.AddedCost)
        );
    }

    [Fact]
    public void Without_time_the_gap_is_told_and_every_failure_is_left()
    {
        var equilibrium = Equilibrium.Of(Braess, SixTrips, BraessDelays, new() { TimeLimit = TimeSpan.Zero });

        Assert.Equal(Outcome.TimeLimit, equilibrium.Outcome);
        Assert.InRange(equilibrium.Gap, 0.01, 1);
        Assert.All(equilibrium.RankFailures().Rows, row => Assert.True(row.IsLeft));
        Assert.All(equilibrium.LoadsUnderFailures().Failures, failure => Assert.True(failure.IsLeft));
    }

    [Theory]
    [InlineData(0, 0.15, 4, true)]
    [InlineData(double.NaN, 0.15, 4, true)]
    [InlineData(1, 0.15, 0.5, true)]
    [InlineData(1, -1, 4, true)]
    [InlineData(0, 0, 4, false)]
    [InlineData(0, 0.15, 0, false)]
    public void A_cost_that_grows_needs_a_capacity_and_a_power_of_one(
        double capacity,
        double b,
        double power,
        bool isRefused
    )
    {
        var graph = Directed((0, 1, 1), (0, 1, 1)).Build();
        VolumeDelay[] delays = [new(1), new(capacity) { B = b, Power = power }];
        Equilibrium Closing(params int[] edges) =>
            Equilibrium.Of(graph, [new(0, 1, 1)], delays, new() { ClosedEdges = edges });

        Assert.Equal(isRefused ? 1 : null, (Record.Exception(() => Closing()) as EdgeException)?.Edge);
        Assert.Equal(1.15, Closing(1).TotalCost);
    }

    private static (Graph Graph, Demand[] Demands, VolumeDelay[] Delays) BusyTown(int side)
    {
        var random = new Random(5);
        var edges = new List<(int, int, long)>();
        for (int node = 0; node < side * side; node++)
        {
            if (node % side > 0)
                edges.Add((node - 1, node, random.Next(2, 9)));
            if (node >= side)
                edges.Add((node - side, node, random.Next(2, 9)));
        }
        var demands = Enumerable
            .Range(0, 8 * side * side)
            .Select(_ => new Demand(random.Next(side * side), random.Next(side * side), random.Next(1, 9)));
        return (
            Undirected([.. edges]).Build(),
            [.. demands],
            [.. edges.Select(_ => new VolumeDelay(random.Next(20, 70)))]
        );
    }

    private static Equilibrium Solve(
        RuledNetwork ruled,
        SmallDemand[] demands,
        VolumeDelay[] delays,
        CongestionOptions options
    ) =>
        Equilibrium.Of(
            ruled.Build(),
            [.. demands.Select(each => new Demand(each.From, each.To, each.Amount))],
            delays,
            options
        );

    private static void AssertClose(double expected, double actual, double size) =>
        Assert.Equal(expected, actual, 1e-5 * (1e-3 + size));

    private static void CheckEach(
        int count,
        Ways ways,
        Action<RuledNetwork, SmallDemand[], VolumeDelay[], Random> check
    )
    {
        var random = new Random(7);
        T OneOf<T>(params T[] items) => items[random.Next(items.Length)];
        VolumeDelay Delay() =>
            new(random.Next(3, 9))
            {
                BackwardCapacity = random.Next(3, 9),
                B = OneOf(0, 0.15, 1, 1),
                Power = OneOf(0, 1, 2.5, 4, 4),
                FixedCost = OneOf(0, 0, 0.5),
            };
        RandomNetworks.Check(
            count,
            seeded =>
                seeded.Next(3) == 0
                    ? RuledNetwork.Random(seeded, ways, maxNodes: 5)
                    : new RuledNetwork(RandomNetworks.Decorated(seeded, ways, maxNodes: 6), new TrafficRules()),
            ruled =>
            {
                int Node() => random.Next(ruled.Network.NodeCount);
                SmallDemand[] demands =
                [
                    .. Enumerable.Range(0, 4).Select(_ => new SmallDemand(Node(), Node(), random.Next(6))),
                ];
                // A loop has one way, whichever its capacity.
                check(
                    ruled,
                    demands,
                    [
                        .. ruled.Network.Edges.Select(edge =>
                            edge.From == edge.To ? new VolumeDelay(4) { B = 0 } : Delay()
                        ),
                    ],
                    random
                );
            }
        );
    }
}
