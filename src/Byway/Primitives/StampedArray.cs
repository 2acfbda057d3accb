using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Primitives;

/// <summary>A value per index, all of which are forgotten in constant time.</summary>
internal sealed class StampedArray<T>(int length)
    where T : unmanaged
{
    private readonly Slot[] _slots = new Slot[length];
    private int _now = 1;

    /// <summary>The value last set. Meaningless unless <see cref="Has"/> holds.</summary>
    public ref T this[int index] => ref _slots[index].Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int index) => _slots[index].Stamp == _now;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int index, T value)
    {
        ref var slot = ref _slots[index];
        slot.Value = value;
        slot.Stamp = _now;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        if (++_now == int.MaxValue)
        {
            Array.Clear(_slots);
            _now = 1;
        }
    }

    // Without padding, which on a continent is a hundred megabytes.
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private struct Slot
    {
        public T Value;
        public int Stamp;
    }
}
