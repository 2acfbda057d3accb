using System.IO.Compression;
using System.Text;
using Byway.Formats;

namespace Byway.Tests;

public class InputTests
{
    private const string Table = "from,to,km\r\nZürich,Œuilly,2\r\n", Edges = "Zürich>Œuilly 2";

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
        foreach (var encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, TextDecoder.Windows1252])
        {
            byte[] marked = [.. encoding.Preamble, .. encoding.GetBytes(Table)];
            Assert.Equal(Edges, Networks.Read(marked).Describe());
            Assert.Equal(Edges, Networks.Read(Gzipped(marked)).Describe());
            if (encoding != Encoding.UTF32)
                Assert.Equal(Edges, Networks.Read(encoding.GetBytes(Table)).Describe());
        }
    }

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        byte[] packed = Gzipped(Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(0, 100).Select(i => $"{i} {i * i} 1\n"))));
        Assert.Equal(200, Networks.Read([.. packed, .. packed]).EdgeCount);
        Assert.Equal(100, Networks.Read([.. packed, 0, 0, 0, 0]).EdgeCount);
        for (int length = 2; length < packed.Length; length++)
            Assert.Equal("n: the gzip data is damaged or cut short.", Assert.Throws<NetworkFormatException>(() => Networks.Read(packed[..length])).Message);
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
