using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Byway.Tests;

/// <summary>
/// The engine is one assembly, so the compiler does not keep its folders apart. The order is read from the manual.
/// </summary>
public partial class ArchitectureTests
{
    private static readonly string Engine = Repository.PathOf("src/Byway");

    [Fact]
    public void Each_folder_of_the_engine_uses_only_those_before_it()
    {
        List<string> order =
        [
            .. FolderRow()
                .Matches(File.ReadAllText(Repository.PathOf("docs/architecture.md")))
                .Select(row => row.Groups[1].Value),
        ];
        SyntaxTree[] files =
        [
            .. Directory
                .GetFiles(Engine, "*.cs", SearchOption.AllDirectories)
                .Select(path => Parse(File.ReadAllText(path), path)),
        ];
        Assert.Equal(files.Select(FolderOf).Distinct().Order(), order.Order());
        Assert.Empty(BackwardReferences(files, order));
    }

    [Fact]
    public void A_type_of_a_later_folder_is_found_and_a_member_of_the_same_name_is_not()
    {
        SyntaxTree[] files =
        [
            Parse("class Low { int Other; int Sum() => Other + High.One; }", Path.Combine(Engine, "A", "Low.cs")),
            Parse("class High : Low { public const int One = 1; } class Other;", Path.Combine(Engine, "B", "High.cs")),
        ];
        Assert.Equal(["A/Low.cs uses High, of B"], BackwardReferences(files, ["A", "B"]));
    }

    /// <summary>
    /// Only types need be sought: whatever leads to a later folder's member has to name its type somewhere.
    /// </summary>
    private static IEnumerable<string> BackwardReferences(SyntaxTree[] files, List<string> order)
    {
        string[] libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator);
        var compilation = CSharpCompilation.Create(
            "Engine",
            [
                .. files,
                Parse(
                    "global using System; global using System.Collections.Generic; "
                        + "global using System.Linq; global using System.Threading;",
                    ""
                ),
            ],
            libraries
                .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
                .Select(path => MetadataReference.CreateFromFile(path))
        );
        int Rank(SyntaxTree file) => order.IndexOf(FolderOf(file));
        var declaredIn = compilation
            .GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .ToLookup(type => type.Name, type => Rank(type.Locations[0].SourceTree!));
        return (
            from file in files
            let model = compilation.GetSemanticModel(file)
            from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declaredIn[name.Identifier.Text].Any(rank => rank > Rank(file))
            let home = (model.GetSymbolInfo(name).Symbol as INamedTypeSymbol)?.Locations[0].SourceTree
            where home is not null && Rank(home) > Rank(file)
            let user = $"{FolderOf(file)}/{Path.GetFileName(file.FilePath)}"
            select $"{user} uses {name.Identifier.Text}, of {FolderOf(home)}"
        ).Distinct();
    }

    private static SyntaxTree Parse(string text, string path) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(LanguageVersion.Preview), path);

    private static string FolderOf(SyntaxTree file) =>
        Path.GetRelativePath(Engine, Path.GetDirectoryName(file.FilePath)!).Replace('\\', '/');

    [GeneratedRegex(@"^\| `([A-Z][\w/]*)/` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();
}
