using System.Text.Json.Nodes;

namespace Byway.Tests;

/// <summary>What pages draw agrees with what they say. They are tested in browsers by tests/suites/report.</summary>
/// <remarks>Edge ids start at 1, and no two edges join the same nodes, so edge i is the map's line i - 1.</remarks>
public sealed class PageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("replace - --from 0 --to 1")]
    [InlineData("replace - --from 0 --to 1 --failures 2")]
    [InlineData("vital - --from 0 --to 1 --failures 2")]
    [InlineData("route - --from 0 --to 1")]
    [InlineData("route - --from 0 --to 1 --group duct")]
    [InlineData("replace - --from 0 --to 1 --group duct")]
    [InlineData("vital - --from 0 --to 1 --failures 2 --group duct")]
    public void Each_detour_avoids_its_closures_and_takes_as_long_as_its_row_says(string command)
    {
        int detours = 0;
        foreach (var (network, lengths) in Networks())
        {
            foreach (var row in Page(network, command).Rows)
            {
                if (row.Route("detour") is not { } edges)
                    continue;
                Assert.Empty(edges.Intersect(row.Lines("closed")));
                int travelled = command.StartsWith("route", StringComparison.Ordinal) ? (int)row["Reached"]! : 0;
                Assert.Equal((int)row["Arrival"]!, travelled + edges.Sum(edge => lengths[edge]));
                detours++;
            }
        }
        Assert.True(detours > 20);
    }

    [Theory]
    [InlineData("--hops 1")]
    [InlineData("--radius 2")]
    [InlineData("--sight 2")]
    public void The_closure_on_the_page_of_a_look_ahead_brings_its_worst_case(string horizon)
    {
        int closures = 0;
        foreach (var (network, _) in Networks())
        {
            string command = $"route - --from 0 --to 1 --allow-stranding {horizon}";
            foreach (var row in Page(network, command).Rows)
            {
                Assert.Equal(Ask(network, command).Field("worst_case"), row["Arrival"]!.ToJsonString());
                closures++;
            }
        }
        Assert.True(closures > 10);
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
            foreach (var row in Page(network, $"table - --to 1{options}").Rows)
            {
                if (row.Route("route") is not { } edges)
                    continue;
                var scored = Ask(network, $"route - --from {row["Node"]} --to 1 --along {Ids(edges)}{options}");
                Assert.Equal(
                    (row["Unless cut off"] ?? row["Worst case"])!.ToJsonString(),
                    scored.Field("worst_survivable")
                );
                routes++;
            }
        }
        Assert.True(routes > 20);
    }

    [Fact]
    public void A_node_that_can_be_cut_off_shows_the_closures_that_do_it()
    {
        int closures = 0;
        foreach (var (network, _) in Networks())
        {
            foreach (var row in Page(network, "table - --to 1").Rows.Where(row => row.Title == "Can be cut off"))
            {
                Assert.Null(row.Route("detour"));
                Assert.NotEmpty(row.Lines("closed"));
                foreach (int line in row.Lines("closed").Union(row.Lines("section")))
                {
                    Assert.Equal(1, Ask(network, $"path - --from {row["Node"]} --to 1 --close {line + 1}").ExitCode);
                    closures++;
                }
            }
        }
        Assert.True(closures > 20);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --outbound")]
    public void The_ways_of_a_place_are_as_long_as_its_row_says(string option)
    {
        int detours = 0;
        foreach (var (network, lengths) in Networks())
        {
            var nodes = network.Split('\n')[1..^1].Select(row => row.Split(',')[1]).Distinct().ToList();
            string places = _folder.Write("places.csv", $"node\n{string.Join('\n', nodes)}\n");
            string facilities = _folder.Write("facilities.csv", $"node\n0\n{nodes[^1]}\n");
            string floods = _folder.Write("floods.csv", "scenario,edge,factor\nflood,2,\nflood,3,\nflood,4,5\n");
            var page = Page(
                network,
                $"access - --places {places} --facilities {facilities} --scenarios {floods}{option}"
            );
            foreach (var row in page.Rows.Where(row => row.Title.StartsWith("Places", StringComparison.Ordinal)))
            {
                bool isFlood = row.Title != "Places";
                if (row.Route("route") is { } usual)
                    Assert.Equal((int)row[isFlood ? "Before" : "Now"]!, usual.Sum(edge => lengths[edge]));
                if (row.Route("detour") is not { } detour)
                    continue;
                Assert.Empty(detour.Intersect(isFlood ? [1, 2] : row.Lines("closed")));
                int length = detour.Sum(edge => lengths[edge] * (isFlood && edge == 3 ? 5 : 1));
                Assert.Equal((int)row[isFlood ? "After" : "At worst"]!, length);
                detours++;
            }
        }
        Assert.True(detours > 20);
    }

    [Fact]
    public void A_failure_changes_the_loads_as_closing_its_edge_does()
    {
        int changes = 0;
        foreach (var (network, _) in Networks(leastLength: 1).Take(8))
        {
            string demand = _folder.Write("demand.csv", "origin,destination,demand\n0,1,2\n1,0,1\n");
            string command = $"loads - --capacity weight --demand {demand}";
            double[] Utilisations(string closures) =>
                [
                    .. JsonNode.Parse(Ask(network, $"{command} --failures 0{closures}").Output)!["links"]!
                        .AsArray()
                        .Select(link => Math.Round(100 * (double)link!["utilisation"]!, 4)),
                ];

            double[] before = Utilisations("");
            foreach (var row in Page(network, command).Rows.Where(row => row.Title == "Failures"))
            {
                int failed = Assert.Single(row.Lines("closed"));
                double[] after = Utilisations($" --close {failed + 1}");
                var expected = Enumerable
                    .Range(0, after.Length)
                    .Where(edge => edge != failed && after[edge] != before[edge]);
                var drawn = row.Row["changes"]!
                    .AsArray()
                    .Select(change => ((int)change!["line"]!, (double)change["before"]!, (double)change["after"]!));
                Assert.Equal(expected.Select(edge => (edge, before[edge], after[edge])), drawn.Order());
                changes += drawn.Count();
            }
        }
        Assert.True(changes > 20);
    }

    [Fact]
    public void A_page_says_when_it_holds_only_the_worst_rows()
    {
        var spokes = Enumerable.Range(1, 20_001).Select(node => $"0,{node},1\n");
        var page = Page($"from,to,weight\n{string.Concat(spokes)}", "table - --to 0");
        Assert.Equal(20_000, page.Rows.Count(row => row.Title == "Can be cut off"));
        Assert.Contains("holds the worst 20,000 of 20,001 rows", File.ReadAllText(_folder.PathOf("report.html")));
    }

    [RealDataFact]
    public void Both_forms_of_a_map_give_the_same_water()
    {
        string[] Waters(string name)
        {
            string file = _folder.PathOf("map.html");
            CliRun.Of("table", RealData.PathOf(name), "--to", "2021666141", "--sources", "2021666141", "--out", file);
            return [.. PageData.Read(file).Map["waters"]!.AsArray().Select(water => (string)water!["kind"]!)];
        }

        string[] kinds = Waters("osm/andorra.osm.pbf");
        Assert.Equal(["lake", "river"], kinds.Distinct().Order());
        Assert.Equal(kinds, Waters("osm/andorra.osm.gz"));
    }

    private static string Ids(int[] lines) => string.Join(',', lines.Select(line => line + 1));

    private static CliRun Ask(string network, string command) => CliRun.On(network, $"{command} --undirected --json");

    /// <summary>Sparse, with ties and zeros. A dear edge joins nodes 0 and 1.</summary>
    private static IEnumerable<(string Text, int[] Lengths)> Networks(int leastLength = 0) =>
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
                int[] lengths = [.. ends.Select((_, edge) => edge == 0 ? 30 : random.Next(leastLength, 4))];
                var rows = ends.Select(
                    (pair, edge) =>
                        $"{pair.Item1},{pair.Item2},{lengths[edge]},{(edge % 3 == 0 ? "" : $"d{edge % 5}")}\n"
                );
                return ($"from,to,weight,duct\n{string.Concat(rows)}", lengths);
            });

    private PageData Page(string network, string command)
    {
        string file = _folder.PathOf("report.html");
        var run = CliRun.WithInput(network, [.. command.Split(' '), "--undirected", "--out", file]);
        Assert.True(run.ExitCode == 0, run.Errors);
        return PageData.Read(file);
    }
}
