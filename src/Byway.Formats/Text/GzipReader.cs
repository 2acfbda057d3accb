using System.IO.Compression;

namespace Byway.Formats;

/// <summary>Unpacks gzip, and refuses a file that was cut short.</summary>
/// <remarks>
/// <see cref="GZipStream"/> takes a cut for the end, unless a process-wide switch is set. So one more member is fed to
/// it after the file. It unpacks to its known text only if the file's last member was complete.
/// </remarks>
internal sealed class GzipReader : ReadOnlyStream
{
    private readonly WithLastMember _packed;
    private readonly GZipStream _gzip;
    private bool _ended;

    public GzipReader(Stream packed)
    {
        _packed = new WithLastMember(packed);
        _gzip = new GZipStream(_packed, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> LastText => "a"u8;

    private static ReadOnlySpan<byte> LastMember =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 3, 0x4B, 4, 0, 0x43, 0xBE, 0xB7, 0xE8, 1, 0, 0, 0];

    public override int Read(Span<byte> buffer)
    {
        if (_ended || buffer.IsEmpty)
            return 0;
        // More input is asked for only when all earlier output has been handed out, so this read holds none of the
        // file's.
        int count = _gzip.Read(buffer);
        if (!_packed.FileHasEnded)
            return count;
        _ended = true;
        bool wasComplete = buffer[..count].SequenceEqual(LastText) && _gzip.Read(buffer) == 0;
        return wasComplete ? 0 : throw new InvalidDataException();
    }

    protected override void Dispose(bool disposing)
    {
        _gzip.Dispose();
        base.Dispose(disposing);
    }

    private sealed class WithLastMember(Stream file) : ReadOnlyStream
    {
        public bool FileHasEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (FileHasEnded)
                return 0;
            int count = file.Read(buffer);
            if (count > 0)
                return count;
            FileHasEnded = true;
            LastMember.CopyTo(buffer);
            return LastMember.Length;
        }
    }
}
