using System.Globalization;
using Byway.Forbidden;
using Byway.Graphs;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

public class PlaceTests
{
    [Fact]
    public void A_named_node_divides_its_stretch_and_changes_nothing_else()
    {
        var whole = Map("w7 1 2 3 4 5 6", "w8 5 15", "n2 highway=traffic_signals", "n4 highway=stop");
        var divided = whole.WithPlaces("node/2", "@0.0001,0.003", "5", "77", "Hospital");
        Assert.Equal(["way/7/1.1", "way/7/2", "way/8/1", "way/7/1.2", "way/7/1.3"], divided.EdgeIds());
        Assert.Equal([0, 3, 4], divided.FindEdges("way/7/1"));
        Assert.Equal(
            ("2", "3"),
            (divided.NodeId(divided.FindNode("node/2")), divided.NodeId(divided.FindNode("@0.0001,0.003")))
        );
        Assert.Equal(
            whole.Graph.GetEdge(0).Forward,
            ShortestRoutes.Between(divided.Graph, 0, divided.FindNode("5"))!.Length
        );
        Assert.Contains("Network.WithPlaces", Assert.Throws<BywayException>(() => whole.FindNode("2")).Message);
        Assert.Contains(
            "edges are way/7/1, way/7/2.",
            Assert.Throws<BywayException>(() => whole.FindEdges("way/7/1.2")).Message
        );
        Assert.Same(divided, divided.WithPlaces("2", "5"));
    }

    [Fact]
    public void A_place_lands_on_the_nearest_point_of_a_road()
    {
        const string Place = "@0.0002,0.0035";
        var whole = Networks.Read(Xml("w1 1 9"), new() { Weight = "length" });
        var network = whole.WithPlaces(Place);
        var snap = network.FindPlace(Place);
        Assert.Equal(
            ("way/1/1+277.99m", "22.2", false),
            (network.NodeId(snap.Node), snap.Metres.ToString(), snap.IsCutOff)
        );
        Assert.Equal(
            "277.99",
            ShortestRoutes.Between(network.Graph, network.FindNode("1"), snap.Node)!.Length.ToString()
        );
        Assert.Equal(snap.Node, whole.WithPlaces("way/1/1+277.99m").FindNode(Place));
        Assert.Equal("1", whole.NodeId(whole.FindNode(Place)));
    }

    [Theory]
    [InlineData("tunnel=yes", "@0.001,0.002", false)]
    [InlineData("bridge=yes", "@0.0013,0.002", false)]
    [InlineData("bridge=yes", "@0.001,0.002", true)]
    public void A_place_joins_no_tunnel_nor_a_bridge_that_it_is_not_on(string tags, string place, bool isOnIt)
    {
        var network = Map("w1 1 2 3", "w2 1 11", "w3 3 13", $"w4 11 12 13 {tags}").WithPlaces(place);
        Assert.Equal(isOnIt, network.FindPlace(place).Metres < 100);
    }

    [Fact]
    public void Demand_may_give_its_ends_in_four_columns_of_degrees()
    {
        using var folder = new TempFolder();
        string path = folder.Write(
            "trips.csv",
            "destination_lon;destination_lat;Origin Lat;Origin Lon;trips\n0,002;0;0,0002;0,0035;7\n"
        );
        var network = Map("w1 1 2 9").WithPlacesIn(path);
        var demand = network.ReadDemands(path).Single();
        Assert.Equal(
            ("way/1/1+277.99m", "2", (Length)7),
            (network.NodeId(demand.From), network.NodeId(demand.To), demand.Amount)
        );
    }

    [Fact]
    public void A_demand_file_divides_the_roads_at_its_places()
    {
        using var folder = new TempFolder();
        string path = folder.Write("trips.csv", "origin,destination,trips\n\"@0.0002,0.0035\",2,7\n");
        foreach (
            var network in new[]
            {
                Map("w1 1 2 9").WithPlacesIn(path),
                Map("w1 1 2 9").WithPlacesIn(path, "origin", "destination"),
            }
        )
        {
            var demand = network.ReadDemands(path).Single();
            Assert.Equal(("way/1/1+277.99m", "2"), (network.NodeId(demand.From), network.NodeId(demand.To)));
        }
    }

    [Theory]
    [InlineData("--forbidden", "1 2 3")]
    [InlineData("--forbidden-edges", "way/1/1 way/2/1")]
    public void A_ban_holds_on_a_road_that_the_trip_divides(string option, string ban)
    {
        using var folder = new TempFolder();
        string map = Xml("w1 1 2", "w2 2 3", "w3 2 12", "w4 12 13 3");
        string bans = folder.Write("bans", ban);
        var run = CliRun.On(map, $"path - --from @0,0.0015 --to 3 --json {option} {bans}");
        Assert.Equal("""["way/1/1.2","way/3/1","way/4/1"]""", run.Field("edges"));
    }

    [Theory]
    [InlineData("w3 21 22 23", "22", true)]
    [InlineData("w3 21 22 23 highway=service", "2", false)]
    [InlineData("w3 3 23 22 21 oneway=yes", "2", false)]
    public void A_road_that_is_cut_off_is_passed_over_only_if_it_is_on_the_same_land(
        string road,
        string node,
        bool isCutOff
    )
    {
        const string Place = "@0.002,0.0021";
        var network = Map("w1 1 2 3", "w2 3 4", "w4 4 5", road).WithPlaces("@0.002,0.002", Place);
        var snap = network.FindPlace("@0.002,0.002");
        Assert.Equal((node, isCutOff), (network.NodeId(snap.Node), snap.IsCutOff));
        Assert.Contains(network.Notes, note =>
            note.Contains(isCutOff ? "cut off from the main network" : "passed over")
        );
    }

    [Theory]
    [InlineData("@48,11", "km from the nearest node of n.")]
    [InlineData("@8.7,49.4", "Did you mean @49.4,8.7?")]
    public void An_absurd_place_is_refused_in_any_format(string place, string cause)
    {
        var network = Networks.Read(
            "graph [ node [ id 1 Latitude 49.4 Longitude 8.7 ] node [ id 2 Latitude 49.5 Longitude 8.6 ] "
                + "edge [ source 1 target 2 ] ]"
        );
        Assert.EndsWith(cause, Assert.Throws<BywayException>(() => network.FindNode(place)).Message);
    }

    [Fact]
    public void Dividing_roads_changes_no_distance_between_junctions()
    {
        int divided = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var whole = Networks.Read(Xml(RestrictionTests.RandomMap(random).Lines));
            var network = whole.WithPlaces(Places(random)).WithPlaces(Places(random));
            divided += network.EdgeCount - whole.EdgeCount;
            var own = new TrafficRules
            {
                Bans = [new Ban([random.Next(whole.NodeCount), random.Next(whole.NodeCount)], OfEdges: false)],
            };
            var before = Unrolling.Apply(whole.Graph, own);
            var after = Unrolling.Apply(network.Graph, network.Carry(own, whole));
            for (int source = 0; source < whole.NodeCount; source++)
            {
                Assert.Equal(
                    ShortestRoutes.DistancesFrom(before, source),
                    ShortestRoutes.DistancesFrom(after, source).Take(whole.NodeCount)
                );
            }
        }
        Assert.True(divided > 300, $"{divided}");
    }

    private static string[] Places(Random random) =>
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"@{random.NextDouble() * 0.002:F6},{random.NextDouble() * 0.008:F6}"
                    )
                ),
        ];
}
