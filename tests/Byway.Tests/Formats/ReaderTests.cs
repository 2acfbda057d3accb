using System.Globalization;
using System.Text;
using Byway.Formats;
using Byway.Gis;

namespace Byway.Tests;

public class ReaderTests
{
    [Theory]
    [InlineData(nameof(Samples.Csv), "csv", 3, "a>b 1.5; b-c 2; c>a inf")]
    [InlineData(nameof(Samples.PgRouting), "csv", 3, "a-b 1/9; b-c inf/2; c>a 3; a>c inf")]
    [InlineData(nameof(Samples.NetworkX), "csv", 3, "a>b 1.5; b>c 2")]
    [InlineData(nameof(Samples.Dimacs), "dimacs", 4, "1>2 5; 2>3 70000; 3>1 2")]
    [InlineData(nameof(Samples.Tntp), "tntp", 4, "1>3 1.5; 3>2 2; 3>1 3")]
    [InlineData(nameof(Samples.GraphML), "graphml", 3, "b>a 1.5; b-c 4")]
    [InlineData(nameof(Samples.Gml), "gml", 3, "0-1 2.5; 0-1 3; 1-2 10")]
    [InlineData(nameof(Samples.Sndlib), "sndlib", 3, "A-B 7; B-C 8")]
    [InlineData(nameof(Samples.SndlibXml), "sndlib-xml", 3, "A-B 7; B-C 8")]
    [InlineData(nameof(Samples.Repetita), "repetita", 2, "0>1 200; 1>0 300")]
    [InlineData(nameof(Samples.Metis), "metis", 4, "1-3 5; 3-4 6")]
    [InlineData(nameof(Samples.MatrixMarket), "mtx", 3, "2-1 0.5; 3-2 -2; 3-3 1")]
    public void Each_format_is_recognised_however_it_was_saved_and_in_any_locale(
        string sample,
        string format,
        int nodes,
        string edges
    )
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        var text = Samples.ByName[sample];
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        try
        {
            foreach (
                byte[] saved in (byte[][])
                    [
                        text.Encoded(),
                        $"\uFEFF{text.Replace("\n", "\r\n")}\r\n\r\n".Encoded(),
                        Encoding.Unicode.GetBytes($"\uFEFF{text}"),
                        InputTests.Gzipped(text.Replace('\n', '\r').Encoded()),
                    ]
            )
            {
                var network = Networks.Read(saved);
                Assert.Equal((format, nodes, edges), (network.Format, network.NodeCount, network.Describe()));
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Theory]
    [InlineData("3 3\n2 3\n1 3\n1 2\n", "metis", "1-2 1; 1-3 1; 2-3 1")]
    [InlineData("4 1\n\n3\n2\n", "metis", "2-3 1")]
    [InlineData("3 3\n1 2\n2 3\n3 1\n", "csv", "1>2 1; 2>3 1; 3>1 1")]
    [InlineData("3 2\n1 2 3\n2 3 1\n", "csv", "1>2 3; 2>3 1")]
    [InlineData("1 2\n2 1\n", "csv", "1>2 1; 2>1 1")]
    [InlineData("3 1 1\n1 2 1\n2 3 1\n", "csv", "3>1 1; 1>2 1; 2>3 1")]
    [InlineData("%%MatrixMarket matrix array integer general\n2 2\n0\n3\n4\n0\n", "mtx", "2>1 3; 1>2 4")]
    [InlineData("%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 3\n", "mtx", "2>1 3; 1>2 -3")]
    public void Lines_of_numbers_are_told_apart(string text, string format, string edges) =>
        Assert.Equal((format, edges), (Networks.Read(text).Format, Networks.Read(text).Describe()));

    [Theory]
    [InlineData(nameof(Samples.Tntp), "LINKS> 3", "LINKS> 4", "n: the header announces 4 links, but the file has 3")]
    [InlineData(nameof(Samples.Tntp), "900 30 3", "900 3", "n:10: the link has 4 values, and there are 5 columns")]
    [InlineData(nameof(Samples.Tntp), "NODES> 4", "NODES> 4000000000", "n:2: <NUMBER OF NODES> is more than the limit")]
    [InlineData(nameof(Samples.GraphML), " 1.5 ", "1,5", "n:6: weight \"1,5\" is not a number")]
    [InlineData(nameof(Samples.GraphML), "id=\"c\"", "id=\"a\"", "n:8: node \"a\" was declared before")]
    [InlineData(nameof(Samples.GraphML), "</g:graphml>", "", "n:11: the XML is faulty")]
    [InlineData(nameof(Samples.Gml), "target 2", "target 7", "n:11: the edge names node \"7\", which is not declared")]
    [InlineData(nameof(Samples.Gml), "1e1]", "1e1", "n:12: a list is never closed")]
    [InlineData(nameof(Samples.Sndlib), "( B C )", "( B X )", "n:12: node \"X\" is not declared")]
    [InlineData(nameof(Samples.Repetita), "1 1 0", "1 1 2", "n:9: node \"2\" is not a number from 0 to 1")]
    [InlineData(
        nameof(Samples.Metis),
        "9 3 6",
        "9 3 7",
        "n:6: node 3 lists node 4, which does not list it back with the same weight"
    )]
    [InlineData(nameof(Samples.MatrixMarket), "3 3 3", "3 4 3", "n:3: the matrix has 3 rows and 4 columns")]
    [InlineData(
        nameof(Samples.MatrixMarket),
        "3 3 3",
        "3 3 4",
        "n: the header announces 4 entries, but the file has 3"
    )]
    public void Faults_are_placed(string sample, string right, string wrong, string message) =>
        Assert.StartsWith(message, Networks.Refusal(Samples.ByName[sample].Replace(right, wrong)));

    [Fact]
    public void Zones_units_and_gaps_of_TNTP_are_kept()
    {
        var network = Networks.Read(Samples.Tntp);
        Assert.Equal([0, 1], network.Graph.NoThroughNodes);
        Assert.Equal(("free_flow_time", "min"), (network.WeightName, network.Unit));
        Assert.StartsWith("n:9: the weight is missing", Networks.Refusal(Samples.Tntp, new() { Weight = "length" }));
        Assert.Equal(
            "1>3 10; 3>2 99; 3>1 30",
            Networks.Read(Samples.Tntp, new() { Weight = "length", MissingWeight = 99 }).Describe()
        );
    }

    [Fact]
    public void Both_SNDlib_formats_give_the_same_demands_and_columns()
    {
        foreach (var network in (Network[])[Networks.Read(Samples.Sndlib), Networks.Read(Samples.SndlibXml)])
        {
            Assert.Equal([new Demand(0, 2, 2.5)], network.Data.Demands);
            Assert.Equal(["L1", "L2"], network.EdgeIds());
            Assert.Equal((Reading.Number, 9), (network.Data.Columns.Find("module_cost")!.Read(0, out var cost), cost));
            Assert.Equal(new Point(2.5, 51), network.Data.Coordinates![1]);
        }
    }

    [Fact]
    public void Other_weights_keep_the_directions_of_pgRouting()
    {
        Assert.Equal(
            "a-b 5; b-c inf/6; c>a 7; a>c inf",
            Networks.Read(Samples.PgRouting, new() { Weight = "length" }).Describe()
        );
        Assert.Equal(
            "a-b 1; b-c 2; c-a 3; a>c inf",
            Networks.Read(Samples.PgRouting, new() { Directed = false }).Describe()
        );
    }

    [Fact]
    public void Nodes_are_found_by_label_and_by_place()
    {
        var network = Networks.Read(Samples.Gml);
        Assert.Equal((0, 1), (network.FindNode("Zürich"), network.FindNode("@46.9,7.5")));
        Assert.Contains("@46.9,7.5 is 7.6 km from the nearest node, \"1\", which is used.", network.Notes);
        Assert.EndsWith(
            "Use one of their ids: 1, 2.",
            Assert.Throws<BywayException>(() => network.FindNode("None")).Message
        );
        Assert.Equal([0, 1], network.FindEdges("1:Zürich"));
        Assert.Equal("R&D <lab>", Networks.Read(Samples.GraphML).NodeLabel(0));
    }

    [Fact]
    public void A_degree_of_latitude_is_111_kilometres() =>
        Assert.Equal(
            "b>a 111.19508; b>c inf",
            Networks.Read(Samples.GraphML, new() { Weight = "geo", MissingWeight = Length.Infinite }).Describe()
        );

    [RealDataFact]
    public void Every_real_demand_file_adds_up_to_its_header()
    {
        string[] files = Directory.GetFiles(RealData.PathOf("tntp"), "*_trips.tntp*", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        foreach (string trips in files)
        {
            var network = Network.Load(Directory.GetFiles(Path.GetDirectoryName(trips)!, "*_net.tntp*")[0]);
            Assert.NotEmpty(network.ReadDemands(trips));
            Assert.Empty(network.Notes);
        }
    }
}
