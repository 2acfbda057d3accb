using System.IO.Compression;
using System.Text;
using Byway.Formats;

namespace Byway.Tests;

public class InputTests
{
    private const string Table = "from,to,km\r\nZürich,Œuilly,2\r\n";
    private const string Edges = "Zürich>Œuilly 2";

    public static byte[] Gzipped(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(content);
        return packed.ToArray();
    }

    [Fact]
    public void Every_usual_encoding_gives_the_same_names()
    {
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            Encoding.UTF32,
            TextDecoder.Windows1252,
        ];
        foreach (var encoding in encodings)
        {
            byte[] marked = [.. encoding.Preamble, .. encoding.GetBytes(Table)];
            Assert.Equal(Edges, Networks.Read(marked).Describe());
            Assert.Equal(Edges, Networks.Read(Gzipped(marked)).Describe());
            if (encoding == Encoding.UTF8 || encoding.IsSingleByte)
                Assert.Equal(Edges, Networks.Read(encoding.GetBytes(Table)).Describe());
        }
    }

    [Fact]
    public void UTF_16_without_its_mark_is_explained() =>
        Assert.EndsWith(
            "need their byte-order mark.",
            Assert.Throws<NetworkFormatException>(() => Networks.Read(Encoding.Unicode.GetBytes(Table))).Message
        );

    [Theory]
    [InlineData(1252)]
    [InlineData(65001)]
    public void Accents_are_read_however_late_they_come(int codePage)
    {
        string[] names = [.. Enumerable.Range(0, 40_000).Select(i => i < 30_000 ? $"node {i}" : $"Zü€ {i}")];
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        string table = "from,to\n" + string.Concat(names.Select(name => $"{name},{name}\n"));
        var network = Networks.Read(encoding.GetBytes(table));
        Assert.Equal(names, Enumerable.Range(0, network.NodeCount).Select(network.NodeId));
        Assert.Equal(codePage == 1252, network.Notes.Any(note => note.Contains("Windows-1252")));
    }

    [Theory]
    [InlineData("windows-1251", 1251, "Омск")]
    [InlineData("UTF-8", 1252, "Zürich")]
    [InlineData("ISO-8859-1", 65001, "Zürich")]
    public void XML_has_the_same_encodings_and_those_that_it_declares(string declared, int codePage, string name)
    {
        string xml =
            $"<?xml version='1.0' encoding='{declared}'?><graphml><graph><node id='{name}'/></graph></graphml>";
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        Assert.Equal(name, Networks.Read(encoding.GetBytes(xml)).NodeId(0));
    }

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] packed = Gzipped(
            Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 100).Select(i => $"{i} {i * i} 1\n")))
        );
        Assert.Equal(200, Networks.Read([.. packed, .. packed]).EdgeCount);
        Assert.Equal(100, Networks.Read([.. packed, 0, 0, 0, 0]).EdgeCount);
        for (int length = 2; length < packed.Length; length++)
        {
            Assert.Equal(
                "n: the gzip data is damaged or cut short.",
                Assert.Throws<NetworkFormatException>(() => Networks.Read(packed[..length])).Message
            );
        }
    }

    [RealDataTheory]
    [InlineData("dimacs/USA-road-d.NY.gr.gz", 264_346, 733_846)]
    [InlineData("dimacs/bremen_time.gr.gz", 40_461, 86_475)]
    [InlineData("negative/stanford-algs/input_random_42_2048.txt.gz", 2048, 46988)]
    public void Large_gzipped_files_load(string name, int nodes, int edges)
    {
        var graph = Network.Load(RealData.PathOf(name)).Graph;
        Assert.Equal(nodes, graph.NodeCount);
        Assert.Equal(edges, graph.EdgeCount);
    }
}
