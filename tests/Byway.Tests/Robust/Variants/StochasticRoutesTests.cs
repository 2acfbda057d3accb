using Byway.Robust.Chance;
using Byway.Robust.Plans;
using Byway.ShortestPaths;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class StochasticRoutesTests
{
    public static TheoryData<Ways> AllWays => RandomNetworks.AllWays;

    [Theory]
    [MemberData(nameof(AllWays))]
    public void The_expected_arrival_matches_brute_force(Ways ways) =>
        Variant.Check(400, ways, 10, 1.8, (network, allowStranding) =>
        {
            var graph = network.Build();
            var oracle = new OneFailureOracle(network, allowStranding);
            var random = new Random(network.Edges.Length + network.NodeCount);
            foreach (var (share, total) in new[] { (0.2, 1), (1, 1), (0.6, 0.3) })
            {
                double[] weights =
                [
                    .. network.Edges.Select(_ => random.NextDouble() < share ? Math.Pow(random.Next(1, 5), 3) : 0),
                ];
                double[] probabilities =
                [
                    .. weights.Select(weight => weight == 0 ? 0 : total * weight / weights.Sum()),
                ];
                double Expected(Step[] route) => oracle.Expected(route, probabilities.Index());
                double best = network.SimpleRoutes(0).Select(Expected).Append(double.PositiveInfinity).Min();
                var plan = StochasticRoutes.BetweenAny(
                    graph,
                    0,
                    network.Targets,
                    probabilities,
                    Variant.Options(network, allowStranding)
                );
                Assert.Equal(Variant.OutcomeOf(network, 0, double.IsFinite(best)), plan.Outcome);
                Assert.Equal(best, plan.Value.ToDouble(), 1e-7);
                Assert.Equal(plan.Value, plan.LowerBound);
                if (plan.Outcome == Outcome.Unreachable)
                    continue;
                Assert.Equal(best, Expected(network.DriveSimple(plan.Route, 0)), 1e-7);
                Assert.Equal(best, DepthFirst(network, graph, probabilities, allowStranding), 1e-7);
            }
        });

    [Fact]
    public void The_route_does_not_go_out_to_try_an_edge_and_come_back() =>
        Assert.Equal(
            2,
            StochasticRoutes
                .Between(Undirected((0, 1, 0), (0, 2, 1), (2, 3, 0), (0, 3, 2)).Build(), 0, 3, [0.5, 0, 0.5, 0])
                .Value
        );

    [Fact]
    public void Probabilities_that_are_negative_or_add_up_to_more_than_one_are_refused()
    {
        var graph = Directed((0, 1, 1), (0, 1, 2), (0, 1, 3)).Build();
        RoutePlan Solve(params double[] probabilities) => StochasticRoutes.Between(graph, 0, 1, probabilities);
        Assert.Equal(1, Assert.Throws<EdgeException>(() => Solve(0, -0.1, 0)).Edge);
        Assert.Equal(2, Assert.Throws<EdgeException>(() => Solve(0, 0, double.NaN)).Edge);
        Assert.Contains("add up to 1.0000001", Assert.Throws<BywayException>(() => Solve(0.5, 0.5, 1e-7)).Message);
        Assert.Throws<ArgumentException>(() => Solve(0.5));
        Assert.Equal(1.1, Solve(0.1, 0.2, 0.7).Value);
    }

    // Small networks have few risky edges, so the search for many has to be called directly.
    private static double DepthFirst(SmallNetwork network, Graph graph, double[] probabilities, bool allowStranding)
    {
        var context = new PlanContext(graph, network.Targets, Variant.Options(network, allowStranding), "tests");
        using var workspace = Workspace.Rent(context.Scenario);
        var risks = EdgeRisks.For(context, workspace);
        var bounds = new Bounds<double>(0, double.PositiveInfinity, context.Shortest(0)!);
        double[] chances = [.. probabilities.Select((probability, edge) => risks.CanFail(edge) ? probability : 0)];
        bounds.Offer(Delay.Of(risks, bounds.Route, chances), bounds.Route);
        new ManyRisksSearch(
            risks,
            chances,
            new DelayBounds(risks, chances, Math.Max(0, 1 - chances.Sum())),
            bounds
        ).Run();
        return context.Tree.Distance(0) + bounds.Upper;
    }
}
