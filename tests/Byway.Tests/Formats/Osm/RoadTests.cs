using Byway.Formats;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

public class RoadTests
{
    [Theory]
    [InlineData("name=High", "1-2 13.34")]
    [InlineData("oneway=yes", "1>2 13.34")]
    [InlineData("oneway=-1 maxspeed:backward=60", "2>1 6.67")]
    [InlineData("oneway=yes oneway:motor_vehicle=no", "1-2 13.34")]
    [InlineData("junction=roundabout", "1>2 13.34")]
    [InlineData("highway=motorway", "1>2 3.64")]
    [InlineData("highway=motorway oneway=no maxspeed=none", "1-2 3.08")]
    [InlineData("maxspeed=25~mph", "1-2 9.95")]
    [InlineData("maxspeed=10~knots", "1-2 21.61")]
    [InlineData("maxspeed=DE:urban", "1-2 8.01")]
    [InlineData("maxspeed=DE:zone20", "1-2 20.02")]
    [InlineData("maxspeed=90;60", "1-2 6.67")]
    [InlineData("maxspeed=signals", "1-2 13.34")]
    [InlineData("maxspeed=0", "1-2 13.34")]
    [InlineData("maxspeed=60 maxspeed:forward=20", "1-2 20.02/6.67")]
    [InlineData("access=no motorcar=yes", "1-2 13.34")]
    [InlineData("vehicle=agricultural;destination", "1-2 13.34")]
    [InlineData("motor_vehicle:forward=no", "2>1 13.34")]
    [InlineData("highway=track motor_vehicle=yes", "1-2 26.69")]
    [InlineData("highway=track access=yes", null)]
    [InlineData("highway=footway", null)]
    [InlineData("access=private", null)]
    [InlineData("access=yes motor_vehicle=no", null)]
    [InlineData("area=yes", null)]
    [InlineData("oneway=reversible", null)]
    public void Tags_decide_direction_and_seconds(string tags, string? edge)
    {
        if (edge is null)
            Assert.Equal("n: none of its 1 ways is a road that cars may use.", Networks.Refusal(Xml($"w1 1 2 {tags}")));
        else
            Assert.Equal(edge, Map($"w1 1 2 {tags}").Describe());
    }

    [Fact]
    public void An_edge_runs_from_junction_to_junction_with_its_shape_and_name()
    {
        var network = Networks.Read(Xml("w7 1 2 2 3 4 900 5 6 901 7 name=High~Street", "w8 3 13 ref=B3 oneway=-1", "w9 2 12 highway=path"), new() { Weight = "length" });
        Assert.Equal("1-3 222.39; 3-4 111.2; 5-6 111.2; 13>3 111.2", network.Describe());
        Assert.Equal(["way/7/1", "way/7/2", "way/7/3", "way/8/1"], network.EdgeIds());
        Assert.Equal(("High Street", "B3", "m", 1), (network.EdgeName(0), network.EdgeName(3), network.Unit, network.Data.Map!.CutOffRoads));
        Assert.Equal([new(0.003, 0), new(0.002, 0), new(0.001, 0)], new EdgeShapes(network).Of(0, network.FindNode("3"))!);
        Assert.Equal([0, 1, 2], network.FindEdges("way/7"));
    }

    [Fact]
    public void A_named_node_divides_its_stretch_and_changes_nothing_else()
    {
        string map = Xml("w7 1 2 3 4 5 6", "w8 5 15");
        var (whole, divided) = (Networks.Read(map), Networks.Read(map, new() { Junctions = ["node/2", "@0.0001,0.0031", "5", "77", "Hospital"] }));
        Assert.Equal(["way/7/1.1", "way/7/1.2", "way/7/1.3", "way/7/2", "way/8/1"], divided.EdgeIds());
        Assert.Equal([0, 1, 2], divided.FindEdges("way/7/1"));
        Assert.Equal(("2", "3"), (divided.NodeId(divided.FindNode("node/2")), divided.NodeId(divided.FindNode("@0.0001,0.0031"))));
        Assert.Equal(whole.Graph.GetEdge(0).Forward, ShortestRoutes.Between(divided.Graph, 0, divided.FindNode("5"))!.Length);
        Assert.Contains("NetworkOptions.Junctions", Assert.Throws<BywayException>(() => whole.FindNode("2")).Message);
        Assert.Contains("edges are way/7/1, way/7/2.", Assert.Throws<BywayException>(() => whole.FindEdges("way/7/1.2")).Message);
    }

    [Theory]
    [InlineData("@0.002,0.002", "2")]
    [InlineData("@0.001,0.004", "4")]
    [InlineData("@0.05,0.001", "501")]
    public void Snapping_prefers_the_main_component_unless_that_is_far(string place, string node)
    {
        var network = Networks.Read(Xml("w1 1 2 3", "w2 3 4", "w3 21 22 23", "w4 4 14 oneway=yes", "w5 501 502"), new() { Junctions = [place] });
        Assert.Equal(node, network.NodeId(network.FindNode(place)));
    }
}
