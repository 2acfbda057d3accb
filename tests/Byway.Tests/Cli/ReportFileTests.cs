using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Byway.Tests;

/// <summary>What GeoJSON and HTML files hold. The page at work in a browser is tested by tests/suites/report.</summary>
public sealed class ReportFileTests : IDisposable
{
    private const string Ladder = "id,from,to,minutes\nwest,s,m,1\neast,m,t,1\na,s,n,2\nb,n,m,2\nc,m,u,3\nd,u,t,3\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("replace - --from s --to t", "route west east; detour a b east; detour west c d")]
    [InlineData("pareto - --from s --to t", "detour c d; route west east")]
    [InlineData("vital - --from s --to t --fail nodes", "shortest west east; closed m")]
    [InlineData("critical - --candidates east", "link east")]
    [InlineData("table - --to t --close a,b,d", "node s; next west; node m; next east; node t; node u; next c")]
    [InlineData("table - --to t --sources m,n --close a,b", "node m; backup c; next east; node n")]
    public void Maps_have_their_layers(string command, string expected)
    {
        string places = _folder.Write("places.csv", "id,lon,lat\ns,0,0\nm,2,0\nt,4,0\nn,1,1\nu,3,-1\n");
        string map = _folder.PathOf("map.geojson");
        Assert.Equal(
            0,
            CliRun.WithInput(Ladder, [.. command.Split(' '), "--undirected", "--coords", places, "--out", map]).ExitCode
        );
        var features = JsonNode.Parse(File.ReadAllText(map))!["features"]!.AsArray();
        Assert.All(features, feature => Assert.NotNull(feature!["geometry"]));
        Assert.Equal(expected, string.Join("; ", features.Select(feature => Describe(feature!["properties"]!))));

        static string Describe(JsonNode properties) =>
            properties["edges"] is JsonArray edges
                ? $"{properties["role"]} {string.Join(' ', edges)}"
                : $"{properties["role"]} {properties["edge"] ?? properties["node"]}";
    }

    [Theory]
    [InlineData("route - --from s", "--hops 1", ".html")]
    [InlineData("route - --from s", "--radius 1", ".html")]
    [InlineData("route - --from s", "--sight 1", ".html")]
    [InlineData("route - --from s", "--failures 2", ".html")]
    [InlineData("route - --from s", "--greedy", ".html")]
    [InlineData("route - --from s", "--probability minutes", ".html")]
    [InlineData("route - --from s", "--simulate west", ".HTML")]
    [InlineData("table -", "--failures 2", ".html")]
    [InlineData("table -", "--hops 1", ".geojson")]
    public void Variants_are_refused_by_name_before_the_network_is_read(
        string command,
        string variant,
        string extension
    )
    {
        var run = CliRun.WithInput(
            "",
            [.. $"{command} --to t {variant}".Split(' '), "--out", _folder.PathOf($"answer{extension}")]
        );
        Assert.Equal(2, run.ExitCode);
        Assert.Contains($"cannot be combined with {variant.Split(' ')[0]}", run.Errors);
    }

    /// <summary>Edge ids start at 1, and no two edges join the same nodes, so edge i is the map's line i - 1.</summary>
    [Theory]
    [InlineData("replace - --from 0 --to 1")]
    [InlineData("replace - --from 0 --to 1 --failures 2")]
    [InlineData("vital - --from 0 --to 1 --failures 2")]
    [InlineData("route - --from 0 --to 1")]
    public void Each_detour_avoids_its_closures_and_takes_as_long_as_its_row_says(string command)
    {
        int detours = 0;
        foreach (var (network, lengths) in Networks())
        {
            var page = Page(network, command);
            int arrival = page["columns"]!.AsArray().ToList().FindIndex(name => (string?)name == "Arrival");
            foreach (var row in page["rows"]!.AsArray().Where(row => row!["routes"]!.AsArray().Count > 0))
            {
                int[] edges = Edges(page, row!["routes"]![0]!);
                Assert.Empty(edges.Intersect(row["closed"]!.AsArray().Select(line => (int)line!)));
                int travelled = command.StartsWith("route", StringComparison.Ordinal) ? (int)row["point"]![0]! : 0;
                Assert.Equal((int)row["cells"]![arrival]!, travelled + edges.Sum(edge => lengths[edge]));
                detours++;
            }
        }
        Assert.True(detours > 20);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --allow-stranding")]
    [InlineData(" --fail nodes")]
    [InlineData(" --no-u-turns")]
    public void A_table_draws_routes_that_keep_its_promises(string options)
    {
        int routes = 0;
        foreach (var (network, _) in Networks().Take(12))
        {
            var page = Page(network, $"table - --to 1{options}");
            foreach (var row in page["rows"]!.AsArray().Where(row => row!["routes"]!.AsArray().Count > 0))
            {
                var cells = row!["cells"]!;
                string along = string.Join(',', Edges(page, row["routes"]![0]!).Select(edge => edge + 1));
                var scored = CliRun.On(
                    network,
                    $"route - --undirected --from {cells[0]} --to 1 --along {along} --json{options}"
                );
                Assert.Equal((cells[3] ?? cells[2])!.ToJsonString(), scored.Field("worst_survivable"));
                routes++;
            }
        }
        Assert.True(routes > 20);
    }

    private static int[] Edges(JsonNode page, JsonNode route) =>
        [.. page["map"]!["routes"]![(int)route["route"]!]!.AsArray().Select(step => (int)step! / 2)];

    /// <summary>Sparse, with ties and zeros. A dear edge joins nodes 0 and 1.</summary>
    private static IEnumerable<(string Text, int[] Lengths)> Networks() =>
        Enumerable
            .Range(0, 40)
            .Select(seed =>
            {
                var random = new Random(seed);
                var ends = Enumerable
                    .Range(0, 18)
                    .Select(_ => (A: random.Next(10), B: random.Next(10)))
                    .Where(pair => pair.A != pair.B)
                    .Select(pair => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B)))
                    .Prepend((0, 1))
                    .Distinct()
                    .ToList();
                int[] lengths = [.. ends.Select((_, edge) => edge == 0 ? 30 : random.Next(4))];
                var rows = ends.Select((pair, edge) => $"{pair.Item1},{pair.Item2},{lengths[edge]}\n");
                return ($"from,to,weight\n{string.Concat(rows)}", lengths);
            });

    private JsonNode Page(string network, string command)
    {
        string file = _folder.PathOf("report.html");
        var run = CliRun.WithInput(network, [.. command.Split(' '), "--undirected", "--out", file]);
        Assert.True(run.ExitCode == 0, run.Errors);
        using var data = new GZipStream(
            new MemoryStream(Convert.FromBase64String(File.ReadAllText(file).Split("id=\"data\">")[1].Split('<')[0])),
            CompressionMode.Decompress
        );
        return JsonNode.Parse(data)!;
    }
}
