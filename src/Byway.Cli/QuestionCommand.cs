using System.CommandLine;
using Byway.Questions;

namespace Byway.Cli;

/// <summary>A question of the catalog as a command: an option for each parameter, and its subject's file.</summary>
internal sealed class QuestionCommand : Command
{
    public QuestionCommand(Question question)
        : base(question.Name, question.Help)
    {
        Question = question;
        if (question.Subject is { } subject)
            Add(File = new Argument<string>(subject.Name) { Description = subject.Help });
        if (question.TakesBatch)
        {
            const string Help = "More networks, which are solved as one batch.";
            Add(MoreFiles = new Argument<string[]>("MORE") { Description = Help, Arity = ArgumentArity.ZeroOrMore });
        }

        var parameters = question
            .All.Concat(question.Subject?.Parameters ?? [])
            .Where(parameter => parameter.IsOnCommandLine);
        foreach (var parameter in parameters.OrderBy(parameter => parameter.Rank))
        {
            if (parameter != Common.Out || question.Files.Length > 0)
                Symbols.Add(parameter, parameter.IsPositional ? AddArgument(parameter) : AddOption(parameter));
        }
        Add(Json);
        Add(Timings);
        Add(Quiet);
    }

    public Question Question { get; }

    /// <summary>The option or argument of each parameter.</summary>
    public OrderedDictionary<Parameter, Symbol> Symbols { get; } = [];

    /// <summary>The subject's; null for a question that has none.</summary>
    public Argument<string>? File { get; }

    /// <summary>Null for a question that takes no batch.</summary>
    public Argument<string[]>? MoreFiles { get; }

    public Option<bool> Json { get; } = new("--json") { Description = "Print one JSON object instead of a summary." };

    public Option<bool> Timings { get; } =
        new("--timings") { Description = "Report the time taken to load and to solve." };

    public Option<bool> Quiet { get; } = new("--quiet") { Description = "Print no notes and no progress." };

    /// <summary>
    /// What the user typed for each parameter, as <see cref="Request.With(Parameter, string)"/> takes it.
    /// </summary>
    public IEnumerable<(Parameter Parameter, string Text)> Given(ParseResult parsed) =>
        Symbols.SelectMany(entry => TextsOf(parsed, entry.Value), (entry, text) => (entry.Key, text));

    /// <summary>The paths of the subjects' files.</summary>
    public string[] Paths(ParseResult parsed) => [.. TextsOf(parsed, File), .. TextsOf(parsed, MoreFiles)];

    private static IEnumerable<string> TextsOf(ParseResult parsed, Symbol? symbol) =>
        symbol switch
        {
            null => [],
            Option<bool> flag => parsed.GetValue(flag) ? [bool.TrueString] : [],
            _ => parsed.GetResult(symbol)?.Tokens.Select(token => token.Value) ?? [],
        };

    private Argument<string> AddArgument(Parameter parameter)
    {
        var argument = new Argument<string>(parameter.Spelling.CommandLine) { Description = parameter.Help };
        Add(argument);
        return argument;
    }

    private Option AddOption(Parameter parameter)
    {
        string name = parameter.Spelling.CommandLine;
        Option option = parameter switch
        {
            { Kind: ParameterKind.Flag } => new Option<bool>(name),
            { Repeats: true } => new Option<string[]>(name) { HelpName = parameter.Placeholder },
            _ => new Option<string>(name) { HelpName = parameter.Placeholder },
        };
        option.Description = HelpFor(parameter);
        option.Required = Question.Needs.Contains(parameter);
        if (parameter.Alias is { } alias)
            option.Aliases.Add(alias);
        Add(option);
        return option;
    }

    private string HelpFor(Parameter parameter)
    {
        if (parameter == Common.Out)
        {
            var extensions = Question.Files.Union(Question.Variants.SelectMany(variant => variant.Files));
            return $"{parameter.Help} {string.Join(", ", extensions)}.";
        }
        if (parameter.Placeholder is "NODES" or "EDGES" or "IDS")
            return $"{parameter.Help} @FILE reads the list from a file.";
        return parameter.DefaultText is { } text ? $"{parameter.Help} Default: {text}." : parameter.Help;
    }
}
