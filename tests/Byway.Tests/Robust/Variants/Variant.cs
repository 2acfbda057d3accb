namespace Byway.Tests;

/// <summary>What the tests of all variants share.</summary>
internal static class Variant
{
    public static PlanOptions Options(SmallNetwork network, bool allowStranding) =>
        new(network.Options) { SafeEdges = network.SafeEdges, AllowStranding = allowStranding };

    public static Outcome OutcomeOf(SmallNetwork network, int source, bool isFinite) =>
        network.Distances()[source] == SmallNetwork.Never ? Outcome.Unreachable
        : isFinite ? Outcome.Optimal
        : Outcome.NoGuarantee;

    /// <summary>Runs the check on random networks, with and without the failures that strand.</summary>
    public static void Check(
        int count,
        Ways ways,
        int maxNodes,
        double edgesPerNode,
        Action<SmallNetwork, bool> check
    ) =>
        RandomNetworks.Check(
            count,
            random => RandomNetworks.Decorated(random, ways, maxNodes, edgesPerNode),
            network =>
            {
                check(network, false);
                check(network, true);
            }
        );

    /// <summary>Asserts that the route can be driven and repeats no node, and returns its steps.</summary>
    public static Step[] DriveSimple(this SmallNetwork network, Route? route, int source)
    {
        Assert.NotNull(route);
        Assert.Distinct(route.Nodes);
        return network.Drive(route, source);
    }
}
