using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Buffers;

namespace Byway.Primitives;

/// <summary>
/// Lowest common ancestors in a forest numbered in preorder, for pairs that arrive in order of their later member.
/// </summary>
/// <remarks>
/// The answer is the last position, at or before the earlier member, whose subtree still holds the later one. A
/// position whose subtree has ended is never an answer again, so it is struck out, once. What remains is to find the
/// last surviving position: within a 64-bit word by one instruction, and across words by union-find. That union-find
/// has n/64 items, which pays for its logarithm, so n nodes and m pairs cost O(n + m). This is the microset method of
/// Gabow and Tarjan, "A Linear-Time Algorithm for a Special Case of Disjoint Set Union", on a line.
/// </remarks>
internal readonly ref struct OfflineLca
{
    private readonly SpanOwner<ulong> _aliveBuffer;
    private readonly SpanOwner<int> _wordBuffer;
    private readonly UncheckedSpan<ulong> _alive;
    private readonly UnionFind _lastWordAlive;
    private readonly UncheckedSpan<int> _subtreeEnd;

    /// <param name="subtreeEnd">For each position, the first position after its subtree.</param>
    public OfflineLca(Span<int> subtreeEnd)
    {
        // Word 0 stands before the forest and is never struck out. Its last bit is position -1.
        int words = (subtreeEnd.Length / 64) + 2;
        _aliveBuffer = Scratch.Filled(words, ulong.MaxValue);
        _wordBuffer = Scratch.Rent<int>(words);
        _alive = _aliveBuffer.Span;
        _lastWordAlive = new UnionFind(_wordBuffer.Span);
        _subtreeEnd = subtreeEnd;
    }

    /// <summary>The ancestor's position, or -1 if the two lie in different trees.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int earlier, int later)
    {
        int word = (earlier >> 6) + 1;
        ulong candidates = _alive[word] & (ulong.MaxValue >> (63 - (earlier & 63)));
        while (true)
        {
            if (candidates == 0)
            {
                word = _lastWordAlive.Find(word - 1);
                candidates = _alive[word];
            }
            int bit = BitOperations.Log2(candidates);
            int position = ((word - 1) << 6) + bit;
            if (position < 0 || _subtreeEnd[position] > later)
                return position;
            candidates ^= 1UL << bit;
            _alive[word] ^= 1UL << bit;
            if (_alive[word] == 0)
                _lastWordAlive.Attach(word, word - 1);
        }
    }

    public void Dispose()
    {
        _aliveBuffer.Dispose();
        _wordBuffer.Dispose();
    }
}
