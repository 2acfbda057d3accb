namespace Byway.Tests;

public class RouteCommandTests
{
    private const string Fork =
        "id,source,target,weight\nA,s,a,1\nB,a,t,1\nC,s,b,2\nD,b,t,2\n\"E,1\",b,t,2.5\nF,t,end,1\n";

    [Fact]
    public void The_summary_names_the_worst_closure_of_both_routes()
    {
        var run = CliRun.On(Fork, "route - --undirected --from s --to t");
        Assert.Equal(0, run.ExitCode);
        Assert.StartsWith(
            "Robust route from s to t: 4, and at worst 4.5.\n  s -> b -> t (2 edges)\n",
            run.Output,
            StringComparison.Ordinal
        );
        Assert.Matches(@"this +4 +4\.5 +edge D \(b -> t\)\n +shortest +2 +6 +edge B \(a -> t\)", run.Output);
    }

    [Fact]
    public void A_dead_end_gives_no_guarantee_and_is_named()
    {
        var run = CliRun.On(Fork, "route - --undirected --from s --to end --json");
        Assert.Equal(
            (0, "\"no_guarantee\"", "null", "5.5", "[\"F\"]"),
            (
                run.ExitCode,
                run.Field("status"),
                run.Field("worst_case"),
                run.Field("worst_survivable"),
                run.Field("stranding_edges")
            )
        );
        Assert.Equal(
            "5.5",
            CliRun.On(Fork, "route - --undirected --from s --to end --safe F --json").Field("worst_case")
        );
    }

    [Fact]
    public void Detours_start_where_the_closure_is_found() =>
        Assert.Equal(
            """{"length":5,"nodes":["a","s","b","t"],"edges":["A","C","D"]}""",
            CliRun.On(Fork, "route - --undirected --from s --to t --along s:a,B --detours --json").Json["detours"]![1]![
                "route"
            ]!.ToJsonString()
        );

    [Fact]
    public void A_one_way_stretch_is_announced_at_its_last_exit()
    {
        var signposted = CliRun.On(Fork, "route - --from s --to t --detours --json");
        Assert.Equal(("4", """["A","B"]"""), (signposted.Field("worst_case"), signposted.Field("edges")));
        Assert.Equal(["s", "s"], signposted.Json["detours"]!.AsArray().Select(detour => (string?)detour!["at"]));

        var unannounced = CliRun.On(Fork, "route - --from s --to t --notice on-arrival --json");
        Assert.Equal(("4.5", """["C","D"]"""), (unannounced.Field("worst_case"), unannounced.Field("edges")));
    }

    [Theory]
    [InlineData("B", """["C","D"]""", 0)]
    [InlineData("B,D", """["C","E,1"]""", 0)]
    [InlineData("B@1", """["A"]""", 1)]
    public void A_simulated_closure_is_announced_at_its_last_exit_if_it_is_closed_by_then(
        string closures,
        string walk,
        int step
    )
    {
        var answer = CliRun.On(Fork, $"route - --from s --to t --simulate {closures} --json").Json;
        Assert.Equal(
            (walk, step),
            (answer["walk"]!["edges"]!.ToJsonString(), (int)answer["failures_met"]![0]!["step"]!)
        );
    }

    [Theory]
    [InlineData("--allow-stranding")]
    [InlineData("--hops 1")]
    [InlineData("--failures 2")]
    public void A_variant_of_the_papers_model_refuses_the_last_exit(string variant)
    {
        var run = CliRun.On(Fork, $"route - --from s --to t --notice last-exit {variant}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(variant.Split(' ')[0], run.Errors);
    }

    [Fact]
    public void Lists_of_ids_may_be_quoted_repeated_or_in_a_file()
    {
        using var folder = new TempFolder();
        string file = folder.Write("closed.txt", "A\r\n\r\nE,1\r\n");
        Assert.Equal(
            "[\"C\",\"E,1\"]",
            CliRun.On(Fork, "path - --from s --to t --close A --close D --json").Field("edges")
        );
        Assert.Equal(1, CliRun.On(Fork, "path - --from s --to t --close A,\"E,1\",D").ExitCode);
        Assert.Equal(
            1,
            CliRun
                .WithInput(Fork, "path", "-", "--from", "s", "--to", "t", "--close", "@" + file, "--close", "D")
                .ExitCode
        );
    }

    [Fact]
    public void A_list_that_was_guarded_for_a_spreadsheet_reads_back()
    {
        using var folder = new TempFolder();
        string list = folder.Write("order.txt", "'=1+1\n");
        Assert.Equal(
            "3",
            CliRun
                .On("from,to,km\ns,=1+1,1\n=1+1,t,1\ns,t,3\n", $"path - --from s --to t --json --close-nodes @{list}")
                .Field("length")
        );
    }

    [Fact]
    public void An_unreachable_target_that_two_way_edges_would_reach_says_so()
    {
        var run = CliRun.On(Fork, "route - --from t --to s");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("--undirected there is a route", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_deadline_that_no_route_meets_is_infeasible()
    {
        var run = CliRun.On(Fork, "route - --undirected --from s --to t --deadline 4.49 --json");
        Assert.Equal((1, "\"infeasible\""), (run.ExitCode, run.Field("status")));
        Assert.Contains(
            "The best worst case is 5.5",
            CliRun.On(Fork, "route - --undirected --from s --to end --deadline 5").Output,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("100%", "4")]
    [InlineData("99.9%", "2")]
    [InlineData("2", "4")]
    public void The_extra_length_is_exact(string extra, string length) =>
        Assert.Equal(
            length,
            CliRun.On(Fork, $"route - --undirected --from s --to t --max-extra {extra} --json").Field("length")
        );

    [Fact]
    public void The_table_is_written_whole_or_not_at_all()
    {
        using var folder = new TempFolder();
        string file = folder.Write("table.csv", "old");
        Assert.Equal(2, CliRun.WithInput(Fork, "table", "-", "--to", "nowhere", "--out", file).ExitCode);
        Assert.Equal(3, CliRun.WithInput(Fork, "table", "-", "--to", "t", "--time-limit", "0", "--out", file).ExitCode);
        Assert.Equal("old", File.ReadAllText(file));

        Assert.Equal(0, CliRun.WithInput(Fork, "table", "-", "--to", "t", "--out", file).ExitCode);
        Assert.Equal(
            [
                "node,distance,worst_case,guaranteed_edge,worst_survivable,next_edge,backup_edge",
                "a,1,inf,,1,B,",
                "b,2,2.5,D,2.5,D,\"E,1\"",
                "s,2,4,A,4,A,C",
                "t,0,0,,0,,",
            ],
            [File.ReadLines(file).First(), .. File.ReadLines(file).Skip(1).Order(StringComparer.Ordinal)]
        );
        Assert.Equal([file], Directory.GetFiles(folder.Root));
    }

    [Theory]
    [InlineData("route - --from s", "--to")]
    [InlineData("route - --from s --to t --method quick", "auto, contraction, subtree")]
    [InlineData("route - --from s --to t --method contraction", "symmetric")]
    [InlineData("route - --from s --to t --directed --undirected", "cannot be combined")]
    [InlineData("route - --from s --to t --deadline 3 --max-extra 1%", "cannot be combined")]
    [InlineData("route - --from s --to t --along A,D", @":5: edge D \(b -> t\): the route cannot enter")]
    [InlineData("route - --from s --to t --close @nowhere.txt", "nowhere.txt")]
    [InlineData("route - --from s --to t --out route.xlsx", "extension")]
    [InlineData("route - --from s --to t --threads 0", "1 or more")]
    [InlineData("rout - --from s --to t", "rout")]
    public void Bad_usage_gets_exit_code_2_and_its_cause(string arguments, string cause)
    {
        var run = CliRun.On(Fork, arguments);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Matches(cause, run.Errors);
    }

    [Fact]
    public void A_negative_cycle_is_listed()
    {
        var run = CliRun.On("source,target,weight\ns,a,1\na,b,-3\nb,a,2\nb,t,1\n", "path - --from s --to t");
        Assert.Equal(2, run.ExitCode);
        Assert.Matches("negative cycle.*(a -> b -> a|b -> a -> b).*length -1", run.Errors);
    }
}
