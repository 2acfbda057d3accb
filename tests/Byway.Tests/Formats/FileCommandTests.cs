using System.Text.Json.Nodes;

namespace Byway.Tests;

public sealed class FileCommandTests : IDisposable
{
    private const string Fork = "id,source,target,km\nA,s,a,1\nB,a,t,1\nC,s,b,2\n=D,b,t,2\nE,b,t,2.5\nF,t,end,1\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Info_needs_no_choice_of_weight_but_checks_one_that_is_made()
    {
        const string TwoWeights = "source,target,km,minutes\ns,t,9,3.5\n";
        var run = CliRun.On(TwoWeights, "info - --json");
        Assert.Equal(
            (0, "null", "[\"km\",\"minutes\"]", "1"),
            (run.ExitCode, run.Field("weight"), run.Field("weight_columns"), run.Field("bridges"))
        );
        Assert.Equal(2, CliRun.On(TwoWeights, "info - --weight time").ExitCode);
    }

    [Fact]
    public void A_route_is_mapped_with_its_detours()
    {
        string places = _folder.Write("places.csv", "id,lon,lat\ns,0,0\na,1,1\nb,1,-1\nt,2,0\nend,3,0\n");
        string map = _folder.PathOf("route.geojson");
        Assert.Equal(
            0,
            CliRun
                .WithInput(
                    Fork,
                    "route",
                    "-",
                    "--undirected",
                    "--coords",
                    places,
                    "--from",
                    "@0.1,0",
                    "--to",
                    "end",
                    "--out",
                    map
                )
                .ExitCode
        );
        Assert.Equal(
            [
                "detour C [[0,0],[1,1],[2,0],[3,0]]",
                "detour =D [[1,-1],[2,0],[3,0]]",
                "shortest  [[0,0],[1,1],[2,0],[3,0]]",
                "route  [[0,0],[1,-1],[2,0],[3,0]]",
                "stranding F [[2,0],[3,0]]",
            ],
            JsonNode.Parse(File.ReadAllText(map))!["features"]!
                .AsArray()
                .Select(feature =>
                    $"{feature!["properties"]!["role"]} {feature["properties"]!["edge"]} "
                    + feature["geometry"]!["coordinates"]!.ToJsonString()
                )
        );
    }

    [Fact]
    public void Results_hold_no_formula()
    {
        CliRun.WithInput(Fork, "path", "-", "--from", "b", "--to", "t", "--out", _folder.PathOf("path.csv"));
        Assert.StartsWith("'=D,b,t,", File.ReadAllLines(_folder.PathOf("path.csv"))[1]);
    }

    [Fact]
    public void A_failed_conversion_leaves_the_old_file()
    {
        string old = _folder.Write("old.geojson", "old");
        var run = CliRun.WithInput(Fork, "convert", "-", old);
        Assert.Equal((2, "old"), (run.ExitCode, File.ReadAllText(old)));
        Assert.Contains("--coords", run.Errors);
    }

    [Fact]
    public void Generated_files_can_be_converted_and_routed()
    {
        string arcs = _folder.PathOf("road.gr");
        string places = _folder.PathOf("road.co");
        string copy = _folder.PathOf("road.csv.gz");
        foreach (string file in (string[])[arcs, places])
            Assert.Equal(0, CliRun.Of("generate", "road", "--nodes", "300", "--seed", "5", "--out", file).ExitCode);
        Assert.Equal("[]", CliRun.Of("convert", arcs, copy, "--coords", places, "--json").Field("lost"));
        Assert.Equal(
            CliRun.Of("route", arcs, "--coords", places, "--from", "@0,0", "--to", "200").Output,
            CliRun.Of("route", copy, "--from", "@0,0", "--to", "200").Output
        );
        Assert.Contains("to 25,000,000", CliRun.Of("generate", "grid", "--nodes", "25000001", "--out", arcs).Errors);
    }
}
