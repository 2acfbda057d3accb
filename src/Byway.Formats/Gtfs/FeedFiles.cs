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

    // The folder that has the files, which in an archive may be none.
    private readonly string _folder = "";

    /// <param name="path">A folder, a zip archive, or what to call the content.</param>
    /// <param name="content">A zip archive, if it is not to be read from the path.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public FeedFiles(string path, Stream? content, CancellationToken cancellation)
    {
        Name = path;
        _cancellation = cancellation;
        if (content is null && Directory.Exists(path))
        {
            _folder = FolderAt(path) ?? path;
            return;
        }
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
            if (Directory.Exists(path))
                return FolderAt(path) is not null;
            if (FileSystemEntry.At(path) is not { IsRegular: true } || !StartsAsZip(path))
                return false;
            using var archive = ZipFile.OpenRead(path);
            return FoldersIn(archive).Count > 0;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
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

    private static List<string> FoldersIn(ZipArchive archive) =>
        [
            .. archive
                .Entries.Select(PathIn)
                .Where(path => Path.GetFileName(path).Equals(Timetable, StringComparison.OrdinalIgnoreCase))
                .Select(path => path[..^Timetable.Length]),
        ];

    /// <summary>This one, or the only one in it that has stop times, as unpacking often leaves them.</summary>
    private static string? FolderAt(string path)
    {
        static bool HasTimes(string folder) => Directory.EnumerateFiles(folder, Timetable, AnyCase).Any();
        return HasTimes(path) ? path
            : Directory.EnumerateDirectories(path, "*", AnyCase).Where(HasTimes).ToList() is [var only] ? only
            : null;
    }

    private string FolderIn(ZipArchive archive)
    {
        var folders = FoldersIn(archive);
        return folders.Count > 1
            ? throw new NetworkFormatException(
                Name,
                $"it holds {folders.Count} feeds. Unpack it, and name one's folder"
            )
            : folders.FirstOrDefault("");
    }

    private string? PathOf(string file) => Directory.EnumerateFiles(_folder, file, AnyCase).Max(StringComparer.Ordinal);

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
