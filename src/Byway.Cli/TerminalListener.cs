using System.Diagnostics;
using Byway.Primitives;
using Byway.Questions;

namespace Byway.Cli;

/// <summary>Shows a request's notes and progress on standard error, and times its loading and solving.</summary>
internal sealed class TerminalListener(Terminal terminal, bool isQuiet) : IListener, IDisposable
{
    private readonly ProgressLine _progress = new(terminal.ShowsProgress && !isQuiet ? terminal.Errors : null);
    private readonly Stopwatch _watch = Stopwatch.StartNew();

    public double LoadMilliseconds { get; private set; }

    /// <summary>So far, unless solving has stopped.</summary>
    public double SolveMilliseconds => _watch.Elapsed.TotalMilliseconds - LoadMilliseconds;

    public void Note(Message note)
    {
        if (!isQuiet)
        {
            _progress.Interject(() =>
                terminal.Errors.WriteLine($"Note: {Prose.Printable(note.On(Surface.CommandLine))}")
            );
        }
    }

    public void StartSolving()
    {
        LoadMilliseconds = _watch.Elapsed.TotalMilliseconds;
        Stage("Solving");
    }

    public void StopSolving() => _watch.Stop();

    public void Stage(string name) => _progress.Stage = name;

    public void Report(double value) => _progress.Report(value);

    public void HideProgress() => _progress.Hide();

    public void Dispose() => _progress.Dispose();
}
