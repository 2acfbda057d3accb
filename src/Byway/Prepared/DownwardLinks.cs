using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>A hierarchy's links, listed at their upper ends in order of the lower.</summary>
internal sealed class DownwardLinks
{
    private readonly int[] _first;
    private readonly (int Lower, int Link)[] _links;

    public DownwardLinks(Shortcuts shortcuts)
    {
        // Counts go one place up, so that filling a rank's list advances its slot to the next one's start.
        _first = new int[shortcuts.Count + 1];
        var next = _first.AsSpan(1);
        foreach (int upper in shortcuts.Uppers)
            next[upper]++;
        _links = LargeArray.ToFill<(int, int)>(RadixSort.CountsToStarts(next));
        for (int lower = 0; lower < shortcuts.Count; lower++)
        {
            var (start, end) = shortcuts.LinksOf(lower);
            for (int link = start; link < end; link++)
                _links[next[shortcuts.Uppers[link]]++] = (lower, link);
        }
    }

    public ReadOnlySpan<(int Lower, int Link)> this[int upper] => _links.AsSpan(_first[upper].._first[upper + 1]);
}
