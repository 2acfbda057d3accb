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

    public int Execute(ParseResult parsed, Terminal terminal)
    {
        Invocation? invocation = null;
        try
        {
            RefuseEmptyFileNames(parsed);
            invocation = new Invocation(parsed, terminal, _common);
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

    /// <summary>An unset variable in a script gives one, and a message that starts with the name would then name nothing.</summary>
    private void RefuseEmptyFileNames(ParseResult parsed)
    {
        foreach (var symbol in Options.Where(option => option.HelpName == "FILE").Concat<Symbol>(Arguments))
        {
            if (parsed.GetResult(symbol)?.Tokens.Any(token => token.Value.Length == 0) == true)
                throw new UsageException($"{symbol.Name} was given an empty name.");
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
