using System.Runtime.InteropServices;
using Byway.Formats;
using Byway.Native;
using Byway.Primitives;

namespace Byway.Tests;

public class StorageTests
{
    private const string Map = """
        <osm version='0.6'>
        <node id='1' lat='0' lon='0'/><node id='2' lat='0' lon='0.001'/><node id='3' lat='0.001' lon='0.001'/>
        <node id='4' lat='0.001' lon='0'/>
        <way id='7'><nd ref='1'/><nd ref='2'/><tag k='highway' v='residential'/><tag k='bridge' v='yes'/></way>
        <way id='8'><nd ref='2'/><nd ref='3'/><tag k='highway' v='residential'/></way>
        <way id='9'><nd ref='3'/><nd ref='4'/><nd ref='1'/><tag k='highway' v='service'/></way>
        <relation id='9'><member type='way' ref='7' role='from'/><member type='node' ref='2' role='via'/>
        <member type='way' ref='8' role='to'/><tag k='type' v='restriction'/><tag k='restriction' v='no_left_turn'/>
        </relation></osm>
        """;

    private const string Table = """
        id;source;target;km;toll;source_x;source_y;target_x;target_y
        p;a;b;1,5;frei;8;49;9;49
        q;b;a;1,5;2,25;9;49;8;49
        """;

    [RealDataTheory]
    [InlineData("osm/monaco.osm.pbf", null, null)]
    [InlineData("osm/bautzen.osm", "geo", false)]
    [InlineData("osmnx/maisons_laffitte.gml.gz", "length", false)]
    [InlineData("gmns/Arlington_Signals", null, null)]
    [InlineData("gmns/Lima", null, null)]
    [InlineData("tntp/Anaheim/Anaheim_net.tntp", null, null)]
    [InlineData("sndlib/abilene.xml", "geo", null)]
    [InlineData("metis/lesmis.graph", null, null)]
    [InlineData("mtx/karate.mtx", null, null)]
    [InlineData("pgrouting/edges.csv", null, null)]
    [InlineData("dimacs/rome99.gr", null, false)]
    public void A_real_network_comes_back_whole(string file, string? weight, bool? directed) =>
        AssertKept(Network.Load(RealData.PathOf(file), new() { Weight = weight, Directed = directed }));

    [Fact]
    public void Joined_rows_and_numbers_with_commas_stay_as_they_were_read()
    {
        var copy = AssertKept(Networks.Read(Table, new() { Directed = false }));

        Assert.Equal("a-b 1.5", copy.Describe());
        Assert.Equal([0], copy.FindEdges("q"));
        Assert.Equal("frei;2,25", copy.EdgeColumn("toll").Text(0));
    }

    [Fact]
    public void A_divided_map_can_be_divided_further_and_keeps_its_restrictions()
    {
        var original = Networks.Read(Map).WithPlaces("@0,0.0005", "4");
        var copy = AssertKept(original).WithPlaces("@0.0005,0.001");

        Assert.Equal(original.WithPlaces("@0.0005,0.001").Describe(), copy.Describe());
        var route = ShortestRoutes.Between(copy.Graph, copy.FindNode("@0,0.0005"), copy.FindNode("@0.0005,0.001"))!;
        Assert.Equal(["way/7/1.1", "way/9/1.2", "way/9/1.1", "way/8/1.2"], route.Edges.Select(copy.EdgeId));
    }

    [Theory]
    [InlineData("@0,0.001")]
    [InlineData("@0.001,0.001")]
    public void Two_carriageways_that_were_joined_are_divided_as_one(string place)
    {
        const string OneWay = "<tag k='highway' v='primary'/><tag k='oneway' v='yes'/>";
        var whole = Networks.Read(
            $"""
            <osm version='0.6'>
            <node id='1' lat='0' lon='0'/><node id='2' lat='0' lon='0.002'/><node id='3' lat='0' lon='0.003'/>
            <node id='4' lat='0.001' lon='0.001'/>
            <way id='7'><nd ref='1'/><nd ref='2'/>{OneWay}</way>
            <way id='8'><nd ref='2'/><nd ref='4'/><nd ref='1'/>{OneWay}</way>
            <way id='9'><nd ref='2'/><nd ref='3'/>{OneWay}</way></osm>
            """,
            new() { Directed = false, Weight = "length" }
        );
        var divided = AssertKept(whole.WithPlaces(place).WithPlaces("@0,0.0005"));

        Assert.Equal(["way/7/1", "way/9/1"], whole.EdgeIds());
        Assert.Equal(["way/7/1.1", "way/9/1", "way/7/1.3", "way/7/1.2"], divided.EdgeIds());
        Assert.Equal([0, 2, 3], divided.FindEdges("way/8").Order());
        Assert.Equal(111.2, ShortestRoutes.Between(divided.Graph, 0, divided.FindNode(place))!.Length.ToDouble(), 0.02);
        Assert.Equal(whole.Graph.GetEdge(0).Forward, ShortestRoutes.Between(divided.Graph, 1, 0)!.Length);
    }

    /// <summary>The sum is made good after each change, so only the checks of the content stand in the way.</summary>
    [Theory]
    [InlineData(Map)]
    [InlineData(Table)]
    public void Bytes_that_do_not_fit_together_are_refused_or_harmless(string file)
    {
        var network = Networks.Read(file, new() { Directed = file == Map ? null : false }).WithPlaces("4");
        byte[] bytes = Snapshot.TakeWhole(GraphHandle.Of(network));
        int refused = 0;
        for (int at = 0; at < bytes.Length - sizeof(uint); at++)
        {
            foreach (byte flipped in (byte[])[1, 2, 0x80])
            {
                byte[] changed = [.. bytes];
                changed[at] ^= flipped;
                MemoryMarshal.Write(changed.AsSpan(^4..), PacketWriter.Checksum(changed.AsSpan(..^4)));
                refused += IsRefused(changed) ? 1 : 0;
            }
        }
        Assert.InRange(refused, bytes.Length, 3 * bytes.Length);
    }

    private static bool IsRefused(byte[] bytes)
    {
        try
        {
            var handle = Snapshot.Restore(bytes).WithPlaces(["@0.0005,0.001"]);
            _ = ShortestRoutes.Between(handle.Graph, 0, 1);
            _ = Account(handle.File);
            return false;
        }
        catch (BywayException)
        {
            return true;
        }
    }

    private static Network AssertKept(Network network)
    {
        byte[] bytes = Snapshot.TakeWhole(GraphHandle.Of(network));
        var copy = Snapshot.Restore(bytes);
        Assert.Equal(Account(network), Account(copy.File));
        Assert.Equal(bytes, Snapshot.TakeWhole(copy));
        return copy.File;
    }

    /// <summary>All that a caller can learn of a network.</summary>
    private static List<string> Account(Network network)
    {
        var csv = new MemoryStream();
        var losses = NetworkWriter.Write(network, "all.csv", csv);
        return
        [
            $"{network.Format} {network.IsDirected} {network.WeightName} {network.Unit} {network.Attribution}",
            Convert.ToBase64String(Snapshot.Take(network.Graph)),
            Convert.ToBase64String(Snapshot.Take(network.GraphBy(network.WeightName!))),
            System.Text.Encoding.UTF8.GetString(csv.ToArray()),
            string.Join(' ', network.AllShapes().Points),
            string.Join(' ', network.Demands.Select(demand => (demand.From, demand.To, demand.Amount))),
            string.Join(' ', ZoneNodes.Of(network.Data)?.All ?? []),
            network.WithoutFolders(network.Locate(network.EdgeCount - 1), []),
            .. losses.Concat(network.RemarksOnReading).Select(note => network.WithoutFolders(note.On(Surface.C), [])),
            .. network.NodeColumns.Concat(network.EdgeColumns).Select(Cells),
        ];
    }

    private static string Cells(NetworkColumn column) =>
        $"{column.Name} {column.Unit} "
        + string.Join(' ', Enumerable.Range(0, column.Count).Select(row => (column.Text(row), column.Number(row))));
}
