using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Graphs;
using Byway.Questions;

namespace Byway.Tests;

/// <summary>The questions as a .NET program asks them, against the command line.</summary>
public sealed class RequestTests : IDisposable
{
    private static readonly string TownFile = Repository.PathOf("datasets/river-town.csv");
    private static readonly Network Town = Network.Load(TownFile, new() { Directed = false });

    private readonly TempFolder _folder = new();

    public static TheoryData<string, string> Asked =>
        new()
        {
            { "info", "" },
            { "path", "source=Farm" },
            { "path", "source=Farm targets=Hospital closed_edges=R3" },
            { "tree", "targets=Hospital" },
            { "route", "source=Farm targets=Hospital" },
            { "route", "source=Farm targets=Hospital max_length=19" },
            { "route", "source=Farm targets=Hospital failures=2 simulate=R8" },
            { "route", "source=Farm targets=Lighthouse failing=nodes allow_stranding=true" },
            { "table", "targets=Hospital" },
            { "pareto", "source=Farm targets=Hospital" },
            { "replace", "source=Farm targets=Hospital failures=2" },
            { "vital", "source=Farm targets=Hospital" },
            { "kpaths", "source=Farm targets=Hospital count=3" },
            { "critical", "top=4" },
            { "game", "source=Farm targets=Hospital" },
            { "recover", "source=Farm targets=Hospital upper=minutes changes=0..2" },
            { "apsp", "sources=Farm,Mill" },
        };

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Asked))]
    public void Every_file_and_the_summary_are_the_commands(string name, string parameters)
    {
        var request = new Request(Catalog.Find(name), Town);
        List<string> arguments = [name, TownFile, "--undirected", "--weight=minutes"];
        foreach (
            string[] pair in parameters
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(each => each.Split('='))
        )
        {
            request.With(pair[0], pair[1]);
            arguments.Add($"{request.Find(pair[0]).Spelling.CommandLine}={pair[1]}");
        }
        var answer = request.Ask();

        string summary = answer.Summary();
        string printed = CliRun.Of([.. arguments]).Output;
        // The rest may name options, which each surface spells in its own way.
        Assert.Equal(printed.Split('\n')[0], summary.Split('\n')[0]);
        foreach (string extension in answer.Request.Question.Files.Except(Formats.FeatureWriter.Extensions))
        {
            string ours = _folder.PathOf($"library{extension}");
            string theirs = _folder.PathOf($"command{extension}");
            answer.Save(ours);
            Assert.Equal("", CliRun.Of([.. arguments, "--quiet", "--out", theirs]).Errors);
            if (extension == ".html")
            {
                Assert.Equal(DataOf(theirs), DataOf(ours));
            }
            else if (extension == ".json")
            {
                Assert.True(
                    JsonNode.DeepEquals(
                        JsonNode.Parse(File.ReadAllText(theirs)),
                        JsonNode.Parse(File.ReadAllText(ours))
                    )
                );
            }
            else
            {
                Assert.Equal(File.ReadAllBytes(theirs), File.ReadAllBytes(ours));
            }
        }
    }

    [Fact]
    public void A_bare_graph_goes_by_indices()
    {
        var graph = Graph.Of(3, [0, 1, 0], [1, 2, 2], LengthColumn.Of([1, 1, 5]), null, null);
        var answer = new Request(PathQuestion.Question, graph).With(Trips.Source, 0).With(Trips.Targets, [2]).Ask();

        Assert.Equal([0, 1], answer["edges"].ToIndices());
        Assert.Equal(2, answer.Number("length"));
        Assert.Equal(["0", "1", "2"], answer["nodes"].ToTexts().AsEnumerable());
    }

    [Fact]
    public void A_table_is_followed_up_from_any_source()
    {
        var table = new Request(TableQuestion.Question, Town).With("targets", "Hospital").Ask();
        var route = table.FollowUp(FollowUps.Route).With("source", "Farm").Ask();

        Assert.Equal(23, route.Number("worst_case"));
        Assert.Equal(23, table["worst_case"].ToDoubles()[Town.FindNode("Farm")]);
        Assert.Throws<Refusal>(route.FollowUp(FollowUps.Pareto).With("source", "Mill").Ask);
    }

    [Fact]
    public void A_request_can_be_changed_and_asked_again()
    {
        var request = new Request(PathQuestion.Question, Town).With("source", "Farm").With("targets", "Hospital");
        var open = request.Ask();
        var closed = request.With("closed_edges", "R3").Ask();

        Assert.Equal("18 20", $"{open.Number("length")} {closed.Number("length")}");
    }

    [Fact]
    public void A_library_neither_reads_a_list_from_a_file_nor_starts_a_program()
    {
        string list = _folder.Write("closed.txt", "R3\n");
        var request = new Request(PathQuestion.Question, Town).With("source", "Farm").With("targets", "Hospital");

        Assert.Throws<Refusal>(() => request.With("oracle_command", "true"));
        Assert.ThrowsAny<BywayException>(request.With("closed_edges", $"@{list}").Ask);
    }

    [Fact]
    public void Within_a_question_no_two_parameters_share_a_name_or_an_option()
    {
        foreach (var question in Catalog.Questions)
        {
            Parameter[] all = [.. question.All, .. question.Subject?.Parameters ?? []];
            Assert.Distinct(all.Select(parameter => parameter.Name));
            Assert.Distinct(all.Where(each => each.IsOnCommandLine).Select(each => each.Spelling.CommandLine));
        }
    }

    /// <summary>A page's longest line is its packed data.</summary>
    private static string DataOf(string page) => File.ReadLines(page).MaxBy(line => line.Length)!;
}
