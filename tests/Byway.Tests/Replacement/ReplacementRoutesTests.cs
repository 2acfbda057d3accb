using Byway.Graphs;
using Byway.Primitives;
using Byway.Replacements;
using Byway.ShortestPaths;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class ReplacementRoutesTests
{
    private static readonly (int, int, long)[] ReEntry =
    [
        (0, 1, 1),
        (1, 2, 1),
        (2, 3, 1),
        (3, 4, 1),
        (0, 3, 4),
        (4, 1, 1),
        (0, 1, 7),
        (2, 4, 3),
    ];

    public static TheoryData<Ways, FailureKind, int> Settings
    {
        get
        {
            var settings = new TheoryData<Ways, FailureKind, int>();
            foreach (var ways in Enum.GetValues<Ways>())
            {
                settings.Add(ways, FailureKind.Node, 1);
                for (int failures = 1; failures <= 3; failures++)
                    settings.Add(ways, FailureKind.Edge, failures);
            }
            return settings;
        }
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void Every_method_matches_deleting_and_measuring_again(Ways ways, FailureKind failing, int failures) =>
        RandomNetworks.Check(
            400,
            random => MaybeNegative(random, RandomNetworks.Decorated(random, ways, maxNodes: 9)),
            network =>
            {
                // The last of the shortest routes is the one least likely to be the tree's own.
                var all = network.SimpleRoutes(0);
                var along = all.LastOrDefault(route =>
                    route.Sum(step => step.Length) == all[0].Sum(step => step.Length)
                );
                AssertAllMethods(network, along, failing, failures, withRoutes: true);
            }
        );

    [Theory]
    [MemberData(nameof(Settings))]
    public void Every_method_matches_on_long_planted_routes(Ways ways, FailureKind failing, int failures) =>
        RandomNetworks.Check(
            failures == 3 ? 6 : 50,
            random => Planted(random, ways, random.Next(10, failures == 3 ? 15 : 26)),
            network =>
                AssertAllMethods(
                    network,
                    [.. network.Steps().Where(step => step.Edge < network.Targets[0] && step.To == step.From + 1)],
                    failing,
                    failures,
                    withRoutes: failures == 1
                )
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_recurrence_on_any_capped_table_is_exact_up_to_its_cap(Ways ways) =>
        RandomNetworks.Check(
            25,
            random => Planted(random, ways, random.Next(10, 80)),
            network =>
            {
                using var workspace = Workspace.Rent(new Scenario(network.Build(), network.Targets, null));
                var route = new Route(workspace.Graph, 0, [.. Enumerable.Range(0, network.Targets[0])]);
                var overlay = new RouteOverlay(network.NodeCount).Lay(
                    workspace.Scenario,
                    PathTree.ToTargets(workspace),
                    route
                );
                long[][] truth =
                [
                    .. route.Edges.Select(i =>
                        Rerun.WithOneMore(new LegalScenario(workspace.Scenario), 0, [i], overlay.Count, edge => edge)
                    ),
                ];
                foreach (long cap in new[] { 5, 30, Ticks.Infinite })
                {
                    var table = JumpTable.BySearches(
                        workspace,
                        overlay,
                        cap,
                        long.MaxValue,
                        new WorkerPool(2, default)
                    )!;
                    foreach (var (i, row) in PairRecurrence.Solve(table, new WorkerPool(2, default)).Index())
                    {
                        Assert.Equal(
                            truth[i]
                                .Skip(i + 1)
                                .Select(length => Math.Min(table.Cap + 1, Ticks.Add(length, -route.Ticks))),
                            row.Select(excess => Math.Min(table.Cap + 1, excess))
                        );
                    }
                }
            }
        );

    [Fact]
    public void A_replacement_may_re_enter_between_the_failures_where_the_published_recurrence_finds_none()
    {
        AssertLength(11, Directed(ReEntry), [0, 1, 2, 3], 0, 3);
        AssertLength(11, Directed([.. ReEntry, (0, 4, 20)]), [0, 1, 2, 3], 0, 3);
        AssertLength(
            13,
            Directed([.. ReEntry, (5, 0, 1), (5, 0, 2)]) with
            {
                Source = 5,
                Targets = [4],
            },
            [8, 0, 1, 2, 3],
            8,
            0,
            3
        );
    }

    [Fact]
    public void Distances_from_the_source_change_with_the_first_failure() =>
        AssertLength(4, Directed((0, 1, 1), (1, 2, 1), (0, 1, 2), (1, 2, 2)), [0, 1], 0, 1);

    [Fact]
    public void A_tie_does_not_hide_the_second_failure() =>
        AssertLength(Never, Directed((0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 1, 2), (2, 3, 1)), [0, 1, 2], 0, 1);

    [Fact]
    public void The_lower_bound_formula_needs_its_layers_to_be_connected() =>
        AssertLength(
            122,
            Directed(
                (0, 1, 0),
                (1, 2, 0),
                (2, 3, 0),
                (3, 4, 0),
                (4, 5, 0),
                (0, 6, 60),
                (6, 7, 1),
                (7, 8, 1),
                (8, 5, 60),
                (1, 9, 30)
            ) with
            {
                Targets = [5],
            },
            [0, 1, 2, 3, 4],
            1,
            4
        );

    [Fact]
    public void A_detour_may_not_pass_through_the_failed_node() =>
        AssertNodeLength(Never, Directed((0, 1, 1), (1, 2, 1), (0, 1, 2), (1, 2, 2)));

    [Fact]
    public void The_traps_of_the_two_tree_method_are_avoided()
    {
        AssertLength(1, Undirected((0, 1, 1), (0, 1, 1)), [1], 1);
        AssertLength(2, Undirected((0, 1, 0), (0, 2, 1), (1, 2, 1)) with { Targets = [1] }, [0], 0);
        AssertNodeLength(6, Undirected((0, 1, 1), (1, 2, 1), (1, 3, 1), (0, 3, 3), (3, 2, 3)) with { Targets = [2] });
        var oneWay = Directed((0, 1, 1), (1, 2, 1), (1, 3, 1), (0, 3, 3), (3, 0, 1)) with { Targets = [2] };
        AssertLength(Never, oneWay, [0, 1], 0);
        Assert.Throws<BywayException>(() =>
            ReplacementRoutes.Between(oneWay.Build(), 0, 2, new() { Method = ReplacementMethod.TwoTrees })
        );
    }

    [Fact]
    public void An_absurd_number_of_sets_is_refused_with_its_count()
    {
        var line = Directed([.. Enumerable.Range(0, 100).Select(i => (i, i + 1, 1L))]).Build();
        Assert.Contains(
            "17,310,309,456,440",
            Assert
                .Throws<BywayException>(() => ReplacementRoutes.Between(line, 0, 100, new() { Failures = 10 }))
                .Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_route_that_is_not_shortest_is_refused() =>
        Assert.Throws<BywayException>(() =>
            ReplacementRoutes.Between(Directed((0, 1, 1), (0, 1, 2)).Build(), 0, 1, new() { Along = [1] })
        );

    internal static SmallNetwork MaybeNegative(Random random, SmallNetwork network) =>
        random.Next(3) == 0 ? RandomNetworks.WithNegativeArcs(random, network) : network;

    internal static IEnumerable<T[]> Sets<T>(T[] items, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : items.SelectMany((item, i) => Sets(items[(i + 1)..], size - 1).Select(T[] (rest) => [item, .. rest]));

    /// <summary>
    /// Edges 0..p-1 are a shortest route through nodes 0..p, because no edge is shorter than the heights of its ends
    /// differ.
    /// </summary>
    private static SmallNetwork Planted(Random random, Ways ways, int length)
    {
        int nodes = length + 1 + random.Next(length / 2);
        long[] height = new long[nodes];
        for (int node = 1; node < nodes; node++)
            height[node] = node <= length ? height[node - 1] + random.Next(3) : random.NextInt64(height[length] + 1);
        var edges = new List<SmallEdge>();
        for (int i = 0; i < (ways == Ways.OneWay ? 4 : 3) * length; i++)
        {
            var (from, to) = i < length ? (i, i + 1) : (random.Next(nodes), random.Next(nodes));
            bool twoWay = ways is Ways.TwoWay or Ways.Paired || (ways == Ways.Mixed && random.Next(2) == 0);
            long forward =
                (twoWay ? Math.Abs(height[to] - height[from]) : Math.Max(0, height[to] - height[from]))
                + (i < length ? 0 : random.Next(20));
            edges.Add(new SmallEdge(from, to, forward, twoWay && ways != Ways.Paired ? forward : Never));
        }
        if (ways == Ways.Paired)
            edges.AddRange([.. edges.Select(edge => edge with { From = edge.To, To = edge.From })]);
        return new SmallNetwork(nodes, [.. edges]) { Targets = [length] };
    }

    private static IEnumerable<ReplacementRoutes> ByEachMethod(
        SmallNetwork network,
        int[]? along,
        FailureKind failing,
        int failures
    )
    {
        var graph = network.Build();
        using var workspace = Workspace.Rent(new Scenario(graph, network.Targets, network.Options));
        foreach (
            var method in Enum.GetValues<ReplacementMethod>()
                .Where(method => method != ReplacementMethod.TwoTrees || workspace.Network.IsSymmetric())
        )
        {
            yield return ReplacementRoutes.BetweenAny(
                graph,
                network.Source,
                network.Targets,
                new(network.Options)
                {
                    SafeEdges = network.SafeEdges,
                    Along = along,
                    Failing = failing,
                    Failures = failures,
                    Method = method,
                }
            );
        }
    }

    private static void AssertAllMethods(
        SmallNetwork network,
        Step[]? along,
        FailureKind failing,
        int failures,
        bool withRoutes
    )
    {
        Step[] steps = along ?? [];
        int[] parts =
            failing == FailureKind.Edge
                ? [.. steps.Select(step => step.Edge).Except(network.SafeEdges)]
                : [.. steps.Skip(1).Select(step => step.From)];
        var expected = Sets(parts, failures)
            .Select(set =>
                (Set: set, After: failing == FailureKind.Edge ? network.WithoutEdges(set) : network.WithoutNodes(set))
            )
            .Select(entry => (entry.Set, entry.After, Length: entry.After.Distances()[0]))
            .ToList();
        foreach (var routes in ByEachMethod(network, along?.Select(step => step.Edge).ToArray(), failing, failures))
        {
            Assert.Equal(along is null, routes.Route is null);
            var found = routes.Replacements.ToList();
            Assert.Equal(expected.SelectMany(entry => entry.Set), found.SelectMany(replacement => replacement.Failed));
            Assert.Equal(
                expected.Select(entry => AsLength(entry.Length)),
                found.Select(replacement => replacement.Length)
            );
            foreach (var ((set, after, length), replacement) in withRoutes ? expected.Zip(found) : [])
            {
                Assert.Equal(
                    length,
                    routes.RouteOf(replacement) is { } route ? after.Drive(route, 0).Sum(step => step.Length) : Never
                );
                if (failing == FailureKind.Edge && failures == 1)
                {
                    Assert.Equal(
                        AsLength(length - steps.Where(step => step.Edge != set[0]).Sum(step => step.Length)),
                        replacement.Price
                    );
                }
            }
        }
    }

    private static void AssertLength(long expected, SmallNetwork network, int[] along, params int[] failed)
    {
        foreach (var routes in ByEachMethod(network, along, FailureKind.Edge, failed.Length))
        {
            var replacement = routes.Replacements.Single(candidate => candidate.Failed.SequenceEqual(failed));
            Assert.Equal(AsLength(expected), replacement.Length);
            Assert.Equal(
                expected,
                routes.RouteOf(replacement) is { } route
                    ? network.WithoutEdges(failed).Drive(route, network.Source).Sum(step => step.Length)
                    : Never
            );
        }
    }

    private static void AssertNodeLength(long expected, SmallNetwork network) =>
        Assert.All(ByEachMethod(network, null, FailureKind.Node, 1), routes =>
            Assert.Equal(AsLength(expected), routes.Replacements.Single().Length)
        );
}
