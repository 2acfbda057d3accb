namespace Byway.Tests;

public class ReplaceCommandTests
{
    private const string Ladder = "id,source,target,weight\nA,s,a,1\nB,a,t,1\nC,s,a,2\nD,a,t,5\nE,a,t,5\n";

    [Fact]
    public void Single_failures_come_with_prices_and_routes()
    {
        var rows = CliRun.On(Ladder, "replace - --from s --to t --detours --json").Json["replacements"]!;
        Assert.Equal(
            """{"failed":["B"],"length":6,"price":5,"from":"a","to":"t","name":null,"route":"""
                + """{"length":6,"nodes":["s","a","t"],"edges":["A","D"]}}""",
            rows[1]!.ToJsonString()
        );
    }

    [Theory]
    [InlineData("", "[\"B\"]", "6")]
    [InlineData(" --safe B", "[\"A\"]", "3")]
    [InlineData(" --failures 2", "[\"A\",\"C\"]", "null")]
    [InlineData(" --failures 2 --on-path", "[\"A\",\"B\"]", "7")]
    [InlineData(" --failures 2 --allow-stranding", "[\"A\",\"B\"]", "7")]
    [InlineData(" --fail nodes", "[\"a\"]", "null")]
    [InlineData(" --detour-critical", "[\"B\"]", "6")]
    public void Each_vital_question_has_its_own_answer(string options, string failed, string length)
    {
        var run = CliRun.On(Ladder, "vital - --from s --to t --json" + options);
        Assert.Equal((failed, length, "2"), (run.Field("failed"), run.Field("length"), run.Field("shortest_length")));
    }

    [Fact]
    public void The_lower_bound_family_has_its_known_answers()
    {
        const int N = 12;
        using var folder = new TempFolder();
        Assert.Equal(0, CliRun.Of("generate", "edge-pairs", "--nodes", "63", "--out", folder.PathOf("g.gr")).ExitCode);
        foreach (string method in new[] { "sweep", "apsp" })
        {
            var lengths = CliRun
                .Of(
                    "replace",
                    folder.PathOf("g.gr"),
                    "--from",
                    "1",
                    "--to",
                    "63",
                    "--failures",
                    "2",
                    "--method",
                    method,
                    "--json"
                )
                .Json["replacements"]!
                .AsArray()
                .ToDictionary(row => row!["failed"]!.ToJsonString(), row => (long?)row!["length"]);
            foreach (
                var (i, j) in Enumerable.Range(1, N - 1).SelectMany(i => Enumerable.Range(1, N - 1).Select(j => (i, j)))
            )
            {
                Assert.Equal(
                    (((2 * N) - i - j) * N * N) + ((((i - j) * (i - j)) + 1) / 2),
                    lengths[$"[\"{i}\",\"{(2 * N) - j}\"]"]
                );
            }
        }
    }

    [Fact]
    public void A_stream_of_sets_that_runs_out_of_time_is_still_one_json_object_and_replaces_no_file()
    {
        // 158 million sets, each with a route of 250 long ids: some 900 GB, which no machine writes in a thousand times
        // the limit.
        string network =
            "id,source,target,weight\n"
            + string.Concat(Enumerable.Range(0, 500).Select(i => $"{i:D22},{i / 2},{(i / 2) + 1},{1 + (i % 2)}\n"));
        string[] arguments =
        [
            "replace",
            "-",
            "--from",
            "0",
            "--to",
            "250",
            "--failures",
            "4",
            "--detours",
            "--time-limit",
            "0.1",
        ];
        var run = CliRun.WithInput(network, [.. arguments, "--json"]);
        Assert.Equal((3, "\"time_limit\""), (run.ExitCode, run.Field("status")));

        using var folder = new TempFolder();
        string file = folder.Write("sets.csv", "old");
        Assert.Equal(3, CliRun.WithInput(network, [.. arguments, "--out", file]).ExitCode);
        Assert.Equal("old", File.ReadAllText(file));
    }
}
