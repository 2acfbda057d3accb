using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Replacements.Ranking;

/// <summary>An array of <see cref="Lanes{T}"/> in which no vector straddles two cache lines.</summary>
internal readonly struct LaneRows<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private const int CacheLine = 64;

    private readonly Lanes<T>[] _room;
    private readonly int _offset;

    /// <summary>All lanes start as zero.</summary>
    public unsafe LaneRows(int count)
    {
        _room = GC.AllocateArray<Lanes<T>>(count + 1, pinned: true);
        _offset = (int)(-(long)Unsafe.AsPointer(ref _room[0]) & (CacheLine - 1));
        Count = count;
    }

    public int Count { get; }

    public Span<Lanes<T>> Span =>
        MemoryMarshal.CreateSpan(
            ref Unsafe.AddByteOffset(ref MemoryMarshal.GetArrayDataReference(_room), _offset),
            Count
        );
}
