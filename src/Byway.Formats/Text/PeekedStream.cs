namespace Byway.Formats;

/// <summary>A stream whose first bytes can be looked at before it is read, even if it is a pipe.</summary>
internal sealed class PeekedStream : ReadOnlyStream
{
    private const int HeadBytes = 256 << 10;

    private readonly Stream _rest;
    private readonly CancellationToken _cancellation;
    private readonly byte[] _head = GC.AllocateUninitializedArray<byte>(HeadBytes);
    private readonly int _headLength;

    public PeekedStream(Stream stream, CancellationToken cancellation)
    {
        _rest = stream;
        _cancellation = cancellation;
        _headLength = stream.ReadAtLeast(_head, HeadBytes, throwOnEndOfStream: false);
    }

    /// <summary>The first bytes of what is still to be read.</summary>
    public ReadOnlyMemory<byte> Head => _head.AsMemory(0, _headLength)[(int)Math.Min(BytesRead, _headLength)..];

    public bool HeadIsAll => _headLength < HeadBytes;

    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        _cancellation.ThrowIfCancellationRequested();
        int count = Math.Min(buffer.Length, Head.Length);
        if (count > 0)
            Head.Span[..count].CopyTo(buffer);
        else if (!HeadIsAll)
            count = _rest.Read(buffer);
        BytesRead += count;
        return count;
    }
}
