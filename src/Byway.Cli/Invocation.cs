using System.CommandLine;
using Byway.Primitives;
using Byway.Questions;

namespace Byway.Cli;

/// <summary>One run of one command: from its arguments to a request, and from the answer to an exit code.</summary>
internal sealed class Invocation(QuestionCommand command, ParseResult parsed, Terminal terminal)
{
    public int Run()
    {
        using var files = new RunFiles();
        using var listener = new TerminalListener(terminal, parsed.GetValue(command.Quiet));
        var request = new Request(command.Question)
        {
            Surface = Surface.CommandLine,
            Listener = listener,
            Load = command.File is null ? null : Load,
        };
        try
        {
            foreach (var (parameter, text) in command.Given(parsed))
                request.With(parameter, text);
            Declare(files);
            var delivery = new Delivery(
                terminal,
                listener,
                parsed.GetValue(command.Json),
                parsed.GetValue(command.Timings)
            );
            return ExitCode.Of(delivery.Deliver(request.Run()));
        }
        catch (Exception failure) when (Explain(failure, request) is { } message)
        {
            listener.HideProgress();
            terminal.Errors.WriteLine(Prose.Printable(message));
            return ExitCode.BadInput;
        }
        finally
        {
            request.StopClock();
        }
    }

    /// <summary>
    /// A failure that the user can mend, in the file's own names. Null for any other, such as a fault here.
    /// </summary>
    private static string? Explain(Exception failure, Request request) =>
        failure switch
        {
            ReaderGoneException => null,
            AggregateException { InnerException: { } inner } => Explain(inner, request),
            BywayException refusal => (request.Subject?.Explain(refusal) ?? refusal.Wording).On(Surface.CommandLine),
            IOException or UnauthorizedAccessException => failure.Message,
            OutOfMemoryException => "There is not enough memory for this network and question.",
            _ => null,
        };

    private Subject Load(Request request)
    {
        var kind = command.Question.Subject!;
        Subject Read(string path) =>
            path == "-" ? kind.Read(request, "standard input", terminal.Input) : kind.Read(request, path, null);

        string[] paths = command.Paths(parsed);
        if (paths.Skip(1).FirstOrDefault(path => path.StartsWith('-')) is { } stray)
        {
            throw new Refusal(
                stray == "-"
                    ? "Only the first network may come from standard input."
                    : $"Unrecognized option {stray}. See byway {command.Name} --help."
            );
        }
        return paths is [var only] ? Read(only) : new Batch(Array.ConvertAll(paths, Read));
    }

    /// <summary>The inputs that the arguments name are checked at once, and any others as they are opened.</summary>
    private void Declare(RunFiles files)
    {
        List<string> inputs = [.. command.Paths(parsed)];
        // An unset variable in a script gives one, and a message that starts with the name would then name nothing.
        if (inputs.Contains(""))
            throw new Refusal($"{command.File!.Name} was given an empty name.");

        foreach (var (parameter, text) in command.Given(parsed))
        {
            if (parameter.Kind == ParameterKind.Output)
                files.AddOutput(parameter.Spelling.CommandLine, text);
            else if (parameter.Kind == ParameterKind.File)
                inputs.Add(text);
            else if (text is ['@', _, ..])
                inputs.Add(text[1..]);
        }
        foreach (string path in inputs)
        {
            if (path == "-")
                files.Protect(terminal.InputFile, "the file on standard input");
            else if (File.Exists(path))
                files.AddInput(path);
        }
    }
}
