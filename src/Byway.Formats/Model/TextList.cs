namespace Byway.Formats;

/// <summary>A growing list of UTF-8 texts in one array, so that a million of them are two objects.</summary>
internal sealed class TextList
{
    private byte[] _bytes = [];
    private int[] _starts = [0];

    public int Count { get; private set; }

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
