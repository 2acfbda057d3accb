using System.Globalization;
using System.Runtime.InteropServices;

namespace Byway;

/// <summary>Uninitialised memory that starts on a cache line, never moves, and may be longer than an array.</summary>
/// <remarks>If it is not disposed, the collector frees it: keep it alive while its address is in use.</remarks>
internal sealed unsafe class NativeBuffer<T> : SafeHandle where T : unmanaged
{
    private const int CacheLine = 64;

    /// <summary>Telling the collector starts a full collection, which is not worth it while all buffers together are below this.</summary>
    private const long UnreportedBytes = 64 << 20;

    private readonly long _bytes;
    private readonly bool _isReported;

    public NativeBuffer(long length)
        : base(0, ownsHandle: true)
    {
        _bytes = Math.Max(1, length) * sizeof(T);
        try
        {
            SetHandle((nint)NativeMemory.AlignedAlloc((nuint)_bytes, CacheLine));
        }
        catch (OutOfMemoryException failure)
        {
            throw new BywayException($"The system refused {MemoryLimit.Describe(_bytes)} of memory for the distances.", failure);
        }
        _isReported = MemoryLimit.Add(_bytes) > UnreportedBytes;
        if (_isReported)
            GC.AddMemoryPressure(_bytes);
        for (long start = 0; start < length; start += int.MaxValue)
            LargeArray.AskForHugePages(new Span<T>(Start + start, (int)Math.Min(int.MaxValue, length - start)));
    }

    public T* Start => (T*)handle;

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree(Start);
        _ = MemoryLimit.Add(-_bytes);
        if (_isReported)
            GC.RemoveMemoryPressure(_bytes);
        return true;
    }
}

/// <summary>How much memory matrices may take: what the machine or container has, less a tenth.</summary>
internal static class MemoryLimit
{
    private static long _allocated;

    public static double Bytes { get; } = 0.9 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Counts bytes that were allocated, or freed if negative, and returns the total in use.</summary>
    public static long Add(long bytes) => Interlocked.Add(ref _allocated, bytes);

    /// <param name="bytes">The size of what is about to be allocated.</param>
    /// <param name="what">The subject of a sentence: "A matrix of 5 by 5 distances".</param>
    public static void Demand(double bytes, string what)
    {
        if (bytes > Bytes)
            throw new BywayException($"{what} needs {Describe(bytes)} of memory, and the limit here is {Describe(Bytes)}. The sparse method can give the rows one at a time.");
    }

    public static string Describe(double bytes)
    {
        string[] units = ["bytes", "kB", "MB", "GB", "TB", "PB"];
        int unit = 0;
        for (; bytes >= 1000 && unit < units.Length - 1; unit++)
            bytes /= 1000;
        return string.Create(CultureInfo.InvariantCulture, $"{bytes:0.#} {units[unit]}");
    }
}
