using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>
/// What is wrong with the arguments. An option that the command lacks is said to belong to others, or to be a slip.
/// </summary>
internal static class ParseErrors
{
    public static List<string> Of(ParseResult parsed, Command root)
    {
        var command = parsed.CommandResult.Command;
        // The parser takes an unknown option for the file's name if it comes first, or if the command takes many files.
        var words = command
            .Arguments.SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Where(word => !Path.Exists(word))
            .Concat(parsed.UnmatchedTokens);
        List<string> unknown =
        [
            .. words
                .Where(word => word.StartsWith("--", StringComparison.Ordinal))
                .Select(word => word.Split('=')[0])
                .Distinct(),
        ];
        // The parser's other complaints then mostly follow from this one: the option's value is unmatched too.
        if (command != root && unknown.Count > 0 && parsed.Action is not System.CommandLine.Help.HelpAction)
            return unknown.ConvertAll(option => $"{command.Name} has no option {option}.{Hint(option, command, root)}");
        if (command == root && parsed.Errors.Count > 0 && parsed.UnmatchedTokens is [var name, ..])
        {
            string suggestion = Suggestions.For(name, root.Subcommands.Select(other => other.Name));
            return [$"There is no command {name.Quoted()}.{suggestion}"];
        }

        return [.. parsed.Errors.Select(error => error.Message).Distinct()];
    }

    private static string Hint(string option, Command command, Command root)
    {
        static IEnumerable<string> Options(Command command) =>
            command.Options.Where(known => !known.Hidden).Select(known => known.Name);
        string[] owners =
        [
            .. root.Subcommands.Where(other => Options(other).Contains(option)).Select(other => other.Name),
        ];
        return owners.Length > 0
            ? $" It belongs to {string.Join(", ", owners)}."
            : Suggestions.For(option, Options(command));
    }
}
