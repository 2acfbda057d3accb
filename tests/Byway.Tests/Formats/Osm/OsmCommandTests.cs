namespace Byway.Tests;

public sealed class OsmCommandTests : IDisposable
{
    private const string Credit = "OpenStreetMap contributors";
    private const string Trip = "--from 21 --to 32";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("apsp -")]
    [InlineData("critical -")]
    [InlineData("kpaths - --count 2 " + Trip)]
    [InlineData("game - " + Trip)]
    [InlineData("route - --fail nodes " + Trip)]
    [InlineData("route - --failures 2 " + Trip)]
    [InlineData("route - --hops 1 " + Trip)]
    [InlineData("route - --radius 5 " + Trip)]
    [InlineData("route - --sight 1 " + Trip)]
    [InlineData("route - --greedy " + Trip)]
    [InlineData("route - --simulate way/2 " + Trip)]
    [InlineData("table - --hops 1 --to 32")]
    [InlineData("replace - --failures 2 " + Trip)]
    [InlineData("vital - --failures 2 " + Trip)]
    public void No_question_refuses_a_map(string command) => Assert.Equal(0, CliRun.On(Samples.Osm, command).ExitCode);

    [Theory]
    [InlineData("recover - --changes 1 --first time --upper length " + Trip)]
    [InlineData("route - --undirected --method contraction " + Trip)]
    [InlineData("replace - --undirected --method two-trees " + Trip)]
    public void What_cannot_honour_restrictions_names_the_way_round(string command)
    {
        var run = CliRun.On(Samples.Osm, command);
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("--ignore-restrictions", run.Errors);
        Assert.Equal(0, CliRun.On(Samples.Osm, command + " --ignore-restrictions").ExitCode);
    }

    [Theory]
    [InlineData("", "21 22 23 32")]
    [InlineData(" --ignore-restrictions", "21 22 32")]
    [InlineData(" --u-turns --close way/4,way/5", "21 22 23 22 32")]
    [InlineData(" --u-turns --close 4", "21 22 23 22 32")]
    [InlineData(" --u-turns --close 33:32", "21 22 23 22 32")]
    [InlineData(" --u-turns --close-nodes 33", "21 22 23 22 32")]
    [InlineData(" --close way/4 --no-u-turns", "")]
    public void The_path_is_legal(string options, string nodes)
    {
        var run = CliRun.On(Samples.Osm, $"path - {Trip} --json{options}");
        Assert.Equal(nodes, string.Join(' ', run.Json["nodes"]?.AsArray() ?? []));
        Assert.Contains(Credit, run.Field("attribution"));
        Assert.Equal(options.Contains("way/5"), run.Errors.Contains("1 way that cars cannot use anyway: way/5"));
    }

    [Fact]
    public void Nodes_in_a_ban_file_become_junctions() =>
        Assert.Equal(
            """["21","22","23","22","32"]""",
            CliRun
                .On(Samples.Osm, $"path - {Trip} --json --u-turns --forbidden {_folder.Write("bans", "23 33 32")}")
                .Field("nodes")
        );

    [Fact]
    public void A_table_for_places_has_a_row_for_each()
    {
        string villages = _folder.Write("villages", "@0.0031,0.003\n21\n");
        string table = _folder.PathOf("table.csv");
        var run = CliRun.On(Samples.Osm, $"table - --to 32 --sources @{villages} --close way/1 --json --out {table}");
        Assert.Equal("""[{"place":"@0.0031,0.003","node":"33","metres":11.1}]""", run.Field("snapped"));
        Assert.Equal(
            [
                "source,node,distance,worst_case,guaranteed_edge,worst_survivable,next_edge,backup_edge,snapped_m",
                "\"'@0.0031,0.003\",33,9.21,inf,,9.21,way/4/1.1,,11.1",
                "21,21,inf,inf,,inf,,,",
            ],
            File.ReadAllLines(table)
        );
    }

    [Fact]
    public void A_demand_may_start_inside_a_road()
    {
        string trips = _folder.Write("trips.csv", "origin,destination\n33,32\n\"@0.0021,0.0015\",22\n");
        var rows = CliRun.On(Samples.Osm, $"critical - --json --demand {trips}").Json["rows"]!.AsArray();
        Assert.Equal(
            ["way/4/1.1", "way/1/1.2"],
            rows.Where(row => (int)row!["flow"]! > 0).Select(row => (string?)row!["edge"]).OrderDescending()
        );
    }

    [Fact]
    public void A_place_far_off_the_map_is_refused() =>
        Assert.EndsWith(
            "The latitude comes first. Did you mean @40,0?",
            CliRun.On(Samples.Osm.Replace("lat='0", "lat='40"), "path - --from @0,40 --to 21").Errors.TrimEnd()
        );

    [Fact]
    public void Every_unknown_way_is_listed() =>
        Assert.Contains(
            "The file has no highway with that id. Also not found: way/78, 79.",
            CliRun
                .On(Samples.Osm, $"path - {Trip} --close @{_folder.Write("flood", "way/77\nway/1\nway/78\n2\n79")}")
                .Errors
        );

    [Fact]
    public void Info_counts_ways_and_restrictions()
    {
        var run = CliRun.On(Samples.Osm, "info - --json");
        Assert.Equal(
            """5 4 1 3 2 1 [{"id":"relation/3","reason":"cut_off"}]""",
            string.Join(
                ' ',
                "ways roads other_highways restrictions restrictions_applied restrictions_skipped skipped"
                    .Split(' ')
                    .Select(run.Field)
            )
        );
        Assert.Contains(Credit, CliRun.On(Samples.Osm, "info -").Output);
    }

    [Fact]
    public void Info_counts_what_each_rule_did()
    {
        string map = OsmText.Xml(
            "w1 1 2 3 4 5 6",
            "w2 6 7 access=destination",
            "w3 7 8 service=driveway",
            "w4 1 11 access=private",
            "w5 1 12 impassable=yes",
            "w6 1 13 highway=pedestrian motorcar=yes",
            "w7 8 9 route=ferry motorcar=yes",
            "w8 8 18 highway= route=ferry foot=yes",
            "w9 1 14 highway=service service=emergency_access",
            "n2 barrier=bollard",
            "n3 barrier=gate access=customers",
            "n4 highway=traffic_signals",
            "n11 barrier=block"
        );
        var run = CliRun.On(map, "info - --json");
        Assert.Equal(
            """{"no_road":0,"access":1,"emergency_only":1,"impassable":1,"reversible":0,"passenger_ferries":1}""",
            run.Field("left_out")
        );
        Assert.Equal("""{"paths":1,"ferries":1}""", run.Field("opened"));
        Assert.Equal("""{"access":1,"service":1,"ferries":0}""", run.Field("local_roads"));
        Assert.Equal("""{"closed":1,"local":1}""", run.Field("barriers"));
        Assert.Equal("""{"signals":1,"signs":0,"gates":1}""", run.Field("waits"));
        Assert.StartsWith(
            """[{"highway":"residential","km":0.778,"km_with_limit":0,"kmh":30,"source":"usual"}""",
            run.Field("speeds")
        );
        Assert.Contains("barriers     closed: 1; for local traffic: 1", CliRun.On(map, "info -").Output);
        Assert.Contains("7 roads for emergency vehicles", CliRun.On(map, "info - --profile emergency").Output);
    }

    [Theory]
    [InlineData("map.csv")]
    [InlineData("map.graphml")]
    [InlineData("map.gr")]
    [InlineData("map.geojson")]
    public void A_converted_file_keeps_the_credit_and_is_said_to_lose_the_restrictions(string name)
    {
        string path = _folder.PathOf(name);
        Assert.Contains("turn restrictions (2) were lost", CliRun.On(Samples.Osm, $"convert - {path}").Errors);
        Assert.Contains(Credit, File.ReadAllText(path));
        if (name is not ("map.csv" or "map.graphml"))
            return;
        var before = CliRun.On(Samples.Osm, $"path - {Trip} --json --ignore-restrictions");
        var after = CliRun.On("", $"path {path} {Trip} --json");
        string[] fields = ["length", "nodes", "edges", "attribution"];
        Assert.Equal(fields.Select(before.Field), fields.Select(after.Field));
    }
}
