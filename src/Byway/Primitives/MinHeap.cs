using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Byway.Primitives;

/// <summary>A four-ary heap. It keeps its storage when cleared, so a warm one allocates nothing.</summary>
internal sealed class MinHeap
{
    private QueueEntry[] _entries = new QueueEntry[64];

    public int Count { get; private set; }

    /// <summary>The least entry. The heap must not be empty.</summary>
    public QueueEntry Top => _entries[0];

    /// <summary>In no useful order.</summary>
    public ReadOnlySpan<QueueEntry> Entries => _entries.AsSpan(0, Count);

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(QueueEntry entry)
    {
        int hole = Count++;
        if (hole == _entries.Length)
            LargeArray.Grow(ref _entries, Count);
        SiftUp(_entries, hole, entry);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QueueEntry Pop()
    {
        Debug.Assert(Count > 0);
        var top = _entries[0];
        if (--Count > 0)
            RefillTop();
        return top;
    }

    // The hole sinks to a leaf without looking at the last entry, which nearly always belongs down there.
    private void RefillTop()
    {
        UncheckedSpan<QueueEntry> entries = _entries;
        int count = Count;
        int hole = 0;
        int child = 1;
        while (child + 3 < count)
        {
            int left = child + Branchless.Bit(entries[child + 1].Precedes(entries[child]));
            int right = child + 2 + Branchless.Bit(entries[child + 3].Precedes(entries[child + 2]));
            int least = left + ((right - left) & -Branchless.Bit(entries[right].Precedes(entries[left])));
            entries[hole] = entries[least];
            hole = least;
            child = (4 * hole) + 1;
        }
        if (child < count)
        {
            int least = child;
            while (++child < count)
                least = entries[child].Precedes(entries[least]) ? child : least;
            entries[hole] = entries[least];
            hole = least;
        }
        SiftUp(entries, hole, entries[count]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SiftUp(UncheckedSpan<QueueEntry> entries, int hole, QueueEntry entry)
    {
        while (hole > 0 && entry.Precedes(entries[(hole - 1) >> 2]))
        {
            entries[hole] = entries[(hole - 1) >> 2];
            hole = (hole - 1) >> 2;
        }
        entries[hole] = entry;
    }
}

/// <summary>A heap as a search's queue: each node is visited once, in order of key.</summary>
internal readonly struct HeapQueue(MinHeap heap) : IQueue
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(QueueEntry entry) => heap.Push(entry);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out QueueEntry entry)
    {
        bool any = heap.Count > 0;
        entry = any ? heap.Pop() : default;
        return any;
    }
}
