using System.Runtime.CompilerServices;

namespace Byway.Primitives;

/// <summary>A node that waits in a queue. Entries are ordered by key, then tie, then node.</summary>
internal readonly struct QueueEntry(long key, int tie, int node)
{
    public readonly long Key = key;

    // Tie and node in one word, so that the order takes two comparisons.
    private readonly long _rest = ((long)tie << 32) | (uint)node;

    public int Tie => (int)(_rest >> 32);

    public int Node => (int)_rest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Precedes(in QueueEntry other) => (Key < other.Key) | ((Key == other.Key) & (_rest < other._rest));
}
