using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>What a parameter's value is, for a surface that has to convert its own.</summary>
public enum ParameterKind
{
    /// <summary>True or false.</summary>
    Flag,

    /// <summary>A whole number, or a range of them.</summary>
    Count,

    /// <summary>A length, or another exact number.</summary>
    Number,

    /// <summary>One of a few words.</summary>
    Choice,

    /// <summary>Other text, such as a column's name.</summary>
    Text,

    /// <summary>The path of a file to read.</summary>
    File,

    /// <summary>The path of a file to write.</summary>
    Output,

    /// <summary>One node.</summary>
    Node,

    /// <summary>A list of nodes.</summary>
    Nodes,

    /// <summary>A list of edges.</summary>
    Edges,

    /// <summary>A list of whatever fails: edges, or nodes.</summary>
    Failing,

    /// <summary>The edges of a route, in order.</summary>
    Route,

    /// <summary>A number for each edge; as text, the column that holds them.</summary>
    EdgeNumbers,

    /// <summary>A value that has no text, such as a function or a graph.</summary>
    Other,
}

/// <summary>One option of a question: its name, kind, default and help, declared once for every surface.</summary>
public abstract class Parameter : IOption
{
    private protected Parameter(OptionName spelling, string help)
    {
        Spelling = spelling;
        Help = help;
    }

    /// <summary>In lower case, with underscores. It is the keyword in Python, and the name in C.</summary>
    public string Name => Spelling.Name;

    /// <summary>What it means, in a sentence or two.</summary>
    public string Help { get; }

    /// <summary>What its value is.</summary>
    public abstract ParameterKind Kind { get; }

    /// <summary>For a choice, its words; otherwise empty.</summary>
    public abstract IReadOnlyList<string> Choices { get; }

    /// <summary>The text that means the same as leaving it out; null if there is none.</summary>
    public string? DefaultText { get; internal init; }

    internal OptionName Spelling { get; }

    OptionName IOption.Spelling => Spelling;

    /// <summary>What stands for the value in help.</summary>
    internal abstract string Placeholder { get; }

    /// <summary>Whether it may be given several times, to add to a list.</summary>
    internal abstract bool Repeats { get; }

    /// <summary>
    /// Orders help, and the looking up of names: the trip's ends, the question's own, and the shared.
    /// </summary>
    internal ParameterRank Rank { get; init; } = ParameterRank.Own;

    internal bool IsOnCommandLine { get; init; } = true;

    internal bool IsInLibraries { get; init; } = true;

    /// <summary>On the command line it has no name, and follows the subject.</summary>
    internal bool IsPositional { get; init; }

    /// <summary>A second spelling on the command line.</summary>
    internal string? Alias { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>
    /// The value; or a <see cref="NameList"/>, with any earlier one's names, if it needs the subject.
    /// </summary>
    internal abstract object Parse(string text, NameList? earlier);

    /// <summary>The value that an array of int, double or byte stands for.</summary>
    internal abstract object FromArray(Array items);

    internal abstract bool IsDefault(object value);

    /// <summary>With its value, if it is a choice.</summary>
    internal abstract OptionName Spelt(object value);

    internal abstract object Resolve(NameList names);

    /// <summary>The nodes among the names, at which a map's roads have to be divided first.</summary>
    internal abstract IEnumerable<string> NodesAmong(NameList names);
}

internal enum ParameterRank
{
    Ends,
    Own,
    Closures,
    Reading,
    Run,
}

/// <summary>A parameter whose value has this type in .NET.</summary>
public sealed class Parameter<T> : Parameter
{
    private readonly Syntax<T> _syntax;

    internal Parameter(string name, Syntax<T> syntax, string help, string? onCommandLine = null)
        : this(SpellingOf(name, syntax, onCommandLine), syntax, help) { }

    internal Parameter(OptionName spelling, Syntax<T> syntax, string help)
        : base(spelling, help)
    {
        _syntax = syntax;
    }

    /// <inheritdoc/>
    public override ParameterKind Kind => _syntax.Kind;

    /// <inheritdoc/>
    public override IReadOnlyList<string> Choices => _syntax.Choices;

    internal T Default => DefaultText is null ? _syntax.None : (T)Parse(DefaultText, null);

    internal override string Placeholder => _syntax.Placeholder;

    internal override bool Repeats => _syntax.Repeats;

    /// <summary>For a choice: that it was given, as this.</summary>
    internal Condition Is(T value) =>
        new($"{Spelt(value!)}", request => request.Has(this) && Equals(request.Get(this), value));

    /// <summary>For a choice, the word that stands for the value.</summary>
    internal string WordFor(T value) => _syntax.Choices.First(word => Equals(_syntax.Parse!(word), value));

    internal object Checked(T value) => _syntax.Accepts(value) ? value! : throw Unfit(Describe(value), KindOfUnfit);

    internal override object Parse(string text, NameList? earlier)
    {
        if (text.Length == 0 && Kind is ParameterKind.File or ParameterKind.Output)
            throw new Refusal($"{this} was given an empty name.");
        if (_syntax.Resolve is not null)
            return new NameList(this, Repeats && earlier is not null ? [.. earlier.Texts, text] : [text]);
        if (_syntax.Parse?.Invoke(text) is T value && _syntax.Accepts(value))
            return value;
        if (Kind == ParameterKind.Count && Syntax.IsBeyondCounting(text))
            throw new Refusal($"{this} was given {text}, which is too large.", RefusalKind.Range);
        throw Unfit(text.Quoted());
    }

    internal override object FromArray(Array items)
    {
        if (_syntax.FromArray?.Invoke(items) is T value)
            return Checked(value);
        throw Unfit(items.Length == 1 ? $"{items.GetValue(0)}" : $"these {items.Length} entries");
    }

    internal override bool IsDefault(object value) =>
        (DefaultText is not null || Kind == ParameterKind.Flag) && Equals(value, Default);

    internal override OptionName Spelt(object value) =>
        Kind == ParameterKind.Choice ? Spelling.With(WordFor((T)value)) : Spelling;

    internal override object Resolve(NameList names) => Checked(_syntax.Resolve!(names));

    internal override IEnumerable<string> NodesAmong(NameList names) => _syntax.NodesAmong?.Invoke(names) ?? [];

    private RefusalKind KindOfUnfit => Kind == ParameterKind.Count ? RefusalKind.Range : RefusalKind.Argument;

    private static OptionName SpellingOf(string name, Syntax<T> syntax, string? onCommandLine)
    {
        var usual = new OptionName(name);
        return usual with
        {
            CommandLine = onCommandLine ?? usual.CommandLine,
            Keyword = syntax.Kind == ParameterKind.Flag ? $"{name}=True" : usual.Keyword,
        };
    }

    private static string Describe(T value) => value is Array { Length: 0 } ? "an empty list" : $"{value}";

    private Refusal Unfit(string given, RefusalKind kind = RefusalKind.Argument) =>
        new($"{this} takes {_syntax.Expected}, not {given}.", kind);
}
