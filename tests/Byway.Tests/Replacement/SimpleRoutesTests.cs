namespace Byway.Tests;

public class SimpleRoutesTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Every_simple_route_comes_once_in_the_order_of_the_tie_rule(Ways ways) =>
        RandomNetworks.Check(
            800,
            random =>
                ReplacementRoutesTests.MaybeNegative(
                    random,
                    RandomNetworks.Decorated(random, ways, maxNodes: 10, edgesPerNode: 2.5)
                ),
            network =>
                Assert.Equal(
                    network
                        .SimpleRoutes(0)
                        .Select(route =>
                            $"{route.Sum(step => step.Length)}: {string.Join(',', route.Select(step => step.Edge))}"
                        ),
                    SimpleRoutes
                        .BetweenAny(network.Build(), 0, network.Targets, network.Options)
                        .Select(route => $"{route.Length}: {string.Join(',', route.Edges)}")
                )
        );

    [Fact]
    public void Routes_are_found_only_as_they_are_read()
    {
        // Two parallel edges at each of 200 steps make 2^200 routes.
        var graph = SmallNetwork
            .Directed([.. Enumerable.Range(0, 400).Select(i => (i / 2, (i / 2) + 1, (long)i % 2))])
            .Build();
        Assert.Equal(
            [1, 200, 99],
            SimpleRoutes.Between(graph, 0, 200).Take(300).CountBy(route => route.Length).Select(group => group.Value)
        );
    }
}
