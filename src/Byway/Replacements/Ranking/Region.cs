using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>Some subtrees of a <see cref="LoadedTree"/>, and the order in which to repair their positions.</summary>
internal sealed class Region(LoadedTree tree)
{
    /// <summary>Up to this size, preorder is as good as order of distance.</summary>
    private const int Small = 32;

    private readonly (int Start, int End)[] _stretches = new (int, int)[tree.Capacity];
    private readonly int[] _inTurn = new int[tree.Capacity + IndexList.Slack];

    // A bit for each rank. All are clear between calls.
    private readonly ulong[] _hasRank = new ulong[(tree.Capacity / 64) + 1];
    private int _stretchCount;

    /// <summary>How many positions it has.</summary>
    public int Size { get; private set; }

    /// <summary>Disjoint, and in rising order.</summary>
    public ReadOnlySpan<(int Start, int End)> Stretches => _stretches.AsSpan(0, _stretchCount);

    /// <summary>The positions, with those nearer to the destination first, and parents before children.</summary>
    public Span<int> InTurn => _inTurn.AsSpan(0, Size);

    /// <summary>
    /// Per position, its index in <see cref="InTurn"/>. Outside the region it is left from earlier ones.
    /// </summary>
    public int[] TurnOf { get; } = new int[tree.Capacity];

    /// <summary>Becomes the subtrees of these positions, which it may reorder.</summary>
    public void Cover(Span<int> tops)
    {
        FindStretches(tops);
        if (Size > Small)
            SortByRank();
        NumberTurns();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindStretches(Span<int> tops)
    {
        // Most tops lie below an earlier one, and need no sorting.
        UncheckedSpan<LoadedTree.Place> places = tree.Places;
        int kept = 0;
        int last = 0;
        int lastEnd = 0;
        foreach (int top in tops)
        {
            if (top >= last && top < lastEnd)
                continue;
            tops[kept++] = top;
            last = top;
            lastEnd = places[top].End;
        }
        tops[..kept].Sort();

        UncheckedSpan<(int Start, int End)> stretches = _stretches;
        int count = 0;
        int size = 0;
        int end = 0;
        foreach (int top in tops[..kept])
        {
            if (top < end)
                continue;
            stretches[count].Start = top;
            count += Branchless.Bit(top > end);
            end = places[top].End;
            stretches[count - 1].End = end;
            size = IndexList.Append(_inTurn, size, top, end);
        }
        _stretchCount = count;
        Size = size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByRank()
    {
        UncheckedSpan<int> rankAt = tree.RankAt;
        UncheckedSpan<int> positionOfRank = tree.PositionOfRank;
        UncheckedSpan<ulong> hasRank = _hasRank;
        var inTurn = InTurn;
        foreach (int position in inTurn)
            hasRank[rankAt[position] >> 6] |= 1UL << rankAt[position];
        int firstRank = int.MaxValue;
        foreach (var (start, end) in Stretches)
        {
            for (int top = start; top < end; top = tree.Places[top].End)
                firstRank = Math.Min(firstRank, rankAt[top]);
        }
        for (int word = firstRank / 64, turn = 0; turn < inTurn.Length; word++)
        {
            for (ulong bits = hasRank[word]; bits != 0; bits &= bits - 1)
                inTurn[turn++] = positionOfRank[(word * 64) + BitOperations.TrailingZeroCount(bits)];
            hasRank[word] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NumberTurns()
    {
        UncheckedSpan<int> turnOf = TurnOf;
        var inTurn = InTurn;
        for (int turn = 0; turn < inTurn.Length; turn++)
            turnOf[inTurn[turn]] = turn;
    }
}
