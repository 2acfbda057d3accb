using Byway.Primitives;

namespace Byway.Tests;

public class RecoverableRoutesTests
{
    private static readonly TwoStageNetwork Bridge = TwoStageNetwork.Of(
        3,
        (0, 1, 1, 9),
        (0, 2, 9, 1),
        (1, 2, 1, 1),
        (1, 3, 1, 9),
        (2, 3, 9, 1)
    );

    [Fact]
    public void A_split_is_limited_by_the_second_routes_arcs_not_the_firsts()
    {
        var network = TwoStageNetwork.Of(2, (0, 2, 3, 0), (0, 1, 0, 3), (1, 2, 0, 3));
        Assert.Equal(0, network.Prepare().Plan(1).Cost);
        Assert.Equal(0, network.Prepare(method: RecoveryMethod.Acyclic).Plan(1).Cost);
        var refusal = Assert.Throws<EdgeException>(() => network.Prepare(method: RecoveryMethod.Layered));
        Assert.Equal(0, refusal.Edge);
        Assert.Contains("skips a layer", refusal.Message);
    }

    [Fact]
    public void The_first_route_may_not_loop_to_buy_arcs_for_the_second()
    {
        Assert.Equal(
            1,
            TwoStageNetwork.Of(1, (0, 2, 0, 0), (2, 0, 0, 0), (0, 1, 0, 1), (2, 1, 1, 0)).Prepare().Plan(1).Cost
        );
        // The same loop away from the source, where dropping the arcs into the source does not remove it.
        Assert.Equal(
            1,
            TwoStageNetwork
                .Of(1, (0, 3, 0, 0), (3, 2, 0, 0), (2, 3, 0, 0), (3, 1, 0, 1), (2, 1, 1, 0))
                .Prepare()
                .Plan(1)
                .Cost
        );
    }

    [Fact]
    public void The_second_route_may_take_shared_stretches_out_of_order()
    {
        var network = TwoStageNetwork.Of(
            1,
            (0, 2, 0, 1),
            (2, 3, 0, 0),
            (3, 4, 0, 1),
            (4, 5, 0, 0),
            (5, 1, 0, 1),
            (0, 4, 1, 0),
            (5, 2, 1, 0),
            (3, 1, 1, 0)
        );
        var plan = network.Prepare().Plan(3);
        Assert.Equal(0, plan.Cost);
        Assert.Equal([5, 6, 7], plan.Added.ToArray());
        Assert.Equal([0, 2, 4], plan.Dropped.ToArray());
    }

    [Fact]
    public void Six_symmetric_changes_are_enough_to_go_back_for_a_skipped_stretch()
    {
        var network = TwoStageNetwork.Of(
            9,
            (0, 1, 1, 7),
            (2, 7, 1, 5),
            (8, 5, 0, 11),
            (6, 9, 1, 11),
            (0, 5, 11, 0),
            (6, 1, 8, 1),
            (2, 3, 10, 1),
            (4, 7, 3, 1),
            (8, 9, 10, 1),
            (1, 2, 1, 0),
            (3, 4, 0, 0),
            (5, 6, 0, 0),
            (7, 8, 1, 1),
            (1, 3, 0, 0),
            (6, 3, 9, 11),
            (4, 9, 8, 8),
            (2, 1, 0, 6),
            (4, 3, 11, 9),
            (2, 1, 7, 0)
        );
        network.AssertOptimal(
            network.Prepare(Neighbourhood.Symmetric).Plans(0, 8),
            network.BestCosts(Neighbourhood.Symmetric, 8),
            Neighbourhood.Symmetric
        );
    }

    [Fact]
    public void The_class_is_recognised_after_useless_edges_are_dropped()
    {
        (int, int, long, long)[] useless =
        [
            (3, 0, 1, 1),
            (1, 0, 1, 1),
            (1, 1, -1, -1),
            (1, 7, 1, 1),
            (7, 8, -5, 1),
            (8, 7, 1, 1),
            (9, 2, 1, 1),
        ];
        (int, int, long, long)[] diamond = [(0, 1, 1, 1), (0, 2, 1, 1), (1, 3, 1, 1), (2, 3, 1, 1)];
        Assert.Equal(RecoveryMethod.SeriesParallel, TwoStageNetwork.Of(3, [.. diamond, .. useless]).Prepare().Method);
        Assert.Equal(
            RecoveryMethod.Acyclic,
            TwoStageNetwork.Of(3, [.. diamond, .. useless, (1, 2, 1, 1)]).Prepare().Method
        );
        Assert.Equal(
            RecoveryMethod.General,
            TwoStageNetwork.Of(3, [.. diamond, .. useless, (1, 2, 1, 1), (2, 1, 1, 1)]).Prepare().Method
        );
        var layered = TwoStageNetwork.Of(
            3,
            [
                (0, 1, 1, 1),
                (0, 2, 1, 1),
                (1, 4, 1, 1),
                (1, 5, 1, 1),
                (2, 5, 1, 1),
                (4, 3, 1, 1),
                (5, 3, 1, 1),
                .. useless,
            ]
        );
        Assert.Equal(RecoveryMethod.Layered, layered.Prepare().Method);
    }

    [Fact]
    public void A_method_that_does_not_apply_says_why()
    {
        Assert.Contains(
            "not series-parallel",
            Assert.Throws<EdgeException>(() => Bridge.Prepare(method: RecoveryMethod.SeriesParallel)).Message
        );
        var cyclic = TwoStageNetwork.Of(3, (0, 1, 1, 1), (1, 2, 1, 1), (2, 1, 1, -1), (2, 3, 1, 1));
        var refusal = Assert.Throws<EdgeException>(() => cyclic.Prepare(method: RecoveryMethod.Acyclic));
        Assert.Equal(2, refusal.Edge);
        Assert.Contains("cycle", refusal.Message);
        Assert.Contains("second cost -1 is negative", Assert.Throws<EdgeException>(() => cyclic.Prepare()).Message);
    }

    [Fact]
    public void The_example_in_the_manual_is_right()
    {
        var routes = TwoStageNetwork.Of(2, (0, 1, 3, 15), (0, 1, 7, 7), (1, 2, 3, 4)).Prepare();
        var plan = routes.Plan(changes: 1);
        Assert.Equal(
            (17, 1, 0, 21),
            (plan.Cost, plan.Added.Single(), plan.Dropped.Single(), routes.Repair([1, 2], changes: 1).Cost)
        );
    }

    [Fact]
    public void Costs_with_different_decimals_add_exactly()
    {
        var plan = RecoverableRoutes.Between(Parallel(0.1, 2), Parallel(7, 0.007), 0, 1).Plan(1);
        Assert.Equal((0.107, 0.1, 0.007), (plan.Cost, plan.First!.Length, plan.Second!.Length));
    }

    [Fact]
    public void Costs_that_fit_alone_but_not_together_are_rounded_as_one()
    {
        const long Large = 500_000_000_000_000_003;
        var plan = RecoverableRoutes.Between(Parallel(Large, Large + 100), Parallel(Large + 100, Large), 0, 1).Plan(1);
        Assert.Equal(1_000_000_000_000_000_000, plan.Cost);
        Assert.Equal(500_000_000_000_000_000, plan.First!.Length);
        Assert.Throws<EdgeException>(() => RecoverableRoutes.Between(Parallel(1e-9, 2e-9), Parallel(1e-9, 1e15), 0, 1));
    }

    [Fact]
    public void More_changes_than_could_help_cost_nothing_extra()
    {
        Assert.Equal(4, Bridge.Prepare().Plan(int.MaxValue).Cost);
        Assert.Equal([20, 13, 4, 4], Bridge.Prepare().Plans(0, 3).Select(plan => plan.Cost.ToDouble()));
    }

    [Fact]
    public void Bad_questions_are_refused()
    {
        Assert.Throws<ArgumentException>(() => RecoverableRoutes.Between(Parallel(1, 2), Bridge.First.Build(), 0, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            RecoverableRoutes.Between(Parallel(1, 2), Parallel(1, 2), 2, 1)
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => Bridge.Prepare((Neighbourhood)7));
        Assert.Throws<ArgumentOutOfRangeException>(() => Bridge.Prepare().Plan(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Bridge.Prepare().Plans(2, 1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Bridge.Prepare().Plans(0, int.MaxValue));
        Assert.Equal(4, Assert.Throws<EdgeException>(() => Bridge.Prepare().Repair([0, 4], 1)).Edge);
        var cyclic = TwoStageNetwork.Of(3, (0, 1, 1, 1), (1, 2, 1, 1), (2, 1, 1, 1), (1, 3, 1, 1));
        Assert.Contains(
            "must be simple",
            Assert.Throws<EdgeException>(() => cyclic.Prepare().Repair([0, 1, 2, 3], 1)).Message
        );
    }

    // The proof grows exponentially with the changes, and for these takes many thousands of times the limit.
    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void A_search_that_runs_out_of_time_returns_a_pair_and_both_bounds(Neighbourhood neighbourhood)
    {
        var grid = TwoStageNetworks.Grid(new Random(1), 70);
        foreach (int milliseconds in new[] { 0, 100 })
        {
            var plan = grid.Prepare(neighbourhood, timeLimit: TimeSpan.FromMilliseconds(milliseconds)).Plan(30);
            Assert.Equal(Outcome.TimeLimit, plan.Outcome);
            grid.Verify(plan, neighbourhood, 30);
            Assert.True(plan.LowerBound < plan.Cost);
            Assert.True(plan.LowerBound >= grid.Prepare().Plan(int.MaxValue).Cost);
        }
    }

    [Fact]
    public void The_same_search_can_be_cancelled()
    {
        var grid = TwoStageNetworks.Grid(new Random(1), 70);
        using var stop = new Alarm();
        var routes = RecoverableRoutes.BetweenAny(
            grid.First.Build(),
            grid.Second.Build(),
            0,
            grid.First.Targets,
            new RecoveryOptions { Cancellation = stop.Token }
        );
        stop.Start(TimeSpan.FromMilliseconds(50));
        Assert.Throws<OperationCanceledException>(() => routes.Plan(30));
    }

    [Fact]
    public void Nesting_as_deep_as_the_network_needs_no_recursion()
    {
        // Node i leaves for the target, or goes on to i + 1. The first stage likes the last exit, the second the first.
        const int Depth = 200_000;
        GraphBuilder first = new();
        GraphBuilder second = new();
        for (int node = 0; node < Depth; node++)
        {
            foreach (var (head, now, later) in new[] { (node + 1, 0, 1), (Depth, Depth - node, 1) })
            {
                first.AddEdge(node, head, now);
                second.AddEdge(node, head, later);
            }
        }
        var routes = RecoverableRoutes.Between(first.Build(), second.Build(), 0, Depth);
        var plan = routes.Plan(3);
        Assert.Equal((RecoveryMethod.SeriesParallel, 1, Depth), (routes.Method, plan.Cost, plan.First!.Edges.Length));
    }

    private static Graph Parallel(Length one, Length other)
    {
        var builder = new GraphBuilder();
        builder.AddEdge(0, 1, one);
        builder.AddEdge(0, 1, other);
        return builder.Build();
    }
}
