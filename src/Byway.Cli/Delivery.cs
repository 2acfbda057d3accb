using System.Text;
using Byway.Questions;

namespace Byway.Cli;

/// <summary>Sends an answer to its file and to standard output.</summary>
/// <param name="terminal">Has standard output.</param>
/// <param name="listener">Has the progress line and the timings.</param>
/// <param name="printsJson">False for a summary.</param>
/// <param name="reportsTimings">Whether they are added to the answer.</param>
internal sealed class Delivery(Terminal terminal, TerminalListener listener, bool printsJson, bool reportsTimings)
{
    /// <summary>Returns what was delivered, which for a streamed answer may be that the time ran out.</summary>
    public Answer Deliver(Answer answer)
    {
        try
        {
            Write(answer);
            return answer;
        }
        catch (OperationCanceledException) when (answer.Request.IsOutOfTime)
        {
            return Deliver(answer.Request.OutOfTime());
        }
    }

    /// <summary>Writes the file first, so that nothing is printed for a run that then fails.</summary>
    private void Write(Answer answer)
    {
        var request = answer.Request;
        if (!answer.IsStreamed)
            listener.StopSolving();
        if (reportsTimings)
            answer.AddLazy("timings", Holds.Answer, () => TimingsOf(request));
        request.TellSubjectNotes();

        // What has been printed cannot be taken back when the time is up.
        if (printsJson && request.TimeLimit is not null)
            answer.Hold?.Invoke();

        // Without an answer, an earlier file is left as it was.
        string? path = answer.IsEmpty ? null : request.Get(Common.Out);
        if (path is not null)
        {
            listener.Stage("Writing");
            answer.Save(path);
        }

        string? summary = printsJson ? null : Summary(answer, path);
        listener.HideProgress();
        if (summary is null)
            answer.Write(".json", terminal.Output);
        else
            terminal.Output.Write(Encoding.UTF8.GetBytes(summary));
    }

    private string Summary(Answer answer, string? written)
    {
        string text = answer.Summary();
        if (written is not null)
            text += $"Wrote {Prose.Printable(written)}.\n";
        if (reportsTimings)
            text += $"Loaded in {listener.LoadMilliseconds:0.0} ms, solved in {listener.SolveMilliseconds:0.0} ms.\n";
        return text;
    }

    private Answer TimingsOf(Request request) =>
        new Answer(request)
            .Add("load_ms", Holds.Number, Math.Round(listener.LoadMilliseconds, 3))
            .Add("solve_ms", Holds.Number, Math.Round(listener.SolveMilliseconds, 3));
}
