using System.Runtime.InteropServices;

namespace Byway.Gis;

/// <summary>The few functions of SQLite's C library that a GeoPackage takes.</summary>
/// <remarks>
/// They are called directly. The managed wrappers choose their native library once for the whole process, which is not
/// for a library to do to its host.
/// </remarks>
internal static unsafe partial class Sqlite
{
    public const int Ok = 0;
    public const int Busy = 5;
    public const int NoMemory = 7;
    public const int Interrupted = 9;
    public const int Row = 100;
    public const int Done = 101;

    private const string Library = "e_sqlite3";

    private static readonly Lazy<nint> Handle = new(Find);

    static Sqlite() =>
        NativeLibrary.SetDllImportResolver(typeof(Sqlite).Assembly, (name, _, _) => name == Library ? Handle.Value : 0);

    /// <summary>Comes before any call into the library.</summary>
    public static void Demand()
    {
        if (Handle.Value == 0)
        {
            throw new GisException(
                $"a GeoPackage needs SQLite. Keep the file {FileName} beside Byway's own, or install SQLite"
            );
        }
    }

    [LibraryImport(Library, EntryPoint = "sqlite3_open_v2", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string name, out nint database, int flags, nint fileSystem);

    [LibraryImport(Library, EntryPoint = "sqlite3_close_v2")]
    public static partial int Close(nint database);

    [LibraryImport(Library, EntryPoint = "sqlite3_errmsg")]
    public static partial nint ErrorMessage(nint database);

    [LibraryImport(Library, EntryPoint = "sqlite3_progress_handler")]
    public static partial void OnProgress(nint database, int steps, delegate* unmanaged<long*, int> stops, long* state);

    [LibraryImport(Library, EntryPoint = "sqlite3_deserialize")]
    public static partial int Deserialize(nint database, nint schema, byte* bytes, long size, long room, int flags);

    [LibraryImport(Library, EntryPoint = "sqlite3_serialize")]
    public static partial byte* Serialize(nint database, nint schema, out long size, int flags);

    [LibraryImport(Library, EntryPoint = "sqlite3_free")]
    public static partial void Free(void* memory);

    [LibraryImport(Library, EntryPoint = "sqlite3_prepare_v2", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Prepare(nint database, string sql, int length, out nint statement, nint rest);

    [LibraryImport(Library, EntryPoint = "sqlite3_step")]
    public static partial int Step(nint statement);

    [LibraryImport(Library, EntryPoint = "sqlite3_reset")]
    public static partial int Reset(nint statement);

    [LibraryImport(Library, EntryPoint = "sqlite3_finalize")]
    public static partial int Discard(nint statement);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_null")]
    public static partial int BindNull(nint statement, int place);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_int64")]
    public static partial int BindInteger(nint statement, int place, long value);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_double")]
    public static partial int BindReal(nint statement, int place, double value);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_text")]
    public static partial int BindText(nint statement, int place, ReadOnlySpan<byte> text, int length, nint free);

    [LibraryImport(Library, EntryPoint = "sqlite3_bind_blob")]
    public static partial int BindBlob(nint statement, int place, ReadOnlySpan<byte> bytes, int length, nint free);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_value")]
    [SuppressGCTransition]
    public static partial nint Value(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_type")]
    [SuppressGCTransition]
    public static partial SqliteType TypeOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_int64")]
    [SuppressGCTransition]
    public static partial long IntegerOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_double")]
    [SuppressGCTransition]
    public static partial double RealOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_text")]
    public static partial byte* TextOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_blob")]
    public static partial byte* BlobOf(nint value);

    [LibraryImport(Library, EntryPoint = "sqlite3_value_bytes")]
    [SuppressGCTransition]
    public static partial int LengthOf(nint value);

    private static string FileName =>
        OperatingSystem.IsWindows() ? $"{Library}.dll" : $"lib{Library}.{(OperatingSystem.IsMacOS() ? "dylib" : "so")}";

    /// <summary>Byway's own copy, or else the system's, or else 0.</summary>
    private static nint Find()
    {
        if (
            NativeLibrary.TryLoad(
                Library,
                typeof(Sqlite).Assembly,
                DllImportSearchPath.AssemblyDirectory,
                out nint handle
            )
        )
        {
            return handle;
        }
        string[] others =
            OperatingSystem.IsWindows() ? [Path.Combine(Environment.SystemDirectory, "winsqlite3.dll")]
            : OperatingSystem.IsMacOS() ? ["/usr/lib/libsqlite3.dylib"]
            : [FileName, "libsqlite3.so.0"];
        return others.Any(name => NativeLibrary.TryLoad(name, out handle)) ? handle : 0;
    }
}

/// <summary>As SQLite numbers them.</summary>
internal enum SqliteType
{
    Integer = 1,
    Real,
    Text,
    Blob,
    Null,
}
