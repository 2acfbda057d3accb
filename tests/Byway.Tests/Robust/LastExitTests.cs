using Byway.Graphs;
using static Byway.Tests.RuledNetwork;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class LastExitTests
{
    private const int MostSteps = 7;

    public static TheoryData<Ways, FailureKind, ClosureNotice> Models
    {
        get
        {
            var models = new TheoryData<Ways, FailureKind, ClosureNotice>();
            foreach (var ways in Enum.GetValues<Ways>())
            {
                foreach (var failing in Enum.GetValues<FailureKind>())
                {
                    foreach (var notice in Enum.GetValues<ClosureNotice>())
                        models.Add(ways, failing, notice);
                }
            }
            return models;
        }
    }

    [Fact]
    public void A_closure_in_a_trap_is_announced_before_it()
    {
        var graph = Directed((0, 1, 1), (1, 3, 1), (0, 2, 5), (2, 3, 5), (0, 3, 20), (0, 3, 20)).Build();
        var route = RobustRoutes.To(graph, 3).From(0);
        Assert.Equal([0, 1], route.Route!.Edges.ToArray());
        Assert.Equal((Outcome.Optimal, 10), (route.Outcome, route.WorstCase));
        Assert.Equal(0, route.ExitPosition(1));
        Assert.Equal([2, 3], route.Detour(1)!.Edges.ToArray());
        Assert.Equal(20, RobustRoutes.To(graph, 3, new() { Notice = ClosureNotice.OnArrival }).From(0).WorstCase);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Without_rules_routes_match_the_definition(Ways ways, FailureKind failing, ClosureNotice notice) =>
        RandomNetworks.Check(
            250,
            random => new RuledNetwork(RandomNetworks.Decorated(random, ways, 7, 1.5), new TrafficRules()),
            ruled => CheckAgainstAllWalks(ruled, ruled.Build(), failing, notice)
        );

    [Theory]
    [MemberData(nameof(Models))]
    public void Under_rules_routes_match_the_definition(Ways ways, FailureKind failing, ClosureNotice notice) =>
        Check(250, ways, (ruled, graph) => CheckAgainstAllWalks(ruled, graph, failing, notice));

    [Theory]
    [InlineData(Ways.TwoWay, ClosureNotice.LastExit)]
    [InlineData(Ways.TwoWay, ClosureNotice.OnArrival)]
    [InlineData(Ways.Mixed, ClosureNotice.LastExit)]
    [InlineData(Ways.Mixed, ClosureNotice.OnArrival)]
    [InlineData(Ways.OneWay, ClosureNotice.LastExit)]
    public void With_risk_groups_routes_match_the_definition(Ways ways, ClosureNotice notice) =>
        RandomNetworks.Check(
            300,
            random =>
                random.Next(3) == 0
                    ? Random(random, ways)
                    : new RuledNetwork(RandomNetworks.Decorated(random, ways, 6, 1.7), new TrafficRules()),
            ruled =>
                CheckAgainstAllWalks(
                    ruled,
                    ruled.Build(),
                    FailureKind.Edge,
                    notice,
                    RandomNetworks.Groups(ruled.Network)
                )
        );

    /// <summary>On networks with too many walks to list, by the risk of each step.</summary>
    [Theory]
    [InlineData(Ways.OneWay, FailureKind.Edge)]
    [InlineData(Ways.Mixed, FailureKind.Edge)]
    [InlineData(Ways.OneWay, FailureKind.Node)]
    [InlineData(Ways.Mixed, FailureKind.Node)]
    [InlineData(Ways.TwoWay, FailureKind.Edge, true)]
    [InlineData(Ways.Mixed, FailureKind.Edge, true)]
    public void Larger_networks_match_the_recursion(Ways ways, FailureKind failing, bool hasGroups = false) =>
        RandomNetworks.Check(
            60,
            random =>
                random.Next(2) == 0
                    ? Random(random, ways, 30, 1.4)
                    : new RuledNetwork(RandomNetworks.Decorated(random, ways, 40, 1.5), new TrafficRules()),
            ruled =>
            {
                int[][]? groups = hasGroups ? RandomNetworks.Groups(ruled.Network) : null;
                long[] best = new NoticeOracle(ruled, failing, ClosureNotice.LastExit, groups).Recursion();
                var oneByOne = Solve(ruled, failing, ClosureNotice.LastExit, groups: groups);
                var table = Solve(ruled, failing, ClosureNotice.LastExit, groups: groups);
                for (int source = 0; source < ruled.Network.NodeCount; source++)
                {
                    Assert.Equal(AsLength(Real(best[source])), table.Row(source).WorstSurvivable);
                    Assert.Equal(AsLength(Real(best[source])), oneByOne.From(source).WorstSurvivable);
                    Assert.Equal(
                        table.From(source).Route?.Edges.ToArray(),
                        oneByOne.From(source).Route?.Edges.ToArray()
                    );
                }
            }
        );

    private static RobustRoutes Solve(
        RuledNetwork ruled,
        FailureKind failing,
        ClosureNotice notice,
        Graph? graph = null,
        int[][]? groups = null
    ) => RobustRoutes.ToAny(graph ?? ruled.Build(), ruled.Network.Targets, Options(ruled, failing, notice, groups));

    private static RobustOptions Options(
        RuledNetwork ruled,
        FailureKind failing,
        ClosureNotice notice,
        int[][]? groups
    ) =>
        new(ruled.Network.Options)
        {
            SafeEdges = ruled.Network.SafeEdges,
            Failing = failing,
            Notice = notice,
            RiskGroups = groups,
        };

    private static void CheckAgainstAllWalks(
        RuledNetwork ruled,
        Graph graph,
        FailureKind failing,
        ClosureNotice notice,
        int[][]? groups = null
    )
    {
        var oracle = new NoticeOracle(ruled, failing, notice, groups);
        var routes = Solve(ruled, failing, notice, graph, groups);
        long distance = ruled.Distances()[0];
        if (distance == Never)
        {
            Assert.Equal(Outcome.Unreachable, routes.From(0).Outcome);
            return;
        }

        var walks = ruled.Walks(0, MostSteps);
        foreach (var walk in walks.Where((_, i) => i % (1 + (walks.Count / 12)) == 0))
            oracle.AssertScore(routes.Along(0, walk.Select(move => move.Step.Edge)));

        (long Length, bool Strands, long Worst) Score(Move[] walk)
        {
            long length = Real(walk.Sum(move => move.Length));
            long[] arrivals = oracle.Arrivals(walk);
            return (length, arrivals.Contains(Never), arrivals.Where(arrival => arrival < Never).Append(length).Max());
        }
        var scored = walks
            .Where(walk => walk.Sum(move => move.Length) - distance < LastResort / 2)
            .Select(Score)
            .Distinct()
            .ToList();
        var best = routes.From(0);
        var front = routes.ParetoFront(0);
        oracle.AssertScore(best);
        var single = RobustRoutes.BetweenAny(graph, 0, ruled.Network.Targets, Options(ruled, failing, notice, groups));
        oracle.AssertScore(single);
        Assert.Equal(best.Route!.Edges.ToArray(), single.Route!.Edges.ToArray());
        Assert.All(front, oracle.AssertScore);

        // On arrival a guarantee comes first. At the last exit no route has a say in what strands.
        bool needsGuarantee = notice == ClosureNotice.OnArrival && best.WorstCase.IsFinite;
        foreach (var (length, strands, worst) in scored)
        {
            if (notice == ClosureNotice.LastExit)
                Assert.Equal(strands, !best.WorstCase.IsFinite);
            else
                Assert.True(strands || needsGuarantee);
            if (strands && needsGuarantee)
                continue;
            Assert.True(
                best.WorstSurvivable < worst || (best.WorstSurvivable == worst && best.Route!.Length <= length)
            );
            Assert.Contains(front, route => route.Route!.Length <= length && route.WorstSurvivable <= worst);
            Assert.True(
                routes.WithinDeadline(0, worst) is var timely
                    && timely.Route!.Length <= length
                    && timely.WorstSurvivable <= worst
            );
            Assert.True(
                routes.WithinLength(0, length) is var brief
                    && brief.Route!.Length <= length
                    && brief.WorstSurvivable <= worst
            );
        }
        double tooSoon = best.WorstSurvivable.ToDouble() - 0.5;
        if (tooSoon < 0)
            Assert.Throws<ArgumentOutOfRangeException>(() => routes.WithinDeadline(0, tooSoon));
        else
            Assert.Equal(Outcome.Infeasible, routes.WithinDeadline(0, tooSoon).Outcome);

        var row = routes.Row(0);
        Assert.Equal((AsLength(Real(distance)), best.WorstCase), (row.Distance, row.WorstCase));
        Assert.True(needsGuarantee || row.WorstSurvivable == best.WorstSurvivable);
        Assert.Equal(best.Route!.Edges.ToArray(), routes.From(0).Route!.Edges.ToArray());
    }
}
