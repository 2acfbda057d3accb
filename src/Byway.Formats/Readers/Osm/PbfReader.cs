using System.Buffers.Binary;
using System.IO.Compression;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>The blocks of an <c>.osm.pbf</c> file, one at a time.</summary>
/// <remarks>
/// Nodes come before the ways that show which of them matter. In a plain file their blocks are therefore read a second
/// time; from a pipe they wait in the extract's <see cref="NodeSpool"/>.
/// </remarks>
internal sealed class PbfReader
{
    // The format's own limits.
    private const int MaxHeaderBytes = 64 << 10;
    private const int MaxBlockBytes = 32 << 20;

    private static readonly string[] KnownFeatures = ["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"];

    private readonly Input _input;
    private readonly OsmExtract _extract;
    private readonly PbfBlock _block;
    private readonly List<(long Start, int Size)> _nodeBlocks = [];
    private byte[] _packed = [];
    private byte[] _unpacked = [];
    private long _start;
    private long _unpackedBytes;

    private PbfReader(Input input, OsmExtract extract)
    {
        _input = input;
        _extract = extract;
        _block = new PbfBlock(extract);
    }

    private bool CanReadAgain => _input is { Path: not null, Size: not null };

    public static bool Recognises(Input input) =>
        input.Head is [0, 0, _, _, .. var header] && header.StartsWith("\n\tOSMHeader"u8);

    public static RoadNodes Read(Input input, OsmExtract extract, CancellationToken cancellation)
    {
        var reader = new PbfReader(input, extract);
        try
        {
            reader.ReadAll();
            var nodes = extract.FindNodes();
            reader.ReadNodesAgain(nodes, cancellation);
            return nodes;
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            string cause = error is EndOfStreamException ? "is cut short" : $"is damaged: {error.Message}";
            throw new NetworkFormatException(input.Name, $"the PBF block at byte {reader._start} {cause}", error);
        }
    }

    private void ReadAll()
    {
        var content = _input.Content;
        Span<byte> prefix = stackalloc byte[sizeof(int)];
        for (; content.Read(prefix[..1]) > 0; _start = content.BytesRead)
        {
            content.ReadExactly(prefix[1..]);
            var (type, size) = ReadHeader(Take(content, BinaryPrimitives.ReadInt32BigEndian(prefix), MaxHeaderBytes));
            var block = Unpack(Take(content, size, MaxBlockBytes).Length);
            _unpackedBytes += block.Length;
            if (_unpackedBytes > Math.Max(Limits.FreeExpansionBytes, Limits.ExpansionRatio * content.BytesRead))
            {
                throw new LimitException(
                    $"it unpacks to more than the limit of {Limits.ExpansionRatio} times its size"
                );
            }

            if (type == "OSMHeader")
                CheckFeatures(block);
            else if (type != "OSMData")
                throw ProtoReader.Damage($"its type is {type.Quoted()}");
            else if (!_block.ReadWaysAndRelations(block))
                continue;
            else if (CanReadAgain)
                _nodeBlocks.Add((content.BytesRead - size, (int)size));
            else
                _block.ReadNodes(block, _extract.Nodes);
        }
    }

    /// <summary>The type and the size of the blob that follows.</summary>
    private static (string Type, long Size) ReadHeader(ReadOnlySpan<byte> message)
    {
        string type = "";
        long size = -1;
        var header = new ProtoReader(message);
        while (header.Next())
        {
            if (header.Field == 1)
                type = header.Bytes.Decoded();
            else if (header.Field == 3)
                size = header.Number;
        }
        return (type, size);
    }

    private void ReadNodesAgain(RoadNodes nodes, CancellationToken cancellation)
    {
        if (_nodeBlocks.Count == 0)
            return;
        using var file = new FileStream(
            _input.Path!,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite,
            bufferSize: 0
        );
        foreach (var (start, size) in _nodeBlocks)
        {
            cancellation.ThrowIfCancellationRequested();
            _start = start;
            file.Position = start;
            _block.ReadNodes(Unpack(Take(file, size, MaxBlockBytes).Length), nodes);
        }
    }

    private ReadOnlySpan<byte> Take(Stream stream, long size, int limit)
    {
        var bytes = Room(ref _packed, size, limit);
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The content of the blob that was taken last.</summary>
    private ReadOnlySpan<byte> Unpack(int blobSize)
    {
        var size = -1L;
        var zlib = default(Range?);
        var blob = new ProtoReader(_packed.AsSpan(0, blobSize));
        while (blob.Next())
        {
            if (blob.Field == 1)
                return blob.Bytes;
            if (blob.Field is >= 4 and <= 7)
            {
                throw _input.Error(
                    "its blocks are compressed by another method than zlib. Rewrite it: osmium cat IN -o OUT.osm.pbf"
                );
            }

            size = blob.Field == 2 ? blob.Number : size;
            zlib = blob.Field == 3 ? blob.Place : zlib;
        }
        var (offset, length) = (zlib ?? throw ProtoReader.Damage("it holds no data")).GetOffsetAndLength(blobSize);
        var content = Room(ref _unpacked, size, MaxBlockBytes);
        try
        {
            using var stream = new ZLibStream(new MemoryStream(_packed, offset, length), CompressionMode.Decompress);
            // Reading past the end is what verifies the checksum.
            int read = stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
            if (read == content.Length && stream.ReadByte() < 0)
                return content;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InvalidDataException("it cannot be unpacked", error);
        }
        throw ProtoReader.Damage("it does not unpack to the size that it states");
    }

    private static Span<byte> Room(ref byte[] buffer, long size, int limit)
    {
        if (size < 0 || size > limit)
            throw ProtoReader.Damage($"it states no size within the format's limit of {limit} bytes");
        if (buffer.Length < size)
            buffer = LargeArray.Uninitialized<byte>((int)Math.Max(size, Math.Min(limit, 2L * buffer.Length)));
        return buffer.AsSpan(0, (int)size);
    }

    private void CheckFeatures(ReadOnlySpan<byte> block)
    {
        var header = new ProtoReader(block);
        while (header.Next())
        {
            if (header.Field != 4 || KnownFeatures.Contains(header.Bytes.Decoded()))
                continue;
            throw _input.Error(
                header.Bytes.SequenceEqual("HistoricalInformation"u8)
                    ? $"this is a history file. {OsmExtract.HistoryAdvice}"
                    : $"it needs the feature {header.Bytes.Quoted()}, which is not supported"
            );
        }
    }
}
