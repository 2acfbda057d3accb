using Byway.Formats;
using Byway.Questions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Byway.Tests;

/// <summary>Options are spelt for whoever reads a message, and the user's own text is left alone.</summary>
public class SpellingTests
{
    private const string ImplicitUsings =
        "global using Byway.Gis; global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    [Fact]
    public void Each_surface_reads_its_own_spelling()
    {
        using var folder = new TempFolder();
        string path = folder.Write("line.csv", "from,to\na,b\n");
        var request = new Request(RouteQuestion.Question, Network.Load(path)).With("source", "a").With("targets", "b");

        var refusal = Assert.Throws<Refusal>(request.With("deadline", "3").With("max_extra", "5%").Ask);
        var run = CliRun.Of("route", path, "--from", "a", "--to", "b", "--deadline", "3", "--max-extra", "5%");

        Assert.Equal("deadline cannot be combined with max_extra.", refusal.Message);
        Assert.Equal(["deadline", "max_extra"], refusal.Parameters);
        Assert.Equal("--deadline cannot be combined with --max-extra.", run.Errors.Trim());
    }

    [Theory]
    [InlineData("--weight")]
    [InlineData("NetworkOptions.Weight")]
    public void A_name_that_looks_like_an_option_stays_as_it_was_typed(string name)
    {
        using var folder = new TempFolder();
        string path = folder.Write("line.csv", "from,to\na,b\n");
        var request = new Request(PathQuestion.Question, Network.Load(path)).With("source", name);

        Assert.Contains($"\"{name}\"", Assert.ThrowsAny<BywayException>(request.Ask).Message);
        Assert.Contains($"\"{name}\"", CliRun.Of("path", path, $"--from={name}").Errors);
    }

    [Theory]
    [InlineData("Byway")]
    [InlineData("Byway.Formats")]
    [InlineData("Byway.Gpu")]
    [InlineData("Byway.Questions")]
    [InlineData("Byway.Cli")]
    public void No_option_is_put_into_a_plain_string(string project)
    {
        var files = Directory.GetFiles(Repository.PathOf($"src/{project}"), "*.cs", SearchOption.AllDirectories);
        Assert.Empty(SpeltTooEarly(project, files.Select(path => Parse(File.ReadAllText(path), path))));
    }

    [Fact]
    public void An_option_in_a_plain_string_would_be_found()
    {
        const string Code = """
            using Byway.Primitives;
            namespace Byway.Questions;
            class Sample
            {
                Message Kept(Parameter option) => $"Give {option} " + $"now.";
                Message Lost(Parameter option) => $"Give {option} " + "now.";
            }
            """;
        Assert.Equal(["Sample.cs:6"], SpeltTooEarly("Byway.Tests", [Parse(Code, "Sample.cs")]));
    }

    /// <summary>Where a string that is no <c>Message</c> has an option, or a message, in one of its holes.</summary>
    private static List<string> SpeltTooEarly(string project, IEnumerable<SyntaxTree> files)
    {
        string[] libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        var others = libraries.Where(path => Path.GetFileNameWithoutExtension(path) != project);
        var compilation = CSharpCompilation.Create(
            project,
            [.. files, Parse(ImplicitUsings, "")],
            others.Select(path => MetadataReference.CreateFromFile(path))
        );
        var places =
            from file in compilation.SyntaxTrees
            let model = compilation.GetSemanticModel(file)
            from hole in file.GetRoot().DescendantNodes().OfType<InterpolationSyntax>()
            where IsSpeltLater(model.GetTypeInfo(hole.Expression).Type)
            where model.GetTypeInfo(WholeText(hole)).ConvertedType?.Name != "Message"
            select $"{Path.GetFileName(file.FilePath)}:{hole.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";
        return [.. places];
    }

    private static bool IsSpeltLater(ITypeSymbol? type) =>
        type is not null && (type.Name == "Message" || type.AllInterfaces.Any(each => each.Name == "IOption"));

    /// <summary>The hole's interpolated string, with any others that it is added to.</summary>
    private static SyntaxNode WholeText(InterpolationSyntax hole)
    {
        static bool IsInterpolated(SyntaxNode node) =>
            node is InterpolatedStringExpressionSyntax
            || (node is BinaryExpressionSyntax sum && IsInterpolated(sum.Left) && IsInterpolated(sum.Right));

        var text = hole.Parent!;
        while (IsInterpolated(text.Parent!))
            text = text.Parent!;
        return text.Parent is CastExpressionSyntax cast ? cast : text;
    }

    private static SyntaxTree Parse(string text, string path) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.Preview), path);
}
