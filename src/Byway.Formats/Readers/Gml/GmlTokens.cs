using System.Buffers;
using System.Net;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>GML as a sequence of keys, each with a value or the start of a list.</summary>
internal sealed class GmlTokens(LineReader lines)
{
    private readonly ArrayBufferWriter<byte> _text = new();
    private byte[] _line = new byte[256];
    private int _at;
    private int _end;
    private int _depth;

    public string Key { get; private set; } = "";

    /// <summary>True if the key opens a list, whose entries come next.</summary>
    public bool IsList { get; private set; }

    /// <summary>Without quotes, and with entities decoded.</summary>
    public ReadOnlySpan<byte> Value => _text.WrittenSpan;

    public long Line => lines.Number;

    private ReadOnlySpan<byte> RestOfLine => _line.AsSpan(_at, _end - _at);

    /// <summary>Moves to the next entry of the current list. False at its end, or at the end of the file.</summary>
    public bool Next()
    {
        if (!SkipSpace())
        {
            if (_depth > 0)
                throw lines.Error("a list is never closed. Was the file cut short?");
            return false;
        }
        if (_line[_at] == ']')
        {
            CloseList();
            return false;
        }
        var key = Word();
        if (key.IsEmpty || !(char.IsAsciiLetter((char)key[0]) || key[0] is (byte)'_' or > 127))
            throw lines.Error($"a key is expected here, not {(key.IsEmpty ? _line.AsSpan(_at, 1) : key).Quoted()}");
        Key = key.Decoded();
        if (!SkipSpace() || _line[_at] == ']')
            throw lines.Error($"key {Key.Quoted()} has no value");
        _text.ResetWrittenCount();
        IsList = _line[_at] == '[';
        if (IsList)
            OpenList();
        else if (_line[_at] == '"')
            ReadString();
        else
            _text.Write(Word());
        return true;
    }

    /// <summary>Passes the entries of the list that was just opened.</summary>
    public void SkipList()
    {
        int depth = _depth;
        while (_depth >= depth)
            Next();
    }

    public NetworkFormatException Error(Message cause) => lines.Error(cause);

    private void OpenList()
    {
        if (_depth == Limits.Nesting)
            throw lines.Error($"lists are nested deeper than the limit of {Limits.Nesting}");
        _depth++;
        _at++;
    }

    private void CloseList()
    {
        if (_depth == 0)
            throw lines.Error("\"]\" closes no list");
        _depth--;
        _at++;
    }

    private ReadOnlySpan<byte> Word()
    {
        int start = _at;
        while (_at < _end && _line[_at] is > (byte)' ' and not ((byte)'[' or (byte)']' or (byte)'"'))
            _at++;
        return _line.AsSpan(start, _at - start);
    }

    private void ReadString()
    {
        long opened = lines.Number;
        _at++;
        int length = RestOfLine.IndexOf((byte)'"');
        while (length < 0)
        {
            const string Unclosed = "a quote is opened here and not closed";
            _text.Write(RestOfLine);
            _text.Write("\n"u8);
            if (Value.Length > Limits.LineBytes)
                throw lines.Error(opened, $"{Unclosed} within the limit of {Limits.LineBytes >> 20} MB");
            if (!NextLine())
                throw lines.Error(opened, Unclosed);
            length = RestOfLine.IndexOf((byte)'"');
        }
        _text.Write(RestOfLine[..length]);
        _at += length + 1;
        if (!Value.Contains((byte)'&'))
            return;
        byte[] decoded = WebUtility.HtmlDecode(Value.Decoded()).Encoded();
        _text.ResetWrittenCount();
        _text.Write(decoded);
    }

    private bool SkipSpace()
    {
        do
        {
            while (_at < _end && _line[_at] <= ' ')
                _at++;
            if (_at < _end && _line[_at] != '#')
                return true;
        } while (NextLine());
        return false;
    }

    private bool NextLine()
    {
        bool read = lines.TryRead(out var line);
        if (line.Length > _line.Length)
            _line = new byte[Math.Max(line.Length, 2 * _line.Length)];
        line.CopyTo(_line);
        _at = 0;
        _end = line.Length;
        return read;
    }
}
