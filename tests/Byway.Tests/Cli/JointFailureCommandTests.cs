namespace Byway.Tests;

/// <summary>Risk groups in the questions about a trip, and pairs in a ranking.</summary>
public class JointFailureCommandTests
{
    // The shortest route's obvious way round crosses the same river.
    private const string Crossings =
        "id,from,to,minutes,crossing\nin,s,a,5,\nhigh,a,t,1,river\nlow,a,t,2,River\nfar,s,t,9,\nfarther,s,t,10,";

    [Theory]
    [InlineData("route", "length", "6", "9")]
    [InlineData("route --along in,high", "worst_case", "9", "19")]
    [InlineData("vital --safe in", "length", "7", "9")]
    [InlineData("vital --safe in --failures 2", "length", "9", "10")]
    [InlineData("vital --detour-critical", "length", "9", "19")]
    public void A_group_fails_whole(string question, string field, string apart, string together)
    {
        string command = $"{question} - --undirected --from s --to t --json";

        Assert.Equal(apart, CliRun.On(Crossings, command).Field(field));
        Assert.Equal(together, CliRun.On(Crossings, $"{command} --group crossing").Field(field));
    }

    [Fact]
    public void A_group_that_strands_is_named()
    {
        var run = CliRun.On(
            Crossings,
            "route - --undirected --from s --to t --group crossing --close far,farther --json"
        );
        Assert.Equal(
            "[\"river\"] [\"in\",\"high\"]",
            $"{run.Field("stranding_groups")} {run.Field("stranding_edges")}"
        );
    }

    [Theory]
    [InlineData("route --fail nodes")]
    [InlineData("route --failures 2")]
    [InlineData("route --hops 1")]
    [InlineData("route --method contraction")]
    [InlineData("replace --method two-trees")]
    public void What_cannot_honour_groups_refuses_them(string question)
    {
        var run = CliRun.On(Crossings, $"{question} - --undirected --from s --to t --group crossing");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--group", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pair_is_ranked_by_what_it_adds_to_its_parts()
    {
        using var folder = new TempFolder();
        string demand = folder.Write("demand.csv", "origin,destination,demand\ns,t,10");
        var run = CliRun.On(Crossings, $"critical - --demand {demand} --failures 2 --sort extra_cost --top 1 --json");
        var row = Assert.Single(run.Json["rows"]!.AsArray())!;

        Assert.Equal(
            "[\"high\",\"low\"] 30 10 20",
            $"{row["failed"]!.ToJsonString()} {row["added_cost"]} {row["added_cost_apart"]} {row["extra_cost"]}"
        );
    }
}
