using System.CommandLine;

namespace Byway.Cli;

/// <summary>The options that every command has.</summary>
internal sealed class CommonArguments(string[] extensions)
{
    // The longest that a timer can wait, about 49 days. A later limit is no limit.
    private const double MaxSeconds = 4_000_000;

    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object instead of a summary." };
    private readonly Option<string> _out = new("--out") { Description = $"Write the full result to a file: {string.Join(", ", extensions)}.", HelpName = "FILE" };
    private readonly Option<bool> _timings = new("--timings") { Description = "Report the time taken to load and to solve." };
    private readonly Option<int?> _threads = Define.Count("--threads", "N", "The most threads to use. Default: one for each core.", least: 1);
    private readonly Option<Length?> _timeLimit = Define.Number("--time-limit", "SECONDS", "Stop solving after this long, with exit code 3.");
    private readonly Option<bool> _quiet = new("--quiet") { Description = "Print no notes and no progress." };

    public Option Out => _out;

    public void AddTo(Command command)
    {
        command.Add(_json);
        if (extensions.Length > 0)
            command.Add(_out);
        command.Add(_timings, _threads, _timeLimit, _quiet);
    }

    public Values Read(ParseResult parsed)
    {
        string? outFile = parsed.GetValue(_out);
        if (outFile is not null && !extensions.Contains(Path.GetExtension(outFile), StringComparer.OrdinalIgnoreCase))
            throw new UsageException($"--out {outFile}: the extension chooses the format, and this command writes {string.Join(", ", extensions)}.");
        double seconds = parsed.GetValue(_timeLimit)?.ToDouble() ?? MaxSeconds;
        return new Values(parsed.GetValue(_json), outFile, parsed.GetValue(_timings), parsed.GetValue(_threads) ?? 0,
            seconds < MaxSeconds ? TimeSpan.FromSeconds(seconds) : null, parsed.GetValue(_quiet));
    }

    public sealed record Values(bool Json, string? OutFile, bool Timings, int Threads, TimeSpan? TimeLimit, bool Quiet);
}
