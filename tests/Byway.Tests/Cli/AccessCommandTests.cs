using System.Text.Json.Nodes;

namespace Byway.Tests;

public sealed class AccessCommandTests : IDisposable
{
    // A village with a short way and a long way to the clinic, and a farm behind it.
    private const string Roads = """
        id,source,target,minutes
        short,village,clinic,10
        long,village,clinic,30
        lane,farm,village,5
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    // Trapezoids: (0.1 - 0.01) * (2200 + 0) / 2, and then 0.01 * 0. Cut off: 0.09 * 110 / 2 + 0.01 * 110.
    [InlineData("scenario,edge,return_period\nsmall,short,10\nbig,short,100\nbig,long,", 99, 6.05)]
    [InlineData("scenario;edge\r\n100-year;short\r\n100-year;long\r\nRP10;short\r\n", 99, 6.05)]
    [InlineData("event,edge\n\"1,000-year\",short", 2.2, 0)]
    [InlineData("event,edge\n1 in 10,short", 220, 0)]
    [InlineData("edge,return_period\nshort,10\nshort,100\nlong,100", 99, 6.05)]
    [InlineData("scenario,edge,return_period\nsmall,short,10", 220, 0)]
    [InlineData("scenario,edge,return_period,hazard\nsmall,short,10,river\nslide,lane,100,rock", 220, 0.1)]
    [InlineData("scenario,edge,return_period\na,short,10\nb,lane,10\nundated,long,", 220, 1)]
    public void The_yearly_loss_is_the_area_under_each_hazards_curve(string scenarios, double cost, double cutOff)
    {
        var answer = Ask(scenarios, "--json").Json;

        Assert.Equal(cost, (double)answer["yearly"]!["added_cost"]!);
        Assert.Equal(cutOff, (double)answer["yearly"]!["cut_off_population"]!);
        Assert.Equal(cost, Rows(answer).Sum(row => (double)row["yearly_added_cost"]!), 9);
        Assert.Equal(cutOff, Rows(answer).Sum(row => (double)row["yearly_cut_off_population"]!), 9);
    }

    [Theory]
    [InlineData("scenario,edge\n2013 flood,short")]
    [InlineData("scenario,edge\n10-year,short\nworks,long")]
    [InlineData("scenario,edge\n2.5-year,short")]
    public void Other_names_give_no_return_period(string scenarios) =>
        Assert.Null(Ask(scenarios, "--json").Json["yearly"]);

    [Theory]
    [InlineData("wet,short,1.5", 15)]
    [InlineData("wet,short,2\nWet,short,1.5", 20)]
    [InlineData("wet,short,\nwet,short,1.5", 30)]
    [InlineData("wet,short,1.5\nwet,short,closed", 30)]
    [InlineData("wet,village:clinic,2", 20)]
    public void Of_rows_that_overlap_the_worse_counts(string rows, double distance)
    {
        var scenario = Assert.Single(Ask($"scenario,edge,factor\n{rows}", "--json").Json["scenarios"]!.AsArray())!;

        Assert.Equal(distance, (double)Rows(scenario)[0]["distance"]!);
    }

    [Theory]
    [InlineData("scenario,edge\nwet,short\nwet,nowhere", "scenarios.csv:3: No edge \"nowhere\"")]
    [InlineData("scenario,edge\nwet,short\n,long", "scenarios.csv:3: it names no scenario")]
    [InlineData("scenario,edge\nwet,short\nwet,", "scenarios.csv:3: it names no edge")]
    [InlineData("scenario,edge,factor\nwet,short,0", "scenarios.csv:2: a factor")]
    [InlineData("scenario,edge,factor\nwet,short,slow", "scenarios.csv:2: ")]
    [InlineData("scenario,edge,rp\nwet,short,0.01", "scenarios.csv:2: a return period is 1 or more")]
    [InlineData(
        "scenario,edge,rp\nwet,short,10\nwet,long,20",
        "scenarios.csv:3: scenario \"wet\" has the return period 20"
    )]
    [InlineData("scenario,road\nwet,short", "The columns are \"scenario\", \"road\"")]
    [InlineData("scenario,edge\n", "it has no rows")]
    public void A_faulty_scenario_is_refused_with_its_line(string scenarios, string message) =>
        AssertRefused(Ask(scenarios), message);

    [Theory]
    [InlineData("name,node\nFarm,farm\nMill,mill", "places.csv:3 (Mill): No node \"mill\"")]
    [InlineData("name,node,population\nFarm,farm,-4", "places.csv:2: a population must be finite and not negative")]
    [InlineData("name,node,population\nFarm,farm,many", "places.csv:2: ")]
    [InlineData("name,node,population\nFarm,farm,4\nTotal,,4", "places.csv:3: this looks like a row of totals")]
    [InlineData("name,node\n", "it has no rows")]
    public void A_faulty_place_is_refused_with_its_line(string places, string message) =>
        AssertRefused(With(places), message);

    [Fact]
    public void A_place_far_from_any_road_is_named_with_the_cure() =>
        AssertRefused(
            Valley(_folder.Write("far.csv", "name,lat,lon\nParis,48.85,2.35\n")),
            "far.csv:2 (Paris): @48.85,2.35 is 4",
            "Move the point or delete it"
        );

    [Theory]
    [InlineData("case,edge\nA,short\nB,long", "all its 2 rows are one. These columns are not used: \"case\".")]
    [InlineData("scenario,edge,water_depth\nwet,short,0.05", "the column \"water_depth\" is not used")]
    [InlineData("scenario,edge,factor\nwet,short,0.5", "Half the speed is a factor of 2.")]
    [InlineData("edge,rp,hazard\nshort,10,Low\nlong,100,High", "Each scenario has a hazard of its own")]
    public void What_may_be_meant_otherwise_is_noted(string scenarios, string note) =>
        Assert.Contains(note, Ask(scenarios).Errors, StringComparison.Ordinal);

    [Fact]
    public void Beside_a_layer_a_point_counts_and_not_its_node()
    {
        string places = _folder.Write(
            "moved.csv",
            "kind,village,node,lat,lon\nv,Hilltop,1,48.781793,9.040838\nv,West,1,,\n"
        );
        var rows = Rows(Valley(places, "--json").Json);

        Assert.Equal(["Hilltop 11", "West 1"], rows.Select(row => $"{row["place"]} {row["node"]}"));
    }

    [Fact]
    public void A_blank_population_counts_one_and_says_so()
    {
        var run = With("name,node,Inhabitants\nFarm,farm,\nVillage,village,7", "--json");

        Assert.Equal("8", run.Field("served_population"));
        Assert.Contains("That is so for Farm.", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_place_without_a_route_is_listed_and_takes_no_damage()
    {
        var run = Ask("scenario,edge\nwet,short", "--close", "lane", "--limit", "20", "--json");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal("10", run.Field("unserved_population"));
        Assert.Null(Rows(run.Json)[^1]["facility"]);
        Assert.Equal(100, (double)run.Json["scenarios"]![0]!["population_over_limit"]!);
        Assert.Equal(0, (double)run.Json["scenarios"]![0]!["cut_off_population"]!);
    }

    [Fact]
    public void A_csv_file_has_the_places_or_the_closures_with_each_scenario()
    {
        string path = _folder.PathOf("out.csv");
        const string Scenarios = "scenario,edge,factor\nwet,lane,\nwet,short,2";

        Ask(Scenarios, "--out", path);
        Assert.Equal(
            [
                "place,population,node,facility,distance,worst_distance,worst_edge,can_be_cut_off,"
                    + "facility_wet,distance_wet,cut_off_wet",
                "'=Village,100,village,clinic,10,30,short,false,clinic,20,false",
                "Farm,10,farm,clinic,15,inf,lane,true,,inf,true",
            ],
            File.ReadAllLines(path)
        );

        Ask(Scenarios, "--rows", "closures", "--out", path);
        Assert.Equal(
            [
                "edge,from,to,name,added_cost,cut_off_population,flow,closed_in,slowed_in",
                "short,village,clinic,,2200,0,110,,wet",
                "long,village,clinic,,0,0,0,,",
                "lane,farm,village,,0,10,10,wet,",
            ],
            File.ReadAllLines(path)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(950, "--close-bridges")]
    public void Polygons_spare_bridges_unless_asked(double cutOff, params string[] options)
    {
        string floods = Repository.PathOf("datasets/valley-floods.geojson#10-year");
        var run = Valley(
            Repository.PathOf("datasets/valley-villages.csv"),
            ["--scenarios", floods, "--json", .. options]
        );

        Assert.Equal(cutOff, (double)Assert.Single(run.Json["scenarios"]!.AsArray())!["cut_off_population"]!);
    }

    private static JsonNode[] Rows(JsonNode answer) => [.. answer["rows"]!.AsArray().OfType<JsonNode>()];

    private static void AssertRefused(CliRun run, params string[] messages)
    {
        Assert.Equal(2, run.ExitCode);
        Assert.All(messages, message => Assert.Contains(message, run.Errors, StringComparison.Ordinal));
    }

    private static CliRun Valley(string places, params string[] options) =>
        CliRun.Of([
            "access",
            Repository.PathOf("datasets/valley-roads.geojson"),
            "--places",
            places,
            "--facilities",
            Repository.PathOf("datasets/valley-clinics.geojson"),
            .. options,
        ]);

    private CliRun Ask(string scenarios, params string[] options) =>
        With(
            "name,node,population\n=Village,village,100\nFarm,farm,10",
            ["--scenarios", _folder.Write("scenarios.csv", scenarios), .. options]
        );

    private CliRun With(string places, params string[] options) =>
        CliRun.Of([
            "access",
            _folder.Write("roads.csv", Roads),
            "--undirected",
            "--places",
            _folder.Write("places.csv", places),
            "--facilities",
            _folder.Write("clinics.csv", "node\nclinic"),
            .. options,
        ]);
}
