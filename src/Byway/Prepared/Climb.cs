using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>One thread's searches from a vertex up to its root. They need no queue.</summary>
/// <remarks>
/// The vertices of a cut follow each other in the tree, and each has the links of the one before, less the one to
/// itself. So the distances of their upper ends are gathered once into a front, which each then relaxes as vectors.
/// </remarks>
internal sealed class Climb(Shortcuts shortcuts)
{
    private readonly long[] _distances = new long[shortcuts.Height];
    private readonly int[] _ancestors = new int[shortcuts.Height];
    private readonly long[] _front = new long[shortcuts.Height];
    private int _count;

    /// <summary>By depth, the lengths between the last start and its ancestors, through none above them.</summary>
    public ReadOnlySpan<long> Distances => _distances.AsSpan(0, _count);

    /// <summary>By depth, their ranks. The last is the start.</summary>
    public ReadOnlySpan<int> Ancestors => _ancestors.AsSpan(0, _count);

    /// <param name="rank">Where to start.</param>
    /// <param name="lengths">A metric's lengths up, for routes from there, or down, for routes to there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void From(int rank, long[] lengths)
    {
        UncheckedSpan<Rank> ranks = shortcuts.Ranks;
        UncheckedSpan<long> distances = _distances;
        int depth = ranks[rank].Depth;
        _count = depth + 1;
        _distances.AsSpan(0, depth).Fill(Ticks.Infinite);
        distances[depth] = 0;
        while (depth > 0)
        {
            int start = ranks[rank].FirstLink;
            int count = ranks[rank + 1].FirstLink - start;
            var depths = shortcuts.UpperDepths.AsSpan(start, count);
            int parent = ranks[rank].Parent;
            if (ranks[parent + 1].FirstLink - ranks[parent].FirstLink == count - 1)
            {
                (rank, depth) = CrossCut(rank, depth, depths, lengths);
                continue;
            }

            long distance = distances[depth];
            var row = lengths.AsSpan(start, count);
            for (int i = 0; i < row.Length; i++)
                distances[depths[i]] = Branchless.Min(distances[depths[i]], distance + row[i]);
            _ancestors[depth--] = rank;
            rank = parent;
        }
        _ancestors[0] = rank;
    }

    /// <summary>How many ancestors the last start shares with a rank. A good guess shortens the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SharedWith(int rank, int guess = 0)
    {
        int shared = guess;
        while (shared < _count && shortcuts.IsBelow(rank, _ancestors[shared]))
            shared++;
        while (shared > 0 && !shortcuts.IsBelow(rank, _ancestors[shared - 1]))
            shared--;
        return shared;
    }

    /// <summary>
    /// The distance, given the other end's <see cref="Distances"/> and how many ancestors they share.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Meet(ReadOnlySpan<long> other, int shared) =>
        MinSums.Least(_distances.AsSpan(0, shared), other, Ticks.Infinite);

    /// <summary>Returns the first ancestor that has a link which the one before it lacks, or the root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Rank, int Depth) CrossCut(int rank, int depth, ReadOnlySpan<ushort> depths, long[] lengths)
    {
        UncheckedSpan<Rank> ranks = shortcuts.Ranks;
        UncheckedSpan<long> distances = _distances;
        var front = _front.AsSpan(0, depths.Length);
        for (int i = 0; i < front.Length; i++)
            front[i] = distances[depths[i]];

        long distance = distances[depth];
        int passed = 0;
        do
        {
            MinSums.Relax(front[passed..], lengths.AsSpan(ranks[rank].FirstLink), distance);
            distance = front[passed++];
            _ancestors[depth--] = rank;
            rank = ranks[rank].Parent;
        } while (depth > 0 && ranks[rank + 1].FirstLink - ranks[rank].FirstLink == front.Length - passed);

        for (int i = 0; i < front.Length; i++)
            distances[depths[i]] = front[i];
        return (rank, depth);
    }
}
