using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace Byway.Cli;

/// <summary>Makes options whose values are checked as they are parsed, with a message that says what would do.</summary>
internal static class Define
{
    public static void Add(this Command command, params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
            command.Options.Add(option);
    }

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string placeholder, string description) => new(name) { Description = description, HelpName = placeholder };

    /// <summary>A list of ids, for <see cref="IdList"/>. It may be repeated.</summary>
    public static Option<string[]> List(string name, string placeholder, string description) => new(name) { Description = description, HelpName = placeholder };

    public static Option<int?> Count(string name, string placeholder, string description, int least = 0) =>
        Parsed<int>(name, placeholder, description, $"a whole number of {least} or more",
            text => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count >= least ? count : null);

    /// <summary>An exact number of 0 or more, or <c>inf</c>.</summary>
    public static Option<Length?> Number(string name, string placeholder, string description) =>
        Parsed<Length>(name, placeholder, description, "a number of 0 or more, with a decimal point if any",
            text => Length.TryParse(text, out var number) && number >= 0 ? number : null);

    /// <summary>One of a few words, in any letter case.</summary>
    public static Option<T?> Choice<T>(string name, string description, params (string Word, T Value)[] choices) where T : struct =>
        Parsed<T>(name, string.Join('|', choices.Select(choice => choice.Word)), description, $"one of {string.Join(", ", choices.Select(choice => choice.Word))}",
            text => choices.Where(choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase)).Select(choice => (T?)choice.Value).FirstOrDefault());

    public static Option<FailureKind?> Failing() =>
        Choice("--fail", "What may fail. Default: edges.", ("edges", FailureKind.Edge), ("nodes", FailureKind.Node));

    public static Option<T?> Parsed<T>(string name, string placeholder, string description, string expected, Func<string, T?> parse) where T : struct
    {
        T? Parse(ArgumentResult result)
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
                result.AddError($"{name} takes {expected}, not \"{result.Tokens[0].Value}\".");
            return value;
        }
        return new Option<T?>(name) { Description = description, HelpName = placeholder, Arity = ArgumentArity.ExactlyOne, CustomParser = Parse };
    }
}
