using System.Diagnostics;

namespace Byway.Cli;

/// <summary>One line on a terminal that says what is going on, once it has gone on for a second.</summary>
internal sealed class ProgressLine : IProgress<double>, IDisposable
{
    private readonly Lock _lock = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Timer? _timer;
    private TextWriter? _terminal;
    private double? _fraction;
    private int _width;

    /// <param name="terminal">Null to show nothing.</param>
    public ProgressLine(TextWriter? terminal)
    {
        _terminal = terminal;
        _timer = terminal is null ? null : new Timer(_ => Draw(), null, dueTime: 1000, period: 250);
    }

    public string Stage
    {
        get;
        set
        {
            field = value;
            _fraction = null;
        }
    } = "Loading";

    /// <summary>How much of the stage is done, from 0 to 1. Any thread may call it.</summary>
    public void Report(double value)
    {
        lock (_lock)
            _fraction = value;
    }

    /// <summary>Writes whole lines without mixing them with this one.</summary>
    public void Interject(Action write)
    {
        lock (_lock)
        {
            Show("");
            write();
        }
    }

    /// <summary>Erases the line for good.</summary>
    public void Hide() => Interject(() => _terminal = null);

    public void Dispose()
    {
        Hide();
        _timer?.Dispose();
    }

    private void Draw()
    {
        lock (_lock)
        {
            string share = _fraction is { } done ? $"{100 * done:0}%, " : "";
            Show($"{Stage}... {share}{Stopwatch.GetElapsedTime(_started).TotalSeconds:0} s");
        }
    }

    private void Show(string text)
    {
        if (text.Length + _width > 0)
            _terminal?.Write($"\r{text.PadRight(_width)}\r");
        _width = text.Length;
    }
}
