using System.CommandLine;
using Byway.Formats;
using Byway.Questions;

namespace Byway.Cli;

/// <summary>The way from arguments to one of the catalog's questions.</summary>
internal static class Cli
{
    public static int Run(string[] args, Terminal terminal)
    {
        using var errors = new BestEffortWriter(terminal.Errors);
        try
        {
            return Dispatch(args, terminal with { Errors = errors });
        }
        catch (Exception failure) when (failure.GetBaseException() is ReaderGoneException)
        {
            // Silently, and with the code that a shell shows for any program that a broken pipe ends.
            return ExitCode.ReaderGone;
        }
        catch (Exception failure) when (FileSizeLimit.Caused(failure))
        {
            errors.WriteLine("A temporary file has reached the limit on a file's size.");
            return ExitCode.BadInput;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Commands explain their own failures, so this is help or the version that could not be written.
            errors.WriteLine(failure.Message);
            return ExitCode.BadInput;
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        var root = new Command("byway", "Shortest paths when the network fails.")
        {
            new System.CommandLine.Help.HelpOption { Recursive = true },
            new VersionOption(),
        };
        foreach (var question in Catalog.Questions)
            root.Add(new QuestionCommand(question));

        // "@" starts a file of ids or a place, never a file of more arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        if (ParseErrors.Of(parsed, root) is [_, ..] errors)
        {
            foreach (string message in errors)
                terminal.Errors.WriteLine(Prose.Printable(message));
            var named = parsed.CommandResult.Command;
            terminal.Errors.WriteLine(named == root ? "See byway --help." : $"See byway {named.Name} --help.");
            return ExitCode.BadInput;
        }
        if (parsed.Action is null && parsed.CommandResult.Command is QuestionCommand command)
            return new Invocation(command, parsed, terminal).Run();

        using var output = new StreamWriter(terminal.Output, leaveOpen: true);
        return parsed.Invoke(
            new InvocationConfiguration
            {
                Output = output,
                Error = terminal.Errors,
                EnableDefaultExceptionHandler = false,
            }
        );
    }
}
