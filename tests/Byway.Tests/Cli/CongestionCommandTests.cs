namespace Byway.Tests;

public sealed class CongestionCommandTests : IDisposable
{
    // Two roads whose costs, 10 + x / 10 and 20 + x / 10, are both 30 when 300 trips split 200 to 100.
    private const string TwoRoads =
        "id,from,to,minutes,capacity,b,power,toll\nold,a,z,10,100,1,1,5\nnew,a,z,20,200,1,1,0";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", "200 100 9000")]
    [InlineData("--toll-factor 2", "150 150 10500")]
    [InlineData("--bpr-b 0", "300 0 3000")]
    [InlineData("--close new", "300 0 12000")]
    public void Flows_make_the_used_routes_cost_alike(string options, string expected)
    {
        var json = Ask("loads", TwoRoads, $"--failures 0 {options}").Json;
        Assert.Equal(expected, $"{json["links"]![0]!["flow"]} {json["links"]![1]!["flow"]} {json["total_cost"]}");
    }

    [Fact]
    public void A_closure_costs_what_it_adds_at_equilibrium()
    {
        var rows = Ask("critical", TwoRoads).Json["rows"]!.AsArray();
        Assert.Equal([6000, 3000], rows.Select(row => Math.Round((double)row!["added_cost"]!, 3)));
    }

    [Fact]
    public void A_closure_that_helps_has_a_negative_cost()
    {
        const string Braess =
            "from,to,minutes,capacity,b,power\na,b,1,100,10,1\nb,z,35,,0,1\na,c,35,,0,1\nc,z,1,100,10,1\nb,c,1,,0,1";
        var shortcut = Ask("critical", Braess).Json["rows"]![4]!;

        Assert.Equal(300 * (51 - 63), (double)shortcut["added_cost"]!, 3);
        Assert.False((bool)shortcut["within_noise"]!);
    }

    [Theory]
    [InlineData("old,a,z,10,0,1,1", "capacities above 0")]
    [InlineData("old,a,z,10,,1,1", "capacities above 0")]
    [InlineData("old,a,z,10,100,1,0.5", "a power of 1 or more")]
    [InlineData("old,a,z,10,100,-1,1", "numbers of 0 or more")]
    public void An_edge_without_a_usable_delay_is_named(string row, string rule)
    {
        var run = Ask("critical", $"id,from,to,minutes,capacity,b,power\nnew,a,z,20,200,1,1\n{row}");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"net.csv:3: Congestion needs {rule}", run.Errors, StringComparison.Ordinal);
        Assert.Contains("old (a -> z)", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_closed_edge_needs_no_capacity()
    {
        var run = Ask("loads", $"{TwoRoads}\nunbuilt,a,z,1,0,1,1,0", "--close unbuilt --failures 0");

        Assert.Equal("9000", run.Field("total_cost"));
        Assert.Contains("no comparison", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Flows_are_written_as_TNTP()
    {
        string path = _folder.PathOf("flow.tntp");
        Ask("loads", TwoRoads, $"--failures 0 --out {path}");
        Assert.Equal("From\tTo\tVolume\tCost\na\tz\t200\t30\na\tz\t100\t30\n", File.ReadAllText(path));
    }

    [Fact]
    public void A_time_limit_leaves_closures_without_figures()
    {
        var run = Ask("critical", TwoRoads, "--time-limit 0");

        Assert.Equal(3, run.ExitCode);
        Assert.All(run.Json["rows"]!.AsArray(), row => Assert.Null(row!["added_cost"]));
    }

    [Fact]
    public void A_ranking_says_when_it_ignores_capacities()
    {
        Assert.Contains("--congestion", CliRun.On(TwoRoads, "critical -").Output, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "--congestion",
            CliRun.On("from,to,minutes\na,z,1", "critical -").Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void GMNS_has_capacities_by_lane_and_times_from_speeds()
    {
        _folder.Write("config.csv", "dataset_name,long_length,speed\nsynthetic,km,kph");
        _folder.Write("node.csv", "node_id,x_coord,y_coord\na,0,0\nz,0.01,0");
        string links = _folder.Write(
            "link.csv",
            "link_id,from_node_id,to_node_id,directed,length,free_speed,capacity,lanes\n1,a,z,1,1,36,100,3"
        );
        string demand = _folder.Write("demand.csv", "o_node_id,d_node_id,volume\na,z,300");
        var link = CliRun.Of("loads", links, "--demand", demand, "--congestion", "--json").Json["links"]![0]!;

        Assert.Equal("1 115", $"{link["utilisation"]} {link["cost"]}");
    }

    [Fact]
    public void Each_part_of_a_divided_road_has_its_whole_capacity()
    {
        string map = _folder.Write(
            "map.osm",
            """
            <osm version="0.6"><node id="1" lat="45" lon="9"/><node id="2" lat="45" lon="9.02"/>
            <way id="7"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>
            """
        );
        string columns = _folder.Write("capacity.csv", "id,capacity\nway/7/1,600");
        string demand = _folder.Write("demand.csv", "origin,destination,demand\n\"@45,9.005\",2,300");
        var run = CliRun.Of("loads", map, "--columns", columns, "--demand", demand, "--congestion", "--json");

        Assert.True(run.ExitCode == 0, run.Errors);
        Assert.Equal("0.5", run.Field("max_utilisation"));
    }

    private CliRun Ask(string question, string network, string options = "") =>
        CliRun.Of([
            question,
            _folder.Write("net.csv", network),
            "--demand",
            _folder.Write("demand.csv", "origin,destination,demand\na,z,300"),
            "--congestion",
            "--json",
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
}
