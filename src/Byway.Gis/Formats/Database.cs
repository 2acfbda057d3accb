using System.Runtime.InteropServices;
using System.Text;

namespace Byway.Gis;

/// <summary>An open SQLite database. It belongs to one thread.</summary>
internal sealed unsafe class Database : IDisposable
{
    private const int ReadOnly = 0x1;
    private const int ReadWrite = 0x2;
    private const int AcceptsUri = 0x40;
    private const int NoMutex = 0x8000;
    private const int ImageIsReadOnly = 0x4;
    private const int WriteVersionOffset = 18;
    private const byte WriteAheadLog = 2;

    // A view may recurse for ever. Reading a table takes under one step for each byte.
    private const int StepsPerCheck = 10_000;
    private const int StepsPerByte = 50;
    private const long FreeSteps = 20_000_000;

    private readonly nint _handle;
    private readonly CancellationToken _cancellation;
    private readonly long[] _checksLeft = GC.AllocateArray<long>(1, pinned: true);
    private CancellationTokenRegistration _stop;
    private GCHandle _image;

    private Database(string name, int flags, CancellationToken cancellation)
    {
        Sqlite.Demand();
        _cancellation = cancellation;
        if (Sqlite.Open(name, out _handle, flags | NoMutex, 0) is not Sqlite.Ok and var code)
        {
            var failure = Failure(code);
            Dispose();
            throw failure;
        }
    }

    /// <summary>A new database in memory.</summary>
    public static Database Create() => new(":memory:", ReadWrite, default);

    /// <summary>Reads a file, with whatever a program that has it open has logged beside it.</summary>
    /// <param name="path">Of a regular file.</param>
    /// <param name="head">Its first bytes.</param>
    /// <param name="cancellation">Stops any query.</param>
    public static Database Open(string path, ReadOnlySpan<byte> head, CancellationToken cancellation)
    {
        var file = new FileInfo(path);
        file = file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? file;
        var log = new FileInfo($"{file.FullName}-wal");
        // SQLite would make a log beside such a file, and fail in a folder that is read-only.
        bool isAtRest = head.Length > WriteVersionOffset && head[WriteVersionOffset] == WriteAheadLog && !log.Exists;
        string uri = $"file:{Uri.EscapeDataString(file.FullName)}{(isAtRest ? "?immutable=1" : "")}";
        return new Database(uri, ReadOnly | AcceptsUri, cancellation).Bounded(
            file.Length + (log.Exists ? log.Length : 0)
        );
    }

    /// <summary>Reads the bytes of a file, and keeps them.</summary>
    public static Database Open(ArraySegment<byte> image, CancellationToken cancellation)
    {
        // An image has no log, and SQLite refuses one that says it has.
        if (image.Count > WriteVersionOffset + 1)
            image.AsSpan(WriteVersionOffset, 2).Fill(1);
        var database = new Database(":memory:", ReadWrite, cancellation)
        {
            _image = GCHandle.Alloc(image.Array, GCHandleType.Pinned),
        };
        byte* bytes = (byte*)database._image.AddrOfPinnedObject() + image.Offset;
        _ = Sqlite.Deserialize(database._handle, 0, bytes, image.Count, image.Count, ImageIsReadOnly);
        return database.Bounded(image.Count);
    }

    /// <summary>A name as SQL spells it, whatever it holds.</summary>
    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"").Replace('\0', ' ')}\"";

    public Statement Prepare(string sql) =>
        Sqlite.Prepare(_handle, sql, -1, out nint statement, 0) is not Sqlite.Ok and var code
            ? throw Failure(code)
            : new Statement(this, statement);

    /// <summary>Runs one statement, and returns its rows as text.</summary>
    /// <param name="sql">With a question mark for each value.</param>
    /// <param name="columns">How many it has.</param>
    /// <param name="values">Texts, numbers or null.</param>
    public List<string[]> Query(string sql, int columns, params object?[] values)
    {
        using var statement = Prepare(sql);
        foreach (var (place, value) in values.Index())
        {
            if (value is string text)
                statement.BindText(place, Encoding.UTF8.GetBytes(text));
            else if (value is int whole)
                statement.BindInteger(place, whole);
            else
                statement.BindReal(place, (double?)value);
        }
        var rows = new List<string[]>();
        while (statement.Step())
        {
            rows.Add([
                .. Enumerable.Range(0, columns).Select(column => Encoding.UTF8.GetString(statement[column].Text)),
            ]);
        }
        return rows;
    }

    /// <inheritdoc cref="Query"/>
    public void Run(string sql, params object?[] values) => Query(sql, 0, values);

    /// <summary>Writes the database as a file.</summary>
    public void CopyTo(Stream stream)
    {
        byte* image = Sqlite.Serialize(_handle, 0, out long size, 0);
        if (image is null)
            throw new GisException("the GeoPackage would take more than the limit of 2 GB");
        try
        {
            using var bytes = new UnmanagedMemoryStream(image, size);
            bytes.CopyTo(stream);
        }
        finally
        {
            Sqlite.Free(image);
        }
    }

    /// <summary>For the code that a call has just returned.</summary>
    public Exception Failure(int code) =>
        code switch
        {
            _ when _cancellation.IsCancellationRequested => new OperationCanceledException(_cancellation),
            Sqlite.NoMemory => new InsufficientMemoryException(),
            Sqlite.Busy => new GisException("another program is writing it. Save the edits there, and try again"),
            Sqlite.Interrupted => new GisException(
                $"a view in it takes more than the limit of {StepsPerByte} steps for each byte. "
                    + $"Save the view as a table"
            ),
            _ => new GisException($"SQLite says: {Marshal.PtrToStringUTF8(Sqlite.ErrorMessage(_handle))}"),
        };

    public void Dispose()
    {
        _stop.Dispose();
        _ = Sqlite.Close(_handle);
        if (_image.IsAllocated)
            _image.Free();
    }

    [UnmanagedCallersOnly]
    private static int IsSpent(long* checksLeft) => Interlocked.Decrement(ref *checksLeft) < 0 ? 1 : 0;

    private Database Bounded(long bytes)
    {
        _checksLeft[0] = (FreeSteps + (StepsPerByte * bytes)) / StepsPerCheck;
        _stop = _cancellation.Register(() => Volatile.Write(ref _checksLeft[0], 0));
        fixed (long* checksLeft = _checksLeft)
            Sqlite.OnProgress(_handle, StepsPerCheck, &IsSpent, checksLeft);
        return this;
    }
}

/// <summary>A compiled statement. Its values and its columns count from 0.</summary>
internal sealed class Statement(Database database, nint handle) : IDisposable
{
    private const nint CopiesBytes = -1;

    /// <summary>Of the current row, until the next step.</summary>
    public SqliteValue this[int column] => new(Sqlite.Value(handle, column));

    /// <summary>False once there is no further row. It can then be run again.</summary>
    public bool Step()
    {
        int code = Sqlite.Step(handle);
        if (code == Sqlite.Row)
            return true;
        Check(code == Sqlite.Done ? Sqlite.Reset(handle) : code);
        return false;
    }

    public void BindInteger(int place, long? value) =>
        Check(value is null ? Sqlite.BindNull(handle, place + 1) : Sqlite.BindInteger(handle, place + 1, value.Value));

    public void BindReal(int place, double? value) =>
        Check(value is null ? Sqlite.BindNull(handle, place + 1) : Sqlite.BindReal(handle, place + 1, value.Value));

    /// <summary>An empty one is null.</summary>
    public void BindText(int place, ReadOnlySpan<byte> text) =>
        Check(Sqlite.BindText(handle, place + 1, text.IsEmpty ? default : text, text.Length, CopiesBytes));

    /// <inheritdoc cref="BindText"/>
    public void BindBlob(int place, ReadOnlySpan<byte> bytes) =>
        Check(Sqlite.BindBlob(handle, place + 1, bytes.IsEmpty ? default : bytes, bytes.Length, CopiesBytes));

    public void Dispose() => _ = Sqlite.Discard(handle);

    private void Check(int code)
    {
        if (code != Sqlite.Ok)
            throw database.Failure(code);
    }
}

/// <summary>One cell of a statement's current row.</summary>
internal readonly unsafe ref struct SqliteValue(nint handle)
{
    public SqliteType Type => Sqlite.TypeOf(handle);

    public long Integer => Sqlite.IntegerOf(handle);

    public double Real => Sqlite.RealOf(handle);

    // The length is asked for second, since taking the text may convert it.
    public ReadOnlySpan<byte> Text => new(Sqlite.TextOf(handle), Sqlite.LengthOf(handle));

    public ReadOnlySpan<byte> Blob => new(Sqlite.BlobOf(handle), Sqlite.LengthOf(handle));
}
