using System.Runtime.CompilerServices;

namespace Byway.Primitives;

/// <summary>Disjoint sets over a borrowed buffer, where the caller chooses which representative survives.</summary>
internal readonly ref struct UnionFind
{
    private readonly UncheckedSpan<int> _up;

    public UnionFind(Span<int> buffer)
    {
        for (int i = 0; i < buffer.Length; i++)
            buffer[i] = i;
        _up = buffer;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int item)
    {
        var up = _up;
        while (true)
        {
            int above = up[item];
            if (above == item)
                return item;
            int grandparent = up[above];
            up[item] = grandparent;
            item = grandparent;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int item) => _up.Prefetch(item);

    /// <summary>Merges the set of <paramref name="representative"/> into that of <paramref name="other"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Attach(int representative, int other) => _up[representative] = other;
}
