namespace Byway.Tests;

public class BackboneCommandTests
{
    private static readonly string Demand = Repository.PathOf("datasets/backbone-demand.csv");

    [Theory]
    [InlineData(0, "--limit 75% --failures 0")]
    [InlineData(1, "--limit 0.74 --failures 0")]
    [InlineData(0, "--limit 150% --safe L8")]
    [InlineData(1, "--limit 149.9% --safe L8")]
    [InlineData(1, "--limit 150%")]
    [InlineData(2, "--limit 80")]
    public void A_limit_on_loads_sets_the_exit_code(int code, string options) =>
        Assert.Equal(code, Ask("loads", ["--demand", Demand, .. options.Split(' ')]).ExitCode);

    [Theory]
    [InlineData("a,b,1,\nb,c,1,5\nc,a,1,0", "capacities above 0")]
    [InlineData("a,b,0,5\nb,c,1,5\nc,a,0,5", "weights above 0")]
    public void Edges_without_a_capacity_or_a_weight_are_named(string rows, string rule)
    {
        using var folder = new TempFolder();
        string demand = folder.Write("demand.csv", "origin,destination,demand\na,c,1");
        var run = CliRun.Of("loads", folder.Write("net.csv", $"from,to,weight,capacity\n{rows}"), "--demand", demand);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"net.csv:2: Loads need {rule}", run.Errors, StringComparison.Ordinal);
        Assert.Contains("2 edges have none: 1 (a -> b), 3 (c -> a).", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("loads --limit 80%", "", 0)]
    [InlineData("loads --limit 80%", "\nd,e,1,10", 1)]
    [InlineData("critical --limit 9", "", 0)]
    [InlineData("critical --limit 9", "\nd,e,1,10", 1)]
    public void A_failed_node_breaks_a_limit_only_by_cutting_others_off(string question, string tail, int code)
    {
        using var folder = new TempFolder();
        string demand = folder.Write(
            "demand.csv",
            $"origin,destination,demand\na,c,0.1\nb,a,0.2\nb,{(code == 0 ? "d" : "e")},1"
        );
        string ring = $"from,to,weight,capacity\na,b,1,10\nb,c,1,10\nc,d,1,10\nd,a,1,10{tail}";
        var run = CliRun.On(ring, $"{question} - --undirected --fail nodes --demand {demand} --json");

        Assert.Equal(code, run.ExitCode);
        Assert.Equal(0.3, (double)run.Json["rows"]![0]!["own_demand"]!);
    }

    [Fact]
    public void A_group_fails_as_one_and_is_named()
    {
        var last = Ask("loads", "--demand", Demand, "--group", "duct", "--json").Json["rows"]!.AsArray()[^1]!;

        Assert.Equal(
            "[\"river\"] [\"L2\",\"L6\"]",
            $"{last["groups"]!.ToJsonString()} {last["failed"]!.ToJsonString()}"
        );
    }

    [Theory]
    [InlineData("[\"L8\"]")]
    [InlineData("[\"L8\"]", "--group", "duct")]
    [InlineData("[\"East\"]", "--fail", "nodes")]
    public void A_backup_says_what_must_be_shared(string shared, params string[] options) =>
        Assert.Equal(shared, Ask("backup", ["--from", "West", "--to", "Island", "--json", .. options]).Field("shared"));

    private static CliRun Ask(string question, params string[] options) =>
        CliRun.Of([
            question,
            Repository.PathOf("datasets/backbone.csv"),
            "--undirected",
            "--weight",
            "metric",
            .. options,
        ]);
}
