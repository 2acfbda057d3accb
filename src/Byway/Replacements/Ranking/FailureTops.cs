using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>Where each failure cuts a tree, and which failures are to be repaired.</summary>
/// <remarks>
/// A position whose tree arc fails with a unit is a top of that unit. The top with the largest subtree is its anchor.
/// </remarks>
internal sealed class FailureTops(LoadedTree tree, FailureUnits units)
{
    // Per unit, the first of its tops in a list of rising positions. Entry 0 ends every list.
    private readonly int[] _firstOf = new int[units.Count];
    private Top[] _tops = new Top[tree.Capacity];
    private int[] _positions = new int[tree.Capacity];

    /// <summary>Of all units together.</summary>
    public int Count { get; private set; }

    /// <summary>
    /// Finds the tops in the tree as it is now. A unit is wanted if any demand passes one of its tops.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find()
    {
        UncheckedSpan<int> firstOf = _firstOf;
        UncheckedSpan<LoadedTree.Place> places = tree.Places;
        foreach (ref var top in _tops.AsSpan(1, Count))
            firstOf[top.Unit] = 0;
        int count = 0;
        for (int position = tree.Count - 1; position > 0; position--)
        {
            ref var place = ref places[position];
            foreach (int unit in units.UnitsOf(place.Part))
            {
                if (++count == _tops.Length)
                    LargeArray.Grow(ref _tops, count + 1);
                ref var top = ref _tops[count];
                top.Unit = unit;
                top.Position = position;
                top.Next = firstOf[unit];
                top.Anchor = count;
                top.IsWanted = places[place.End].FirstLoad > place.FirstLoad;
                firstOf[unit] = count;
                if (top.Next != 0)
                    Join(ref top);
            }
        }
        Count = count;
        if (_positions.Length < count)
            _positions = new int[_tops.Length];
    }

    public void SetWanted(int unit, bool isWanted) => _tops[_tops[_firstOf[unit]].Anchor].IsWanted = isWanted;

    /// <summary>
    /// The positions of these units' tops, each unit's in rising order. The next call overwrites them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Of(params ReadOnlySpan<int> failed)
    {
        UncheckedSpan<Top> tops = _tops;
        UncheckedSpan<int> positions = _positions;
        int count = 0;
        foreach (int unit in failed)
        {
            for (int top = _firstOf[unit]; top != 0; top = tops[top].Next)
                positions[count++] = tops[top].Position;
        }
        return _positions.AsSpan(0, count);
    }

    /// <summary>Lists the wanted units by the position of their anchor, and returns how many they are.</summary>
    /// <param name="byAnchor">Gets the units.</param>
    /// <param name="firstAt">Gets where each position's units start.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ListWanted(UncheckedSpan<int> byAnchor, Span<int> firstAt)
    {
        UncheckedSpan<Top> tops = _tops;
        firstAt.Clear();
        int count = 0;
        for (int i = Count; i > 0; i--)
        {
            byAnchor[count] = tops[i].Unit;
            count += Branchless.Bit(tops[i].IsWanted);
            firstAt[tops[i].Position] += Branchless.Bit(tops[i].IsWanted);
        }
        return RadixSort.CountsToStarts(firstAt);
    }

    /// <summary>Settles the anchor between a new top and the unit's earlier ones.</summary>
    private void Join(ref Top top)
    {
        int SizeBelow(int position) => tree.Places[position].End - position;

        int earlier = _tops[top.Next].Anchor;
        bool isWanted = top.IsWanted | _tops[earlier].IsWanted;
        top.IsWanted = false;
        _tops[earlier].IsWanted = false;
        if (SizeBelow(_tops[earlier].Position) > SizeBelow(top.Position))
            top.Anchor = earlier;
        _tops[top.Anchor].IsWanted = isWanted;
    }

    private struct Top
    {
        public int Unit;
        public int Position;
        public int Next;

        /// <summary>The entry of the anchor among this top and those after it.</summary>
        public int Anchor;

        /// <summary>Only an anchor says so.</summary>
        public bool IsWanted;
    }
}
