using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A growing list of UTF-8 texts in one array, so that a million of them are two objects.</summary>
internal sealed class TextList
{
    private byte[] _bytes;
    private int[] _starts;

    public TextList()
        : this([], [0]) { }

    /// <summary>Keeps the arrays, which are as <see cref="All"/> and <see cref="Starts"/> give them.</summary>
    public TextList(byte[] bytes, int[] starts)
    {
        _bytes = bytes;
        _starts = starts;
        Count = starts.Length - 1;
    }

    public int Count { get; private set; }

    /// <summary>Where each text starts in <see cref="All"/>, and where the last one ends.</summary>
    public ReadOnlySpan<int> Starts => _starts.AsSpan(0, Count + 1);

    public ReadOnlySpan<byte> this[int index] => _bytes.AsSpan(_starts[index], _starts[index + 1] - _starts[index]);

    /// <summary>All the texts, with nothing between them.</summary>
    public ReadOnlySpan<byte> All => _bytes.AsSpan(0, _starts[Count]);

    public void Add(ReadOnlySpan<byte> text)
    {
        int start = _starts[Count];
        if (text.Length > _bytes.Length - start)
        {
            if ((long)start + text.Length > Limits.ColumnBytes)
                throw new LimitException($"one column holds more than the limit of {Limits.ColumnBytes} bytes");
            LargeArray.Grow(ref _bytes, start + text.Length);
        }
        if (++Count == _starts.Length)
            LargeArray.Grow(ref _starts, Count + 1);
        text.CopyTo(_bytes.AsSpan(start));
        _starts[Count] = start + text.Length;
    }
}
