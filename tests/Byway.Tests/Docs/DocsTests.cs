using System.Text.RegularExpressions;

namespace Byway.Tests;

/// <summary>The manual's commands are run, and its links followed.</summary>
/// <remarks>
/// A <c>$ byway</c> line of a console block must print what follows it. An indented <c>byway</c> line may name public
/// networks, and must succeed.
/// </remarks>
public partial class DocsTests
{
    private const string FromSource = "dotnet run --project src/Byway.Cli -c Release --";

    public static string[] AllPages =>
        [
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"),
            "README.md",
            "datasets/README.md",
        ];

    public static TheoryData<string> PagesWithSessions =>
        [.. AllPages.Where(page => ConsoleBlock().IsMatch(Read(page)))];

    public static TheoryData<string> PagesWithCommands =>
        [.. AllPages.Where(page => IndentedCommand().IsMatch(Read(page)))];

    public static string Read(string page) => File.ReadAllText(Repository.PathOf(page));

    [Theory]
    [MemberData(nameof(PagesWithSessions))]
    public void Examples_print_what_the_page_shows(string page)
    {
        using var folder = new TempFolder();
        foreach (var (command, shown) in Sessions(page, folder))
        {
            string[] words = Words(command, folder);
            string printed =
                words is ["cat", var file] ? File.ReadAllText(file)
                : CliRun.Of(words[1..]) is var run ? run.Errors + run.Output
                : "";
            printed = printed
                .Replace(folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
                .Replace(Repository.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
            Assert.True(printed.Trim() == shown.Trim(), $"$ {command}\nprints\n{printed}");
        }
    }

    [RealDataTheory]
    [MemberData(nameof(PagesWithCommands))]
    public void Commands_on_public_networks_succeed(string page)
    {
        using var folder = new TempFolder();
        _ = Sessions(page, folder);
        var published = Directory
            .EnumerateFiles(RealData.Folder!, "*", SearchOption.AllDirectories)
            .ToLookup(Path.GetFileName);
        string? Published(string name) =>
            name == "town.osm.pbf"
                ? RealData.PathOf("osm/heidelberg.test.pbf")
                : published[name].Concat(published[name + ".gz"]).FirstOrDefault();
        foreach (Match command in IndentedCommand().Matches(Read(page)))
        {
            var run = CliRun.Of(Words(command.Groups[1].Value, folder, Published)[1..]);
            Assert.True(run.ExitCode == 0, $"{command.Value}\nends with {run.ExitCode}:\n{run.Errors}");
        }
    }

    [Fact]
    public void Links_lead_to_files_and_headings_of_the_project() =>
        Assert.Empty(
            from page in AllPages
            from link in LocalLink().Matches(Read(page))
            let file = link.Groups[1].Length == 0
                ? Repository.PathOf(page)
                : Path.Combine(Path.GetDirectoryName(Repository.PathOf(page))!, link.Groups[1].Value)
            where
                !Path.Exists(file)
                || (
                    link.Groups[2].Success
                    && !File.ReadLines(file)
                        .Where(line => line.StartsWith('#'))
                        .Select(Anchor)
                        .Contains(link.Groups[2].Value)
                )
            select $"{page}: {link.Value}"
        );

    [Fact]
    public void The_README_lists_every_page() =>
        Assert.DoesNotContain(AllPages, page =>
            page != "README.md" && !Read("README.md").Contains($"]({page})", StringComparison.Ordinal)
        );

    [Fact]
    public void Every_option_in_the_help_is_in_the_manual()
    {
        static IEnumerable<string> Options(string text) => Option().Matches(text).Select(option => option.Value);
        var commands = CommandInHelp()
            .Matches(CliRun.Of("--help").Output)
            .Select(command => command.Groups[1].Value)
            .ToList();
        Assert.Contains("generate", commands);
        Assert.Empty(
            commands
                .SelectMany(command => Options(CliRun.Of(command, "--help").Output))
                .Except(AllPages.SelectMany(page => Options(Read(page))))
        );
    }

    [Fact]
    public void The_help_words_every_default_alike()
    {
        Assert.Contains("known now. Default: first.", CliRun.Of("recover", "--help").Output, StringComparison.Ordinal);
        foreach (Match command in CommandInHelp().Matches(CliRun.Of("--help").Output))
        {
            Assert.DoesNotContain(
                "[default:",
                CliRun.Of(command.Groups[1].Value, "--help").Output,
                StringComparison.Ordinal
            );
        }
    }

    /// <summary>
    /// The commands of the console blocks. A <c>cat</c> of a file that no command has named before makes that file
    /// instead.
    /// </summary>
    private static List<(string Command, string Shown)> Sessions(string page, TempFolder folder)
    {
        var examples = new List<(string Command, string Shown)>();
        foreach (
            var example in ConsoleBlock()
                .Matches(Read(page).Replace(FromSource, "byway", StringComparison.Ordinal))
                .SelectMany(block => Example().Matches(block.Groups[1].Value))
        )
        {
            var command = example.Groups[1].Value;
            var shown = example.Groups[2].Value;
            if (
                command.Split(' ') is ["cat", var made]
                && !made.Contains('/', StringComparison.Ordinal)
                && !examples.Exists(earlier => earlier.Command.Split(' ').Contains(made))
            )
            {
                folder.Write(made, shown);
            }
            else
            {
                examples.Add((command, shown));
            }
        }
        return examples;
    }

    /// <summary>The arguments, with each file's name made absolute: tests share one working directory.</summary>
    private static string[] Words(string command, TempFolder folder, Func<string, string?>? published = null) =>
        [
            .. Word()
                .Matches(command)
                .Select(word =>
                    FileName()
                        .Replace(word.Value.Trim('"', '\''), name =>
                            name.Value.StartsWith("datasets/", StringComparison.Ordinal)
                                ? Repository.PathOf(name.Value)
                                : published?.Invoke(name.Value) ?? folder.PathOf(name.Value)
                        )
                ),
        ];

    private static string Anchor(string heading) =>
        string.Concat(
                heading
                    .TrimStart('#', ' ')
                    .ToLowerInvariant()
                    .Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')
            )
            .Replace(' ', '-');

    [GeneratedRegex(@"^```console\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"^\$ (.*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Example();

    [GeneratedRegex(@"^    (byway [a-z].*)", RegexOptions.Multiline)]
    private static partial Regex IndentedCommand();

    [GeneratedRegex(@"""[^""]*""|'[^']*'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"datasets/[\w./-]+|[A-Za-z][\w./-]*\.[a-z]{2,7}(?=#|$)")]
    private static partial Regex FileName();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex(@"--[a-z][a-z-]*")]
    private static partial Regex Option();

    [GeneratedRegex(@"^  ([a-z]+) ", RegexOptions.Multiline)]
    private static partial Regex CommandInHelp();
}
