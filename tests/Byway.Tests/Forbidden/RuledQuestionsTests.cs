using static Byway.Tests.RuledNetwork;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>The questions about failures that are known beforehand, under every kind of traffic rule.</summary>
public class RuledQuestionsTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void All_pairs_match_the_definition(Ways ways) => Check(80, ways, (ruled, graph) =>
        {
            var network = ruled.Network;
            int[] nodes = [.. Enumerable.Range(0, network.NodeCount)];
            var towards = Array.ConvertAll(nodes, target => new RuledNetwork(
                network with
                {
                    Targets = [target],
                },
                ruled.Rules
            ));
            foreach (var method in (AllPairsMethod[])[AllPairsMethod.Dense, AllPairsMethod.Sparse])
            {
                var options = new AllPairsOptions(network.Options) { Method = method };
                var matrix = AllPairs.Solve(graph, options);
                var column = AllPairs.Rows(graph, [.. nodes, .. nodes, .. nodes], [1], options).ToList();
                foreach (int source in nodes)
                {
                    var expected = Array.ConvertAll(towards, target => AsLength(Real(target.Distances()[source])));
                    Assert.Equal(expected, nodes.Select(target => matrix.Distance(source, target)));
                    Assert.Equal(expected, ShortestRoutes.DistancesFrom(graph, source, network.Options));
                    Assert.Equal([expected[1]], column[source]);
                    Assert.Equal([expected[1], expected[0]], AllPairs.Rows(graph, [source], [1, 0], options).Single());
                    if (expected[1].IsFinite)
                    {
                        Assert.Equal(
                            towards[1].Distances()[source],
                            towards[1].Drive(matrix.Between(source, 1), source).Sum(move => move.Length)
                        );
                    }
                }
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Criticality_matches_delete_and_rerun(Ways ways) => Check(80, ways, (ruled, graph) =>
        {
            var oracle = new AllPairsOracle(ruled);
            foreach (var failing in Enum.GetValues<FailureKind>())
            {
                foreach (var row in Criticality.Of(graph, new(ruled.Network.Options) { Failing = failing }).Rows)
                {
                    var (addedCost, cutOffDemand) = oracle.Damage(failing, [row.Failed]);
                    Assert.Equal(cutOffDemand, row.CutOffDemand);
                    Assert.Equal(addedCost, row.AddedCost);
                }
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Several_failures_match_delete_and_rerun(Ways ways) => Check(150, ways, (ruled, graph) =>
        {
            var network = ruled.Network;
            long Without(params int[] edges) => Real(ruled.Distances(FailureKind.Edge, edges)[0]);
            foreach (int failures in (int[])[1, 2, 3])
            {
                var routes = ReplacementRoutes.BetweenAny(
                    graph,
                    0,
                    network.Targets,
                    new(network.Options) { Failures = failures }
                );
                foreach (var replacement in routes.Replacements)
                {
                    Assert.Distinct(replacement.Failed);
                    Assert.Equal(AsLength(Without([.. replacement.Failed])), replacement.Length);
                    Assert.Equal(replacement.Length, routes.RouteOf(replacement)?.Length ?? Length.Infinite);
                }
            }
            if (Without() == Never)
                return;

            int[] edges = [.. Enumerable.Range(0, network.Edges.Length).Except(network.SafeEdges)];
            long[] lengths =
            [
                Without(),
                .. edges.SelectMany(one => edges.Where(other => other >= one).Select(other => Without(one, other))),
            ];
            foreach (bool allowStranding in (bool[])[false, true])
            {
                var options = new VitalOptions(Variant.Options(network, allowStranding)) { Failures = 2 };
                var vital = VitalFailure.BetweenAny(graph, 0, network.Targets, options);
                Assert.Equal(AsLength(lengths.Where(length => !allowStranding || length < Never).Max()), vital.Length);
                Assert.Equal(vital.Length, AsLength(Without([.. vital.Failed])));
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_k_shortest_routes_are_those_without_a_needless_loop(Ways ways) => Check(200, ways, (ruled, graph) =>
        {
            const int MostSteps = 7;
            if (graph.States is not { } states)
                return;
            ruled.CloseNeedlessLastResorts();
            bool HasNeedlessLoop(Move[] walk)
            {
                var lifted = states.Lift(new Route(graph, 0, [.. walk.Select(move => move.Step.Edge)]));
                return lifted.Nodes.Distinct().Count() < lifted.Nodes.Length
                    || walk.Index()
                        .Any(later =>
                            Enumerable
                                .Range(0, later.Index)
                                .Any(earlier =>
                                    ruled
                                        .Moves[walk[earlier].From]
                                        .Any(move => move.Step == later.Item.Step && move.Length <= later.Item.Length)
                                    && states.Unrolled.To[states.CopyFrom(lifted.Nodes[earlier], later.Item.Step.Edge)]
                                        == lifted.Nodes[later.Index + 1]
                                )
                        );
            }

            var found = SimpleRoutes
                .BetweenAny(graph, 0, ruled.Network.Targets, ruled.Network.Options)
                .Take(200)
                .ToList();
            Assert.All(found, route => Assert.False(HasNeedlessLoop(ruled.Drive(route, 0))));
            Assert.Equal(found.Select(route => route.Length).Order(), found.Select(route => route.Length));
            var listed = found.ConvertAll(route => string.Join(' ', route.Edges));
            Assert.Distinct(listed);
            foreach (
                var walk in ruled
                    .Walks(0, MostSteps)
                    .Where(walk => found.Count < 200 || walk.Sum(move => move.Length) < found[^1].Length)
            )
            {
                Assert.True(
                    HasNeedlessLoop(walk) || listed.Contains(string.Join(' ', walk.Select(move => move.Step.Edge)))
                );
            }
        });
}
