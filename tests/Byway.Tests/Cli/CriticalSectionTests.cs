namespace Byway.Tests;

/// <summary>A road of three edges with a long way round, and a dead end of two edges beyond it.</summary>
public sealed class CriticalSectionTests : IDisposable
{
    private static readonly string Map = OsmText.Xml(
        "w1 11 13 15 19 ref=B3",
        "w2 13 3",
        "w3 15 5",
        "w4 11 201 209 19 name=Pass",
        "w5 19 8 name=Glen",
        "w6 8 7 name=Glen",
        "n11 place=village name=Aston",
        "n19 place=village name=Burton"
    );

    private readonly TempFolder _folder = new();

    private string Command => $"critical - --demand {_folder.Write("trips.csv", "origin,destination\n11,7\n")}";

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_summary_has_a_line_for_each_section_of_each_ranking()
    {
        string summary = CliRun.On(Map, Command).Output;
        Assert.StartsWith("Closing B3, Aston to Burton (edge way/1/1) costs most", summary);
        Assert.Matches(@"By added cost:\n  section +worst edge .*\n  B3, Aston to Burton +way/1/1 .*\n\n", summary);
        Assert.Matches(@"By demand cut off:\n.*\n  Glen.* way/5/1 .*\n(?! )", summary);
    }

    [Theory]
    [InlineData("--candidates way/1")]
    [InlineData("--group highway")]
    [InlineData("--fail nodes")]
    public void Other_failures_are_listed_one_by_one(string option)
    {
        string summary = CliRun.On(Map, $"{Command} {option}").Output;
        Assert.Contains("\n  closed ", summary);
        Assert.DoesNotContain("worst edge", summary);
    }

    [Fact]
    public void Both_directions_of_a_street_are_one_section()
    {
        const string Table = "from,to,cost,name\n1,2,1,High\n2,1,2,High\n2,3,1,High\n3,2,2,High\n";
        string summary = CliRun.On(Table, "critical - --two-way").Output;
        Assert.Matches(@"By demand cut off:\n.*\n  High +\d both ways .*\n(?! )", summary);
    }

    [Theory]
    [InlineData("")]
    [InlineData(" --top 1")]
    public void A_row_of_the_page_marks_its_section_and_closes_its_worst_edge(string option)
    {
        string file = _folder.PathOf("page.html");
        Assert.Equal(0, CliRun.On(Map, $"{Command}{option} --out {file}").ExitCode);
        Assert.Equal(
            [("way/1/1", 3, 1), ("way/5/1", 2, 1)],
            PageData
                .Read(file)
                .Rows.Select(row =>
                    ((string?)row["Worst edge"], row.Lines("section").Length, row.Lines("closed").Length)
                )
        );
    }

    [RealDataFact]
    public void Andorra_has_its_main_road_between_two_towns_once()
    {
        string summary = CliRun.Of("critical", RealData.PathOf("osm/andorra.osm.pbf"), "--sample", "50").Output;
        Assert.Single(summary.Split('\n'), line =>
            line.StartsWith("  CG-2, Encamp to Canillo ", StringComparison.Ordinal)
        );
    }

    [RealDataFact]
    public void A_worst_hit_trip_on_one_road_goes_by_its_settlements()
    {
        string summary = CliRun.Of("critical", RealData.PathOf("osm/andorra.osm.pbf")).Output;
        Assert.Matches(@"CG-2, Encamp to Canillo .* along CG-2 in Encamp: ", summary);
        Assert.Contains(" La Margineda to La Massana: ", summary);
        Assert.DoesNotContain("CG-2 to CG-2", summary);
    }
}
