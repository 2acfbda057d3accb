using Byway.Graphs;
using Byway.Robust.Plans;
using Byway.ShortestPaths;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>Each cap on memory, made so small that small networks reach it. No search here has a time limit.</summary>
public class SearchLimitsTests
{
    private static readonly SearchLimits Tight = new() { LabelsPerItem = 0 };

    public static TheoryData<long, long> LabelsAndMarkBytes => new() { { 10, long.MaxValue }, { long.MaxValue, 0 } };

    [Theory]
    [MemberData(nameof(LabelsAndMarkBytes))]
    public void A_search_by_sight_that_outgrows_its_memory_gives_true_bounds(long labels, long markBytes) =>
        AssertStopsWithTrueBounds(Tight with { WalkLabels = labels, MarkBytes = markBytes }, (grid, options) =>
        {
            var plan = LookAheadRoutes.BetweenAny(grid.Build(), 0, grid.Targets, Horizon.Sight(1), options);
            Assert.Equal(
                new OneFailureOracle(grid, allowStranding: false).Worst(
                    grid.DriveSimple(plan.Route, 0),
                    Horizon.Sight(1)
                ),
                plan.Value
            );
            return (plan.Outcome, plan.LowerBound, plan.Value);
        });

    [Theory]
    [MemberData(nameof(LabelsAndMarkBytes))]
    public void A_search_by_chance_that_outgrows_its_memory_gives_true_bounds(long labels, long markBytes) =>
        AssertStopsWithTrueBounds(Tight with { WalkLabels = labels, MarkBytes = markBytes }, (grid, options) =>
        {
            double[] chances = [.. grid.Edges.Select((_, edge) => edge % 3 == 0 ? 0.05 : 0)];
            var plan = StochasticRoutes.BetweenAny(grid.Build(), 0, grid.Targets, chances, options);
            AssertBetween(
                plan.Value,
                new OneFailureOracle(grid, allowStranding: false).Expected(
                    grid.DriveSimple(plan.Route, 0),
                    chances.Index()
                ),
                plan.Value
            );
            return (plan.Outcome, plan.LowerBound, plan.Value);
        });

    [Theory]
    [MemberData(nameof(LabelsAndMarkBytes))]
    public void A_game_that_outgrows_its_memory_gives_true_bounds(long labels, long markBytes) =>
        AssertStopsWithTrueBounds(Tight with { WalkLabels = labels, MarkBytes = markBytes }, (grid, options) =>
        {
            var game = RoutingGame.BetweenAny(grid.Build(), 0, grid.Targets, options);
            return (game.Outcome, game.LowerBound, game.Value);
        });

    [Fact]
    public void Too_many_labels_leave_one_source_with_bounds_and_refuse_all_sources()
    {
        var options = new PlanOptions { Limits = Tight with { WindowLabels = 0 } };
        var horizon = Horizon.Hops(4);
        int stopped = 0;
        RandomNetworks.Check(
            20,
            random => TwoStageNetworks.Grid(random, 20).First.Build(),
            graph =>
            {
                var plan = LookAheadRoutes.Between(graph, 0, graph.NodeCount - 1, horizon, options);
                AssertBetween(
                    plan.LowerBound,
                    LookAheadRoutes.Between(graph, 0, graph.NodeCount - 1, horizon).Value.ToDouble(),
                    plan.Value
                );
                stopped += plan.Outcome == Outcome.TimeLimit ? 1 : 0;
                Assert.Throws<SearchLimitException>(() => LookAheadRoutes.To(graph, 0, horizon, options));
            }
        );
        Assert.True(stopped > 5, $"{stopped} searches stopped");
    }

    [Fact]
    public void Tables_of_distances_are_refused_beyond_their_share()
    {
        // A table has an entry for every node, reached or not.
        const int Tops = 40;
        var builder = new GraphBuilder(1 << 20);
        for (int top = 0; top < Tops; top++)
            builder.AddEdge(top, top + 1, 1);
        var context = new PlanContext(builder.Build(), [Tops], null, "tests");
        using var workspace = Workspace.Rent(context.Scenario);
        var risks = EdgeRisks.For(context, workspace);
        Assert.Throws<SearchLimitException>(() => Enumerable.Range(0, Tops).Select(risks.Table).ToList());
    }

    [Fact]
    public void A_question_about_all_sources_refuses_a_time_limit_that_it_could_not_keep()
    {
        var graph = Chain(3, 1, 2);
        var options = new PlanOptions { TimeLimit = TimeSpan.FromHours(1) };
        Assert.StartsWith(
            "A time limit applies to one source",
            Assert.Throws<BywayException>(() => FailureTable.To(graph, 2, 2, options)).Message
        );
        Assert.StartsWith(
            "A time limit applies to one source",
            Assert.Throws<BywayException>(() => LookAheadRoutes.To(graph, 2, Horizon.Hops(2), options)).Message
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void Full_caches_change_no_answer(int size) =>
        Variant.Check(150, Ways.Mixed, 8, 2.4, (network, allowStranding) =>
        {
            var graph = network.Build();
            var options = new PlanOptions(Variant.Options(network, allowStranding))
            {
                Limits = new()
                {
                    CachedViewpoints = size,
                    CachedVerdicts = size,
                    CachedDetourEdges = size,
                },
            };
            var withoutTables = new PlanOptions(options) { Limits = new() { TableEntries = size } };
            Assert.Equal(
                AsLength(new OneFailureOracle(network, allowStranding).Best(0, Horizon.Hops(3))),
                LookAheadRoutes.BetweenAny(graph, 0, network.Targets, Horizon.Hops(3), withoutTables).Value
            );
            Assert.Equal(
                AsLength(new OneFailureOracle(network, allowStranding).Best(0, Horizon.Sight(1))),
                LookAheadRoutes.BetweenAny(graph, 0, network.Targets, Horizon.Sight(1), options).Value
            );
            foreach (var timing in Enum.GetValues<FailureTiming>())
            {
                var strategy = RoutingStrategy.BetweenAny(
                    graph,
                    0,
                    network.Targets,
                    2,
                    new(options) { Timing = timing }
                );
                Assert.Equal(
                    AsLength(new StrategyOracle(network, timing, isGreedy: false, allowStranding).Value(0, 2)),
                    strategy.WorstCase
                );
                if (timing == FailureTiming.Anytime)
                {
                    Assert.Equal(
                        strategy.WorstCase,
                        FailureTable.ToAny(graph, network.Targets, 2, options).WorstCase(0)
                    );
                }
            }
        });

    [Theory]
    [MemberData(nameof(TwoStageNetwork.AllNeighbourhoods), MemberType = typeof(TwoStageNetwork))]
    public void A_search_of_first_routes_that_outgrows_its_memory_gives_true_bounds(Neighbourhood neighbourhood)
    {
        const int MostChanges = 8;
        int stopped = 0;
        RandomNetworks.Check(300, TwoStageNetworks.Tangled, network =>
        {
            long[] costs = network.BestCosts(neighbourhood, MostChanges);
            foreach (
                var (changes, plan) in network
                    .Prepare(neighbourhood, RecoveryMethod.General, limits: new() { Prefixes = 3 })
                    .Plans(0, MostChanges)
                    .Index()
            )
            {
                AssertBetween(plan.LowerBound, AsLength(costs[changes]).ToDouble(), plan.Cost);
                Assert.Equal(plan.LowerBound < plan.Cost, plan.Outcome == Outcome.TimeLimit);
                stopped += plan.Outcome == Outcome.TimeLimit ? 1 : 0;
                if (plan.First is not null)
                    network.Verify(plan, neighbourhood, changes);
            }
        });
        Assert.True(stopped > 5, $"{stopped} searches stopped");
    }

    // The tables would have more cells than an array can, whatever the machine's memory.
    [Fact]
    public void Tables_for_too_many_changes_are_refused_before_they_are_made()
    {
        const int Nodes = 50_000;
        var routes = RecoverableRoutes.Between(
            Chain(Nodes, 1, 2),
            Chain(Nodes, 2, 1),
            0,
            Nodes - 1,
            new() { Method = RecoveryMethod.Acyclic }
        );
        Assert.StartsWith(
            "49999 changes on 50000 nodes need 100 GB of memory",
            Assert.Throws<BywayException>(() => routes.Plan(Nodes)).Message
        );
    }

    /// <summary>Two parallel edges from each node to the next.</summary>
    private static Graph Chain(int nodes, long one, long other) =>
        Directed([
                .. Enumerable
                    .Range(1, nodes - 1)
                    .SelectMany(node => new[] { (node - 1, node, one), (node - 1, node, other) }),
            ])
            .Build();

    private static void AssertBetween(Length lower, double value, Length upper) =>
        Assert.InRange(value, lower.ToDouble() - 1e-6, upper.ToDouble() + 1e-6);

    private static void AssertStopsWithTrueBounds(
        SearchLimits limits,
        Func<SmallNetwork, PlanOptions, (Outcome Outcome, Length Lower, Length Upper)> solve
    )
    {
        int stopped = 0;
        RandomNetworks.Check(
            60,
            random => TwoStageNetworks.Grid(random, 6).First,
            grid =>
            {
                var whole = solve(grid, new());
                var limited = solve(grid, new() { Limits = limits });
                Assert.Equal(Outcome.Optimal, whole.Outcome);
                AssertBetween(limited.Lower, whole.Upper.ToDouble(), limited.Upper);
                Assert.True(limited.Outcome == Outcome.TimeLimit || limited == whole);
                stopped += limited.Outcome == Outcome.TimeLimit ? 1 : 0;
            }
        );
        Assert.True(stopped > 5, $"{stopped} searches stopped");
    }
}
