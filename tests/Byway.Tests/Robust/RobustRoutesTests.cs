using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class RobustRoutesTests
{
    public static TheoryData<Ways, FailureKind, DetourMethod> Settings
    {
        get
        {
            var settings = new TheoryData<Ways, FailureKind, DetourMethod>();
            foreach (var ways in Enum.GetValues<Ways>())
            {
                foreach (var failing in Enum.GetValues<FailureKind>())
                {
                    settings.Add(ways, failing, DetourMethod.Auto);
                    if (ways is Ways.TwoWay or Ways.Paired)
                        settings.Add(ways, failing, DetourMethod.Subtree);
                }
            }
            return settings;
        }
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void Routes_and_detours_are_the_first_best_ones(Ways ways, FailureKind failing, DetourMethod method) =>
        ForEachSource(ways, failing, method, (network, oracle, routes, source, allowStranding) =>
        {
            var candidates = oracle.Candidates(source, allowStranding);
            AssertIs(candidates.OrderBy(route => route.Worst).FirstOrDefault().Steps, routes.From(source), oracle);
            AssertIs(candidates.FirstOrDefault().Steps, routes.Shortest(source), oracle);
            foreach (var (steps, _, _) in candidates.TakeLast(2))
            {
                var scored = routes.Along(source, steps.Select(step => step.Edge));
                AssertIs(steps, scored, oracle);
                for (int i = 0; i < steps.Length; i++)
                {
                    var detour = oracle.CanFail(steps[i])
                        ? oracle.After(steps[i]).SimpleRoutes(steps[i].From).FirstOrDefault()
                        : null;
                    Assert.Equal(detour?.Select(step => step.Edge), scored.Detour(i)?.Edges.ToArray());
                }
            }
        });

    [Theory]
    [MemberData(nameof(Settings))]
    public void Following_the_table_achieves_its_values(Ways ways, FailureKind failing, DetourMethod method) =>
        ForEachSource(ways, failing, method, (network, oracle, routes, source, _) =>
        {
            var row = routes.Row(source);
            var all = network.SimpleRoutes(source);
            long Best(bool allowStranding) =>
                all.Select(route => oracle.Worst(route, allowStranding)).Append(Never).Min();
            Assert.Equal(
                (AsLength(network.Distances()[source]), AsLength(Best(oracle.NeverStrands)), AsLength(Best(true))),
                (row.Distance, row.WorstCase, row.WorstSurvivable)
            );
            if (row.WorstCase.IsFinite)
            {
                Assert.Equal(
                    Best(oracle.NeverStrands),
                    oracle.Worst(Follow(network, source, node => routes.Row(node).GuaranteedEdge), oracle.NeverStrands)
                );
            }
            else
            {
                Assert.Null(row.GuaranteedEdge);
            }

            if (row.NextEdge is null)
                return;
            var steps = Follow(network, source, node => routes.Row(node).NextEdge);
            Assert.Equal(Best(true), oracle.Worst(steps, allowStranding: true));
            var shortestDetours = oracle
                .After(steps[0])
                .SimpleRoutes(source)
                .Where(route =>
                    oracle.CanFail(steps[0]) && route.Sum(step => step.Length) == oracle.DetourLength(steps[0])
                );
            Assert.Contains(row.BackupEdge, shortestDetours.Select(route => (int?)route[0].Edge).DefaultIfEmpty());
        });

    [Theory]
    [MemberData(nameof(Settings))]
    public void Deadlines_length_limits_and_the_front_match_every_route_tried(
        Ways ways,
        FailureKind failing,
        DetourMethod method
    ) => ForEachSource(ways, failing, method, (network, oracle, routes, source, allowStranding) =>
        {
            var all = oracle.Candidates(source, allowStranding);
            var front = all.Where(a =>
                    !all.Any(b =>
                        b.Length <= a.Length && b.Worst <= a.Worst && (b.Length, b.Worst) != (a.Length, a.Worst)
                    )
                )
                .DistinctBy(a => a.Length)
                .ToList();
            var found = routes.ParetoFront(source);
            Assert.Equal(front.Select(point => (Length)point.Length), found.Select(route => route.Route!.Length));
            foreach (var (point, route) in front.Zip(found).Where(pair => pair.First.Worst < Never))
                AssertIs(point.Steps, route, oracle);
            foreach (
                long limit in front
                    .SelectMany(point => new[] { point.Length, point.Worst, point.Length - 1, point.Worst - 1 })
                    .Where(limit => limit >= 0 && limit < Never / 2)
            )
            {
                AssertIs(
                    front.Find(point => point.Worst <= limit).Steps,
                    routes.WithinDeadline(source, limit),
                    oracle,
                    Outcome.Infeasible
                );
                AssertIs(
                    oracle
                        .Candidates(source, allowStranding, limit)
                        .OrderBy(route => route.Worst)
                        .FirstOrDefault()
                        .Steps,
                    routes.WithinLength(source, limit),
                    oracle,
                    Outcome.Infeasible
                );
            }
        });

    [Fact]
    public void A_bridge_gives_no_guarantee()
    {
        var route = RobustRoutes.To(Undirected((0, 1, 1)).Build(), 1).From(0);
        Assert.Equal(
            (Outcome.NoGuarantee, Length.Infinite, (Length)1),
            (route.Outcome, route.WorstCase, route.WorstSurvivable)
        );
        Assert.Equal([0], route.StrandingEdges.ToArray());
    }

    [Fact]
    public void A_cut_node_does_not_strand_when_only_edges_fail() =>
        Assert.Equal(
            2,
            RobustRoutes.To(Undirected((0, 1, 1), (0, 1, 1), (1, 2, 1), (1, 2, 1)).Build(), 2).From(0).WorstCase
        );

    [Fact]
    public void Of_two_routes_with_the_best_worst_case_the_shorter_is_taken() =>
        Assert.Equal([1], RobustRoutes.To(Undirected((0, 1, 5), (0, 1, 1)).Build(), 1).From(0).Route!.Edges.ToArray());

    [Fact]
    public void A_deadline_binds_the_trip_without_a_failure_too() =>
        Assert.Equal(
            Outcome.Infeasible,
            RobustRoutes.To(Undirected((0, 1, 1), (0, 1, 5)).Build(), 1).WithinDeadline(0, 2).Outcome
        );

    [Fact]
    public void A_deadline_gets_the_safest_of_the_shortest_routes() =>
        Assert.Equal(
            2,
            RobustRoutes.To(Undirected((0, 1, 1), (1, 2, 1), (0, 2, 2)).Build(), 2).WithinDeadline(0, 4).WorstCase
        );

    [Fact]
    public void A_failed_node_may_be_a_higher_ancestor_than_the_parent()
    {
        var graph = Undirected((0, 1, 1), (0, 2, 3), (1, 2, 1), (2, 3, 1), (0, 3, 9)).Build();
        Assert.Equal(
            9,
            RobustRoutes.To(graph, 3, new() { Failing = FailureKind.Node }).Along(0, [1, 3]).ArrivalIfClosed(0)
        );
    }

    [Fact]
    public void Two_way_edges_of_unequal_lengths_are_not_symmetric()
    {
        var graph = Of(new(0, 2, 1, 1), new(1, 0, 1, 9), new(1, 2, 3, 3)).Build();
        Assert.Equal(12, RobustRoutes.To(graph, 2).Along(0, [0]).WorstCase);
        Assert.Throws<BywayException>(() => RobustRoutes.To(graph, 2, new() { Method = DetourMethod.Contraction }));
        Assert.Equal(DetourMethod.Contraction, RobustRoutes.To(graph, 2, new() { ClosedEdges = [1] }).Method);
    }

    [Theory]
    [InlineData(new[] { 1 }, 1)]
    [InlineData(new[] { 0 }, 0)]
    [InlineData(new[] { 0, 1, 2 }, 2)]
    [InlineData(new[] { 3 }, 3)]
    public void A_list_of_edges_that_is_no_open_route_is_refused(int[] edges, int culprit)
    {
        var routes = RobustRoutes.To(
            Directed((0, 1, 1), (1, 2, 1), (2, 2, 1), (0, 2, 1)).Build(),
            2,
            new() { ClosedEdges = [3] }
        );
        Assert.Equal(culprit, Assert.Throws<EdgeException>(() => routes.Along(0, edges)).Edge);
    }

    [Fact]
    public void Threads_share_one_graph_and_one_result()
    {
        var network = RandomNetworks.Plain(new Random(5), Ways.Mixed, maxNodes: 400, edgesPerNode: 4);
        var graph = network.Build();
        var shared = RobustRoutes.To(graph, 0, new() { ClosedEdges = [0, 1] });
        (Length, Length) Ask(int node) =>
            (
                shared.From(node).WorstSurvivable,
                RobustRoutes.To(graph, node, new() { ClosedNodes = [node / 2] }).From(1).WorstSurvivable
            );
        var nodes = Enumerable.Range(0, network.NodeCount);
        Assert.Equal(nodes.Select(Ask), nodes.AsParallel().AsOrdered().WithDegreeOfParallelism(8).Select(Ask));
    }

    private static void ForEachSource(
        Ways ways,
        FailureKind failing,
        DetourMethod method,
        Action<SmallNetwork, RobustOracle, RobustRoutes, int, bool> check
    ) =>
        RandomNetworks.Check(
            500,
            random => RandomNetworks.Decorated(random, ways),
            network =>
            {
                bool allowStranding = network.Edges.Length % 3 == 0;
                var routes = RobustRoutes.ToAny(
                    network.Build(),
                    network.Targets,
                    new()
                    {
                        ClosedEdges = network.ClosedEdges,
                        ClosedNodes = network.ClosedNodes,
                        SafeEdges = network.SafeEdges,
                        AllowStranding = allowStranding,
                        Notice = ClosureNotice.OnArrival,
                        Failing = failing,
                        Method = method,
                    }
                );
                var oracle = new RobustOracle(network, failing)
                {
                    NeverStrands = allowStranding && failing == FailureKind.Node,
                };
                for (int source = 0; source < network.NodeCount; source++)
                    check(network, oracle, routes, source, allowStranding);
            }
        );

    private static void AssertIs(
        Step[]? expected,
        RobustRoute found,
        RobustOracle oracle,
        Outcome withoutRoute = Outcome.Unreachable
    )
    {
        Assert.Equal(expected?.Select(step => step.Edge), found.Route?.Edges.ToArray());
        if (expected is null)
        {
            Assert.Equal(withoutRoute, found.Outcome);
            return;
        }
        long[] arrivals = oracle.Arrivals(expected);
        Assert.Equal(arrivals.Select(AsLength), expected.Select((_, i) => found.ArrivalIfClosed(i)));
        Assert.Equal(
            (AsLength(oracle.Worst(expected, oracle.NeverStrands)), AsLength(oracle.Worst(expected, true))),
            (found.WorstCase, found.WorstSurvivable)
        );
        Assert.Equal(expected.Where((_, i) => arrivals[i] == Never).Select(step => step.Edge), found.StrandingEdges);
        Assert.Equal(
            arrivals.Contains(Never) && !oracle.NeverStrands ? Outcome.NoGuarantee : Outcome.Optimal,
            found.Outcome
        );
    }

    private static Step[] Follow(SmallNetwork network, int source, Func<int, int?> edgeAt)
    {
        var steps = new List<Step>();
        for (int node = source; !network.Targets.Contains(node); node = steps[^1].To)
        {
            Assert.True(steps.Count < network.NodeCount, "The table's edges run in a circle.");
            steps.Add(network.Steps().First(step => step.From == node && step.Edge == edgeAt(node)));
        }
        return [.. steps];
    }
}
