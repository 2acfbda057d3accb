using Byway.Formats;
using Byway.Gis;

namespace Byway.Tests;

public sealed class SecondFileTests : IDisposable
{
    private const string Roads = "id,from,to,km\nA,s,t,1\nB,s,t,2\nC,t,u,3\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("link_id;duct\nC;z\nA;x\n", "x,,z")]
    [InlineData("source,target,duct\nt,u,z\ns,t,x\n", "x,x,z")]
    [InlineData("source,target,duct\ns,t,x\ns,t,y\n", "x,y,")]
    [InlineData("id,duct\nA,x\nC,z\nA,y\nA,x\n", "x;y,,z")]
    [InlineData("from,to,duct\nt,u,7\nt,u,8\n", ",,7;8")]
    [InlineData("id,duct,p\nA,x,1\nTotal,,1\n", "x,,")]
    [InlineData("<NUMBER OF LINKS> -1\n<END OF METADATA>\n~ Tail Head : duct ;\n\tt \tu \t: \tz \t;\n", ",,z")]
    public void Columns_are_joined_by_id_or_by_ends(string table, string ducts) =>
        Assert.Equal(ducts, string.Join(',', WithColumns(table).TextColumn("duct")));

    [Fact]
    public void An_edge_of_several_rows_has_the_number_that_they_agree_on() =>
        Assert.Equal(0.5, WithColumns("id,duct,p\nA,x,0.5\nA,y,0.50\nA,z,\nB,,1\nC,,1\n").Column("p")[0]);

    [Fact]
    public void A_second_file_does_not_change_the_weight() =>
        Assert.Equal("km", WithColumns("id,weight\nA,9\n").WeightName);

    [Theory]
    [InlineData("id,p\nA,1\nZ,2\n", "more.csv:3: there is no edge \"Z\"")]
    [InlineData("id,p\nA,1\nA,2\n", "but 2 for the same edge at")]
    [InlineData("from,to,p\nu,t,1\n", "more.csv:2: n has no edge from \"u\" to \"t\"")]
    [InlineData("from,to,p\ns,t,1\ns,t,2\ns,t,3\n", "more.csv:4: there are 3 rows from \"s\" to \"t\", and n has 2")]
    [InlineData("id,p\nA,1\nC,1\nB,high\n", "more.csv:4: value \"high\" is not a number")]
    public void Faults_are_placed_in_the_second_file(string table, string message) =>
        Assert.Contains(message, Assert.Throws<NetworkFormatException>(() => WithColumns(table).Column("p")).Message);

    [Theory]
    [InlineData("c places\np aux sp co 3\nv 1 -73500000 40250000\nv 2 -73000000 40000000\nv 3 -72000000 41000000\n")]
    [InlineData("Node \tX \tY \t;\n1 \t-73.5 \t \t40.25 \t;\n2\t-73\t40\t;\n")]
    [InlineData("lat;lon;id\n40;-73;2\n40,25;-73,5;1\n")]
    [InlineData("id;lat;lon\n1;40.250;-73.500\n")]
    [InlineData("id,lat,lon\n1,\"40,250\",\"-73,500\"\n")]
    [InlineData("height,station,lon,lat\n2,1,-73.5,40.25\n")]
    [InlineData("id,lon,lat\n1.0,-73.5,40.25\n")]
    [InlineData("1 -73.5 40.25\n2 -73 40\n")]
    public void Coordinates_come_in_any_usual_file(string file)
    {
        var places = Networks
            .Read(Samples.Dimacs, new() { CoordinatesFile = _folder.Write("places", file) })
            .Data.Coordinates!;
        Assert.Equal((new Point(-73.5, 40.25), true, false), (places[0], places.AreDegrees, places[3].IsKnown));
    }

    [Fact]
    public void A_great_circle_names_the_node_that_is_nowhere() =>
        Assert.Contains(
            "since node \"u\" has no coordinates",
            Networks.Refusal(
                Roads,
                new() { Weight = "geo", CoordinatesFile = _folder.Write("places", "id,lat,lon\ns,1,1\nt,2,2\nU,3,3\n") }
            )
        );

    [Fact]
    public void A_table_without_rows_gets_a_note() =>
        Assert.Equal("The file has no edges.", Assert.Single(Networks.Read("from,to\n").Notes));

    [Theory]
    [InlineData("Link Id,From Node Id,To Node Id")]
    [InlineData("link_id,source,target")]
    public void GMNS_keeps_its_movements_when_its_header_is_respelt(string header)
    {
        _folder.Write("link.csv", $"{header},length\n7,1,2,1\n8,2,3,1\n9,2,4,1\n");
        _folder.Write("movement.csv", "node_id,ib_link_id,ob_link_id\n2,7,9\n");
        Assert.Equal(
            [1, 0],
            ((string[])["3", "4"]).Select(target =>
                CliRun.Of("path", _folder.Root, "--from", "1", "--to", target).ExitCode
            )
        );
    }

    [Fact]
    public void GMNS_takes_its_nodes_from_the_file_beside_it()
    {
        _folder.Write(
            "link.csv",
            "link_id,from_node_id,to_node_id,directed,length,toll\n7,1,2,true,0.5,3\n8,2,3,false,2,0\n"
        );
        _folder.Write("node.csv", "node_id,name,x_coord,y_coord\n4,Lone,5,5\n3,Mill,3,3\n2,,2,2\n1,,1,1\n");
        var network = Network.Load(_folder.Root);
        Assert.Equal(("gmns", 4, "1>2 0.5; 2-3 2"), (network.Format, network.NodeCount, network.Describe()));
        Assert.Equal(new Point(3, 3), network.Data.Coordinates![network.FindNode("Mill")]);
    }

    private Network WithColumns(string table) =>
        Networks.Read(Roads, new() { ColumnsFile = _folder.Write("more.csv", table) });
}
