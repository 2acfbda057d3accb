using System.CommandLine;
using System.Diagnostics;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>One run of one command: its arguments, its clocks, and where its answer goes.</summary>
internal sealed class Invocation : IDisposable
{
    private readonly CommonArguments.Values _common;
    private readonly Alarm _timeUp = new();
    private readonly Dictionary<string, ListFile> _lists = [];
    private readonly long _started = Stopwatch.GetTimestamp();
    private long? _loaded;
    private (double Load, double Solve)? _milliseconds;
    private int _networkNotesShown;

    public Invocation(ParseResult parsed, Terminal terminal, CommonArguments common)
    {
        (Parsed, Terminal, _common) = (parsed, terminal, common.Read(parsed));
        Progress = new ProgressLine(terminal.ShowsProgress && !_common.Quiet ? terminal.Errors : null);
    }

    public ParseResult Parsed { get; }

    public Terminal Terminal { get; }

    public ProgressLine Progress { get; }

    /// <summary>The network that errors are explained in. Its notes are passed on to the user.</summary>
    public Network? Network { get; set; }

    /// <summary>The networks of a command that answers for several, and so has no one <see cref="Network"/>.</summary>
    public List<Network> Batch { get; } = [];

    /// <summary>The second stage's costs, for a question that has two stages.</summary>
    public string? SecondWeight { get; set; }

    /// <summary>0 means one for each core.</summary>
    public int Threads => _common.Threads;

    /// <summary>The file that <c>--out</c> names.</summary>
    public string? OutFile => _common.OutFile;

    public bool WantsJson => _common.Json;

    /// <summary>For a search that stops by itself and returns bounds. Such a search is not given <see cref="Cancellation"/>.</summary>
    public TimeSpan? TimeLimit => _common.TimeLimit;

    /// <summary>Fires once solving has taken longer than <c>--time-limit</c>.</summary>
    public CancellationToken Cancellation => _timeUp.Token;

    /// <summary>What is known of the answer, should <see cref="Cancellation"/> cut the work short.</summary>
    public Length? LowerBound { get; set; }

    public T? Get<T>(Option<T> option) => Parsed.GetValue(option);

    /// <summary>True if the user typed the option.</summary>
    public bool Has(Option option) => Parsed.GetResult(option) is { Implicit: false };

    /// <summary>Refuses, by name, any of the others together with the option.</summary>
    public void RefuseTogether(Option option, params ReadOnlySpan<Option> others)
    {
        foreach (var other in others)
        {
            if (other != option && Has(option) && Has(other))
                throw new UsageException($"{option.Name} cannot be combined with {other.Name}.");
        }
    }

    /// <summary>A list that an option names. It is read once however often it is needed, since it may be a pipe.</summary>
    public ListFile List(string path)
    {
        if (_lists.TryGetValue(path, out var list))
            return list;
        list = _lists[path] = new ListFile(path);
        if (!list.Lines.Any())
            Note($"{path} lists nothing.");
        return list;
    }

    /// <summary>Tells the user of something that was assumed or left out.</summary>
    public void Note(Message note)
    {
        if (!_common.Quiet)
            Progress.Interject(() => Terminal.Errors.WriteLine($"Note: {Words.Printable(note.On(Surface.CommandLine))}"));
    }

    /// <summary>Loading ends when the graph is ready for any query. The time limit starts here.</summary>
    public void StartSolving()
    {
        ShowNetworkNotes();
        Progress.Stage = "Solving";
        _loaded = Stopwatch.GetTimestamp();
        _timeUp.Start(TimeLimit);
    }

    /// <summary>Writes the file first, so that nothing is printed for a run that then fails.</summary>
    public void Deliver(Report report)
    {
        long now = Stopwatch.GetTimestamp();
        _milliseconds ??= (Stopwatch.GetElapsedTime(_started, _loaded ?? now).TotalMilliseconds, Stopwatch.GetElapsedTime(_loaded ?? now, now).TotalMilliseconds);
        if (!report.SolvesWhileWriting)
            _timeUp.Stop();
        ShowNetworkNotes();
        bool writesFile = OutFile is not null && report is not TimeLimitReport;
        if (writesFile)
        {
            Progress.Stage = "Writing";
            string extension = Path.GetExtension(OutFile!).ToLowerInvariant();
            AtomicFile.Write(OutFile!, stream =>
            {
                if (extension == ".json")
                    WriteJson(report, stream);
                else
                    report.WriteFile(extension, stream);
                // Part of a streamed answer must not replace a whole one.
                if (report is { SolvesWhileWriting: true, Outcome: Outcome.TimeLimit })
                    Cancellation.ThrowIfCancellationRequested();
            });
        }
        Progress.Hide();
        if (_common.Json)
            WriteJson(report, Terminal.Output);
        else
            WriteText(report, writesFile);
    }

    public void Dispose()
    {
        Progress.Dispose();
        _timeUp.Dispose();
    }

    private void ShowNetworkNotes()
    {
        while (_networkNotesShown < Network?.Notes.Count)
            Note(Network.Remarks[_networkNotesShown++]);
    }

    /// <summary>The different weights used. Null if there is no network, or the report names its own.</summary>
    private string[]? WeightNames(Report report)
    {
        var networks = Network is null ? Batch : [Network];
        if (networks.Count == 0 || report is InfoReport)
            return null;
        return [.. networks.Select(network => network.WeightName).OfType<string>().Distinct()];
    }

    private (double Load, double Solve) Timings(Report report) =>
        report.SolvesWhileWriting && _loaded is { } loaded ? (_milliseconds!.Value.Load, Stopwatch.GetElapsedTime(loaded).TotalMilliseconds) : _milliseconds!.Value;

    private void WriteJson(Report report, Stream stream)
    {
        using var json = new JsonOutput(stream);
        json.Object(() =>
        {
            // A streamed answer knows how it ended only once it is written.
            if (!report.SolvesWhileWriting)
                json.Field("status", Words.Status(report.Outcome));
            report.WriteJson(json);
            if (report.SolvesWhileWriting)
                json.Field("status", Words.Status(report.Outcome));
            if (WeightNames(report) is { } weights)
                json.Field("weight", weights is [var only] ? only : null);
            if (SecondWeight is not null)
                json.Field("second_weight", SecondWeight);
            if (Network?.Snaps is [_, ..] snaps)
                json.Objects("snapped", snaps, snap => json.Field("place", snap.Place).Field("node", Network.NodeId(snap.Node)).Field("metres", snap.Metres));
            if (Network?.Attribution is { } credit)
                json.Field("attribution", credit);
            if (!_common.Timings)
                return;
            var (load, solve) = Timings(report);
            json.Object("timings", () => json.Field("load_ms", Math.Round(load, 3)).Field("solve_ms", Math.Round(solve, 3)));
        });
    }

    private void WriteText(Report report, bool wroteFile)
    {
        using var page = new Page(Terminal.Output);
        report.WriteText(page);
        string then = SecondWeight is null ? "" : $", then {SecondWeight}";
        if (WeightNames(report) is [_, ..] weights)
            page.Line($"{(weights.Length == 1 ? "Weight" : "Weights")}: {string.Join(", ", weights)}{then}.");
        if (Network?.Attribution is { } credit)
            page.Line($"Data: {credit}");
        if (wroteFile)
            page.Line($"Wrote {OutFile}.");
        if (_common.Timings)
            page.Line($"Loaded in {Timings(report).Load:0.0} ms, solved in {Timings(report).Solve:0.0} ms.");
    }
}
