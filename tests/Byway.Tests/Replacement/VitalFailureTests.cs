using static Byway.Tests.ReplacementRoutesTests;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class VitalFailureTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_worst_set_is_the_worst_of_all_sets(Ways ways) =>
        RandomNetworks.Check(
            150,
            random =>
                MaybeNegative(
                    random,
                    RandomNetworks.Decorated(random, ways, maxNodes: 5, edgesPerNode: ways == Ways.Paired ? 2 : 3)
                ),
            network =>
            {
                var graph = network.Build();
                int[]? onRoute = network
                    .SimpleRoutes(0)
                    .FirstOrDefault()
                    ?.Select(step => step.Edge)
                    .Except(network.SafeEdges)
                    .ToArray();
                int[] anywhere =
                [
                    .. Enumerable.Range(0, network.Edges.Length).Except(network.SafeEdges).Except(network.ClosedEdges),
                ];
                foreach (var (failures, scope, allowStranding) in Questions())
                {
                    VitalFailure Find(int threads) =>
                        VitalFailure.BetweenAny(
                            graph,
                            0,
                            network.Targets,
                            new(network.Options)
                            {
                                SafeEdges = network.SafeEdges,
                                Failures = failures,
                                Scope = scope,
                                AllowStranding = allowStranding,
                                Threads = threads,
                            }
                        );
                    var found = Find(1);
                    Assert.Equal(onRoute is null ? Outcome.Unreachable : Outcome.Optimal, found.Outcome);
                    if (onRoute is null)
                        continue;
                    var sets = Enumerable
                        .Range(0, failures + 1)
                        .SelectMany(size => Sets(scope == VitalScope.Route ? onRoute : anywhere, size));
                    long worst = sets.Select(set => network.WithoutEdges(set).Distances()[0])
                        .Where(length => !allowStranding || length < Never)
                        .Max();
                    Assert.Equal(AsLength(worst), found.Length);
                    Assert.Equal(worst, network.WithoutEdges([.. found.Failed]).Distances()[0]);
                    Assert.Equal(
                        worst,
                        found.Replacement is { } route
                            ? network.WithoutEdges([.. found.Failed]).Drive(route, 0).Sum(step => step.Length)
                            : Never
                    );
                    Assert.InRange(found.Failed.Length, 0, failures);
                    Assert.Equal(found.Failed.Intersect(anywhere), Find(4).Failed);
                }
            }
        );

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_detour_critical_failure_brings_the_latest_arrival(Ways ways) =>
        RandomNetworks.Check(
            500,
            random => MaybeNegative(random, RandomNetworks.Decorated(random, ways)),
            network =>
            {
                foreach (var failing in Enum.GetValues<FailureKind>())
                {
                    var found = VitalFailure.BetweenAny(
                        network.Build(),
                        0,
                        network.Targets,
                        new(network.Options)
                        {
                            SafeEdges = network.SafeEdges,
                            Scope = VitalScope.FoundOnArrival,
                            Failing = failing,
                        }
                    );
                    long worst = network.SimpleRoutes(0).FirstOrDefault() is { } shortest
                        ? new RobustOracle(network, failing).Worst(shortest, allowStranding: false)
                        : Never;
                    Assert.Equal(AsLength(worst), found.Length);
                    Assert.Equal(
                        worst,
                        found.Replacement is { } route ? network.Drive(route, 0).Sum(step => step.Length) : Never
                    );
                }
            }
        );

    [Fact]
    public void The_worst_pair_may_lie_partly_off_the_route()
    {
        var graph = Directed((0, 1, 1), (1, 2, 1), (0, 1, 2), (1, 2, 2)).Build();
        Assert.Equal(4, VitalFailure.Between(graph, 0, 2, new() { Failures = 2, Scope = VitalScope.Route }).Length);
        Assert.Equal(Length.Infinite, VitalFailure.Between(graph, 0, 2, new() { Failures = 2 }).Length);
    }

    [Fact]
    public void The_worst_pair_need_not_hold_the_worst_edge()
    {
        var graph = Directed((0, 1, 1), (1, 2, 1), (0, 1, 2), (1, 2, 5), (1, 2, 5)).Build();
        Assert.Equal([1], VitalFailure.Between(graph, 0, 2).Failed.ToArray());
        Assert.Equal([0, 2], VitalFailure.Between(graph, 0, 2, new() { Failures = 2 }).Failed.ToArray());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(50)]
    public void A_time_limit_gives_a_true_lower_bound(int milliseconds)
    {
        // Twenty parallel edges at each of forty steps: the search has about 5e10 branches, one for each way to share
        // out 11 failures.
        var network = Directed([.. Enumerable.Range(0, 800).Select(i => (i / 20, (i / 20) + 1, (long)i % 20))]);
        var found = VitalFailure.Between(
            network.Build(),
            0,
            40,
            new() { Failures = 12, TimeLimit = TimeSpan.FromMilliseconds(milliseconds) }
        );
        Assert.Equal((Outcome.TimeLimit, 12), (found.Outcome, found.Failed.Length));
        Assert.Equal(network.WithoutEdges([.. found.Failed]).Distances()[0], found.Length);
    }

    private static IEnumerable<(int, VitalScope, bool)> Questions() =>
        from failures in new[] { 1, 2, 3 }
        from scope in new[] { VitalScope.Network, VitalScope.Route }
        from allowStranding in new[] { false, true }
        select (failures, scope, allowStranding);
}
