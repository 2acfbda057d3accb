using Byway.Graphs;
using static Byway.Tests.RuledNetwork;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>Risk groups that are known to be down, against deleting their edges and searching again.</summary>
public class GroupFailureTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Replacements_match_the_definition(Ways ways) => CheckEach(ways, (ruled, groups, failures) =>
        {
            var options = new ReplacementOptions(Options(ruled, groups, failures));
            var found = ReplacementRoutes.BetweenAny(ruled.Build(), 0, ruled.Network.Targets, options);
            if (found.Route is not { } route)
                return;
            var onRoute = RisksOf(ruled, groups).Where(risk => risk.Intersect(route.Edges).Any()).ToList();
            var expected = Sets(onRoute, failures).Select(edges => Key(edges, Without(ruled, edges)));
            var rows = found.Replacements.ToList();

            Assert.Equal(expected.Order(), rows.Select(row => Key(row.Failed, row.Length)).Order());
            foreach (var row in rows.Where(row => row.Length.IsFinite))
            {
                Assert.Subset(
                    row.Failed.ToHashSet(),
                    Failing(ruled, row.Groups.SelectMany(g => groups[g])).ToHashSet()
                );
                AssertAvoids(ruled, found.RouteOf(row), row.Failed, row.Length);
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_most_vital_match_the_definition(Ways ways) => CheckEach(ways, (ruled, groups, failures) =>
        {
            var options = new VitalOptions(Options(ruled, groups, failures));
            var found = VitalFailure.BetweenAny(ruled.Build(), 0, ruled.Network.Targets, options);
            // A last resort can be shorter than the route that it replaces, so more closures may then do less harm.
            if (
                found.Shortest is null
                || ruled.Rules.LocalEdges is not []
                || ruled.Rules.Bans.Any(ban => ban.IsLastResort)
            )
            {
                return;
            }
            var risks = RisksOf(ruled, groups);
            var sets = Enumerable.Range(0, failures + 1).SelectMany(size => Sets(risks, size));

            Assert.Equal(sets.Max(edges => Without(ruled, edges)), found.Length);
            Assert.Equal(Without(ruled, [.. found.Failed]), found.Length);
            Assert.InRange(found.Groups.Length + found.Failed.Except(groups.SelectMany(g => g)).Count(), 0, failures);
            if (found.Length.IsFinite)
                AssertAvoids(ruled, found.Replacement, found.Failed, found.Length);
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_worst_that_is_found_on_arrival_matches_the_definition(Ways ways) =>
        CheckEach(ways, (ruled, groups, _) =>
        {
            var options = new VitalOptions(Options(ruled, groups, failures: 1)) { Scope = VitalScope.FoundOnArrival };
            var found = VitalFailure.BetweenAny(ruled.Build(), 0, ruled.Network.Targets, options);
            if (found.Shortest is null)
                return;
            var oracle = new NoticeOracle(ruled, FailureKind.Edge, ClosureNotice.OnArrival, groups);
            var arrivals = oracle.Arrivals(ruled.Drive(found.Shortest, 0)).Select(AsLength);

            Assert.Equal(arrivals.DefaultIfEmpty(found.Shortest.Length).Max(), found.Length);
        });

    private static void CheckEach(Ways ways, Action<RuledNetwork, int[][], int> check) =>
        RandomNetworks.Check(
            200,
            random =>
                random.Next(3) == 0
                    ? Random(random, ways)
                    : new RuledNetwork(RandomNetworks.Decorated(random, ways), new TrafficRules()),
            ruled => check(ruled, RandomNetworks.Groups(ruled.Network), 1 + (ruled.Network.Edges.Length % 3))
        );

    private static ReplacementOptions Options(RuledNetwork ruled, int[][] groups, int failures) =>
        new(ruled.Network.Options)
        {
            SafeEdges = ruled.Network.SafeEdges,
            RiskGroups = groups,
            Failures = failures,
        };

    private static int[] Failing(RuledNetwork ruled, IEnumerable<int> edges) =>
        [.. edges.Except(ruled.Network.SafeEdges)];

    private static List<int[]> RisksOf(RuledNetwork ruled, int[][] groups)
    {
        var lone = Enumerable.Range(0, ruled.Network.Edges.Length).Except(groups.SelectMany(group => group));
        return [.. groups.Concat(lone.Select(edge => new[] { edge })).Select(risk => Failing(ruled, risk))];
    }

    /// <summary>The edges of each choice of so many risks.</summary>
    private static IEnumerable<int[]> Sets(List<int[]> risks, int size) =>
        size == 0
            ?
            [
                [],
            ]
            : risks.SelectMany(
                (risk, i) => Sets(risks[(i + 1)..], size - 1).Select(rest => risk.Union(rest).ToArray())
            );

    private static Length Without(RuledNetwork ruled, int[] edges) =>
        AsLength(Real(ruled.Distances(FailureKind.Edge, edges)[0]));

    private static string Key(IEnumerable<int> edges, Length length) => $"{string.Join(' ', edges.Order())}: {length}";

    private static void AssertAvoids(RuledNetwork ruled, Route? route, IEnumerable<int> failed, Length length)
    {
        Assert.Empty(ruled.Drive(route, 0).Select(move => move.Step.Edge).Intersect(failed));
        Assert.Equal(length, route!.Length);
    }
}
