using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Gis;

namespace Byway.Tests;

/// <summary>Layers of points and polygons as lists, and results on the user's layer, in the synthetic valley.</summary>
public sealed class LayerCommandTests : IDisposable
{
    private const string Hilltop = "@48.7818,9.0408";

    private static readonly string Roads = Repository.PathOf("datasets/valley-roads.geojson");
    private static readonly string Floods = Repository.PathOf("datasets/valley-floods.geojson");
    private static readonly string Clinics = Repository.PathOf("datasets/valley-clinics.geojson");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static CliRun ToClinic(params string[] more) =>
        CliRun.Of(["path", Roads, "--from", Hilltop, "--to", $"@{Clinics}", "--json", .. more]);

    private static LayerFile LayerIn(string path, string? name) =>
        Input.Read(path, input => LayerFile.Read(input, new LayerWish(PartKind.Line, name)), default);

    [Fact]
    public void A_flood_closes_the_ford_and_spares_the_bridge_unless_asked()
    {
        Assert.Contains("\"V5\"", ToClinic().Field("edges"));
        var flooded = ToClinic("--close", $"@{Floods}#10-year");
        Assert.Contains("\"V2\"", flooded.Field("edges"));
        Assert.Contains(
            "cover 1 edge. That leaves out 1 edge on bridges and in tunnels, which --close-bridges adds.",
            flooded.Errors
        );
        Assert.Equal(1, ToClinic("--close", $"@{Floods}#10-year", "--close-bridges").ExitCode);
        var both = ToClinic("--close", $"@{Floods}");
        Assert.Equal(1, both.ExitCode);
        Assert.Contains("The scenarios \"10-year\", \"100-year\" count together", both.Errors);
    }

    [Fact]
    public void A_summary_has_the_names_of_the_places_and_no_digits_that_sharing_made()
    {
        string roads = _folder.Write("roads.csv", "minutes;wkt\n1;LINESTRING(0 0, 1 0, 3 0)\n1;LINESTRING(1 0, 1 1)\n");
        string to = _folder.Write("to.csv", "name,lat,lon\nClinic,1,1\n");
        Assert.StartsWith(
            "Shortest route from 1 to Clinic: 1.33 min.",
            CliRun.Of("path", roads, "--from", "1", "--to", $"@{to}").Output
        );
    }

    [Fact]
    public void A_road_inside_a_hole_stays_open()
    {
        const string Shell = "(504000 5400200, 506000 5400200, 506000 5400800, 504000 5400800, 504000 5400200)";
        const string Around = "(503000 5399000, 509000 5399000, 509000 5402000, 503000 5402000, 503000 5399000)";
        const string Hole = "(504900 5400050, 505100 5400050, 505100 5400950, 504900 5400950, 504900 5400050)";
        var network = Network.Load(Roads);
        bool CoversFord(string rings)
        {
            var polygons = PolygonLayer.Read(_folder.Write("area.csv", $"name;wkt\nx;POLYGON({rings})\n"), default);
            return polygons.Touches(network, _ => { }, default).Exists(touch => network.EdgeId(touch.Edge) == "V5");
        }
        Assert.Equal((true, true, false), (CoversFord(Shell), CoversFord(Around), CoversFord($"{Around}, {Hole}")));
    }

    [Theory]
    [InlineData("name,lat,lon\nClinic,48.752984,9.081629\n")]
    [InlineData("name;x;y\nClinic;506000,0;5400000,0\n")]
    [InlineData("name,WKT\nClinic,POINT (9.081629 48.752984)\n")]
    [InlineData("name,geom\nClinic,SRID=3857;POINT (1010962 6233051)\n")]
    public void Places_may_be_in_any_table_and_system(string table) =>
        Assert.Equal(
            ToClinic().Field("nodes"),
            CliRun
                .Of("path", Roads, "--from", Hilltop, "--to", $"@{_folder.Write("to.csv", table)}", "--json")
                .Field("nodes")
        );

    [Theory]
    [InlineData(
        "--close",
        "id;wkt\n7;POLYGON((9 48, 10 49, 10 48, 9 49, 9 48))",
        "list.csv:2: the polygon is invalid: self-intersection at 9.5 48.5. Repair it"
    )]
    [InlineData("--close", "id,wkt\n7,\"SRID=2263;POLYGON((9 48, 10 49, 10 48, 9 48))\"", "it is in EPSG:2263 and")]
    [InlineData(
        "--close",
        "{\"type\": \"Point\", \"coordinates\": [9, 48]}",
        "the layer has no polygons. It holds points"
    )]
    [InlineData("--to", "name,lat,lon\nFar,50,9", "list.csv:2 (Far): @50,9 is 135.")]
    [InlineData("--to", "name,lat,lon\nNear,48.76,9\nNowhere,,", "list.csv:3: it has no point")]
    [InlineData(
        "--to",
        "{\"type\": \"MultiPoint\", \"coordinates\": [[9, 48], [9, 49]]}",
        "feature 1: it is not one point"
    )]
    [InlineData("--columns", "{\"type\": \"Point\", \"coordinates\": [9, 48]}", "where a table is needed")]
    public void A_bad_list_names_its_feature_and_cure(string option, string content, string message)
    {
        var run = ToClinic(option, (option == "--columns" ? "" : "@") + _folder.Write("list.csv", content));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Errors);
    }

    [Fact]
    public void A_system_that_cannot_be_converted_serves_by_itself()
    {
        string roads = _folder.Write("site.csv", "id;wkt\na;LINESTRING(0 0, 500 0)\nb;LINESTRING(500 0, 900 0)\n");
        string[] ask = ["path", roads, "--crs", "metres", "--from", "1", "--json", "--to"];
        Assert.Equal(
            "890",
            CliRun.Of([.. ask, $"@{_folder.Write("to.csv", "name,x,y\nGate,890,20\n")}"]).Field("length")
        );
        Assert.Contains(
            "whose system is a plane in metres: it is tied to no place on earth",
            CliRun.Of([.. ask, "@48,9"]).Errors
        );
    }

    [Fact]
    public void A_place_takes_the_nearest_line_and_not_the_nearest_node()
    {
        var network = Networks.Read("id;wkt\nlong;LINESTRING(0 0, 0.1 0)\nother;LINESTRING(0.04 0.002, 0.04 0.01)\n");
        Assert.Equal("1", network.NodeId(network.FindNode("@0.0001,0.04")));
    }

    [Fact]
    public void A_ranking_has_its_links_on_the_layer_and_its_routes_apart()
    {
        string path = _folder.PathOf("ranking.gpkg");
        Assert.Equal(0, CliRun.Of("critical", Roads, "--out", path).ExitCode);
        var links = LayerIn(path, "links");
        Assert.Equal(
            ["road_id", "name", "kmh", "oneway", "bridge", "role", "edge"],
            links.Columns.Take(7).Select(column => column.Name)
        );
        Assert.Equal((Network.Load(Roads).EdgeCount, "EPSG:25832"), (links.Layer.Count, links.Layer.System!.Code));
        Assert.Equal("shortest", LayerIn(path, "routes").Columns.Find("role")!.Text(0));

        string single = _folder.PathOf("ranking.geojson");
        CliRun.Of("critical", Roads, "--out", single);
        Assert.All(JsonNode.Parse(File.ReadAllText(single))!["features"]!.AsArray(), feature =>
            Assert.Equal("link", (string?)feature!["properties"]!["role"])
        );
    }

    [Fact]
    public void Lines_chosen_from_a_layer_name_edges_by_their_ids()
    {
        var layer = JsonNode.Parse(File.ReadAllText(Roads))!;
        layer["features"]!.AsArray().RemoveAll(feature => (string?)feature!["properties"]!["road_id"] != "V5");
        Assert.Equal(
            ToClinic("--close", "V5").Field("edges"),
            ToClinic("--close", $"@{_folder.Write("ford.geojson", layer.ToJsonString())}").Field("edges")
        );
    }

    [Fact]
    public void Names_and_cells_stay_text_and_keep_their_names()
    {
        const string Odd = "x\"); DROP TABLE links; --";
        string roads = _folder.Write(
            "odd.csv",
            $"wkt\tFlow\tfid\t\"{Odd.Replace("\"", "\"\"")}\"\tcode\nLINESTRING(0 0, 1 0)\tlow\tf1\t'); --\t007\n"
        );
        string path = _folder.PathOf("odd.gpkg");
        Assert.Contains(
            "so the result of that name is \"byway_flow\"",
            CliRun.Of("critical", roads, "--out", path).Errors
        );
        var columns = LayerIn(path, "links").Columns;
        Assert.Equal(
            ["low", "f1", "'); --", "007", "2"],
            new[] { "Flow", "fid", Odd, "code", "byway_flow" }.Select(name => columns.Find(name)!.Text(0))
        );
    }

    [Fact]
    public void Info_lists_and_maps_the_doubtful_spots()
    {
        string roads = _folder.Write(
            "roads.csv",
            "id;wkt\na;LINESTRING(0 0, 100 0)\nb;LINESTRING(40 50, 40 0.05)\nc;LINESTRING(70 50, 70 2)\n"
        );
        string path = _folder.PathOf("doubts.gpkg");
        var run = CliRun.Of("info", roads, "--crs", "metres", "--json", "--out", path);
        Assert.Equal(
            ("2", "1", "1", "3"),
            (run.Field("components"), run.Field("gaps_closed"), run.Field("gaps_open"), run.Field("features"))
        );
        var doubts = LayerIn(path, "doubts");
        Assert.Equal(
            ["closed_gap", "open_gap", "island"],
            Enumerable.Range(0, doubts.Layer.Count).Select(doubts.Columns.Find("kind")!.Text)
        );
        Assert.Equal(new Point(70, 2), doubts.Layer.Shapes.Points[1]);
    }

    /// <summary>The figures are those of the known answers for <c>access</c>.</summary>
    [RealDataTheory]
    [InlineData("gpkg")]
    [InlineData("zip")]
    [InlineData("geojson")]
    public void Andorra_has_its_known_distances_and_floods(string extension)
    {
        string roads = RealData.PathOf($"gis/andorra-roads.{extension}");
        string villages = RealData.PathOf("gis/andorra-villages.csv");
        var people = PointLayer.Read(villages, default).File.Columns.Find("population")!;
        List<double?> Distances(params string[] more) =>
            [
                .. CliRun
                    .Of([
                        "table",
                        roads,
                        "--sources",
                        $"@{villages}",
                        "--to",
                        $"@{RealData.PathOf("gis/andorra-clinics.geojson")}",
                        "--json",
                        .. more,
                    ])
                    .Json["rows"]!
                    .AsArray()
                    .Select(row => (double?)row!["distance"]),
            ];
        long CutOff(string flood) =>
            Distances("--close", $"@{RealData.PathOf("gis/andorra-floods.gpkg")}#{flood}")
                .Index()
                .Sum(row =>
                    row.Item is null && people.Read(row.Index, out var count) == Reading.Number
                        ? (long)count.ToDouble()
                        : 0
                );

        Assert.Equal("5", CliRun.Of("info", roads, "--json").Field("components"));
        Assert.Equal(456.1285, Distances().Sum()!.Value, tolerance: 0.001);
        Assert.Equal((2487, 85792), (CutOff("10-year"), CutOff("100-year")));
    }
}
