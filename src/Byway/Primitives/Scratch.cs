using CommunityToolkit.HighPerformance.Buffers;

namespace Byway.Primitives;

/// <summary>Pooled buffers that live for one step of an algorithm.</summary>
internal static class Scratch
{
    /// <summary>A buffer with arbitrary content. Dispose it to give it back.</summary>
    public static SpanOwner<T> Rent<T>(int length)
        where T : unmanaged
    {
        var buffer = SpanOwner<T>.Allocate(length);
        LargeArray.AskForHugePages(buffer.Span);
        return buffer;
    }

    /// <summary>The same, for a field of a class.</summary>
    public static MemoryOwner<T> Keep<T>(int length)
        where T : unmanaged
    {
        var buffer = MemoryOwner<T>.Allocate(length);
        LargeArray.AskForHugePages(buffer.Span);
        return buffer;
    }

    public static SpanOwner<T> Filled<T>(int length, T value)
        where T : unmanaged
    {
        var buffer = Rent<T>(length);
        buffer.Span.Fill(value);
        return buffer;
    }
}
