using System.CommandLine;

namespace Byway.Cli;

/// <summary>A command: it turns its arguments into a <see cref="Report"/>. Output, errors and exit codes are the same for all.</summary>
internal abstract class BywayCommand : Command
{
    private readonly CommonArguments _common;

    /// <param name="name">What the user types.</param>
    /// <param name="description">The question that it answers.</param>
    /// <param name="extensions">What <c>--out</c> may end in. With none, the command has no such option.</param>
    protected BywayCommand(string name, string description, params string[] extensions)
        : base(name, description) => _common = new CommonArguments(extensions);

    /// <summary>The options and arguments that name a file to write.</summary>
    protected virtual Symbol[] Outputs => [_common.Out];

    private IEnumerable<Symbol> FileSymbols =>
        Options.Where(option => option.HelpName == "FILE").Concat<Symbol>(Arguments);

    public int Execute(ParseResult parsed, Terminal terminal)
    {
        Invocation? invocation = null;
        using var files = new RunFiles();
        try
        {
            RefuseEmptyFileNames(parsed);
            invocation = new Invocation(parsed, terminal, _common);
            DeclareFiles(parsed, terminal, files);
            return Answer(invocation);
        }
        catch (Exception failure) when (Explanation.Of(failure, invocation?.Network) is { } message)
        {
            invocation?.Progress.Hide();
            terminal.Errors.WriteLine(Words.Printable(message));
            return ExitCode.BadInput;
        }
        finally
        {
            invocation?.Dispose();
        }
    }

    protected abstract Report Run(Invocation invocation);

    /// <summary>Call it last in the constructor, so that help lists the command's own options first.</summary>
    protected void AddCommonOptions() => _common.AddTo(this);

    private static IEnumerable<string> Given(ParseResult parsed, Symbol symbol) =>
        parsed.GetResult(symbol)?.Tokens.Select(token => token.Value) ?? [];

    /// <summary>An unset variable in a script gives one, and a message that starts with the name would then name nothing.</summary>
    private void RefuseEmptyFileNames(ParseResult parsed)
    {
        foreach (var symbol in FileSymbols)
        {
            if (Given(parsed, symbol).Contains(""))
                throw new UsageException($"{symbol.Name} was given an empty name.");
        }
    }

    /// <summary>The inputs that the arguments name are checked at once, and any others as they are opened.</summary>
    private void DeclareFiles(ParseResult parsed, Terminal terminal, RunFiles files)
    {
        foreach (var output in Outputs)
        {
            foreach (string path in Given(parsed, output))
                files.AddOutput(output.Name, path);
        }
        var named = FileSymbols.Except(Outputs).SelectMany(symbol => Given(parsed, symbol));
        var lists = Options.Except(FileSymbols)
            .SelectMany(option => Given(parsed, option))
            .Where(value => value is ['@', _, ..])
            .Select(value => value[1..]);
        foreach (string path in named.Concat(lists))
        {
            if (path == "-")
                files.Protect(terminal.InputFile, "the file on standard input");
            else if (File.Exists(path))
                files.AddInput(path);
        }
    }

    private int Answer(Invocation invocation)
    {
        try
        {
            var report = Run(invocation);
            invocation.Deliver(report);
            return report.ExitCode;
        }
        catch (OperationCanceledException) when (invocation.Cancellation.IsCancellationRequested)
        {
            invocation.Deliver(new TimeLimitReport(invocation.LowerBound));
            return ExitCode.TimeLimit;
        }
    }
}
