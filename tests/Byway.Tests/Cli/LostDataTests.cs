using System.Diagnostics;
using System.Runtime.Versioning;

namespace Byway.Tests;

/// <summary>No run writes over a file that it reads, or one that is read-only.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class LostDataTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public LostDataTests()
    {
        _folder.Write("net.csv", "id,from,to,km\nA,s,t,1\nB,s,t,2\n");
        _folder.Write("more.csv", "id,from,to,km\nA,s,t,3\n");
        _folder.Write("demand.csv", "origin,destination,demand\ns,t,5\n");
        _folder.Write("list.csv", "A\n");
        _folder.Write("bans.csv", "s,t,s\n");
        _folder.Write("risks.csv", "id,risk\nA,0.1\nB,0.2\n");
        _folder.Write("places.csv", "id,lat,lon\ns,1,1\nt,2,2\n");
        _folder.Write("link.csv", "link_id,from_node_id,to_node_id,directed,length\n1,1,2,0,1\n");
        _folder.Write("node.csv", "node_id,x_coord,y_coord\n1,0,0\n2,1,0\n");
        Directory.CreateDirectory(_folder.PathOf("deep/down"));
        Directory.CreateSymbolicLink(_folder.PathOf("shortcut"), "deep/down");
        File.CreateSymbolicLink(_folder.PathOf("soft.csv"), "net.csv");
        File.CreateSymbolicLink(_folder.PathOf("deep/down/up.csv"), "../../net.csv");
        Process.Start("ln", [_folder.PathOf("net.csv"), _folder.PathOf("hard.csv")]).WaitForExit();
    }

    [Theory]
    [InlineData("table ~net.csv --to t --out ~net.csv")]
    [InlineData("table ~net.csv --to t --out ~deep/../net.csv")]
    [InlineData("table ~net.csv --to t --out ~soft.csv")]
    [InlineData("table ~soft.csv --to t --out ~net.csv")]
    [InlineData("table ~net.csv --to t --out ~hard.csv")]
    [InlineData("table ~net.csv --to t --out ~shortcut/up.csv")]
    [InlineData("table ~net.csv --to t --close @~list.csv --out ~list.csv")]
    [InlineData("table ~net.csv --to t --forbidden ~bans.csv --out ~bans.csv")]
    [InlineData("table ~net.csv --to t --columns ~risks.csv --out ~risks.csv")]
    [InlineData("table ~net.csv --to t --coords ~places.csv --out ~places.csv")]
    [InlineData("table ~net.csv --to t --speeds ~list.csv --out ~list.csv")]
    [InlineData("table ~link.csv --to 2 --out ~node.csv")]
    [InlineData("critical ~net.csv --demand ~demand.csv --out ~demand.csv")]
    [InlineData("apsp ~net.csv ~more.csv --out ~more.csv")]
    [InlineData("apsp ~net.csv --out ~matrix.npy --node-order ~hard.csv")]
    [InlineData("convert ~net.csv ~soft.csv")]
    public void An_input_is_never_written(string arguments) => AssertRefused(arguments, "would overwrite the input");

    [Fact]
    public void Two_outputs_are_never_one_file()
    {
        File.CreateSymbolicLink(_folder.PathOf("order.txt"), "matrix.npy");
        AssertRefused("apsp ~net.csv --out ~matrix.npy --node-order ~order.txt", "are the same file");
    }

    [Theory]
    [InlineData("table ~net.csv --to t --out ~more.csv")]
    [InlineData("convert ~net.csv ~more.csv")]
    [InlineData("apsp ~net.csv --out ~matrix.npy --node-order ~more.csv")]
    [InlineData("generate grid --nodes 4 --out ~more.csv")]
    public void A_read_only_file_stays(string arguments)
    {
        File.SetUnixFileMode(_folder.PathOf("more.csv"), UnixFileMode.UserRead);
        AssertRefused(arguments, "more.csv is read-only.");
    }

    [Fact]
    public void A_link_leads_to_the_file_that_the_system_would_open()
    {
        File.CreateSymbolicLink(_folder.PathOf("deep/down/answer.csv"), "../net.csv");
        Assert.Equal(0, Run("table ~net.csv --to t --out ~shortcut/answer.csv").ExitCode);
        Assert.StartsWith("node,", File.ReadAllText(_folder.PathOf("deep/net.csv")));
        Assert.StartsWith("id,", File.ReadAllText(_folder.PathOf("net.csv")));
    }

    public void Dispose() => _folder.Dispose();

    private CliRun Run(string arguments) =>
        CliRun.Of([.. arguments.Split(' ').Select(word => word.Replace("~", _folder.Root + "/"))]);

    private void AssertRefused(string arguments, string message)
    {
        string[] Contents() => [.. Directory.GetFiles(_folder.Root, "*.csv").Order().Select(File.ReadAllText)];
        string[] before = Contents();
        var run = Run(arguments);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
        Assert.Equal(before, Contents());
        Assert.False(File.Exists(_folder.PathOf("matrix.npy")));
    }
}
