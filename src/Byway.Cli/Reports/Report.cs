namespace Byway.Cli;

/// <summary>A command's answer, able to spell itself for a person, as JSON, and as the files that its command offers.</summary>
internal abstract class Report
{
    public virtual Outcome Outcome => Outcome.Optimal;

    public virtual int ExitCode => Outcome switch
    {
        Outcome.Unreachable or Outcome.Infeasible => Byway.Cli.ExitCode.NoAnswer,
        Outcome.TimeLimit => Byway.Cli.ExitCode.TimeLimit,
        _ => Byway.Cli.ExitCode.Answered,
    };

    /// <summary>True if the answer is streamed, so that writing it counts as solving, for the timings and the time limit.</summary>
    public virtual bool SolvesWhileWriting => false;

    /// <summary>The full result as rows, for <c>.csv</c>.</summary>
    public virtual Table Table => throw new NotSupportedException();

    /// <summary>A short summary, the answer first.</summary>
    public abstract void WriteText(Page page);

    /// <summary>The answer's fields. The object is open, and its <c>status</c> is written for it.</summary>
    public abstract void WriteJson(JsonOutput json);

    /// <summary>Writes any of the command's extensions but <c>.json</c>.</summary>
    public virtual void WriteFile(string extension, Stream stream)
    {
        if (extension != ".csv")
            throw new NotSupportedException();
        CsvOutput.Write(stream, Table);
    }
}

/// <summary>Time ran out before there was any answer. An earlier output file is left as it was.</summary>
internal sealed class TimeLimitReport(Length? lowerBound) : Report
{
    public override Outcome Outcome => Outcome.TimeLimit;

    public override void WriteText(Page page) =>
        page.Line($"The time limit was reached before there was an answer.{(lowerBound is { } bound ? $" It is at least {bound}." : "")}");

    public override void WriteJson(JsonOutput json) => json.Field("lower_bound", lowerBound).Field("upper_bound", default);
}
