using Byway.Formats;
using static Byway.Tests.OsmText;

namespace Byway.Tests;

public class BarrierTests
{
    [Theory]
    [InlineData("barrier=bollard", "closed", "closed")]
    [InlineData("barrier=block", "closed", "closed")]
    [InlineData("barrier=yes", "closed", "closed")]
    [InlineData("barrier=no", "open", "open")]
    [InlineData("barrier=bollard access=unknown", "closed", "closed")]
    [InlineData("barrier=bollard access=no motorcar=yes", "open", "open")]
    [InlineData("barrier=bollard emergency=yes", "closed", "open")]
    [InlineData("barrier=bollard bollard=removable motor_vehicle=no", "closed", "open")]
    [InlineData("barrier=bollard bollard=removable emergency=no", "closed", "closed")]
    [InlineData("barrier=bollard bollard=removable locked=yes", "closed", "closed")]
    [InlineData("barrier=bollard bollard=rising", "local", "open")]
    [InlineData("barrier=bollard bollard=rising access=no", "closed", "open")]
    [InlineData("barrier=gate", "open", "open")]
    [InlineData("barrier=lift_gate", "open", "open")]
    [InlineData("barrier=toll_booth", "open", "open")]
    [InlineData("barrier=cattle_grid", "open", "open")]
    [InlineData("barrier=gate access=no", "closed", "closed")]
    [InlineData("barrier=gate access=private", "closed", "open")]
    [InlineData("barrier=gate access=private locked=yes", "closed", "closed")]
    [InlineData("barrier=gate locked=yes", "closed", "closed")]
    [InlineData("barrier=gate locked=yes emergency=yes", "closed", "open")]
    [InlineData("barrier=gate locked=yes motor_vehicle=yes", "open", "open")]
    [InlineData("barrier=gate motor_vehicle=destination", "local", "open")]
    [InlineData("barrier=lift_gate access=customers", "local", "open")]
    [InlineData("barrier=entrance access=private", "closed", "open")]
    [InlineData("barrier=kerb", "closed", "closed")]
    [InlineData("barrier=kerb kerb=lowered", "open", "open")]
    [InlineData("barrier=kerb highway=crossing", "open", "open")]
    [InlineData("highway=crossing motor_vehicle=no", "open", "open")]
    public void Tags_decide_who_may_pass(string tags, string car, string emergency)
    {
        string Reading(RoadProfile profile)
        {
            var network = Map(profile, "w1 1 2 3", $"n2 {tags}");
            return network.Drive(1, 3) is null ? "closed"
                : network.LocalRows() == "way/1/1" ? "local"
                : "open";
        }

        Assert.Equal(car, Reading(RoadProfile.Car));
        Assert.Equal(emergency, Reading(RoadProfile.Emergency));
    }

    [Fact]
    public void A_route_may_start_or_end_at_a_closed_barrier_from_either_side()
    {
        var network = Map("w1 1 2 3", "w2 1 11 13 3", "n2 barrier=bollard");
        Assert.Equal(["way/1/1", "way/1/2", "way/2/1"], network.EdgeIds());
        Assert.Equal("1 3", network.Drive(1, 3));
        Assert.Equal("1 2", network.Drive(1, 2));
        Assert.Equal("3 2", network.Drive(3, 2));
        Assert.Equal("2 3", network.Drive(2, 3));
    }

    [Fact]
    public void A_barrier_where_equal_roads_meet_closes_them_all()
    {
        var network = Map("w1 1 2 3", "w2 2 12", "n2 barrier=bollard");
        Assert.Null(network.Drive(1, 3));
        Assert.Null(network.Drive(1, 12));
    }

    [Fact]
    public void A_barrier_on_a_main_road_s_junction_closes_only_the_side_roads()
    {
        string[] roads = ["w1 11 12 13 highway=primary", "w2 12 22", "w3 2 12 oneway=yes"];
        var network = Map([.. roads, "n12 barrier=bollard"]);
        Assert.Equal("11 12 13", network.Drive(11, 13));
        Assert.Equal("22 12", network.Drive(22, 12));
        Assert.Null(network.Drive(11, 22));
        Assert.Null(network.Drive(22, 13));
        Assert.Null(network.Drive(2, 22));
        Assert.Equal("way/2/1 way/3/1", Map([.. roads, "n12 barrier=gate access=destination"]).LocalRows());
    }

    [Fact]
    public void A_local_barrier_between_two_ways_makes_both_local() =>
        Assert.Equal(
            "way/1/1 way/2/1",
            Map("w1 1 2", "w2 2 3", "w3 3 4", "n2 barrier=gate access=destination").LocalRows()
        );

    [Fact]
    public void A_barrier_at_the_end_of_a_road_changes_nothing()
    {
        var network = Map("w1 1 2", "n1 barrier=gate access=destination", "n2 barrier=bollard");
        Assert.Empty(network.LocalRows());
        Assert.Null(network.Data.NoThrough);
    }

    [Fact]
    public void A_node_that_is_repeated_without_its_tags_is_still_a_barrier()
    {
        string map = Xml("w1 1 2 3", "n2 barrier=bollard")
            .Replace("</osm>", "<node id='2' lat='0' lon='0.002'/></osm>");
        Assert.Null(Networks.Read(map).Drive(1, 3));
    }

    [OsmiumTheory]
    [InlineData("pbf")]
    [InlineData("pbf,pbf_compression=none")]
    [InlineData("pbf,pbf_compression=none,pbf_dense_nodes=false")]
    public void A_pbf_has_the_barriers_and_signals_of_its_xml_and_survives_damage(string format)
    {
        string xml = Xml(
            "w1 2 3 4 5 6 7",
            "w2 1 2 highway=footway",
            "n1 barrier=stile name=Gap",
            "n3 note=x barrier=bollard",
            "n4 name=Mill",
            "n5 highway=traffic_signals direction=forward",
            "n6 barrier=gate access=destination"
        );
        using var folder = new TempFolder();
        byte[] whole = Osmium.Converted(xml, format);
        File.WriteAllBytes(folder.PathOf("map"), whole);
        Network[] readings = [Networks.Read(xml), Networks.Read(whole), Network.Load(folder.PathOf("map"))];
        foreach (var network in readings)
        {
            Assert.Equal("2-3 14.83; 3-7 89.3/79.3", network.Describe());
            Assert.Equal([false, true, false], network.Data.NoThrough!);
            Assert.Equal("way/1/2", network.LocalRows());
        }
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            byte[] changed = [.. whole];
            changed[random.Next(whole.Length)] = (byte)random.Next(256);
            RobustnessTests.Survive(changed, new(), seed);
        }
    }
}
