using Byway.Formats;

namespace Byway.Tests;

public sealed class GmnsTests : IDisposable
{
    private const string Links = "link_id,from_node_id,to_node_id,directed,length";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("o_zone_id,d_zone_id,volume\n1,2,10\n", "3 4")]
    [InlineData("orig_taz,dest_taz,total\n1.0,2.0,10\n", "3 4")]
    [InlineData("origin,destination,trips\n1,2,10\n", "3 4")]
    [InlineData(",1,2\n1,0,10\n2,0,0\n", "3 4")]
    [InlineData("o_node_id,d_node_id,volume\n1,2,10\n", "1 2")]
    [InlineData("origin,destination,trips\n3,4,10\n", "3 4")]
    public void Demand_is_by_zone_unless_it_names_nodes(string demand, string nodes)
    {
        var network = Zoned("1,,2\n2,,\n3,,1\n4,centroid,2\n");
        var trips = Assert.Single(network.ReadDemands(_folder.Write("demand.csv", demand)));
        Assert.Equal($"{nodes} 10", $"{network.NodeId(trips.From)} {network.NodeId(trips.To)} {trips.Amount}");
    }

    [Theory]
    [InlineData("o_zone_id,d_zone_id\n1,4\n", "has the zone_id \"4\"")]
    [InlineData("o_zone_id,d_zone_id\n1,2\n", "demand.csv:2: Zone \"2\" has 2 nodes that could stand for it: 1, 4")]
    [InlineData("origin,destination\n1,4\n", "and \"4\" is not. If nodes are meant")]
    public void A_zone_is_never_guessed(string demand, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<NetworkFormatException>(() =>
                    Zoned("1,,2\n2,,\n3,,1\n4,,2\n").ReadDemands(_folder.Write("demand.csv", demand))
                )
                .Message
        );

    [Fact]
    public void Where_zones_have_the_ids_of_their_nodes_other_nodes_serve_too() =>
        Assert.Equal(
            [new Demand(0, 3, 1)],
            Zoned("1,,1\n2,,1\n3,,3\n4,,\n").ReadDemands(_folder.Write("demand.csv", "o_zone_id,d_zone_id\n1,4\n"))
        );

    [Theory]
    [InlineData("Centroid,", "street", true)]
    [InlineData(",7", "connector", true)]
    [InlineData(",7", "street", false)]
    [InlineData(",", "connector", false)]
    public void A_centroid_is_no_shortcut(string node, string type, bool isCentroid)
    {
        _folder.Write("link.csv", $"{Links},facility_type\na,1,2,0,1,{type}\nb,2,3,0,1,{type}\nc,1,3,0,9,street\n");
        _folder.Write("node.csv", $"node_id,node_type,zone_id\n1,,\n2,{node}\n3,,\n");
        Assert.Equal(isCentroid ? "9" : "2", Path().Field("length"));
    }

    [Theory]
    [InlineData("\"WALK, BIKE\",1", null, "4")]
    [InlineData("walk;bike,1", "Bicycle", "1")]
    [InlineData("ALL,1", null, "1")]
    [InlineData(",1", null, "1")]
    [InlineData(",0", null, "4")]
    [InlineData("all,0", "walk", "1")]
    [InlineData("bus,1", null, "4")]
    [InlineData("bus,1", "bus", "1")]
    [InlineData("hov2,1", null, "4")]
    [InlineData("motor,1", null, "1")]
    [InlineData("motor,1", "truck", "1")]
    [InlineData("motor,1", "walk", "4")]
    public void Uses_and_lanes_decide_who_may_go(string shortcut, string? mode, string length)
    {
        _folder.Write("link.csv", $"{Links},allowed_uses,lanes\na,1,3,0,1,{shortcut}\nb,1,3,0,4,all,2\n");
        _folder.Write("use_group.csv", "use_group,uses\nmotor,\"private, truck\"\nprivate,\"sov, hov2\"\n");
        Assert.Equal(length, Path(mode is null ? [] : ["--mode", mode]).Field("length"));
    }

    [Theory]
    [InlineData("auto", "boat", "there is no use \"boat\". The network's uses are auto.")]
    [InlineData(
        "walk",
        "car",
        "no link is open to \"car\". The network's uses are walk. Choose who travels with --mode."
    )]
    [InlineData("", "walk", "--mode needs a GMNS network whose links have allowed_uses, and this file has none.")]
    public void A_mode_that_the_file_lacks_is_refused(string uses, string mode, string message)
    {
        _folder.Write("link.csv", $"{Links},allowed_uses\na,1,3,1,1,{uses}\n");
        Assert.EndsWith(message, Path("--mode", mode).Errors.TrimEnd());
    }

    [Fact]
    public void Other_formats_have_no_modes() =>
        Assert.EndsWith("and this file has none.", Networks.Refusal(Samples.Dimacs, new() { Mode = "walk" }));

    [Fact]
    public void A_movement_may_be_for_others()
    {
        _folder.Write("link.csv", $"{Links}\na,1,2,1,1\nb,2,3,1,1\nc,2,3,1,5\n");
        _folder.Write("movement.csv", "node_id,ib_link_id,ob_link_id,allowed_uses\n2,a,b,bus\n2,a,c,\n");
        Assert.Equal(["6", "2"], [Path().Field("length"), Path("--mode", "bus").Field("length")]);
    }

    [Fact]
    public void Each_turn_has_its_least_penalty()
    {
        _folder.Write("link.csv", $"{Links}\na,2,1,0,1\nb,2,3,1,1\nc,2,3,1,5\n");
        _folder.Write("movement.csv", "node_id,ib_link_id,ob_link_id,penalty\n2,a,b,9\n2,a,b,7.5\n2,a,c,\n");
        var network = Network.Load(_folder.Root);
        Assert.Equal([new TurnPenalty(network.FindNode("1"), 0, 1, 7.5)], network.Restrictions!.Penalties);
    }

    [Theory]
    [InlineData("mile,mph", "1.5,45", "mi", 120)]
    [InlineData("meter,kph", "500,36", "m", 50)]
    [InlineData("kilometer,", "2,80", "km", 90)]
    [InlineData("foot,mph", "5280,60", "ft", 60)]
    public void The_config_gives_units_and_so_travel_times(string units, string link, string unit, int seconds)
    {
        _folder.Write("link.csv", $"{Links},free_speed\na,1,3,1,{link}\n");
        _folder.Write("config.csv", $"Units,\nlong_length,speed\n{units}\n");
        Assert.Equal(unit, Network.Load(_folder.Root).Unit);
        var timed = Network.Load(_folder.Root, new() { Weight = "time" });
        Assert.Equal($"1>3 {seconds} s", $"{timed.Describe()} {timed.Unit}");
    }

    [RealDataTheory]
    [InlineData("Arlington_Signals", "mi")]
    [InlineData("Freeway_Interchange", "ft")]
    [InlineData("Lima", "ft")]
    public void Feet_that_a_config_calls_miles_are_feet(string name, string unit) =>
        Assert.Equal(unit, Network.Load(RealData.PathOf($"gmns/{name}")).Unit);

    [Fact]
    public void Shapes_come_from_the_table_of_geometries()
    {
        _folder.Write("link.csv", $"{Links},geometry_id,geometry\na,1,3,1,1,g,\nb,3,1,1,1,g,\n");
        _folder.Write("node.csv", "node_id,x_coord,y_coord\n1,0,0\n3,2,0\n");
        _folder.Write("geometry.csv", "geometry_id,geometry\ng,\"LINESTRING (0 0, 1 1, 2 0)\"\n");
        var network = Network.Load(_folder.Root);
        Assert.Equal([new(2, 0), new(1, 1), new(0, 0)], new EdgeShapes(network).Of(1, network.FindNode("3"))!);
    }

    private Network Zoned(string nodes)
    {
        _folder.Write("link.csv", $"{Links}\na,1,2,0,1\nb,2,3,0,4\nc,3,4,0,6\n");
        _folder.Write("node.csv", $"node_id,node_type,zone_id\n{nodes}");
        return Network.Load(_folder.Root);
    }

    private CliRun Path(params string[] options) =>
        CliRun.Of(["path", _folder.Root, "--from", "1", "--to", "3", "--json", .. options]);
}
