using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Primitives;

/// <summary>Allocates arrays as long as a graph.</summary>
/// <remarks>
/// In a fresh process, faulting in 4 KiB pages costs as much as the algorithms that fill them.
/// Linux gives 2 MiB pages, and many pages at once, on request; elsewhere, or if it declines, these are plain arrays.
/// </remarks>
internal static partial class LargeArray
{
    private const long HugePage = 2 << 20;
    private const long Page = 4096;
    private const int AdviseHugePages = 14;
    private const int AdvisePopulate = 23;

    /// <summary>An array whose every element the caller writes before reading it.</summary>
    public static T[] Uninitialized<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        AskForHugePages<T>(array);
        return array;
    }

    /// <summary>
    /// The same, for a caller who is about to write all over it. Its pages are fetched in one call, not one fault each.
    /// </summary>
    public static T[] ToFill<T>(int length)
        where T : unmanaged
    {
        var array = Uninitialized<T>(length);
        Advise<T>(array, AdvisePopulate, leastBytes: 64 * Page);
        return array;
    }

    public static T[] Filled<T>(int length, T value)
        where T : unmanaged
    {
        var array = ToFill<T>(length);
        array.AsSpan().Fill(value);
        return array;
    }

    /// <summary>Makes room for <paramref name="length"/> elements, at least doubling, and keeps the content.</summary>
    public static void Grow<T>(ref T[] array, int length)
        where T : unmanaged
    {
        long doubled = Math.Max(16, 2L * array.Length);
        var larger = Uninitialized<T>((int)Math.Min(Array.MaxLength, Math.Max(length, doubled)));
        array.CopyTo(larger, 0);
        array = larger;
    }

    public static void AskForHugePages<T>(Span<T> span)
        where T : unmanaged => Advise(span, AdviseHugePages, HugePage);

    private static unsafe void Advise<T>(Span<T> span, int advice, long leastBytes)
        where T : unmanaged
    {
        long bytes = (long)span.Length * Unsafe.SizeOf<T>();
        if (bytes < leastBytes || !OperatingSystem.IsLinux())
            return;
        fixed (T* start = span)
        {
            long first = (long)start & -Page;
            _ = Madvise((nint)first, (nuint)((long)start + bytes - first), advice);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Madvise(nint address, nuint length, int advice);
}
