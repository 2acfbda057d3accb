namespace Byway.Tests;

public class RecoverCommandTests
{
    private const string Trip = "recover - --from Depot --to Harbour";
    private const string Pair = "recover - --from s --to t";

    private static readonly string Harbour = File.ReadAllText(Repository.PathOf("datasets/harbour-road.csv"));

    [Fact]
    public void The_answer_has_both_routes_and_the_edges_that_change()
    {
        var run = CliRun.On(Harbour, $"{Trip} --changes 1 --json");
        Assert.Equal(
            (0, "40", "\"dag\"", "[\"cliff\"]", "[\"coast2\"]"),
            (run.ExitCode, run.Field("cost"), run.Field("method"), run.Field("added"), run.Field("dropped"))
        );
        Assert.Equal((12, 28), ((int)run.Json["first"]!["length"]!, (int)run.Json["second"]!["length"]!));
    }

    [Theory]
    [InlineData("inclusion", 44, 40, 38, 34)]
    [InlineData("exclusion", 44, 38, 34, 34)]
    [InlineData("symmetric", 44, 44, 40, 38)]
    public void A_range_gives_the_cost_for_each_number_of_changes(string neighbourhood, params int[] costs) =>
        Assert.Equal(
            costs,
            CliRun.On(Harbour, $"{Trip} --changes 0..3 --neighbourhood {neighbourhood} --json").Json["rows"]!
                .AsArray()
                .Select(row => (int)row!["cost"]!)
        );

    [Fact]
    public void Files_hold_a_row_for_each_edge_or_for_each_number_of_changes()
    {
        using var folder = new TempFolder();
        string[] Written(string changes)
        {
            CliRun.WithInput(Harbour, [.. Trip.Split(' '), "--changes", changes, "--out", folder.PathOf("plan.csv")]);
            return File.ReadAllLines(folder.PathOf("plan.csv"));
        }
        Assert.Equal(
            ["first,coast2,Pier,Dunes,,3,dropped", "second,cliff,Pier,Dunes,,7,added"],
            Written("1").Skip(1).Where(line => !line.EndsWith(','))
        );
        Assert.Equal(
            "1,optimal,40,40,\"coast1,coast2,coast3,coast4\",\"coast1,cliff,coast3,coast4\",cliff,coast2",
            Written("0..1")[2]
        );
    }

    [Fact]
    public void A_given_route_is_repaired_at_the_costs_that_came_true()
    {
        const string Network = "id,source,target,first,upper,today\nA,s,t,1,9,4\nB,s,t,2,8,7\nC,s,t,3,7,5\n";
        Assert.Equal("9", CliRun.On(Network, $"{Pair} --changes 1 --along B --json").Field("cost"));
        var run = CliRun.On(Network, $"{Pair} --changes 1 --along B --actual today --json");
        Assert.Equal(("6", "[\"A\"]"), (run.Field("cost"), run.Field("added")));
    }

    [Theory]
    [InlineData("first,nominal,deviation", "")]
    [InlineData("now,usual,spread", " --first now --nominal usual --deviation spread")]
    public void An_interval_may_be_a_nominal_cost_and_a_deviation(string columns, string options) =>
        Assert.Equal(
            "1.301",
            CliRun
                .On($"source,target,{columns}\ns,t,1,0.1,5\ns,t,2,0.3,0.001\n", $"{Pair} --changes 1 --json{options}")
                .Field("cost")
        );

    [Fact]
    public void Edges_that_one_stage_cannot_use_may_need_more_changes_than_are_allowed()
    {
        const string Network = "source,target,first,upper\ns,t,1,inf\ns,t,inf,2\n";
        var run = CliRun.On(Network, $"{Pair} --changes 0 --json");
        Assert.Equal((1, "\"infeasible\"", "null"), (run.ExitCode, run.Field("status"), run.Field("first")));
        Assert.Contains(
            "more changes are needed",
            CliRun.On(Network, $"{Pair} --changes 0").Output,
            StringComparison.Ordinal
        );
        Assert.Equal("3", CliRun.On(Network, $"{Pair} --changes 0..1 --json").Field("cost"));
        Assert.Equal("\"unreachable\"", CliRun.On(Network, $"{Pair} --changes 1 --close 2 --json").Field("status"));
    }

    [Fact]
    public void At_the_time_limit_there_is_a_pair_and_both_bounds()
    {
        var run = CliRun.On(Harbour, $"{Trip} --undirected --changes 2 --time-limit 0 --json");
        Assert.Equal(
            (3, "\"time_limit\"", "34", "44", "44"),
            (run.ExitCode, run.Field("status"), run.Field("lower_bound"), run.Field("upper_bound"), run.Field("cost"))
        );
        Assert.Contains(
            "None costs less than 34, a gap of 22.7%",
            CliRun.On(Harbour, $"{Trip} --undirected --changes 2 --time-limit 0").Output,
            StringComparison.Ordinal
        );
    }

    [RealDataFact]
    public void Chicago_with_congested_costs_is_proved_optimal()
    {
        string files = RealData.PathOf("tntp/Chicago-Sketch/ChicagoSketch_");
        var run = CliRun.Of(
            "recover",
            files + "net.tntp",
            "--columns",
            files + "flow.tntp",
            "--first",
            "free_flow_time",
            "--upper",
            "cost",
            "--from",
            "444",
            "--to",
            "623",
            "--changes",
            "0..5",
            "--json"
        );
        Assert.Equal(("\"optimal\"", "\"general\""), (run.Field("status"), run.Field("method")));
        Assert.Equal(
            [140.971256, 140.971256, 140.971256, 139.98472, 139.53472, 139.53472],
            run.Json["rows"]!.AsArray().Select(row => Math.Round((double)row!["cost"]!, 6))
        );
    }

    [Theory]
    [InlineData("first,upper\ns,t,1,2", "--changes 3..1", "rising range")]
    [InlineData("first,upper\ns,t,1,2", "--changes 0..2000000", "rising range")]
    [InlineData("first,upper\ns,t,1,2", "--changes 1 --actual upper", "--actual needs --along")]
    [InlineData("first,upper\ns,t,1,2", "--changes 1 --upper upper --deviation upper", "cannot be combined")]
    [InlineData("first,most\ns,t,1,2", "--changes 1", "--upper")]
    [InlineData(
        "first,upper\ns,t,1,2\ns,t,1,n/a",
        "--changes 1",
        ":3: weight \"n/a\" is not a number (column \"upper\")"
    )]
    [InlineData("first,nominal,deviation\ns,t,1,2,-1", "--changes 1", ":2: deviation -1 is negative")]
    [InlineData(
        "first,upper\ns,t,1,2\ns,a,1,1\na,t,1,1",
        "--changes 1 --method layered",
        ":2: edge 1 (s -> t): it skips a layer"
    )]
    public void Bad_input_is_explained(string table, string options, string message)
    {
        var run = CliRun.On($"source,target,{table}\n", $"{Pair} {options}");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors, StringComparison.Ordinal);
    }
}
