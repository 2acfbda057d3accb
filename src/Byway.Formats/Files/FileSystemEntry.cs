using System.Runtime.InteropServices;

namespace Byway.Formats;

/// <summary>What a path leads to, whatever its spelling and its links. .NET has no call for this.</summary>
/// <param name="Identity">Equal for two names of one file.</param>
/// <param name="IsRegular">False for a pipe, a terminal or a device, which hold no data that could be lost.</param>
internal sealed partial record FileSystemEntry(string Identity, bool IsRegular)
{
    private const int WorkingFolder = -100;
    private const int DescriptorItself = 0x1000;
    private const uint TypeAndInode = 0x101;
    private const int TypeBits = 0xF000;
    private const int RegularType = 0x8000;
    private const int MayWrite = 2;
    private const int MaxLinks = 40;

    /// <summary>Null if there is nothing.</summary>
    public static FileSystemEntry? At(string path)
    {
        if (OperatingSystem.IsLinux())
            return Of(WorkingFolder, Path.GetFullPath(path), flags: 0);
        // The usual file systems of Windows and macOS ignore letter case.
        return File.Exists(path) ? new(Resolve(path).ToUpperInvariant(), IsRegular: true) : null;
    }

    public static FileSystemEntry? OfStandardInput() => OperatingSystem.IsLinux() ? Of(0, "", DescriptorItself) : null;

    /// <summary>The path without any link in it. The file need not exist.</summary>
    public static string Resolve(string path)
    {
        path = Path.GetFullPath(path);
        for (int links = 0; links <= MaxLinks; links++)
        {
            // The folder comes first, since ".." in a link's target starts from where the link really is.
            string folder = RealFolder(Path.GetDirectoryName(path) ?? path);
            path = Path.Combine(folder, Path.GetFileName(path));
            if (new FileInfo(path).LinkTarget is not { } target)
                return path;
            path = Path.Combine(folder, target);
        }
        throw new IOException($"{path}: its links run in a circle.");
    }

    /// <summary>A file that nobody may write to is read-only for root as well.</summary>
    public static bool IsReadOnly(string file)
    {
        const UnixFileMode AnyWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;
        if (OperatingSystem.IsWindows())
            return new FileInfo(file).IsReadOnly;
        return (File.GetUnixFileMode(file) & AnyWrite) == 0 || Access(file, MayWrite) != 0;
    }

    private static FileSystemEntry? Of(int descriptor, string path, int flags)
    {
        if (Statx(descriptor, path, flags, TypeAndInode, out var status) != 0)
            return null;
        return new($"{status.Device}:{status.Inode}", (status.Mode & TypeBits) == RegularType);
    }

    private static string RealFolder(string folder) =>
        (OperatingSystem.IsWindows() ? null : RealPath(folder, 0)) ?? Path.GetFullPath(folder);

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int descriptor, string path, int flags, uint wanted, out Status status);

    [LibraryImport("libc", EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial string? RealPath(string path, nint buffer);

    [LibraryImport("libc", EntryPoint = "access", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Access(string path, int mode);

    /// <summary>struct statx, which unlike struct stat is the same on every architecture.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct Status
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(136)]
        public ulong Device;
    }
}
