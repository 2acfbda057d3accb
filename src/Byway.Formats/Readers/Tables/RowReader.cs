using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Splits lines into cells, with the quoting of RFC 4180. Blank rows and comments are passed over.</summary>
/// <param name="lines">The text.</param>
/// <param name="separator">A space stands for any run of spaces and tabs.</param>
internal sealed class RowReader(LineReader lines, byte separator)
{
    /// <summary>
    /// In place of a separator: spaces and tabs, with TNTP's metadata, comments and closing semicolons.
    /// </summary>
    public const byte Tntp = 0;

    private byte[] _text = new byte[256];
    private (int Start, int End)[] _cells = new (int, int)[16];
    private int _length;

    public int Count { get; private set; }

    /// <summary>Where the row starts. A quoted cell may run over several lines.</summary>
    public long Line { get; private set; }

    /// <summary>Says whether the current line, which starts with a comment mark, is a row. If null, none is.</summary>
    public Predicate<RowReader>? KeepsMarked { get; init; }

    /// <summary>Without the spaces around it. Empty beyond the end of the row.</summary>
    public ReadOnlySpan<byte> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (cell >= Count)
                return default;
            var (start, end) = _cells[cell];
            return _text.AsSpan(start, end - start);
        }
    }

    /// <summary>The number of cells, not counting empty ones at the end.</summary>
    public int Width
    {
        get
        {
            int width = Count;
            while (width > 0 && this[width - 1].IsEmpty)
                width--;
            return width;
        }
    }

    public bool IsComment(ReadOnlySpan<byte> line) =>
        separator == Tntp
            ? line.Trimmed() is [(byte)'<' or (byte)'~', ..]
            : line.Trimmed() is [(byte)'#' or (byte)'%', ..] or [(byte)'/', (byte)'/', ..];

    public bool Next()
    {
        while (lines.TryRead(out var line))
        {
            if (!IsComment(line))
            {
                Split(line);
                if (Width > 0)
                    return true;
            }
            else if (KeepsMarked is not null && TrySplitMarked(line) && KeepsMarked(this))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>Makes this line the current row.</summary>
    public void Split(ReadOnlySpan<byte> line)
    {
        Line = lines.Number;
        Count = 0;
        _length = 0;
        if (separator is (byte)' ' or Tntp)
            SplitAtSpaces(separator == Tntp ? line.Trimmed().TrimEnd((byte)';') : line);
        else if (line.Contains((byte)'"'))
            SplitQuoted(line);
        else
            SplitPlain(line);
    }

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(cell => this[cell].Decoded())];

    public NetworkFormatException Error(Message cause) => lines.Error(Line, cause);

    // A comment may hold any quotes.
    private bool TrySplitMarked(ReadOnlySpan<byte> line)
    {
        if (line.Count((byte)'"') % 2 != 0)
            return false;
        try
        {
            Split(line);
            return true;
        }
        catch (NetworkFormatException)
        {
            return false;
        }
    }

    private void SplitPlain(ReadOnlySpan<byte> line)
    {
        Append(line);
        int start = 0;
        for (int at = 0; at < line.Length; at++)
        {
            if (line[at] != separator)
                continue;
            AddTrimmed(start, at);
            start = at + 1;
        }
        AddTrimmed(start, line.Length);
    }

    private void SplitQuoted(ReadOnlySpan<byte> line)
    {
        while (true)
        {
            int start = _length;
            bool quoted = line.TrimStart((byte)' ') is [(byte)'"', ..];
            if (quoted)
                line = AppendQuoted(line.TrimStart((byte)' '));
            int end = line.IndexOf(separator);
            var rest = end < 0 ? line : line[..end];
            if (!quoted)
                Append(rest.Trimmed());
            else if (!rest.Trimmed().IsEmpty)
                throw Error($"{rest.Quoted()} follows a closing quote. A quote inside quotes is written twice");
            Add(start, _length);
            if (end < 0)
                return;
            line = line[(end + 1)..];
        }
    }

    private void SplitAtSpaces(ReadOnlySpan<byte> line)
    {
        for (line = line.Trimmed(); !line.IsEmpty; line = line.Trimmed())
        {
            int start = _length;
            if (line[0] == '"')
            {
                line = AppendQuoted(line);
            }
            else if (separator == Tntp && line[0] == ':')
            {
                line = line[1..];
                continue;
            }
            else if (Count >= 2 && line is [(byte)'#'] or [(byte)'#', (byte)' ', ..])
            {
                return;
            }
            else
            {
                // NetworkX ends a row with a dictionary, spaces and all.
                var word = Count == 2 && line is [(byte)'{', .., (byte)'}'] ? line : new WordReader(line).Next();
                Append(word);
                line = line[word.Length..];
            }
            Add(start, _length);
        }
    }

    /// <summary>Copies the cell that starts with the line's first quote, and returns what follows its last.</summary>
    private ReadOnlySpan<byte> AppendQuoted(ReadOnlySpan<byte> line)
    {
        line = line[1..];
        while (true)
        {
            int quote = line.IndexOf((byte)'"');
            Append(quote < 0 ? line : line[..quote]);
            if (quote < 0)
            {
                Append("\n"u8);
                if (!lines.TryRead(out line))
                    throw Error("a quote is opened here and never closed");
            }
            else if (line[(quote + 1)..] is [(byte)'"', ..])
            {
                Append("\""u8);
                line = line[(quote + 2)..];
            }
            else
            {
                return line[(quote + 1)..];
            }
        }
    }

    private void Append(ReadOnlySpan<byte> text)
    {
        if (_length + text.Length > _text.Length)
        {
            if (_length + text.Length > Limits.LineBytes)
                throw Error($"the row is longer than the limit of {Limits.LineBytes >> 20} MB. Is a quote left open?");
            Array.Resize(ref _text, Math.Min(Limits.LineBytes, 2 * (_length + text.Length)));
        }
        text.CopyTo(_text.AsSpan(_length));
        _length += text.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTrimmed(int start, int end)
    {
        while (start < end && _text[start] <= ' ')
            start++;
        while (start < end && _text[end - 1] <= ' ')
            end--;
        Add(start, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int start, int end)
    {
        if (Count == _cells.Length)
            GrowCells();
        bool isGuarded = start < end && _text[start] == '\'' && FormulaGuard.IsGuarded(_text.AsSpan(start..end));
        _cells[Count++] = (isGuarded ? start + 1 : start, end);
    }

    private void GrowCells()
    {
        if (Count >= Limits.Columns)
            throw Error($"the row has more cells than the limit of {Limits.Columns}");
        Array.Resize(ref _cells, 2 * Count);
    }
}
