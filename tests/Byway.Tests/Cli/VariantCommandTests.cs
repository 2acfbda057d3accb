using System.Text.Json.Nodes;

namespace Byway.Tests;

public class VariantCommandTests
{
    // Three ways from s to t, each through a node of its own.
    private const string Fan =
        "id,from,to,weight,p\na1,s,a,1,0\na2,a,t,1,0.5\nb1,s,b,1,0\nb2,b,t,2,0.25\nc1,s,c,1,0\nc@2,c,t,3,0\n";
    private const string Trip = "- --undirected --weight weight --from s --to t";

    [Theory]
    [InlineData("--failures 2 --model fixed", "6")]
    [InlineData("--failures 2", "null")]
    [InlineData("--failures 2 --allow-stranding", "6")]
    [InlineData("--failures 3 --greedy", "null")]
    [InlineData("--greedy", "5")]
    public void The_failures_that_are_named_replay_the_worst_case(string variant, string worstCase)
    {
        var run = CliRun.On(Fan, $"route {Trip} {variant} --json");
        Assert.Equal((0, worstCase), (run.ExitCode, run.Field("worst_case")));
        var replay = CliRun.On(
            Fan,
            $"route {Trip} {variant} --json --simulate {string.Join(',', run.Json["worst_failures"]!.AsArray())}"
        );
        Assert.Equal(run.Field("worst_walk"), replay.Field("walk"));
        Assert.Equal(
            worstCase,
            (bool)replay.Json["arrived"]! ? replay.Json["walk"]!["length"]!.ToJsonString() : "null"
        );
    }

    [Theory]
    [InlineData("--simulate b2", "b1,b1,a1,a2")]
    [InlineData("--simulate b2@2", "b1,b2")]
    [InlineData("--simulate b2,b1@1", "b1")]
    [InlineData("--simulate c@2 --along c1,c@2", "c1,c1,a1,a2")]
    [InlineData("--simulate c@2@2 --along c1,c@2", "c1,c@2")]
    public void A_plain_route_can_be_simulated(string options, string walk) =>
        Assert.Equal(
            walk,
            string.Join(',', CliRun.On(Fan, $"route {Trip} {options} --json").Json["walk"]!["edges"]!.AsArray())
        );

    [Theory]
    [InlineData("route", "--hops 1 --radius 1", "--hops cannot be combined with --radius")]
    [InlineData("route", "--sight 1 --failures 2", "--sight cannot be combined with --failures")]
    [InlineData("route", "--probability p --simulate a1", "--probability cannot be combined with --simulate")]
    [InlineData("route", "--failures 2 --deadline 9", "--failures cannot be combined with --deadline")]
    [InlineData("route", "--greedy --fail nodes", "--greedy cannot be combined with --fail nodes")]
    [InlineData("route", "--simulate a1 --fail nodes", "--simulate cannot be combined with --fail nodes")]
    [InlineData("route", "--model fixed", "--model needs --failures")]
    [InlineData("route", "--failures 65", "The limit is 64 failures")]
    [InlineData("route", "--failures 2 --model fixed --simulate a1@1", "edge a1 (s -> a): it cannot fail on the way")]
    [InlineData("route", "--simulate a1 --safe a1", "edge a1 (s -> a): it is safe")]
    [InlineData("route", "--simulate a1@soon", "@ must be followed by the number of steps")]
    [InlineData("route", "--probability weight", "edge b2 (b -> t): its probability is 2")]
    [InlineData("table", "--failures 2 --model fixed", "--model fixed is not offered for table")]
    [InlineData("table", "--failures 2 --hops 1", "--failures cannot be combined with --hops")]
    public void What_is_not_offered_is_refused_by_name(string command, string options, string message)
    {
        var run = CliRun.On(Fan, $"{command} {(command == "table" ? Trip.Replace(" --from s", "") : Trip)} {options}");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Errors);
    }

    [Theory]
    [InlineData("route --hops 1")]
    [InlineData("route --sight 1")]
    [InlineData("route --probability p")]
    [InlineData("route --failures 2")]
    [InlineData("route --greedy")]
    [InlineData("game")]
    public void Every_variant_tells_its_status_truly_and_draws_a_map(string variant)
    {
        string command = variant.Insert(variant.Split(' ')[0].Length, $" {Trip}");
        var late = CliRun.On(Fan, $"{command} --time-limit 0 --json");
        Assert.Equal(
            (3, "\"time_limit\"", "2", "null"),
            (late.ExitCode, late.Field("status"), late.Field("lower_bound"), late.Field("upper_bound"))
        );
        Assert.Contains("at least 2", CliRun.On(Fan, $"{command} --time-limit 0").Output);
        var cutOff = CliRun.On(Fan, $"{command} --close a1,b1,c1 --json");
        Assert.Equal((1, "\"unreachable\""), (cutOff.ExitCode, cutOff.Field("status")));
        var stranded = CliRun.On(Fan, $"{command} --close b1,c1");
        Assert.All(["No guarantee", "edge a", "--allow-stranding"], words => Assert.Contains(words, stranded.Output));
        Assert.Equal(
            "\"optimal\"",
            CliRun.On(Fan, $"{command} --close b1,c1 --allow-stranding --json").Field("status")
        );

        using var folder = new TempFolder();
        string places = folder.Write("places.csv", "id,lon,lat\ns,0,0\na,1,1\nb,1,0\nc,1,-1\nt,2,0\n");
        string map = folder.PathOf("map.geojson");
        Assert.Equal(0, CliRun.WithInput(Fan, [.. command.Split(' '), "--coords", places, "--out", map]).ExitCode);
        Assert.Contains(
            "route",
            JsonNode.Parse(File.ReadAllText(map))!["features"]!
                .AsArray()
                .Select(feature => (string?)feature!["properties"]!["role"])
        );
    }

    [Theory]
    [InlineData("--hops 1", "[3,4,0,3,3]")]
    [InlineData("--failures 2", "[null,null,0,null,null]")]
    public void The_table_has_a_row_for_each_node(string variant, string worstCases)
    {
        var rows = CliRun.On(Fan, $"table - --undirected --weight weight --to t {variant} --json").Json[
            "rows"
        ]!.AsArray();
        Assert.Equal(
            worstCases,
            $"[{string.Join(',', rows.Select(row => row!["worst_case"]?.ToJsonString() ?? "null"))}]"
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_greedy_trap_meets_the_bound_on_greedy(int failures)
    {
        using var folder = new TempFolder();
        string file = folder.PathOf("trap.csv");
        string nodes = $"{failures + 2}";
        Assert.Equal(0, CliRun.Of("generate", "greedy-trap", "--nodes", nodes, "--out", file).ExitCode);
        string[] route =
        [
            "route",
            file,
            "--from",
            "1",
            "--to",
            nodes,
            "--failures",
            $"{failures}",
            "--model",
            "fixed",
            "--json",
        ];
        Assert.Equal(
            ("1001", $"{(((2 << failures) - 1) * 1000) + 1}"),
            (CliRun.Of(route).Field("worst_case"), CliRun.Of([.. route, "--greedy"]).Field("worst_case"))
        );
    }
}
