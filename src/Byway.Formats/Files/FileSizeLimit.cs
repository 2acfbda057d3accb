using System.Runtime.InteropServices;

namespace Byway.Formats;

/// <summary>The limit that <c>ulimit -f</c> or a file system sets.</summary>
internal static class FileSizeLimit
{
    private const int FileTooLarge = 27;

    /// <summary>For an exception filter on the thread that wrote. .NET reports EFBIG as a faulty argument.</summary>
    public static bool Caused(Exception failure) =>
        failure is ArgumentOutOfRangeException && Marshal.GetLastPInvokeError() == FileTooLarge;
}
