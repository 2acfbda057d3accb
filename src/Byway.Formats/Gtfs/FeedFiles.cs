using System.IO.Compression;
using System.IO.Hashing;

namespace Byway.Formats;

/// <summary>The files of a GTFS feed, in a folder or a zip archive.</summary>
internal sealed class FeedFiles : IDisposable
{
    public const long MostBytes = 8L << 30;

    private const string Timetable = "stop_times.txt";

    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    private readonly CancellationToken _cancellation;
    private readonly ZipArchive? _archive;
    private readonly long _packedBytes;

    // In an archive, the folder that the files were zipped with.
    private readonly string _folder = "";

    /// <param name="path">A folder, a zip archive, or what to call the content.</param>
    /// <param name="content">A zip archive, if it is not to be read from the path.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public FeedFiles(string path, Stream? content, CancellationToken cancellation)
    {
        Name = path;
        _cancellation = cancellation;
        if (content is null && Directory.Exists(path))
            return;
        if (content is null)
            Input.Opened.Value?.Invoke(path);
        var packed = content ?? Input.OpenFile(path);
        try
        {
            _archive = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: content is not null);
            _packedBytes = _archive.Entries.Sum(entry => Math.Min(entry.CompressedLength, MostBytes));
            _folder = FolderIn(_archive);
        }
        catch (Exception error) when (error is InvalidDataException or NetworkFormatException)
        {
            if (content is null)
                packed.Dispose();
            const string Cause = "a GTFS feed is a folder or a zip archive. This is neither, or it is cut short";
            throw error as NetworkFormatException ?? new NetworkFormatException(path, Cause, error);
        }
    }

    public string Name { get; }

    /// <summary>True for a folder or a zip archive that has stop times in it.</summary>
    public static bool AreAt(string path)
    {
        try
        {
            bool isArchive = FileSystemEntry.At(path) is { IsRegular: true } && StartsAsZip(path);
            if (!isArchive && !Directory.Exists(path))
                return false;
            using var files = new FeedFiles(path, null, default);
            return files.Has(Timetable);
        }
        catch (Exception error) when (error is BywayException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    public bool Has(string file) => _archive is null ? PathOf(file) is not null : EntryOf(file) is not null;

    /// <summary>
    /// Refuses a feed that lacks one of these files, or whose files are too large, before any is read.
    /// </summary>
    public void Check(string[] needed, string[] optional)
    {
        if (Array.Find(needed, file => !Has(file)) is { } missing)
            throw new NetworkFormatException(Name, $"a GTFS feed has the file {missing}, and this has none");
        long bytes = needed.Concat(optional).Sum(file => Math.Min(SizeOf(file), MostBytes + 1));
        if (bytes > MostBytes)
            throw new NetworkFormatException(Name, $"its tables are larger than the limit of {MostBytes >> 30} GB");
        if (_archive is not null)
            Unpacker.CheckExpansion(Name, _packedBytes, bytes);
    }

    /// <summary>Does nothing if the file is missing or empty.</summary>
    /// <param name="file">Its name in the feed.</param>
    /// <param name="key">A column that shows a row to be its header.</param>
    /// <param name="read">Takes the rows.</param>
    public void Read(string file, string key, Action<FeedTable> read)
    {
        bool ReadRows(Input input)
        {
            if (!input.HeadText.Trimmed().IsEmpty)
                read(new FeedTable(input, key));
            return true;
        }

        if (_archive is null && PathOf(file) is { } path)
            Input.Read(path, ReadRows, _cancellation, mayBeEmpty: true);
        if (_archive is null || EntryOf(file) is not { } entry)
            return;
        string name = $"{Name}/{file}";
        try
        {
            using var content = new CheckedEntry(entry);
            Input.Read(content, name, path: null, ReadRows, _cancellation, mayBeEmpty: true);
        }
        catch (InvalidDataException error)
        {
            throw new NetworkFormatException(name, "the zip archive is damaged, or has a password", error);
        }
    }

    public void Dispose() => _archive?.Dispose();

    private static bool StartsAsZip(string path)
    {
        using var file = File.OpenRead(path);
        return file.ReadByte() == 'P' && file.ReadByte() == 'K';
    }

    private static string PathIn(ZipArchiveEntry entry) => entry.FullName.Replace('\\', '/');

    private string FolderIn(ZipArchive archive)
    {
        var folders = archive
            .Entries.Select(PathIn)
            .Where(path => Path.GetFileName(path).Equals(Timetable, StringComparison.OrdinalIgnoreCase))
            .Select(path => path[..^Timetable.Length])
            .ToList();
        return folders.Count > 1
            ? throw new NetworkFormatException(
                Name,
                $"it holds {folders.Count} feeds. Unpack it, and name one's folder"
            )
            : folders.FirstOrDefault("");
    }

    private string? PathOf(string file) => Directory.EnumerateFiles(Name, file, AnyCase).Max(StringComparer.Ordinal);

    private ZipArchiveEntry? EntryOf(string file) =>
        _archive!.Entries.FirstOrDefault(entry =>
            PathIn(entry).Equals(_folder + file, StringComparison.OrdinalIgnoreCase)
        );

    private long SizeOf(string file) =>
        _archive is not null ? EntryOf(file)?.Length ?? 0
        : PathOf(file) is { } path ? new FileInfo(path).Length
        : 0;

    /// <summary>An entry's content, whose checksum <see cref="ZipArchive"/> leaves unchecked.</summary>
    private sealed class CheckedEntry(ZipArchiveEntry entry) : ReadOnlyStream
    {
        private readonly Stream _content = entry.Open();
        private readonly Crc32 _checksum = new();

        public override int Read(Span<byte> buffer)
        {
            int count = _content.Read(buffer);
            _checksum.Append(buffer[..count]);
            bool isDamaged = count == 0 && !buffer.IsEmpty && _checksum.GetCurrentHashAsUInt32() != entry.Crc32;
            return isDamaged ? throw new InvalidDataException() : count;
        }

        protected override void Dispose(bool disposing)
        {
            _content.Dispose();
            base.Dispose(disposing);
        }
    }
}
