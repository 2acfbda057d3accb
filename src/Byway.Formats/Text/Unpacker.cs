using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.ZStandard;

namespace Byway.Formats;

/// <summary>The content of a compressed file, within <see cref="Limits.ExpansionRatio"/>.</summary>
internal sealed class Unpacker(string name, string kind, PeekedStream packed, Func<Stream, Stream> open)
    : ReadOnlyStream
{
    private Stream? _content;
    private long _unpacked;

    /// <summary>Null if the file is not compressed.</summary>
    public static Unpacker? For(PeekedStream file, string name) =>
        file.Head.Span switch
        {
            [0x1F, 0x8B, ..] => new(name, "gzip", file, OpenGzip),
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, 0x26, ..] => new(name, "bzip2", file, OpenBzip2),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => new(name, "xz", file, OpenXz),
            // pzstd starts with a frame that decoders skip.
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x50, 0x2A, 0x4D, 0x18, ..] => new(name, "zstd", file, OpenZstd),
            var head when IsTar(head) => throw new NetworkFormatException(name, "this is a tar archive. Unpack it"),
            _ => null,
        };

    /// <summary>Refuses a file that has grown from so many bytes to too many.</summary>
    public static void CheckExpansion(string name, long packed, long unpacked)
    {
        if (unpacked > Limits.FreeExpansionBytes && unpacked > Limits.ExpansionRatio * packed)
        {
            throw new NetworkFormatException(
                name,
                $"it unpacks to more than the limit of {Limits.ExpansionRatio} "
                    + "times its size. If you trust it, unpack it first"
            );
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            _content ??= open(packed);
            count = _content.Read(buffer);
        }
        catch (Exception error)
            when (error is not (OperationCanceledException or OutOfMemoryException or BywayException))
        {
            // Decoders report damage with exceptions of every kind.
            throw new NetworkFormatException(name, $"the {kind} data is damaged or cut short", error);
        }
        _unpacked += count;
        CheckExpansion(name, packed.BytesRead, _unpacked);
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        _content?.Dispose();
        base.Dispose(disposing);
    }

    private static bool IsTar(ReadOnlySpan<byte> head) =>
        head.Length > 262 && head[257..].StartsWith("ustar"u8) && head[..100].Contains((byte)0);

    private static GzipReader OpenGzip(Stream packed) => new(packed);

    private static XzReader OpenXz(Stream packed) => new(packed);

    private static DecompressionStream OpenZstd(Stream packed) => new(packed);

    // The decoder asks for one byte at a time.
    private static BZip2Stream OpenBzip2(Stream packed) =>
        BZip2Stream.Create(new BufferedStream(packed), CompressionMode.Decompress, decompressConcatenated: true);
}
