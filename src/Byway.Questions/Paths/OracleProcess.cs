using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Byway.Questions;

/// <summary>
/// The program behind <c>--oracle</c>. It is started once, by the shell, and gets one route a line and answers a line.
/// </summary>
/// <remarks>Its standard error is the user's, so that its own complaints are seen.</remarks>
internal sealed class OracleProcess : IDisposable
{
    private const int MaxAnswerLength = 200;
    private const int MillisecondsToExit = 500;

    private readonly Process _process;
    private readonly Trip _trip;
    private readonly Length _patience;
    private readonly CancellationToken _cancellation;

    public OracleProcess(string command, Trip trip, Length patienceSeconds)
    {
        _trip = trip;
        _patience = patienceSeconds;
        _cancellation = trip.Request.Timed;
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/s /c \"{command}\"")
            : new ProcessStartInfo("/bin/sh", ["-c", command]);
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new Refusal($"The oracle could not be started: {failure.Message}");
        }
    }

    public int Queries { get; private set; }

    public OracleAnswer Ask(Route route)
    {
        Queries++;
        // On another thread, because an oracle that reads nothing blocks the write as surely as one that says nothing
        // blocks the read.
        var exchange = Task.Run(() => Exchange(route), CancellationToken.None);
        if (!EndsInTime(exchange))
        {
            throw new Refusal(
                $"The oracle gave no answer to route {Queries} within {_patience} s. "
                    + $"It must flush its output after each line; {PathQuestion.OracleTimeout} allows longer."
            );
        }

        if (exchange.Result is not { } line)
        {
            string how = EndsInTime(_process.WaitForExitAsync(CancellationToken.None))
                ? $"ended with exit code {_process.ExitCode}"
                : "closed its output";
            throw new Refusal($"The oracle {how} before answering route {Queries}.");
        }
        return Parse(line);
    }

    private OracleAnswer Parse(string line)
    {
        static bool IsPosition(string text, out int position) =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out position);
        return line.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["ok"] => OracleAnswer.Accept,
            ["nodes", var i, var j] when IsPosition(i, out int first) && IsPosition(j, out int last) =>
                OracleAnswer.ForbidNodes(first, last),
            ["edges", var i, var j] when IsPosition(i, out int first) && IsPosition(j, out int last) =>
                OracleAnswer.ForbidEdges(first, last),
            _ => throw new Refusal(
                $"The oracle answered route {Queries} with \"{line.Trim()}\". "
                    + "It must say ok, nodes I J or edges I J, with positions from 0."
            ),
        };
    }

    public void Dispose()
    {
        // Closing its input is the polite end, and can itself block behind a write that is stuck.
        _ = Task.Run(_process.StandardInput.BaseStream.Dispose);
        if (!_process.WaitForExit(MillisecondsToExit))
            _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    private bool EndsInTime(Task task)
    {
        double milliseconds = 1000 * _patience.ToDouble();
        return task.Wait(milliseconds < int.MaxValue ? (int)milliseconds : Timeout.Infinite, _cancellation);
    }

    /// <summary>Null if the oracle has gone.</summary>
    private string? Exchange(Route route)
    {
        try
        {
            using var json = new JsonOutput(_process.StandardInput.BaseStream);
            json.Object(() => json.FieldsOf(_trip.PartFor(route)));
        }
        catch (IOException)
        {
            // It has stopped reading, but may have answered first.
        }
        var line = new StringBuilder();
        while (line.Length < MaxAnswerLength)
        {
            int next = _process.StandardOutput.Read();
            if (next < 0 && line.Length == 0)
                return null;
            if (next is < 0 or '\n')
                break;
            line.Append((char)next);
        }
        return line.ToString();
    }
}
