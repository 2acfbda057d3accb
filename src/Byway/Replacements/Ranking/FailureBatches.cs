using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>Which failures are repaired together.</summary>
/// <remarks>
/// A batch costs as much as all that it cuts off, so it should hold failures that cut off the same nodes. From the top
/// down, each batch takes the failures with the largest subtrees. A subtree whose failures fit one batch stays whole.
/// </remarks>
internal sealed class FailureBatches(LoadedTree tree, FailureTops tops, int lanes)
{
    private readonly List<Range> _batches = [];
    private readonly Stack<int> _roots = [];
    private readonly MinHeap _largest = new();

    // Batches from the top of a large subtree fill this from the front, and those of small subtrees from the back.
    private int[] _units = new int[tree.Capacity];
    private int _front;

    // The wanted units by the position of their anchor, and where each position's start.
    private int[] _byAnchor = new int[tree.Capacity];
    private readonly int[] _firstAnchored = new int[tree.Capacity];

    public int Count => _batches.Count;

    /// <summary>The units of a batch, by lane.</summary>
    public ReadOnlySpan<int> this[int batch] => _units.AsSpan(_batches[batch]);

    /// <summary>Shares out the wanted units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Plan()
    {
        if (_byAnchor.Length <= tops.Count)
        {
            _byAnchor = new int[(2L * tops.Count) + 1];
            _units = new int[_byAnchor.Length];
        }
        int back = tops.ListWanted(_byAnchor, _firstAnchored.AsSpan(0, tree.Count + 1));
        int end = back;
        _front = 0;
        _batches.Clear();
        _roots.Push(0);
        while (_roots.TryPop(out int root))
        {
            var below = _byAnchor.AsSpan(_firstAnchored[root].._firstAnchored[tree.Places[root].End]);
            if (below.Length > lanes)
            {
                TakeLargest(root);
                continue;
            }
            if (end - back + below.Length > lanes)
            {
                _batches.Add(back..end);
                end = back;
            }
            back -= below.Length;
            below.CopyTo(_units.AsSpan(back));
        }
        if (back < end)
            _batches.Add(back..end);
    }

    /// <summary>Fills a batch from the top of a subtree, and leaves what hangs on that for later.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeLargest(int root)
    {
        UncheckedSpan<LoadedTree.Place> places = tree.Places;
        UncheckedSpan<int> firstAnchored = _firstAnchored;
        int start = _front;
        _largest.Push(new QueueEntry(0, 0, root));
        while (_front - start < lanes)
        {
            int position = _largest.Pop().Node;
            for (int i = firstAnchored[position]; i < firstAnchored[position + 1]; i++)
                _units[_front++] = _byAnchor[i];
            for (int child = position + 1; child < places[position].End; child = places[child].End)
            {
                if (firstAnchored[places[child].End] > firstAnchored[child])
                    _largest.Push(new QueueEntry(child - places[child].End, 0, child));
            }
        }
        // One position may anchor many groups.
        for (; start < _front; start += lanes)
            _batches.Add(start..Math.Min(start + lanes, _front));
        foreach (var left in _largest.Entries)
            _roots.Push(left.Node);
        _largest.Clear();
    }
}
