using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>Uninitialised memory that starts on a cache line, never moves, and may be longer than an array.</summary>
/// <remarks>If it is not disposed, the collector frees it: keep it alive while its address is in use.</remarks>
internal sealed unsafe class NativeBuffer<T> : SafeHandle
    where T : unmanaged
{
    private const int CacheLine = 64;

    /// <summary>
    /// Telling the collector starts a full collection, which is not worth it while all buffers together are below this.
    /// </summary>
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
            string size = MemoryLimit.Describe(_bytes);
            throw new BywayException($"The system refused {size} of memory for the distances.", failure);
        }
        _isReported = NativeBuffers.Count(_bytes) > UnreportedBytes;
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
        _ = NativeBuffers.Count(-_bytes);
        if (_isReported)
            GC.RemoveMemoryPressure(_bytes);
        return true;
    }
}

/// <summary>The total of the buffers of every element type.</summary>
file static class NativeBuffers
{
    private static long _bytes;

    /// <summary>Counts bytes that were allocated, or freed if negative, and returns the total in use.</summary>
    public static long Count(long bytes) => Interlocked.Add(ref _bytes, bytes);
}
