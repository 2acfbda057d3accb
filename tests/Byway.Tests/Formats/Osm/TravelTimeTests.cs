using Byway.Formats;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

public class TravelTimeTests
{
    private const double MetresPerStep = 111.195;
    private const double DefaultFerrySeconds = 3.6 * MetresPerStep / 10;

    [Theory]
    [InlineData("name=High", 30)]
    [InlineData("highway=motorway", 110)]
    [InlineData("highway=pedestrian motorcar=yes", 7)]
    [InlineData("maxspeed=80", 80)]
    [InlineData("maxspeed=25~mph", 40.234)]
    [InlineData("maxspeed=10~knots", 18.52)]
    [InlineData("maxspeed=90;60", 60)]
    [InlineData("maxspeed=signals", 30)]
    [InlineData("maxspeed=0", 30)]
    [InlineData("maxspeed=walk", 7)]
    [InlineData("maxspeed=none highway=motorway", 130)]
    [InlineData("maxspeed=none highway=tertiary", 80)]
    [InlineData("maxspeed=none highway=living_street", 20)]
    [InlineData("maxspeed=DE:urban", 50)]
    [InlineData("maxspeed=RU:urban highway=primary", 60)]
    [InlineData("maxspeed=DE:rural highway=primary", 100)]
    [InlineData("maxspeed=FR:rural highway=primary", 80)]
    [InlineData("maxspeed=IT:rural highway=primary", 90)]
    [InlineData("maxspeed=BE-BRU:urban highway=primary", 30)]
    [InlineData("maxspeed=DE:rural highway=unclassified", 60)]
    [InlineData("maxspeed=DE:zone20", 20)]
    [InlineData("maxspeed=GB:zone20", 32.187)]
    [InlineData("maxspeed:type=GB:nsl_single highway=primary", 96.561)]
    [InlineData("maxspeed:type=DE:urban maxspeed=20", 20)]
    [InlineData("maxspeed:type=sign source:maxspeed=AT:zone:20", 20)]
    [InlineData("zone:maxspeed=DE:20", 20)]
    [InlineData("zone:traffic=DE:urban maxspeed=signals", 50)]
    [InlineData("oneway=-1 maxspeed=20 maxspeed:backward=60", 60)]
    public void A_road_is_driven_at_nine_tenths_of_its_limit(string tags, double limit) =>
        Assert.Equal(3.6 * MetresPerStep / (0.9 * limit), Seconds(Map($"w1 1 2 {tags}"), "way/1"), tolerance: 0.011);

    [Theory]
    [InlineData("surface=asphalt", 90)]
    [InlineData("surface=gravel", 40)]
    [InlineData("surface=gravel smoothness=very_bad", 20)]
    [InlineData("tracktype=grade3", 30)]
    [InlineData("surface=gravel maxspeed=30", 27)]
    public void A_rough_road_is_slower(string tags, double speed) =>
        Assert.Equal(
            3.6 * MetresPerStep / speed,
            Seconds(Map($"w1 1 2 maxspeed=100 {tags}"), "way/1"),
            tolerance: 0.011
        );

    [Fact]
    public void Each_direction_has_its_own_limit() =>
        Assert.Equal("1-2 22.24/7.41", Map("w1 1 2 maxspeed=60 maxspeed:forward=20").Describe());

    // Each street is a count of ways, the steps that each is long, and their tags.
    [Theory]
    [InlineData("primary", 40, "5 2 highway=primary maxspeed=40")]
    [InlineData("primary", 70, "4 9 highway=primary maxspeed=40")]
    [InlineData("primary", 70, "8 1 highway=primary maxspeed=40")]
    [InlineData("primary", 80, "8 1 highway=primary maxspeed=30", "1 9 highway=primary maxspeed=80")]
    [InlineData("primary", 50, "5 2 highway=primary maxspeed=50", "1 9 highway=primary maxspeed=250")]
    [InlineData("primary", 50, "5 2 highway=primary maxspeed:type=DE:urban")]
    [InlineData("service", 20, "5 2 highway=service maxspeed=50")]
    [InlineData("secondary", 40, "5 2 highway=primary maxspeed=40")]
    [InlineData("secondary", 60, "5 2 highway=primary maxspeed=100")]
    [InlineData("primary_link", 30, "5 2 highway=primary maxspeed=30")]
    [InlineData("trunk", 45, "5 2 highway=primary maxspeed=35")]
    [InlineData("motorway", 110, "5 2 highway=primary maxspeed=35")]
    [InlineData("primary", 70, "5 2 maxspeed=50")]
    public void A_road_without_a_limit_goes_by_those_with_one(string highway, double limit, params string[] streets)
    {
        var lines = new List<string> { $"w1 0 1 highway={highway}" };
        foreach (string[] street in streets.Select(street => street.Split(' ', 3)))
        {
            for (long way = 0; way < RoadMap.IdIn(street[0]); way++)
            {
                int row = lines.Count + 1;
                lines.Add($"w{row} {10 * row} {(10 * row) + RoadMap.IdIn(street[1])} {street[2]}");
            }
        }
        Assert.Equal(3.6 * MetresPerStep / (0.9 * limit), Seconds(Map([.. lines]), "way/1"), tolerance: 0.011);
    }

    [Theory]
    [InlineData("highway=traffic_signals", 10, 10)]
    [InlineData("highway=traffic_signals traffic_signals:direction=forward", 10, 0)]
    [InlineData("highway=stop", 5, 5)]
    [InlineData("highway=stop direction=backward", 0, 5)]
    [InlineData("highway=give_way", 2, 2)]
    [InlineData("highway=crossing", 0, 0)]
    [InlineData("barrier=toll_booth", 20, 20)]
    [InlineData("barrier=cattle_grid", 0, 0)]
    public void Whoever_passes_a_node_waits_there_once(string tags, double forward, double backward)
    {
        foreach (
            string[] roads in (string[][])
                [
                    ["w1 1 2 3"],
                    ["w1 1 2", "w2 2 3"],
                ]
        )
        {
            var free = Map(roads);
            var held = Map([.. roads, $"n2 {tags}"]);
            Assert.Equal(forward, Seconds(held, 1, 3) - Seconds(free, 1, 3), precision: 6);
            Assert.Equal(backward, Seconds(held, 3, 1) - Seconds(free, 3, 1), precision: 6);
        }
    }

    [Theory]
    [InlineData("residential", "service", "", 0)]
    [InlineData("residential", "residential", "", 5)]
    [InlineData("residential", "primary", "", 5)]
    [InlineData("residential", "primary", "highway=traffic_signals", 10)]
    [InlineData("primary", "residential", "", 0)]
    [InlineData("primary", "service", "barrier=gate", 0)]
    [InlineData("trunk", "trunk", "", 0)]
    public void A_crossing_costs_time_unless_the_road_has_priority(string road, string other, string node, double wait)
    {
        string own = $"w1 11 12 13 highway={road} maxspeed=50";
        double crossing = Seconds(Map(own, $"w2 2 12 22 highway={other}", $"n12 {node}"), 11, 13);
        Assert.Equal(wait, crossing - Seconds(Map(own), 11, 13), tolerance: 0.011);
    }

    [Theory]
    [InlineData("15", 900)]
    [InlineData("00:15", 900)]
    [InlineData("1:05", 3900)]
    [InlineData("120:00", 432_000)]
    [InlineData("01:02:03", 3723)]
    [InlineData("PT71M", 4260)]
    [InlineData("PT2H25M6S", 8706)]
    [InlineData("PT022506", 8706)]
    [InlineData("PT21.5S", 21.5)]
    [InlineData("P1DT1H", 90_000)]
    [InlineData("P2D", 172_800)]
    [InlineData("45~min", 2700)]
    [InlineData("1.5~hours", 5400)]
    [InlineData("1h~30m", 5400)]
    [InlineData("P20M", DefaultFerrySeconds)]
    [InlineData("00:00", DefaultFerrySeconds)]
    [InlineData("-5", DefaultFerrySeconds)]
    [InlineData("1h30", DefaultFerrySeconds)]
    [InlineData("99999999999", DefaultFerrySeconds)]
    [InlineData("varies", DefaultFerrySeconds)]
    [InlineData("", DefaultFerrySeconds)]
    public void A_ferry_takes_its_duration_or_else_goes_at_ten_kilometres_an_hour(string duration, double seconds)
    {
        var network = Map($"w1 1 2 highway= route=ferry motorcar=yes maxspeed=50 duration={duration}");
        Assert.Equal(seconds, Seconds(network, "way/1"), tolerance: 0.011);
    }

    [Fact]
    public void A_ferry_s_duration_is_shared_by_its_stretches_unless_it_is_cut_off()
    {
        const string Ferry = "highway= route=ferry motorcar=yes duration=00:20";
        Assert.StartsWith("1-2 400.01; 2-4 799.99;", Map($"w1 1 2 4 {Ferry}", "w2 2 12").Describe());
        Assert.Equal("1-2 40.03", Map($"w1 1 2 900 {Ferry}").Describe());
    }

    private static double Seconds(Network network, string way) =>
        network.Graph.GetEdge(network.FindEdges(way).Single()).Forward.ToDouble();

    private static double Seconds(Network network, int from, int to) =>
        ShortestRoutes
            .Between(network.Graph, network.FindNode($"{from}"), network.FindNode($"{to}"))!
            .Length.ToDouble();
}
