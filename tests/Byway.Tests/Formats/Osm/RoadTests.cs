using Byway.Formats;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

public class RoadTests
{
    [Theory]
    [InlineData("name=High", "two-way", "two-way")]
    [InlineData("oneway=yes", "forward", "forward")]
    [InlineData("oneway=-1", "backward", "backward")]
    [InlineData("oneway=yes oneway:motor_vehicle=no", "two-way", "two-way")]
    [InlineData("oneway=yes oneway:emergency=no", "forward", "two-way")]
    [InlineData("junction=roundabout", "forward", "forward")]
    [InlineData("highway=motorway", "forward", "forward")]
    [InlineData("highway=motorway oneway=no", "two-way", "two-way")]
    [InlineData("oneway=reversible", "Reversible", "Reversible")]
    [InlineData("area=yes", "NoRoad", "NoRoad")]
    [InlineData("highway=construction motor_vehicle=yes", "NoRoad", "NoRoad")]
    [InlineData("highway=steps emergency=yes", "NoRoad", "NoRoad")]
    [InlineData("access=no", "Access", "Access")]
    [InlineData("access=no motorcar=yes", "two-way", "two-way")]
    [InlineData("access=no motorcar=unknown", "Access", "Access")]
    [InlineData("access=unknown", "two-way", "two-way")]
    [InlineData("access=yes motor_vehicle=no", "Access", "Access")]
    [InlineData("motor_vehicle:forward=no", "backward", "backward")]
    [InlineData("motor_vehicle:forward=no oneway=yes", "Access", "Access")]
    [InlineData("motor_vehicle:forward=no emergency=yes", "backward", "two-way")]
    [InlineData("vehicle=agricultural;forestry", "Access", "Access")]
    [InlineData("access=private", "Access", "two-way")]
    [InlineData("access=private emergency=no", "Access", "Access")]
    [InlineData("access=no emergency=designated", "EmergencyOnly", "two-way")]
    [InlineData("access=no emergency=phone", "Access", "Access")]
    [InlineData("motor_vehicle=emergency", "EmergencyOnly", "two-way")]
    [InlineData("highway=service service=emergency_access", "EmergencyOnly", "two-way")]
    [InlineData("highway=service service=emergency_access access=no", "EmergencyOnly", "two-way")]
    [InlineData("smoothness=impassable", "Impassable", "Impassable")]
    [InlineData("impassable=yes", "Impassable", "Impassable")]
    [InlineData("status=impassable", "Impassable", "Impassable")]
    [InlineData("highway=footway", "NoRoad", "NoRoad")]
    [InlineData("highway=footway emergency=yes", "NoRoad", "two-way")]
    [InlineData("highway=track access=yes", "NoRoad", "NoRoad")]
    [InlineData("highway=track motor_vehicle=yes", "two-way", "two-way")]
    [InlineData("highway=pedestrian motorcar=yes", "two-way", "two-way")]
    [InlineData("highway=pedestrian motorcar=yes area=yes", "NoRoad", "NoRoad")]
    [InlineData("highway=pedestrian motor_vehicle=delivery", "NoRoad", "two-way")]
    [InlineData("highway=pedestrian motor_vehicle=destination", "two-way local", "two-way")]
    [InlineData("vehicle=agricultural;destination", "two-way local", "two-way")]
    [InlineData("access=customers", "two-way local", "two-way")]
    [InlineData("access=delivery", "two-way local", "two-way")]
    [InlineData("access=destination motorcar=delivery;yes", "two-way", "two-way")]
    [InlineData("motor_vehicle:backward=destination", "two-way local", "two-way")]
    [InlineData("motor_vehicle:backward=destination oneway=yes", "forward", "forward")]
    [InlineData("highway=service service=alley", "two-way", "two-way")]
    [InlineData("highway=service service=driveway", "two-way local", "two-way local")]
    [InlineData("highway=service service=parking_aisle", "two-way local", "two-way local")]
    [InlineData("highway=service service=drive-through oneway=yes", "forward local", "forward local")]
    [InlineData("highway= route=ferry motor_vehicle=yes foot=yes", "two-way", "two-way")]
    [InlineData("highway= route=ferry hgv=yes foot=yes", "two-way", "two-way")]
    [InlineData("highway= route=ferry ferry=primary foot=yes", "two-way", "two-way")]
    [InlineData("highway= route=shuttle_train", "two-way", "two-way")]
    [InlineData("highway= route=ferry", "two-way local", "two-way local")]
    [InlineData("highway= route=ferry foot=yes", "PassengerFerry", "PassengerFerry")]
    [InlineData("highway= route=ferry ferry=footway", "PassengerFerry", "PassengerFerry")]
    [InlineData("highway= route=ferry motorcar=no", "PassengerFerry", "PassengerFerry")]
    public void Tags_decide_who_may_drive_and_which_way(string tags, string car, string emergency)
    {
        string Reading(RoadProfile profile)
        {
            var network = Map(profile, $"w1 1 2 {tags}", "w2 11 1", "w3 2 12");
            if (network.EdgeId(0) != "way/1/1")
                return $"{Enum.GetValues<Exclusion>().Single(why => network.Data.Map!.Extract.CountOf(why) == 1)}";
            string ways = network.Describe()[..3] switch
            {
                "1-2" => "two-way",
                "1>2" => "forward",
                _ => "backward",
            };
            return network.LocalRows() == "way/1/1" ? ways + " local" : ways;
        }

        Assert.Equal(car, Reading(RoadProfile.Car));
        Assert.Equal(emergency, Reading(RoadProfile.Emergency));
    }

    [Fact]
    public void A_map_without_roads_is_refused() =>
        Assert.Equal(
            "n: none of its 1 ways is a road that cars may use.",
            Networks.Refusal(Xml("w1 1 2 highway=footway"))
        );

    [Fact]
    public void A_ferry_that_does_not_say_what_it_carries_needs_a_road_at_each_end()
    {
        var network = Map("w1 2 3 highway= route=ferry", "w2 1 2", "w3 3 4 highway=footway", "w4 1 11");
        Assert.Equal(["way/2/1", "way/4/1"], network.EdgeIds());
        Assert.Equal([1], network.FindEdges("way/4"));
        Assert.True(network.Data.Map!.IsWayWithoutEdges("way/1"));
        Assert.Contains("No road for cars", Assert.Throws<BywayException>(() => network.FindNode("3")).Message);
    }

    [Theory]
    [InlineData("-16.8", "1 2 4")]
    [InlineData("-16.8000001", null)]
    public void Twin_nodes_join_a_road_across_the_antimeridian(string latitude, string? route)
    {
        var network = Networks.Read(
            $"""
            <osm>
            <node id='1' lat='-16.8' lon='179.99'/><node id='2' lat='-16.8' lon='180'/>
            <node id='3' lat='{latitude}' lon='-180'/><node id='4' lat='-16.8' lon='-179.99'/>
            <way id='1'><nd ref='1'/><nd ref='2'/><tag k='highway' v='road'/></way>
            <way id='2'><nd ref='3'/><nd ref='4'/><tag k='highway' v='road'/></way>
            </osm>
            """
        );
        Assert.Equal(route, network.Drive(1, 4));
        Assert.Equal([-180, -179.99], network.Data.ShapeOfRow!(1)!.Select(point => point.X));
        if (route is not null)
            Assert.EndsWith("goes by that id: 2.", Assert.Throws<BywayException>(() => network.FindNode("3")).Message);
    }

    [Theory]
    [InlineData("ref", "B3", null)]
    [InlineData("bridge", "viaduct", null)]
    [InlineData("tunnel", null, "yes")]
    [InlineData("junction", null, "roundabout")]
    public void Tags_are_kept_as_columns(string column, string? first, string? second)
    {
        var network = Map("w1 1 2 name=High ref=B3 bridge=viaduct", "w2 2 3 bridge=no tunnel=yes junction=roundabout");
        Assert.Equal(new[] { first, second }, network.TextColumn(column));
    }

    [Fact]
    public void Turning_round_is_forbidden_unless_it_is_asked_for()
    {
        Assert.True(Map("w1 1 2").Restrictions!.NoUTurns);
        Assert.False(Networks.Read(Xml("w1 1 2"), new() { AllowUTurns = true }).Restrictions!.NoUTurns);
    }

    [Fact]
    public void An_edge_runs_from_junction_to_junction_with_its_shape_and_name()
    {
        var network = Networks.Read(
            Xml("w7 1 2 2 3 4 900 5 6 901 7 name=High~Street", "w8 3 13 ref=B3 oneway=-1", "w9 2 12 highway=path"),
            new() { Weight = "length" }
        );
        Assert.Equal("1-3 222.39; 3-4 111.2; 5-6 111.2; 13>3 111.2", network.Describe());
        Assert.Equal(["way/7/1", "way/7/2", "way/7/3", "way/8/1"], network.EdgeIds());
        Assert.Equal(
            ("High Street", "B3", "m", 1),
            (network.EdgeName(0), network.EdgeName(3), network.Unit, network.Data.Map!.CutOffRoads)
        );
        Assert.Equal(
            [new(0.003, 0), new(0.002, 0), new(0.001, 0)],
            new EdgeShapes(network).Of(0, network.FindNode("3"))!
        );
        Assert.Equal([0, 1, 2], network.FindEdges("way/7"));
    }
}
