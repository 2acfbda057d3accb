using static Byway.Tests.RuledNetwork;

namespace Byway.Tests;

public class CriticalPairsTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Each_pair_matches_deleting_both(Ways ways)
    {
        const long Limit = 12;
        var random = new Random(1);
        Check(40, ways, (ruled, graph) =>
        {
            var network = ruled.Network;
            var towards = new Dictionary<int, RuledNetwork>();
            long[] Distances(int to, int[] failed)
            {
                towards.TryAdd(to, new RuledNetwork(network with { Targets = [to] }, ruled.Rules));
                return Array.ConvertAll(towards[to].Distances(FailureKind.Edge, failed), Real);
            }
            var oracle = new RankingOracle(
                RankingOracle.Everywhere(random, network.NodeCount),
                FailureKind.Edge,
                Limit,
                Distances
            );
            var found = CriticalPairs.Of(
                graph,
                new(network.Options)
                {
                    Demands = oracle.Demands,
                    Limit = Limit,
                    TwoWay = random.Next(3) == 0,
                    SafeEdges = network.SafeEdges,
                    RiskGroups = random.Next(3) == 0 ? RandomNetworks.Groups(network) : null,
                }
            );

            oracle.CheckTotals(found.Singles);
            foreach (var pair in found.Rows)
                oracle.CheckRow(pair.Together, [.. pair.Failed]);
        });
    }

    [Fact]
    public void Two_bridges_that_stand_in_for_each_other_are_worse_together()
    {
        var graph = SmallNetwork.Undirected((0, 1, 10), (0, 1, 11), (0, 1, 50), (1, 2, 1)).Build();
        var rows = CriticalPairs
            .Of(graph, new() { Demands = [new(0, 1, 2), new(0, 2, 3)], Candidates = [0, 1, 3] })
            .Rows;

        Assert.Equal(
            ["0 1: 200 and 0, apart 5 and 0", "0 3: 2 and 3, apart 5 and 3", "1 3: 0 and 3, apart 0 and 3"],
            rows.Select(row =>
                $"{string.Join(' ', row.Failed)}: {row.AddedCost} and {row.CutOffDemand}, "
                + $"apart {row.AddedCostApart} and {row.CutOffDemandApart}"
            )
        );
    }

    [Fact]
    public void More_pairs_than_are_ranked_at_once_keep_their_places()
    {
        var graph = Town.Random(new Random(3), side: 10).Network.Build();
        Demand[] demands = [.. Enumerable.Range(0, 100).Select(node => new Demand(node, node % 2 * 57, 1))];
        var rows = CriticalPairs.Of(graph, new() { Demands = demands }).Rows;
        var some = rows.Where((_, i) => i % 97 == 0).ToList();

        Assert.InRange(rows.Count, 8193, int.MaxValue);
        Assert.All(some, pair =>
        {
            var alone = Criticality
                .Of(
                    graph,
                    new()
                    {
                        Demands = demands,
                        RiskGroups = [pair.Failed],
                        Candidates = pair.Failed,
                    }
                )
                .Groups[0];
            Assert.Equal((alone.AddedCost, alone.CutOffDemand), (pair.AddedCost, pair.CutOffDemand));
        });
    }
}
