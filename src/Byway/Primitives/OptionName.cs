namespace Byway.Primitives;

/// <summary>The ways in which Byway is used. Each spells options its own way.</summary>
internal enum Surface
{
    DotNet,
    CommandLine,
    C,

    /// <summary>Python, and any other language with keyword arguments.</summary>
    Keywords,
}

/// <summary>Something that a <see cref="Message"/> can refer to.</summary>
internal interface IOption
{
    OptionName Spelling { get; }
}

/// <summary>An option as each surface spells it. Most spellings follow from the name.</summary>
/// <param name="Name">In lower case, with underscores.</param>
internal sealed record OptionName(string Name) : IOption
{
    /// <summary>The one option for reading a file that the engine itself advises.</summary>
    public static readonly OptionName IgnoreRestrictions = new("ignore_restrictions")
    {
        DotNet = "NetworkOptions.IgnoreRestrictions",
        C = "byway_load_options.ignore_restrictions",
        Keyword = "ignore_restrictions=True",
    };

    public string DotNet { get; init; } = Name;

    public string CommandLine { get; init; } = "--" + Name.Replace('_', '-');

    public string C { get; init; } = Name;

    public string Keyword { get; init; } = Name + "=";

    OptionName IOption.Spelling => this;

    /// <summary>The option with one of its choices: <c>--fail nodes</c>, or <c>failing="nodes"</c>.</summary>
    public OptionName With(string word) =>
        this with
        {
            DotNet = $"{DotNet} \"{word}\"",
            CommandLine = $"{CommandLine} {word}",
            C = $"{C} \"{word}\"",
            Keyword = $"{Keyword}\"{word}\"",
        };

    public string On(Surface surface) =>
        surface switch
        {
            Surface.CommandLine => CommandLine,
            Surface.C => C,
            Surface.Keywords => Keyword,
            _ => DotNet,
        };

    public override string ToString() => DotNet;
}
