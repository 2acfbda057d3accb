using System.Text;

namespace Byway.Formats;

/// <summary>A file being read: unpacked, without its byte-order mark, and in UTF-8 if it was in UTF-16 or UTF-32.</summary>
internal sealed class Input : IDisposable
{
    private readonly Unpacker? _unpacker;
    private readonly ReadOnlyMemory<byte> _head;
    private LineReader? _lines;

    private Input(Stream stream, string name, string? path, CancellationToken cancellation)
    {
        (Name, Path) = (name, path);
        Content = new PeekedStream(stream, cancellation);
        if ((_unpacker = Unpacker.For(Content, name)) is not null)
            Content = new PeekedStream(_unpacker, cancellation);
        else if (stream.CanSeek)
            Size = stream.Length;
        if (_unpacker is not null && Unpacker.For(Content, name) is not null)
            throw Error("it is compressed twice. Unpack it once");
        if (WideEncoding(Content.Head.Span) is { } encoding)
            (Content, WasWide) = (new PeekedStream(Encoding.CreateTranscodingStream(Content, encoding, Encoding.UTF8), cancellation), true);
        if (Content.Head.Span.StartsWith(Encoding.UTF8.Preamble))
            Content.Skip(Encoding.UTF8.Preamble.Length);
        (_head, HeadIsAll) = (Content.Head, Content.HeadIsAll);
    }

    /// <summary>Is told the path of each file that this flow of control opens for reading.</summary>
    public static AsyncLocal<Action<string>?> Opened { get; } = new();

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>Null for a stream, which has no files beside it.</summary>
    public string? Path { get; }

    /// <summary>In bytes, if that is known beforehand.</summary>
    public long? Size { get; }

    public PeekedStream Content { get; }

    /// <summary>The start of the content, from which its format and layout are recognised.</summary>
    public ReadOnlySpan<byte> Head => _head.Span;

    public bool HeadIsAll { get; }

    /// <summary>Reads <see cref="Content"/>.</summary>
    public LineReader Lines => _lines ??= new LineReader(Content, Name);

    /// <summary>True if the content was turned into UTF-8, whatever it declares.</summary>
    public bool WasWide { get; }

    public bool WasWindows1252 => _lines is { SawWindows1252: true };

    /// <summary>Opens a file, and turns whatever goes wrong in reading it into a message that names it.</summary>
    public static T Read<T>(string path, Func<Input, T> read, CancellationToken cancellation, bool mayBeEmpty = false)
    {
        using var file = OpenFile(path);
        Opened.Value?.Invoke(path);
        return Read(file, path, path, read, cancellation, mayBeEmpty);
    }

    /// <inheritdoc cref="Read{T}(string, Func{Input, T}, CancellationToken, bool)"/>
    public static void Read(string path, Action<Input> read, CancellationToken cancellation) => Read(path, input =>
    {
        read(input);
        return true;
    }, cancellation);

    /// <inheritdoc cref="Read{T}(string, Func{Input, T}, CancellationToken, bool)"/>
    public static T Read<T>(Stream stream, string name, string? path, Func<Input, T> read, CancellationToken cancellation, bool mayBeEmpty = false)
    {
        Input? input = null;
        try
        {
            input = new Input(stream, name, path, cancellation);
            return !mayBeEmpty && input.HeadIsAll && input.Head.Trimmed().IsEmpty ? throw input.Error("the file is empty") : read(input);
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

    /// <summary>The whole lines of <see cref="Head"/>, which reading them does not use up.</summary>
    public LineReader HeadLines()
    {
        var head = Head;
        int end = HeadIsAll || head.LastIndexOfAny("\r\n"u8) < 0 ? head.Length : head.LastIndexOfAny("\r\n"u8) + 1;
        return new LineReader(head[..end], Name);
    }

    /// <summary>The first line of <see cref="Head"/> that is not blank and does not start with one of the comment marks.</summary>
    public ReadOnlySpan<byte> FirstLine(ReadOnlySpan<byte> commentMarks)
    {
        foreach (var range in Head.SplitAny("\r\n"u8))
        {
            if (Head[range].Trimmed() is [var first, ..] line && !commentMarks.Contains(first))
                return line;
        }
        return default;
    }

    /// <summary>An error about the file as a whole.</summary>
    public NetworkFormatException Error(string cause) => new(Name, cause);

    public void Dispose() => _unpacker?.Dispose();

    private static FileStream OpenFile(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file"
                : Directory.Exists(path) ? "this is a folder, not a file"
                : error is UnauthorizedAccessException ? "permission to read it is denied"
                : error.Message;
            throw new NetworkFormatException(path, cause, error);
        }
    }

    // Without a byte-order mark, UTF-16 shows by its zero bytes between ASCII letters.
    private static Encoding? WideEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
