namespace Byway.Primitives;

/// <summary>The inverse of a map from items to groups: for each group, its items in order.</summary>
internal readonly struct Groups
{
    private readonly int[] _first;
    private readonly int[] _items;

    /// <param name="groupCount">Groups are numbered from 0.</param>
    /// <param name="groupOfItem">An item with a negative group is in none.</param>
    public Groups(int groupCount, ReadOnlySpan<int> groupOfItem)
    {
        _first = new int[groupCount + 1];
        var next = _first.AsSpan(1);
        foreach (int group in groupOfItem)
        {
            if (group >= 0)
                next[group]++;
        }
        _items = new int[RadixSort.CountsToStarts(next)];
        for (int item = 0; item < groupOfItem.Length; item++)
        {
            if (groupOfItem[item] >= 0)
                _items[next[groupOfItem[item]]++] = item;
        }
    }

    public int Count => _first.Length - 1;

    public ArraySegment<int> this[int group] => new(_items, _first[group], _first[group + 1] - _first[group]);
}
