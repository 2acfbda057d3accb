using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Primitives;

namespace Byway.Tests;

public class WriterTests
{
    private static readonly string[] AwkwardNames =
    [
        "=1+1",
        "'=1",
        "-3",
        "+A",
        "@home",
        "'plain",
        "007",
        "a,b",
        "x;=y",
        "say \"hi\"",
        " padded ",
        "two\nlines",
        "#7",
        "<b>&amp;",
        "東京",
        "source",
        "target",
        "\tTab",
        "-inf",
    ];

    [Theory]
    [MemberData(nameof(Samples.Names), MemberType = typeof(Samples))]
    public void CSV_and_GraphML_keep_the_network(string sample)
    {
        foreach (var options in (NetworkOptions[])[new(), new() { Directed = false }, new() { Weight = "hops" }])
            AssertKept(Networks.Read(Samples.ByName[sample], options));
    }

    [RealDataTheory]
    [InlineData("tntp/Anaheim/Anaheim_net.tntp", null)]
    [InlineData("gmns/Arlington_Signals/link.csv", "hops")]
    [InlineData("osmnx/maisons_laffitte.gml.gz", null)]
    [InlineData("topology-zoo/gml/Abilene.gml", "geo")]
    [InlineData("sndlib/germany50.xml", "module_cost")]
    [InlineData("metis/polblogs.graph", null)]
    public void CSV_and_GraphML_keep_real_networks(string name, string? weight) =>
        AssertKept(Network.Load(RealData.PathOf(name), new() { Weight = weight }));

    [Fact]
    public void Awkward_names_come_back_unchanged_and_none_is_a_formula()
    {
        var data = new NetworkData("n") { Direction = Direction.Directed };
        var ids = new TextColumn("id");
        var names = data.Columns.AddText("name");
        data.EdgeNames = names;
        foreach (var (name, next) in AwkwardNames.Zip(AwkwardNames.Skip(1)))
        {
            int row = data.AddRow(data.Nodes.Add(name.Encoded()), data.Nodes.Add(next.Encoded()), line: 0);
            ids.Set(row, name);
            names.Set(row, next);
        }
        data.TakeEdgeIds(ids, mustDiffer: true);
        var network = new Network(data, new());
        AssertKept(network);
        string csv = Written(network, ".csv", out _).AsSpan().Decoded();
        Assert.DoesNotMatch("(^|[,\n])\"?([=+@\t]|-[^0-9])", csv);
        Assert.Contains("\n-3,-3,'+A,", csv);
    }

    [Theory]
    [InlineData("from,to,km\na,b,1.1250\nb,c,300\n", null)]
    [InlineData("from,to,km\na,b,5\nb,a,3\n", false)]
    [InlineData("from,to,km,oneway\na,b,5,no\nb,c,3,-1\n", null)]
    [InlineData("from,to,direction,time_ab,time_ba\na,b,0,1,9\nb,c,-1,,2\n", null)]
    [InlineData("from_node_id,to_node_id,directed,allowed_uses\na,b,1,walk\nb,c,0,auto\n", null)]
    [InlineData("a b 3 north\nb c 4 south\n", null)]
    public void What_took_thought_to_read_is_written_plainly(string table, bool? directed) =>
        AssertKept(Networks.Read(table, new() { Directed = directed }));

    [Fact]
    public void Mixed_directions_are_written_as_arcs_and_survive_being_written_again()
    {
        byte[] graphML = Written(Networks.Read(Samples.PgRouting), ".graphml", out _);
        Assert.Equal(
            "a>b 1; b>a 9; c>b 2; c>a 3; a>c inf",
            Networks.Read(graphML, new() { Directed = true }).Describe()
        );
        AssertKept(Networks.Read(graphML));
    }

    [Fact]
    public void DIMACS_says_what_it_loses()
    {
        byte[] file = Written(Networks.Read(Samples.Csv), ".gr", out var losses);
        Assert.Equal("p sp 3 3\na 1 2 1.5\na 2 3 2\na 3 2 2\n", file.AsSpan().Decoded());
        foreach (
            string loss in (string[])["nodes' ids", "edges' ids", "two arcs", "infinite", "decimals", "left out: name"]
        )
        {
            Assert.Contains(losses, sentence => sentence.Contains(loss, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void GeoJSON_follows_shapes_and_keeps_names_as_text()
    {
        var network = Networks.Read(
            "from,to,from_lon,from_lat,to_lon,to_lat,km,name,geometry\n"
                + "a,b,1,2,3,4,\"1,5\",<b>,\"LINESTRING (3 4, 2 2.5, 1 2)\"\n"
        );
        string text = Written(network, ".geojson", out _).AsSpan().Decoded();
        var feature = JsonNode.Parse(text)!["features"]![0]!;
        Assert.Equal("[[1,2],[2,2.5],[3,4]]", feature["geometry"]!["coordinates"]!.ToJsonString());
        Assert.Equal((1.5, "<b>"), ((double)feature["properties"]!["km"]!, (string?)feature["properties"]!["name"]));
        Assert.DoesNotContain('<', text);
    }

    private static byte[] Written(Network network, string name, out List<string> losses)
    {
        using var stream = new MemoryStream();
        losses = NetworkWriter.Write(network, name, stream).ConvertAll(loss => loss.On(Surface.CommandLine));
        return stream.ToArray();
    }

    private static void AssertKept(Network network)
    {
        foreach (string name in (string[])[".csv", ".graphml.gz"])
            Assert.Equal(Facts(network), Facts(Networks.Read(Written(network, name, out _))));
    }

    private static List<string> Facts(Network network)
    {
        var graph = network.Graph;
        var data = network.Data;
        var nodes = Enumerable
            .Range(0, network.NodeCount)
            .Select(node =>
                $"{network.NodeId(node)} {network.NodeLabel(node)} "
                + $"{data.Coordinates?[node]} {graph.NoThrough?[node]} {data.Zones?[node]}"
            );
        var arcs = Enumerable
            .Range(0, network.NodeCount)
            .SelectMany(node =>
                graph
                    .Out[node]
                    .ToArray()
                    .Select(arc =>
                        $"{network.EdgeId(arc.Edge)} {network.EdgeName(arc.Edge)} {network.NodeId(node)} "
                        + $"{network.NodeId(arc.Node)} {graph.Scale.ToLength(arc.Length)}"
                    )
            );
        return [$"{network.IsDirected}", .. network.EdgeIds(), .. nodes.Concat(arcs).Order(StringComparer.Ordinal)];
    }
}
