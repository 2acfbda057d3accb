using System.IO.Compression;
using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Gis;
using NetTopologySuite.Features;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace Byway.Tests;

/// <summary>The formats, on the synthetic valley. tests/python/test_layers.py has files that GDAL wrote.</summary>
public sealed class LayerFileTests : IDisposable
{
    private static readonly string Valley = Repository.PathOf("datasets/valley-roads.geojson");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static string Refusal(string path, NetworkOptions? options = null) =>
        Assert.Throws<NetworkFormatException>(() => Network.Load(path, options).Graph).Message;

    private static byte[] Zipped(params (string Name, byte[] Content)[] entries)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }
        return bytes.ToArray();
    }

    private string Saved(string name)
    {
        Network.Load(Valley).Save(_folder.PathOf(name));
        return _folder.PathOf(name);
    }

    private (string Name, byte[] Content)[] ShapefileCalled(string stem, string wkt = "LINESTRING(0 0, 30 40)")
    {
        Feature[] features = [new(new WKTReader().Read(wkt), new AttributesTable { { "name", "Plaça" } })];
        Shapefile.WriteAllFeatures(
            features,
            _folder.PathOf($"{stem}.shp"),
            projection: "LOCAL_CS[\"site\",UNIT[\"foot\",0.3048]]"
        );
        return
        [
            .. Directory
                .GetFiles(_folder.Root, $"{stem}.*")
                .Order()
                .Select(path => (Path.GetFileName(path), File.ReadAllBytes(path))),
        ];
    }

    [Theory]
    [InlineData("valley.gpkg", "geopackage")]
    [InlineData("valley.gpkg.gz", "geopackage")]
    [InlineData("valley.parquet", "geoparquet")]
    [InlineData("valley.geojson", "geojson")]
    public void A_saved_layer_reads_back_from_a_file_and_from_a_pipe(string name, string format)
    {
        var original = Network.Load(Valley);
        string path = Saved(name);
        foreach (var copy in (Network[])[Network.Load(path), Networks.Read(File.ReadAllBytes(path))])
        {
            Assert.Equal((format, "EPSG:25832"), (copy.Format, copy.Data.Coordinates!.System!.Code));
            Assert.Equal(original.Describe(), copy.Describe());
            Assert.Equal(original.EdgeIds(), copy.EdgeIds());
            Assert.Equal(FieldType.Integer, copy.Data.Layer!.Fields["kmh"]);
        }
    }

    [Fact]
    public void A_Shapefile_is_read_loose_or_zipped_in_its_own_unit()
    {
        var files = ShapefileCalled("roads");
        byte[] zip = Zipped([
            .. files.Select(file => ($"data/{file.Name.ToUpperInvariant()}", file.Content)),
            ("__MACOSX/._roads.shp", [0]),
        ]);
        foreach (var network in (Network[])[Network.Load(_folder.PathOf("roads.shp")), Networks.Read(zip)])
            Assert.Equal(("1-2 15.24", "Plaça"), (network.Describe(), network.EdgeName(0)));
    }

    [Fact]
    public void A_Shapefile_without_its_other_files_names_what_is_missing()
    {
        ShapefileCalled("roads");
        string path = _folder.PathOf("roads.shp");
        File.Delete(_folder.PathOf("roads.prj"));
        Assert.Contains(
            ".prj file is missing or unreadable, so its coordinate system is not known. Name the system with",
            Refusal(path)
        );
        Assert.Equal("1-2 50", Network.Load(path, new() { CoordinateSystem = "metres" }).Describe());
        File.Delete(_folder.PathOf("roads.dbf"));
        Assert.Contains("Keep the .dbf file beside", Refusal(path));
    }

    [Fact]
    public void Of_several_layers_the_only_one_of_lines_is_read_or_else_one_must_be_chosen()
    {
        (string, byte[])[] two = [.. ShapefileCalled("roads"), .. ShapefileCalled("wells", "POINT(1 2)")];
        Assert.Contains("Of the 2 layers, only \"roads\" holds lines, and is read.", Networks.Read(Zipped(two)).Notes);
        string path = _folder.PathOf("all.zip");
        File.WriteAllBytes(path, Zipped([.. two, .. ShapefileCalled("rails", "LINESTRING(0 0, 100 0)")]));
        Assert.Contains("\"roads\" (lines), \"rails\" (lines). Choose one with NetworkOptions.Layer", Refusal(path));
        Assert.Equal("1-2 30.48", Network.Load(path, new() { Layer = "Rails" }).Describe());
        Assert.Equal("1-2 30.48", Network.Load($"{path}#rails").Describe());
        Assert.Contains("there is no layer \"ways\"", Refusal(path, new() { Layer = "ways" }));
        Assert.Contains("layer \"wells\" has no lines. It holds points", Refusal(path, new() { Layer = "wells" }));
    }

    [Theory]
    [InlineData("{\"nodes\": [], \"links\": []}", "n: this JSON is no GeoJSON")]
    [InlineData("{\"type\": \"FeatureCollection\", \"features\": []}", "n: the layer has no lines. It is empty")]
    [InlineData(
        "{\"type\": \"FeatureCollection\", \"features\": [\n{\"type\"",
        "n: the JSON is faulty or cut short on line 2"
    )]
    [InlineData("{\"type\": \"LineString\", \"coordinates\": [[0, 0], [1]]}", "n, feature 1: a position")]
    [InlineData(
        "{\"type\": \"LineString\", \"coordinates\": [[0, 0], [\"1\", 1]]}",
        "n, feature 1: its coordinates are not lists"
    )]
    [InlineData(
        "{\"type\": \"LineString\", \"coordinates\": [[500000, 0], [1, 1]]}",
        "n, feature 1: its coordinates are no longitudes"
    )]
    [InlineData("wkt,id\n\"LINESTRING(500000 0, 1 1)\",a", "n: it does not say what its coordinate system is")]
    [InlineData("wkt,id\n\"SRID=2263;LINESTRING(500000 0, 1 1)\",a", "n: nothing can be measured in EPSG:2263")]
    [InlineData(
        "wkt,id\n\"LINESTRING(0 0, 1 1)\",a\n\"LINESTRING(0 0, 1\",b",
        "n:3: its geometry is no well-known text"
    )]
    [InlineData("wkt,id\n\"LINESTRING(0 0, 0 0)\",a", "n:2: no line of the layer has any length")]
    [InlineData("wkt,id\n\"SRID=25831;LINESTRING(1.5 42, 1.501 42)\",a", "n: its coordinates look like longitudes")]
    public void Bad_input_names_its_place_and_cause(string text, string message) =>
        Assert.StartsWith(message, Networks.Refusal(text));

    [Fact]
    public void Features_one_after_another_are_read_like_a_collection()
    {
        var features = JsonNode.Parse(File.ReadAllText(Valley))!["features"]!
            .AsArray()
            .Select(feature => $"\u001E{feature!.ToJsonString()}\n");
        Assert.Equal(
            Network.Load(Valley).Describe(),
            Networks.Read(string.Concat(features), new() { CoordinateSystem = "EPSG:25832" }).Describe()
        );
    }

    [Fact]
    public void The_options_of_layers_are_refused_elsewhere() =>
        Assert.Equal(
            "n: NetworkOptions.Layer needs a GIS layer of lines, and this file is none.",
            Networks.Refusal("a b 1", new() { Layer = "x" })
        );

    [Fact]
    public void A_zip_bomb_and_a_geometry_that_nests_for_ever_are_refused()
    {
        byte[] bomb = Zipped(("roads.shp", new byte[64 << 20]));
        Assert.Contains(
            "limit of 200 times its size",
            Assert.Throws<NetworkFormatException>(() => Networks.Read(bomb)).Message
        );
        const string Start = "wkt,id\n\"LINESTRING(0 0, 1 1)\",a\n";
        string text = string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 100_000));
        string binary = string.Concat(Enumerable.Repeat("010700000001000000", 100_000));
        Assert.All([text, binary], cell =>
            Assert.Contains("nests deeper than the limit", Networks.Refusal($"{Start}{cell},b"))
        );
    }

    [Fact]
    public void A_view_that_never_ends_is_refused()
    {
        using var database = Database.Create();
        database.Run(
            "CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, srs_name, definition)"
        );
        database.Run(
            "CREATE TABLE gpkg_geometry_columns AS SELECT 'v' table_name, 'g' column_name, "
                + "'CURVE' geometry_type_name, 0 srs_id"
        );
        database.Run(
            "CREATE VIEW v AS WITH RECURSIVE c(g) AS (SELECT NULL UNION ALL SELECT g FROM c) SELECT g FROM c WHERE g"
        );
        var file = new MemoryStream();
        database.CopyTo(file);
        Assert.Contains(
            "Save the view as a table",
            Assert.Throws<NetworkFormatException>(() => Networks.Read(file.ToArray())).Message
        );
    }

    [Theory]
    [InlineData("valley.gpkg")]
    [InlineData("valley.parquet")]
    [InlineData("valley.geojson")]
    [InlineData("roads.shp")]
    [InlineData("roads.dbf")]
    [InlineData("roads.prj")]
    public void A_damaged_file_gives_a_network_or_a_message(string name)
    {
        var others = name.StartsWith("roads", StringComparison.Ordinal) ? ShapefileCalled("roads") : null;
        byte[] whole = File.ReadAllBytes(others is null ? Saved(name) : _folder.PathOf(name));
        int[] filled =
        [
            .. Enumerable
                .Range(0, whole.Length)
                .Where(at => whole.AsSpan(Math.Max(0, at - 3)..(at + 1)).ContainsAnyExcept((byte)0)),
        ];
        int refused = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            byte[] damaged = [.. whole];
            foreach (int at in random.GetItems(filled, random.Next(1, 4)))
                damaged[at] = (byte)random.Next(256);
            damaged = seed % 10 == 0 ? damaged[..random.Next(damaged.Length)] : damaged;
            byte[] content = others is null
                ? damaged
                : Zipped([.. others.Select(file => file.Name == name ? (name, damaged) : file)]);
            var failure = Record.Exception(() => Networks.Read(content).Graph);
            Assert.True(failure is null or NetworkFormatException, $"Seed {seed}: {failure}");
            refused += failure is null ? 0 : 1;
        }
        Assert.InRange(refused, 1, 299);
    }

    [Fact]
    public void A_prepared_network_keeps_its_layer()
    {
        var original = Network.Load(Valley);
        string path = _folder.PathOf("valley.byway");
        Assert.Equal(0, CliRun.Of("prepare", Valley, "--out", path).ExitCode);
        Assert.Contains("NetworkOptions.Tolerance was settled", Refusal(path, new() { Tolerance = 1 }));
        var copy = Network.Load(path);
        Assert.Equal(original.FindEdges("V1"), copy.FindEdges("V1"));
        Assert.Equal(original.FindNode("@48.76,9.01"), copy.FindNode("@48.76,9.01"));
        Assert.Equal(original.GraphBy("kmh").GetEdge(0), copy.GraphBy("kmh").GetEdge(0));
        Assert.Equal(original.Data.Layer!.Doubts, copy.Data.Layer!.Doubts);
        copy.Save(_folder.PathOf("copy.gpkg"));
        Assert.Equal(File.ReadAllBytes(Saved("original.gpkg")), File.ReadAllBytes(_folder.PathOf("copy.gpkg")));
    }
}
