using System.Text.Json.Nodes;

namespace Byway.Tests;

/// <summary>What GeoJSON files hold, and which answers have no map or page.</summary>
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
}
