using Byway.Graphs;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class DisjointRoutesTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Pairs_are_the_best_of_all_pairs_of_simple_routes(Ways ways)
    {
        var random = new Random(2);
        RandomNetworks.Check(
            1500,
            random => RandomNetworks.Decorated(random, ways, maxNodes: 8),
            network =>
            {
                var routes = network.SimpleRoutes(network.Source);
                if (routes.Count > 80)
                    return;
                int[] Some() => [.. Enumerable.Range(0, network.Edges.Length).Where(_ => random.Next(4) == 0)];
                int[][] groups = [Some(), Some(), Some()];
                Check(network, routes, new(network.Options));
                Check(network, routes, new(network.Options) { Failing = FailureKind.Node });
                Check(network, routes, new(network.Options) { RiskGroups = groups });
            }
        );
    }

    [Fact]
    public void The_shortest_route_need_not_be_one_of_the_pair()
    {
        var trap = Directed((0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 2, 3), (1, 3, 4)).Build();
        var pair = DisjointRoutes.Between(trap, 0, 3);

        Assert.Equal(["3 2", "0 4"], pair.Routes.Select(route => string.Join(' ', route.Edges)));
    }

    [Fact]
    public void A_search_that_is_stopped_has_bounds()
    {
        var graph = Directed((0, 1, 1), (0, 1, 2), (0, 1, 9)).Build();
        int[][] duct =
        [
            [0, 1],
        ];
        var stopped = DisjointRoutes.Between(graph, 0, 1, new() { RiskGroups = duct, TimeLimit = TimeSpan.Zero });
        var full = DisjointRoutes.Between(
            graph,
            0,
            1,
            new()
            {
                RiskGroups = duct,
                Limits = new SearchLimits { BranchEdges = 0 },
            }
        );

        Assert.All([stopped, full], pair =>
        {
            Assert.Equal((Outcome.TimeLimit, 1, 0), (pair.Outcome, pair.SharedCount, pair.LeastSharedCount));
            Assert.InRange(pair.LeastTotalLength.ToDouble(), 0, 10);
        });
        Assert.Equal(10, DisjointRoutes.Between(graph, 0, 1, new() { RiskGroups = duct }).TotalLength);
    }

    private static void Check(SmallNetwork network, List<Step[]> routes, BackupOptions options)
    {
        var found = DisjointRoutes.BetweenAny(network.Build(), network.Source, network.Targets, options);
        if (routes.Count == 0)
        {
            Assert.Equal(Outcome.Unreachable, found.Outcome);
            return;
        }

        IEnumerable<string> Risks(Step[] route)
        {
            if (options.Failing == FailureKind.Node)
                return route.Skip(1).Select(step => $"node {step.From}");
            var groups = (options.RiskGroups ?? []).Index();
            return route.SelectMany(step =>
                groups
                    .Where(group => group.Item.Contains(step.Edge))
                    .Select(group => $"group {group.Index}")
                    .DefaultIfEmpty($"edge {step.Edge}")
            );
        }

        (int Shared, int Edges, long Total) Value(Step[] one, Step[] other) =>
            (
                Risks(one).Intersect(Risks(other)).Count(),
                options.RiskGroups is null
                    ? one.Select(step => step.Edge).Intersect(other.Select(step => step.Edge)).Count()
                    : 0,
                one.Concat(other).Sum(step => step.Length)
            );

        var best = routes.SelectMany(_ => routes, Value).Min();
        var driven = found.Routes.Select(route => network.Drive(route, network.Source)).ToList();
        Assert.Equal(best, Value(driven[0], driven[1]));
        Assert.Equal((Outcome.Optimal, best.Shared, best.Total), (found.Outcome, found.SharedCount, found.TotalLength));
        Assert.True(found.Routes[0].Length <= found.Routes[1].Length);
        Assert.All(found.Routes, route => Assert.Distinct(route.Nodes));
    }
}
