using Byway.Forbidden;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class AccessibilityTests
{
    /// <summary>Each place's distance to each facility, in a network under these closures.</summary>
    private delegate Length[][] Distances(SmallNetwork network, Study study);

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Closures_and_scenarios_match_the_definition(Ways ways)
    {
        var random = new Random(5);
        RandomNetworks.Check(
            400,
            random => RandomNetworks.Decorated(random, ways, maxNodes: 12),
            network => Check(new Town(network, new()), ByDefinition, random)
        );
    }

    [Fact]
    public void Under_traffic_rules_they_match_closing_each_edge_and_searching_again() =>
        Town.Check(tiny: 120, grids: 12, side: 9, (town, random) => Check(town, BySearching(town), random));

    [Fact]
    public void Few_places_in_a_large_town_match_too() =>
        Town.Check(tiny: 0, grids: 8, side: 30, (town, random) =>
            Check(town, BySearching(town), random, mostPlaces: 2)
        );

    [Fact]
    public void Of_equally_bad_closures_the_busiest_is_the_worst()
    {
        var valley = Undirected((0, 1, 1), (1, 2, 1), (2, 3, 1)).Build();
        var access = Accessibility.Of(valley, [0, 1], [3], new() { Populations = [10, 5] });

        Assert.Equal([1, 1], access.WorstClosures.Select(worst => worst.Edge));
        Assert.Equal<Length>([10, 15, 15], [.. Enumerable.Range(0, 3).Select(access.FlowOf)]);
    }

    [Fact]
    public void A_factor_below_one_is_a_gain()
    {
        var access = Accessibility.Of(Undirected((0, 1, 3)).Build(), [0], [1], new() { Populations = [2.5] });

        Assert.Equal(-3.75, access.After([], new Dictionary<int, Length> { [0] = 0.5 }).Damage.AddedCost);
    }

    [Fact]
    public void Bad_input_is_refused()
    {
        var graph = Undirected((0, 1, 3)).Build();

        Assert.Throws<ArgumentOutOfRangeException>(() => Accessibility.Of(graph, [2], [1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Accessibility.Of(graph, [0], [-1]));
        Assert.Throws<ArgumentException>(() => Accessibility.Of(graph, [0], [1], new() { Populations = [] }));
        Assert.Throws<BywayException>(() => Accessibility.Of(graph, [0], [1], new() { Populations = [-1] }));
        Assert.Throws<EdgeException>(() => Accessibility.Of(Directed((0, 1, -3)).Build(), [0], [1]));
    }

    private static Length[][] ByDefinition(SmallNetwork network, Study study)
    {
        Length Between(int from, int to) => AsLength((network with { Targets = [to] }).Distances()[from]);
        return study.Table(Between);
    }

    private static Distances BySearching(Town town)
    {
        var whole = town.Build();
        return (network, study) =>
        {
            var graph = network.Edges == town.Network.Edges ? whole : Unrolling.Apply(network.Build(), town.Rules);
            // The nearest facility is the one with the fewest last resorts on the way, which lengths alone do not show.
            return [.. study.Places.Select(place => (Length[])[Nearest(graph, network, study, place)])];
        };
    }

    private static Length Nearest(Graph graph, SmallNetwork network, Study study, int place)
    {
        if (!study.Outbound)
        {
            return ShortestRoutes.BetweenAny(graph, place, study.Facilities, network.Options)?.Length
                ?? Length.Infinite;
        }

        long Surcharged(Route route) => (graph.States?.Lift(route) ?? route).Length.Digits;
        var routes = study.Facilities.Select(from => ShortestRoutes.Between(graph, from, place, network.Options));
        return routes.OfType<Route>().MinBy(Surcharged)?.Length ?? Length.Infinite;
    }

    private static void Check(Town town, Distances distances, Random random, int mostPlaces = 8)
    {
        var network = town.Network;
        var study = Study.Random(random, network.NodeCount, mostPlaces);
        Length[] NearestIn(SmallNetwork state) => Array.ConvertAll(distances(state, study), row => row.Min());
        var before = NearestIn(network);
        var limit = random.Next(4) == 0 ? Length.Infinite : before[random.Next(before.Length)];
        var options = new AccessOptions(network.Options)
        {
            Populations = [.. study.Populations.Select(people => (Length)people)],
            Outbound = study.Outbound,
            SafeEdges = network.SafeEdges,
            Limit = limit,
        };
        var access = Accessibility.Of(town.Build(), study.Places, study.Facilities, options);
        AssertNearest(distances(network, study), access.Places);

        Length[] worst = [.. before];
        foreach (int edge in Enumerable.Range(0, network.Edges.Length))
        {
            var after = network.SafeEdges.Contains(edge) ? before : NearestIn(network.WithoutEdges(edge));
            AssertDamage(study, limit, before, after, access.Closures[edge]);
            foreach (var (place, closure) in access.WorstClosures.Index())
            {
                worst[place] = new[] { worst[place], after[place] }.Max();
                if (closure.Edge == edge)
                    Assert.Equal(after[place], closure.Distance);
            }
        }
        Assert.Equal(worst, access.WorstClosures.Select(closure => closure.Distance));
        Assert.Equal(worst.Zip(before, (a, b) => a == b), access.WorstClosures.Select(closure => closure.Edge is null));

        int[] Some() => [.. Enumerable.Range(0, network.Edges.Length).Where(_ => random.Next(8) == 0)];
        int[] closed = Some();
        var factors = Some().ToDictionary(edge => edge, _ => (long)random.Next(1, 5));
        long Slowed(long length, int edge) => length == Never ? Never : length * factors.GetValueOrDefault(edge, 1);
        var struck = network.WithoutEdges(closed) with
        {
            Edges =
            [
                .. network.Edges.Select(
                    (edge, i) => edge with { Forward = Slowed(edge.Forward, i), Backward = Slowed(edge.Backward, i) }
                ),
            ],
        };
        var scenario = access.After(closed, factors.ToDictionary(each => each.Key, each => (Length)each.Value));
        AssertNearest(distances(struck, study), scenario.Places);
        AssertDamage(study, limit, before, NearestIn(struck), scenario.Damage);
        Assert.Equal(scenario.Damage.AddedCost, scenario.Damages.Sum(damage => damage.AddedCost.ToDouble()));
    }

    private static void AssertNearest(Length[][] expected, IReadOnlyList<PlaceAccess> found)
    {
        Assert.Equal(expected.Select(row => row.Min()), found.Select(place => place.Distance));
        foreach (var (row, place) in expected.Zip(found))
        {
            Assert.Equal(place.Distance.IsFinite, place.Facility is not null);
            if (row.Length > 1 && place.Facility is { } facility)
                Assert.Equal(place.Distance, row[facility]);
        }
    }

    private static void AssertDamage(Study study, Length limit, Length[] before, Length[] after, AccessDamage found)
    {
        Length Sum(Func<Length, Length, double> share) =>
            Enumerable
                .Range(0, before.Length)
                .Where(place => before[place].IsFinite)
                .Sum(place => study.Populations[place] * share(before[place], after[place]));

        Assert.Equal(Sum((a, b) => b.IsFinite && b > a ? b.ToDouble() - a.ToDouble() : 0), found.AddedCost);
        Assert.Equal(Sum((_, b) => b.IsFinite ? 0 : 1), found.CutOffPopulation);
        Assert.Equal(Sum((a, b) => a <= limit && b > limit ? 1 : 0), found.PopulationOverLimit);
    }

    private sealed record Study(int[] Places, long[] Populations, int[] Facilities, bool Outbound)
    {
        public static Study Random(Random random, int nodes, int mostPlaces)
        {
            int[] Nodes(int most) => [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => random.Next(nodes))];
            int[] places = Nodes(mostPlaces);
            long[] populations = Array.ConvertAll(places, _ => (long)random.Next(4) * random.Next(100));
            return new Study(places, populations, Nodes(3), random.Next(2) == 0);
        }

        public Length[][] Table(Func<int, int, Length> between) =>
            Array.ConvertAll(Places, place =>
                Array.ConvertAll(Facilities, facility => Outbound ? between(facility, place) : between(place, facility))
            );
    }
}
