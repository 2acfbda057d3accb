using System.IO.Compression;
using System.Text;
using System.Text.Unicode;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A file being read: unpacked, and as bytes or as text.</summary>
internal sealed class Input : IDisposable
{
    private readonly Unpacker? _unpacker;
    private readonly TextDecoder _decoder = new();
    private readonly ReadOnlyMemory<byte> _head;
    private byte[]? _headText;
    private LineReader? _lines;

    private Input(Stream stream, string name, string? path, CancellationToken cancellation)
    {
        Name = name;
        Path = path;
        Content = new PeekedStream(stream, cancellation);
        _unpacker = Unpacker.For(Content, name);
        if (_unpacker is not null)
            Content = new PeekedStream(_unpacker, cancellation);
        else if (stream.CanSeek)
            Size = stream.Length;
        if (_unpacker is not null && Unpacker.For(Content, name) is not null)
            throw Error("it is compressed twice. Unpack it once");
        Cancellation = cancellation;
        Part = path is null || path == name ? null : name[(path.Length + 1)..];
        _head = Content.Head;
        HeadIsAll = Content.HeadIsAll;
        if (Workbook.Recognises(Head))
        {
            var zip = ReadToEnd();
            var packed = new MemoryStream(zip.Array!, 0, zip.Count);
            Archive = OfLayers(packed);
            IsWorkbook = Archive is null;
            if (IsWorkbook)
            {
                Content = new PeekedStream(Workbook.AsCsv(packed, name, Part), cancellation);
                _head = Content.Head;
                HeadIsAll = Content.HeadIsAll;
            }
        }
        else if (Part is not null && !LayerFile.Recognises(this))
        {
            throw Error($"{path} is no workbook, so it has no sheets");
        }
    }

    /// <summary>Is told the path of each file that this flow of control opens for reading.</summary>
    public static AsyncLocal<Action<string>?> Opened { get; } = new();

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>Null for a stream, which has no files beside it.</summary>
    public string? Path { get; }

    /// <summary>In bytes, if that is known beforehand.</summary>
    public long? Size { get; }

    /// <summary>What follows the # after the path: the name of a sheet or a layer. Null if nothing does.</summary>
    public string? Part { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Null unless the file is a zip archive with a Shapefile or a GeoPackage in it.</summary>
    public ZipArchive? Archive { get; }

    /// <summary>UTF-8, in which any other byte means what it does in Windows-1252.</summary>
    public Encoding Encoding => _decoder.Encoding;

    public PeekedStream Content { get; }

    /// <summary>The first bytes of the content.</summary>
    public ReadOnlySpan<byte> Head => _head.Span;

    /// <summary>The text of <see cref="Head"/> in UTF-8, from which the format and layout are recognised.</summary>
    public ReadOnlySpan<byte> HeadText => _headText ??= DecodeHead();

    public bool HeadIsAll { get; }

    /// <summary>True if the content is a sheet of a workbook, as CSV.</summary>
    public bool IsWorkbook { get; }

    /// <summary>Reads <see cref="Content"/>.</summary>
    public LineReader Lines => _lines ??= new LineReader(OpenText(), Name);

    public bool WasWindows1252 => _decoder.SawWindows1252;

    /// <summary>Opens a file, and turns whatever goes wrong in reading it into a message that names it.</summary>
    /// <remarks>A path such as <c>roads.xlsx#links</c> names a sheet, and <c>map.gpkg#roads</c> a layer.</remarks>
    public static T Read<T>(string path, Func<Input, T> read, CancellationToken cancellation, bool mayBeEmpty = false)
    {
        string filePath = WithoutSheet(path);
        using var file = OpenFile(filePath);
        Opened.Value?.Invoke(filePath);
        return Read(file, path, filePath, read, cancellation, mayBeEmpty);
    }

    /// <inheritdoc cref="Read{T}(string, Func{Input, T}, CancellationToken, bool)"/>
    public static void Read(string path, Action<Input> read, CancellationToken cancellation) =>
        Read(
            path,
            input =>
            {
                read(input);
                return true;
            },
            cancellation
        );

    /// <inheritdoc cref="Read{T}(string, Func{Input, T}, CancellationToken, bool)"/>
    public static T Read<T>(
        Stream stream,
        string name,
        string? path,
        Func<Input, T> read,
        CancellationToken cancellation,
        bool mayBeEmpty = false
    )
    {
        Input? input = null;
        try
        {
            input = new Input(stream, name, path, cancellation);
            bool isEmpty = input.HeadIsAll && input.HeadText.Trimmed().IsEmpty;
            if (isEmpty && !mayBeEmpty)
                throw input.Error("the file is empty");
            return read(input);
        }
        catch (Exception error) when (error is LimitException or IOException)
        {
            throw new NetworkFormatException(input?._lines?.Place ?? name, error.Message, error);
        }
        catch (OutOfMemoryException error)
        {
            throw new NetworkFormatException(name, "reading it takes more than this process's memory limit", error);
        }
        finally
        {
            input?.Dispose();
        }
    }

    /// <summary>Reads <see cref="Content"/>.</summary>
    /// <param name="declared">The encoding that the file names for itself, if it does.</param>
    public TextReader OpenText(Encoding? declared = null) =>
        LayerFile.FormatOf(this) is null
            ? _decoder.Open(Content, declared)
            : throw Error("this is a GIS layer or JSON, where a table is needed. Save its columns as CSV");

    /// <summary>All of a stream.</summary>
    /// <param name="stream">It is left open.</param>
    /// <param name="size">In bytes, if that is known.</param>
    public static ArraySegment<byte> ReadToEnd(Stream stream, long? size)
    {
        if (size > Limits.WholeFileBytes)
            throw new LimitException("a file of this kind may have up to 2 GB. Save it as a GeoPackage, unzipped");
        var bytes = new MemoryStream((int)(size ?? 0));
        stream.CopyTo(bytes);
        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>Reads <see cref="Content"/>.</summary>
    public ArraySegment<byte> ReadToEnd() => ReadToEnd(Content, Size);

    /// <summary>Reads <see cref="Content"/> as text, and gives it in UTF-8.</summary>
    public ArraySegment<byte> ReadTextToEnd()
    {
        var bytes = ReadToEnd();
        if (Utf8.IsValid(bytes) && !bytes.AsSpan().StartsWith("\uFEFF"u8))
            return bytes;
        using var text = _decoder.Open(new MemoryStream(bytes.Array!, 0, bytes.Count));
        return text.ReadToEnd().Encoded();
    }

    /// <summary>The whole lines of <see cref="HeadText"/>, which reading them does not use up.</summary>
    public LineReader HeadLines()
    {
        var head = HeadText;
        int lastLineEnd = HeadIsAll ? -1 : head.LastIndexOfAny("\r\n"u8);
        return new LineReader(lastLineEnd < 0 ? head : head[..(lastLineEnd + 1)], Name);
    }

    /// <summary>The first line that is not blank and does not start with one of the comment marks.</summary>
    public ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> commentMarks)
    {
        foreach (var range in HeadText.SplitAny("\r\n"u8))
        {
            var line = HeadText[range].Trimmed();
            if (!line.IsEmpty && !commentMarks.Contains(line[0]))
                return line;
        }
        return default;
    }

    /// <summary>An error about the file as a whole.</summary>
    public NetworkFormatException Error(Message cause) => new(Name, cause);

    public void Dispose()
    {
        _unpacker?.Dispose();
        Archive?.Dispose();
    }

    /// <summary>Null for any other archive, and for a damaged one, of which the reader of workbooks speaks.</summary>
    private static ZipArchive? OfLayers(MemoryStream packed)
    {
        try
        {
            var archive = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true);
            bool Has(string extension) => ShapefileReader.EntriesIn(archive, extension).Count > 0;
            return Has(".shp") || Has(".gpkg") ? archive : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    public static FileStream OpenFile(string path)
    {
        try
        {
            return new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite,
                bufferSize: 0,
                FileOptions.SequentialScan
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new NetworkFormatException(path, WhyNotOpened(path, error), error);
        }
    }

    private static string WhyNotOpened(string path, Exception error) =>
        error switch
        {
            FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
            _ when Directory.Exists(path) => "this is a folder, not a file",
            UnauthorizedAccessException => "permission to read it is denied",
            _ => error.Message,
        };

    private static string WithoutSheet(string path)
    {
        int mark = path.LastIndexOf(Workbook.SheetMark);
        return mark > 0 && !File.Exists(path) && File.Exists(path[..mark]) ? path[..mark] : path;
    }

    // The head may end inside a character, which must not count against the file's encoding.
    private byte[] DecodeHead()
    {
        using var reader = new TextDecoder().Open(new MemoryStream(_head.ToArray()));
        return reader.ReadToEnd().Encoded();
    }
}
