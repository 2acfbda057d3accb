namespace Byway.Tests;

public class RecoveryOracleTests
{
    private const int MostChanges = 8;

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Layered_networks_match_brute_force(Neighbourhood neighbourhood) =>
        RandomNetworks.Check(
            400,
            random => TwoStageNetworks.Layered(random),
            network =>
                AssertMethods(
                    network,
                    neighbourhood,
                    RecoveryMethod.Layered,
                    RecoveryMethod.Acyclic,
                    RecoveryMethod.General
                )
        );

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Series_parallel_networks_match_brute_force(Neighbourhood neighbourhood) =>
        RandomNetworks.Check(
            500,
            random => TwoStageNetworks.SeriesParallel(random),
            network =>
                AssertMethods(
                    network,
                    neighbourhood,
                    RecoveryMethod.SeriesParallel,
                    RecoveryMethod.Acyclic,
                    RecoveryMethod.General
                )
        );

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Acyclic_networks_match_brute_force(Neighbourhood neighbourhood) =>
        RandomNetworks.Check(
            500,
            random => TwoStageNetworks.Acyclic(random),
            network =>
                AssertMethods(
                    network,
                    neighbourhood,
                    RecoveryMethod.Auto,
                    RecoveryMethod.Acyclic,
                    RecoveryMethod.General
                )
        );

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Closures_zones_targets_and_two_way_edges_match_brute_force(Neighbourhood neighbourhood) =>
        RandomNetworks.Check(1000, TwoStageNetworks.Decorated, network =>
            AssertMethods(network, neighbourhood, RecoveryMethod.Auto)
        );

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Loops_and_stretches_out_of_order_match_brute_force(Neighbourhood neighbourhood) =>
        RandomNetworks.Check(2000, TwoStageNetworks.Tangled, network =>
            AssertMethods(network, neighbourhood, RecoveryMethod.General)
        );

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Repairs_match_brute_force(Neighbourhood neighbourhood)
    {
        Func<Random, TwoStageNetwork>[] kinds =
        [
            TwoStageNetworks.Tangled,
            TwoStageNetworks.Decorated,
            random => TwoStageNetworks.Acyclic(random),
            random => TwoStageNetworks.Layered(random),
            random => TwoStageNetworks.SeriesParallel(random),
        ];
        RandomNetworks.Check(
            1000,
            random => random.GetItems(kinds, 1)[0](random),
            network =>
            {
                var routes = network.Prepare(neighbourhood);
                var firsts = network.First.SimpleRoutes(0);
                foreach (var first in firsts.Take(1).Concat(firsts.TakeLast(1)))
                {
                    var plans = routes.Repairs(first.Select(step => step.Edge), 0, MostChanges);
                    network.AssertOptimal(plans, network.BestCosts(neighbourhood, MostChanges, first), neighbourhood);
                    Assert.All(plans.Where(plan => plan.First is not null), plan =>
                        Assert.Equal(first.Select(step => step.Edge), plan.First!.Edges)
                    );
                }
            }
        );
    }

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void Methods_agree_on_networks_too_large_for_brute_force(Neighbourhood neighbourhood)
    {
        void AssertAgree(TwoStageNetwork network, RecoveryMethod method, int mostChanges)
        {
            IReadOnlyList<RecoveryPlan> expected = network
                    .Prepare(neighbourhood, RecoveryMethod.Acyclic)
                    .Plans(0, mostChanges),
                plans = network.Prepare(neighbourhood, method).Plans(0, mostChanges);
            Assert.Equal(expected.Select(plan => plan.Cost), plans.Select(plan => plan.Cost));
            foreach (var plan in new[] { expected[^1], plans[^1] }.Where(plan => plan.Cost.IsFinite))
                network.Verify(plan, neighbourhood, mostChanges);
        }
        RandomNetworks.Check(
            20,
            random => TwoStageNetworks.Layered(random, maxLayers: 120, maxWidth: 8),
            network => AssertAgree(network, RecoveryMethod.Layered, 25)
        );
        RandomNetworks.Check(
            20,
            random => TwoStageNetworks.SeriesParallel(random, maxArcs: 1500),
            network => AssertAgree(network, RecoveryMethod.SeriesParallel, 25)
        );
        RandomNetworks.Check(
            20,
            random => TwoStageNetworks.Acyclic(random, maxNodes: 200),
            network => AssertAgree(network, RecoveryMethod.General, 2)
        );
    }

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void With_no_time_at_all_the_bounds_enclose_the_optimum(Neighbourhood neighbourhood)
    {
        int stopped = 0;
        RandomNetworks.Check(
            400,
            random =>
                random.Next(3) switch
                {
                    0 => TwoStageNetworks.Tangled(random),
                    1 => TwoStageNetworks.Acyclic(random),
                    _ => TwoStageNetworks.SeriesParallel(random),
                },
            network =>
            {
                long[] costs = network.BestCosts(neighbourhood, MostChanges);
                foreach (
                    var (changes, plan) in network
                        .Prepare(neighbourhood, timeLimit: TimeSpan.Zero)
                        .Plans(0, MostChanges)
                        .Index()
                )
                {
                    Assert.InRange(
                        SmallNetwork.AsLength(costs[changes]),
                        plan.LowerBound,
                        plan.Cost,
                        Comparer<Length>.Default
                    );
                    Assert.Equal(plan.LowerBound < plan.Cost, plan.Outcome == Outcome.TimeLimit);
                    stopped += plan.Outcome == Outcome.TimeLimit ? 1 : 0;
                    if (plan.First is not null)
                        network.Verify(plan, neighbourhood, changes);
                }
            }
        );
        Assert.True(stopped > 100);
    }

    [Fact]
    public void Recognition_matches_the_definition_of_series_parallel() =>
        RandomNetworks.Check(
            1500,
            random => TwoStageNetworks.Acyclic(random, maxNodes: 7),
            network =>
            {
                var either = network.First with
                {
                    Edges =
                    [
                        .. network.First.Edges.Zip(network.Second.Edges, (one, other) =>
                            one.Forward < other.Forward ? one : other
                        ),
                    ],
                };
                var arcs = either
                    .SimpleRoutes(0)
                    .SelectMany(route => route)
                    .Distinct()
                    .Select(step => (step.From, step.To))
                    .Distinct()
                    .ToList();
                int Passed() =>
                    arcs.Select(arc => arc.To)
                        .FirstOrDefault(
                            node => arcs.Count(arc => arc.To == node) == 1 && arcs.Count(arc => arc.From == node) == 1,
                            -1
                        );
                while (Passed() is >= 0 and int node)
                {
                    arcs =
                    [
                        .. arcs.Where(arc => arc.From != node && arc.To != node)
                            .Append((arcs.Find(arc => arc.To == node).From, arcs.Find(arc => arc.From == node).To))
                            .Distinct(),
                    ];
                }

                Assert.Equal(arcs.Count == 1, network.Prepare().Method == RecoveryMethod.SeriesParallel);
            }
        );

    private static void AssertMethods(
        TwoStageNetwork network,
        Neighbourhood neighbourhood,
        params RecoveryMethod[] methods
    )
    {
        long[] costs = network.BestCosts(neighbourhood, MostChanges);
        foreach (var method in methods)
        {
            var routes = network.Prepare(neighbourhood, method);
            var plans = routes.Plans(0, MostChanges);
            network.AssertOptimal(plans, costs, neighbourhood);

            // A plan does not depend on which others were asked for.
            int changes = network.First.Edges.Length % 5;
            var alone = routes.Plan(changes);
            Assert.Equal(plans[changes].First?.Edges.ToArray(), alone.First?.Edges.ToArray());
            Assert.Equal(plans[changes].Second?.Edges.ToArray(), alone.Second?.Edges.ToArray());
            if (routes.Method != RecoveryMethod.General && plans[^1].Cost.IsFinite)
                Assert.Equal(Array.IndexOf(costs, costs[^1]), network.Verify(plans[^1], neighbourhood, MostChanges));
        }
    }
}
