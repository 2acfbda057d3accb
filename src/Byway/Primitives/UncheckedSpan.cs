using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Primitives;

/// <summary>A span for hot loops, whose indices are checked in Debug builds only.</summary>
/// <remarks>Index it only with numbers that the graph or the algorithm made, never with a caller's.</remarks>
internal readonly ref struct UncheckedSpan<T>
{
    private readonly ref T _first;
#if DEBUG
    private readonly int _length;
#endif

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UncheckedSpan(Span<T> span)
    {
        _first = ref MemoryMarshal.GetReference(span);
#if DEBUG
        _length = span.Length;
#endif
    }

    // Going through a span would test for null each time, which shows in a hot loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UncheckedSpan(T[] array)
    {
        _first = ref MemoryMarshal.GetArrayDataReference(array);
#if DEBUG
        _length = array.Length;
#endif
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            AssertInside(index);
            return ref Unsafe.Add(ref _first, (uint)index);
        }
    }

    /// <summary>Starts loading an element. The index may lie just past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int index) => Cache.Prefetch(in Unsafe.Add(ref _first, (uint)index));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator UncheckedSpan<T>(Span<T> span) => new(span);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator UncheckedSpan<T>(T[] array) => new(array);

    [Conditional("DEBUG")]
    private void AssertInside(int index)
    {
#if DEBUG
        if ((uint)index >= (uint)_length)
            throw new ArgumentOutOfRangeException(nameof(index));
#else
        _ = (index, _first);
#endif
    }
}
