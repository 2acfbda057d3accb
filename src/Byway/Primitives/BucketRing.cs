using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Byway.Primitives;

/// <summary>
/// A ring of first-in-first-out buckets, each 2^shift keys wide, with a heap for keys beyond the ring.
/// </summary>
/// <remarks>
/// Entries leave in order of bucket, not of key, so a search may have to visit a node again, and nothing
/// bounds how often: give it a budget, then <see cref="MoveTo"/> a heap. Keys are not negative, and none
/// is pushed below the bucket being read.
/// </remarks>
internal sealed class BucketRing
{
    private const int Size = 256;

    private readonly Bucket[] _buckets = new Bucket[Size];
    private readonly MinHeap _beyond = new();
    private int _shift;
    private long _current;
    private int _read;

    public BucketRing() => Array.Fill(_buckets, new Bucket { Entries = [] });

    /// <summary>No key that is left, or was last taken, lies below this.</summary>
    public long Floor => _current << _shift;

    public void Reset(int shift)
    {
        foreach (ref var bucket in _buckets.AsSpan())
            bucket.Count = 0;
        _beyond.Clear();
        _shift = shift;
        _current = 0;
        _read = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(QueueEntry entry)
    {
        long number = entry.Key >> _shift;
        Debug.Assert(number >= _current);
        ref var bucket = ref Numbered(number);
        int count = bucket.Count;
        var entries = bucket.Entries;
        if (number - _current < Size && (uint)count < (uint)entries.Length)
        {
            entries[count] = entry;
            bucket.Count = count + 1;
        }
        else
        {
            PushSlowly(entry);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out QueueEntry entry)
    {
        if (_read == Numbered(_current).Count && !Advance())
        {
            entry = default;
            return false;
        }
        entry = Numbered(_current).Entries[_read++];
        return true;
    }

    /// <summary>
    /// Up to that many entries of the lowest bucket; none if all are empty. They stay valid until more are taken.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<QueueEntry> Take(int most)
    {
        if (_read == Numbered(_current).Count && !Advance())
            return default;
        ref var bucket = ref Numbered(_current);
        var taken = bucket.Entries.AsSpan(_read, Math.Min(most, bucket.Count - _read));
        _read += taken.Length;
        return taken;
    }

    public void MoveTo(MinHeap heap)
    {
        while (TryPop(out var entry))
            heap.Push(entry);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Bucket Numbered(long number) => ref new UncheckedSpan<Bucket>(_buckets)[(int)number & (Size - 1)];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void PushSlowly(QueueEntry entry)
    {
        long number = entry.Key >> _shift;
        if (number - _current >= Size)
        {
            _beyond.Push(entry);
            return;
        }
        ref var bucket = ref Numbered(number);
        if (bucket.Count == bucket.Entries.Length)
            LargeArray.Grow(ref bucket.Entries, bucket.Count + 1);
        bucket.Entries[bucket.Count++] = entry;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Advance()
    {
        Numbered(_current).Count = 0;
        _read = 0;
        long end = _current + Size;
        long next = _current + 1;
        while (next < end && Numbered(next).Count == 0)
            next++;
        if (next == end)
        {
            if (_beyond.Count == 0)
                return false;
            next = _beyond.Top.Key >> _shift;
        }
        _current = next;
        while (_beyond.Count > 0 && (_beyond.Top.Key >> _shift) - next < Size)
            PushSlowly(_beyond.Pop());
        return true;
    }

    private struct Bucket
    {
        public QueueEntry[] Entries;
        public int Count;
    }
}

/// <summary>Buckets as a search's queue.</summary>
internal readonly struct BucketQueue(BucketRing ring) : IQueue
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(QueueEntry entry) => ring.Push(entry);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPop(out QueueEntry entry) => ring.TryPop(out entry);
}
