using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Byway.Tests;

/// <summary>Files that are passed on to other people run no formula, and show no folder of this machine.</summary>
public partial class SharedOutputTests
{
    private const string Formulas = "from,to,km\n=1+1,@SUM(A1),2\n@SUM(A1),-5,3\n";

    [Fact]
    public void Every_kind_of_CSV_file_guards_its_names()
    {
        using var folder = new TempFolder();
        string network = folder.Write("net.csv", Formulas);
        string output = folder.PathOf("out.csv");
        string Written(params string[] arguments)
        {
            Assert.Equal(0, CliRun.Of([.. arguments, output]).ExitCode);
            return File.ReadAllText(output);
        }

        Assert.Equal(
            "source,'=1+1,'@SUM(A1),-5\n'=1+1,0,2,5\n'@SUM(A1),inf,0,3\n-5,inf,inf,0\n",
            Written("apsp", network, "--out")
        );
        string order = Written("apsp", network, "--out", folder.PathOf("m.npy"), "--node-order");
        Assert.Equal("'=1+1\n'@SUM(A1)\n-5\n", order);
        Assert.Contains(",'=1+1,'@SUM(A1),2\n", Written("apsp", network, network, "--out"));
        Assert.Contains("'=1+1,'@SUM(A1),1,2\n", Written("convert", network));
        Assert.Contains("\n'=1+1,", Written("table", network, "--to", "-5", "--out"));
    }

    [Theory]
    [InlineData("route --from s --to t")]
    [InlineData("table --to t")]
    [InlineData("critical")]
    public void A_page_names_its_inputs_without_their_folder(string question)
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder.PathOf("my files"));
        string network = folder.Write("net.csv", "id,from,to,km\nA,s,t,1\nB,s,t,2\n");
        string columns = folder.Write("my files/risks.csv", "id,risk\nA,0.1\n");
        string[] words = question.Split(' ');
        var run = CliRun.Of([words[0], network, .. words[1..], "--columns", columns, "--out", folder.PathOf("p.html")]);
        Assert.Contains(columns, run.Errors);

        string page = File.ReadAllText(folder.PathOf("p.html"));
        using var packed = new MemoryStream(Convert.FromBase64String(PackedData().Match(page).Value));
        using var data = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        page += data.ReadToEnd();
        Assert.Contains("risks.csv", page);
        Assert.DoesNotContain(Path.GetFileName(folder.Root), page);
        Assert.DoesNotContain("my files", page);
    }

    [GeneratedRegex("H4sI[A-Za-z0-9+/=]+")]
    private static partial Regex PackedData();
}
