using System.Text;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>The lines of a text in UTF-8, ended by LF, CRLF or CR.</summary>
/// <remarks>A line lies in the reader's buffer, and is good until the next is read.</remarks>
internal sealed class LineReader
{
    /// <summary>
    /// So many bytes can be read beyond <see cref="Pending"/>, which lets a parser load whole vectors.
    /// </summary>
    public const int Padding = 32;

    // Many times the decoder's own buffer, so that it decodes straight into this one.
    private const int ChunkChars = 256 << 10;

    private readonly string _name;
    private readonly char[] _chunk = [];
    private readonly Encoder _encoder = Encoding.UTF8.GetEncoder();
    private TextReader? _text;
    private byte[] _buffer;

    // Whole lines lie from _start to _end, and the beginning of the next from there to _filled.
    private int _start;
    private int _end;
    private int _filled;
    private bool _holdsZero;

    public LineReader(TextReader text, string name)
    {
        _text = text;
        _name = name;
        _chunk = GC.AllocateUninitializedArray<char>(ChunkChars);
        _buffer = GC.AllocateUninitializedArray<byte>(4 * ChunkChars);
    }

    public LineReader(ReadOnlySpan<byte> text, string name)
    {
        _name = name;
        _buffer = GC.AllocateUninitializedArray<byte>(text.Length + 1 + Padding);
        _filled = text.Length;
        text.CopyTo(_buffer);
    }

    /// <summary>Of the line last read, from 1.</summary>
    public long Number { get; private set; }

    public string Place => Number == 0 ? _name : $"{_name}:{Number}";

    /// <summary>
    /// Whole lines that are in the buffer already, with their ends, for a parser that takes many at once.
    /// </summary>
    public ReadOnlySpan<byte> Pending => _buffer.AsSpan(_start, _end - _start);

    /// <summary>Passes over lines of <see cref="Pending"/>.</summary>
    public void Skip(int bytes, int lines)
    {
        _start += bytes;
        Number += lines;
    }

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        line = default;
        if (_start == _end && !Refill())
            return false;
        var pending = Pending;
        int length = pending.IndexOfAny((byte)'\n', (byte)'\r');
        line = pending[..length];
        Skip(length + (pending[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1), 1);
        if (_holdsZero && line.Contains((byte)0))
            throw Error("this is not text: it holds a zero byte. UTF-16 and UTF-32 need their byte-order mark");
        return true;
    }

    /// <summary>The next line, trimmed, that is not blank and does not start with one of the comment marks.</summary>
    public bool TryReadContent(ReadOnlySpan<byte> commentMarks, out ReadOnlySpan<byte> line)
    {
        while (TryRead(out line))
        {
            line = line.Trimmed();
            if (!line.IsEmpty && !commentMarks.Contains(line[0]))
                return true;
        }
        return false;
    }

    /// <summary>An error about the line last read.</summary>
    public NetworkFormatException Error(Message cause) => new(Place, cause);

    public NetworkFormatException Error(long line, Message cause) => new($"{_name}:{line}", cause);

    private bool Refill()
    {
        _buffer.AsSpan(_end, _filled - _end).CopyTo(_buffer);
        _filled -= _end;
        _start = 0;
        _end = 0;
        while (_end == 0 && _text is not null)
            ReadChunk(_text);
        if (_text is null)
        {
            if (_filled > 0 && _buffer[_filled - 1] != '\n')
                _buffer[_filled++] = (byte)'\n';
            _end = _filled;
        }
        _holdsZero = Pending.Contains((byte)0);
        return _end > 0;
    }

    private void ReadChunk(TextReader text)
    {
        if (_filled >= Limits.LineBytes)
            throw Error(Number + 1, $"the line is longer than the limit of {Limits.LineBytes >> 20} MB");
        if (_buffer.Length - _filled <= Encoding.UTF8.GetMaxByteCount(ChunkChars) + Padding)
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        int count = text.Read(_chunk);
        int unsearched = Math.Max(0, _filled - 1);
        _filled += _encoder.GetBytes(_chunk.AsSpan(0, count), _buffer.AsSpan(_filled), flush: count == 0);
        if (count == 0)
            _text = null;

        // A last CR may be half of a CRLF.
        var fresh = _buffer.AsSpan(unsearched.._filled);
        if (fresh is [.., (byte)'\r'])
            fresh = fresh[..^1];
        int last = fresh.LastIndexOfAny((byte)'\n', (byte)'\r');
        if (last >= 0)
            _end = unsearched + last + 1;
    }
}
