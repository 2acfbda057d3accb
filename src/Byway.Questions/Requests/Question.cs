using Byway.Formats;

namespace Byway.Questions;

/// <summary>One question: its parameters, which of them go together, and how it is answered.</summary>
/// <remarks>
/// Some parameters choose a variant, which is a question of its own with its own parameters. So two parameters go
/// together only if one variant takes both, and no rule has to say so.
/// </remarks>
public sealed class Question
{
    internal Question(string name, string help = "")
    {
        Name = name;
        Help = help;
    }

    /// <summary>Also that of its command.</summary>
    public string Name { get; }

    /// <summary>What it answers, in a sentence.</summary>
    public string Help { get; }

    /// <summary>All that it or one of its variants takes from a library.</summary>
    public IReadOnlyList<Parameter> Parameters => field ??= [.. All.Where(parameter => parameter.IsInLibraries)];

    /// <summary>What it is asked of; null for a question that needs nothing.</summary>
    internal SubjectKind? Subject { get; init; } = NetworkFile.Kind;

    /// <summary>Whether it answers for several subjects at once.</summary>
    internal bool TakesBatch { get; init; }

    /// <summary>For a follow-up, whether it can build on an earlier answer's <see cref="Answer.Basis"/>.</summary>
    internal Predicate<object?>? Follows { get; init; }

    /// <summary>For a variant, the parameters that ask for it. It needs one of them.</summary>
    internal Parameter[] ChosenBy { get; init; } = [];

    internal Parameter[] Needs { get; init; } = [];

    /// <summary>The optional parameters, besides those that every question takes.</summary>
    internal Parameter[] Takes { get; init; } = [];

    internal Rule[] Rules { get; init; } = [];

    /// <summary>The first that one of the given parameters chooses is answered.</summary>
    internal Question[] Variants { get; init; } = [];

    /// <summary>The extensions of the files that its answer can be written to.</summary>
    /// <remarks>A question that lists <c>.geojson</c> writes its map in every format of maps.</remarks>
    internal string[] Files
    {
        get;
        init =>
            field = [
                .. value.SelectMany(extension => extension == ".geojson" ? FeatureWriter.Extensions : [extension]),
            ];
    } = [];

    internal Func<Request, Answer> Solve { get; init; } = null!;

    /// <summary>Without its variants'.</summary>
    internal Parameter[] Own => field ??= [.. Needs, .. ChosenBy, .. Takes, .. Common.All];

    /// <summary>With its variants', which come before the parameters that many questions share.</summary>
    internal Parameter[] All =>
        field ??= [.. Own.Union(Variants.SelectMany(variant => variant.Own)).OrderBy(parameter => parameter.Rank)];

    /// <inheritdoc/>
    public override string ToString() => Name;
}
