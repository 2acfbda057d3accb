using System.Text.RegularExpressions;

namespace Byway.Tests;

/// <summary>The manual is run: each <c>$ byway</c> line of a console block must print what follows it, and each link must lead somewhere.</summary>
public partial class DocsTests
{
    private const string FromSource = "dotnet run --project src/Byway.Cli -c Release --";

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}"), "README.md", "datasets/README.md"];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Examples_print_what_the_page_shows(string page)
    {
        using var folder = new TempFolder();
        string text = File.ReadAllText(Repository.PathOf(page)).Replace(FromSource, "byway", StringComparison.Ordinal);
        foreach (var example in ConsoleBlock().Matches(text).SelectMany(block => Example().Matches(block.Groups[1].Value)))
        {
            string[] words = [.. Word().Matches(example.Groups[1].Value).Select(word => word.Value.Trim('"', '\''))];
            string shown = example.Groups[2].Value;
            if (words is ["cat", var made] && !made.StartsWith("datasets/", StringComparison.Ordinal) && !File.Exists(folder.PathOf(made)))
            {
                // A page makes an input file by showing it.
                folder.Write(made, shown);
                continue;
            }
            string Resolve(string word, int index) => word.StartsWith("datasets/", StringComparison.Ordinal) ? Repository.PathOf(word)
                : File.Exists(folder.PathOf(word)) || (index > 0 && words[index - 1] == "--out") ? folder.PathOf(word) : word;
            string[] resolved = [.. words.Select(Resolve)];
            string printed = resolved is ["cat", var file] ? File.ReadAllText(file) : CliRun.Of(resolved[1..]) is var run ? run.Errors + run.Output : "";
            printed = printed.Replace(folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal).Replace(Repository.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
            Assert.True(printed.Trim() == shown.Trim(), $"$ {example.Groups[1].Value}\nprints\n{printed}");
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_to_files_of_the_project(string page) =>
        Assert.DoesNotContain(LocalLink().Matches(File.ReadAllText(Repository.PathOf(page))).Select(link => link.Groups[1].Value),
            target => !Path.Exists(Path.Combine(Path.GetDirectoryName(Repository.PathOf(page))!, target)));

    [GeneratedRegex(@"^```console\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"^\$ ((?:byway|cat) .*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Example();

    [GeneratedRegex(@"""[^""]*""|'[^']*'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)[^)]*\)")]
    private static partial Regex LocalLink();
}
