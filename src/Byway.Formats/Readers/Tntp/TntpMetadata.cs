using System.Text;

namespace Byway.Formats;

/// <summary>The lines like <c>&lt;NUMBER OF NODES&gt; 24</c> with which TNTP files start.</summary>
internal sealed class TntpMetadata
{
    private static readonly string[] Tags =
    [
        "NUMBER OF ZONES",
        "NUMBER OF NODES",
        "NUMBER OF LINKS",
        "FIRST THRU NODE",
        "TOTAL OD FLOW",
        "TOLL FACTOR",
        "DISTANCE FACTOR",
        "ORIGINAL HEADER",
        "END OF METADATA",
    ];

    private readonly Dictionary<string, (string Value, long Line)> _values = [];

    /// <summary>Null if the file has no such line.</summary>
    public string? this[string tag] => _values.TryGetValue(tag, out var entry) ? entry.Value : null;

    public static bool IsAtStartOf(Input input)
    {
        if (input.FirstLine("~"u8) is not [(byte)'<', ..])
            return false;
        var lines = input.HeadLines();
        while (lines.TryReadContent("~"u8, out var line) && line[0] == '<')
        {
            if (Tags.Contains(TagOf(line)))
                return true;
        }
        return false;
    }

    /// <summary>False if the line is not metadata.</summary>
    public bool TryAdd(ReadOnlySpan<byte> line, LineReader lines)
    {
        if (TagOf(line) is not { } tag)
            return false;
        if (Tags.Contains(tag))
            _values[tag] = (line[(line.IndexOf((byte)'>') + 1)..].Trimmed().Decoded(), lines.Number);
        return true;
    }

    /// <summary>Null if the file does not say, or says -1.</summary>
    public int? Count(string tag, int limit, LineReader lines)
    {
        if (!_values.TryGetValue(tag, out var entry) || entry.Value == "-1")
            return null;
        var word = new WordReader(Encoding.UTF8.GetBytes(entry.Value)).Next();
        if (!word.TryCount(out long count))
            throw lines.Error(entry.Line, $"<{tag}> is {entry.Value.Quoted()}, not a whole number");
        if (count > limit)
            throw lines.Error(entry.Line, $"<{tag}> is more than the limit of {limit}");
        return (int)count;
    }

    private static string? TagOf(ReadOnlySpan<byte> line)
    {
        if (line[0] != '<')
            return null;
        int end = line.IndexOf((byte)'>');
        return end < 0 ? null : line[1..end].Trimmed().Decoded().ToUpperInvariant();
    }
}
