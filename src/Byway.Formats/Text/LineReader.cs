using System.Text;
using System.Text.Unicode;

namespace Byway.Formats;

/// <summary>Lines of UTF-8, ended by LF, CRLF or CR. A line that is not UTF-8 is taken to be Windows-1252.</summary>
/// <remarks>A line lies in the reader's buffer, and is good until the next is read.</remarks>
internal sealed class LineReader
{
    /// <summary>So many bytes can be read beyond <see cref="Pending"/>, which lets a parser load whole vectors.</summary>
    public const int Padding = 32;

    private const int ChunkBytes = 128 << 10;

    private readonly string _name;
    private Stream? _stream;
    private byte[] _buffer;

    // Whole lines lie from _start to _end, and the beginning of the next from there to _filled.
    private int _start, _end, _filled;
    private bool _chunkIsText;

    public LineReader(Stream stream, string name) =>
        (_stream, _name, _buffer) = (stream, name, GC.AllocateUninitializedArray<byte>(ChunkBytes + Padding));

    public LineReader(ReadOnlySpan<byte> text, string name)
    {
        (_name, _buffer, _filled) = (name, GC.AllocateUninitializedArray<byte>(text.Length + 1 + Padding), text.Length);
        text.CopyTo(_buffer);
    }

    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Of the line last read, from 1.</summary>
    public long Number { get; private set; }

    public string Place => Number == 0 ? _name : $"{_name}:{Number}";

    public bool SawWindows1252 { get; private set; }

    /// <summary>Whole lines that are in the buffer already, with their ends, for a parser that takes many at once.</summary>
    public ReadOnlySpan<byte> Pending => _buffer.AsSpan(_start, _end - _start);

    /// <summary>Passes over lines of <see cref="Pending"/>.</summary>
    public void Skip(int bytes, int lines) => (_start, Number) = (_start + bytes, Number + lines);

    public bool TryRead(out ReadOnlySpan<byte> line)
    {
        line = default;
        if (_start == _end && !Refill())
            return false;
        var pending = Pending;
        int length = pending.IndexOfAny((byte)'\n', (byte)'\r');
        line = pending[..length];
        Skip(length + (pending[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1), 1);
        if (!_chunkIsText)
            line = AsText(line);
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
    public NetworkFormatException Error(string cause) => new(Place, cause);

    public NetworkFormatException Error(long line, string cause) => new($"{_name}:{line}", cause);

    private ReadOnlySpan<byte> AsText(ReadOnlySpan<byte> line)
    {
        if (line.Contains((byte)0))
            throw Error("this is not text: it holds a zero byte");
        if (Utf8.IsValid(line))
            return line;
        SawWindows1252 = true;
        return Encoding.UTF8.GetBytes(Windows1252.GetString(line));
    }

    private bool Refill()
    {
        _buffer.AsSpan(_end, _filled - _end).CopyTo(_buffer);
        (_filled, _start, _end) = (_filled - _end, 0, 0);
        while (_end == 0 && _stream is not null)
        {
            if (_filled == _buffer.Length - Padding)
            {
                if (_filled >= Limits.LineBytes)
                    throw Error(Number + 1, $"the line is longer than the limit of {Limits.LineBytes >> 20} MB");
                Array.Resize(ref _buffer, (2 * _filled) + Padding);
            }
            var room = _buffer.AsSpan(_filled, _buffer.Length - Padding - _filled);
            int count = _stream.ReadAtLeast(room, room.Length, throwOnEndOfStream: false);
            _filled += count;
            if (count < room.Length)
                _stream = null;
            else // A last CR may be half of a CRLF.
                _end = _buffer.AsSpan(0, _buffer[_filled - 1] == '\r' ? _filled - 1 : _filled).LastIndexOfAny((byte)'\n', (byte)'\r') + 1;
        }
        if (_stream is null)
        {
            if (_filled > 0 && _buffer[_filled - 1] != '\n')
                _buffer[_filled++] = (byte)'\n';
            _end = _filled;
        }
        _chunkIsText = Utf8.IsValid(Pending) && !Pending.Contains((byte)0);
        return _end > 0;
    }
}
