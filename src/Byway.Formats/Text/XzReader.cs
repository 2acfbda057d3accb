using SharpCompress.Compressors.Xz;

namespace Byway.Formats;

/// <summary>
/// Unpacks xz. A file may hold several streams one after another, and the decoder stops after the first.
/// </summary>
internal sealed class XzReader(Stream file) : ReadOnlyStream
{
    private readonly Counted _packed = new(new BufferedStream(file));
    private XZStream? _stream;

    public override int Read(Span<byte> buffer)
    {
        while (!buffer.IsEmpty && (_stream is not null || _packed.SkipPadding()))
        {
            _stream ??= new XZStream(_packed);
            int count = _stream.Read(buffer);
            if (count > 0)
                return count;
            _stream = null;
        }
        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        _stream?.Dispose();
        _packed.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>The decoder finds its padding by position.</summary>
    private sealed class Counted(Stream inner) : ReadOnlyStream
    {
        private long _position;
        private int _peeked = -1;

        public override long Position
        {
            get => _position;
            set => throw new NotSupportedException();
        }

        /// <summary>Passes the zeros between streams. False at the end of the file.</summary>
        public bool SkipPadding()
        {
            for (_peeked = inner.ReadByte(); _peeked == 0; _peeked = inner.ReadByte())
                _position++;
            return _peeked > 0;
        }

        public override int Read(Span<byte> buffer)
        {
            int count = 0;
            if (_peeked >= 0 && !buffer.IsEmpty)
            {
                buffer[count++] = (byte)_peeked;
                _peeked = -1;
            }
            count += inner.ReadAtLeast(buffer[count..], buffer.Length - count, throwOnEndOfStream: false);
            _position += count;
            return count > 0 || buffer.IsEmpty ? count : throw new EndOfStreamException();
        }
    }
}
