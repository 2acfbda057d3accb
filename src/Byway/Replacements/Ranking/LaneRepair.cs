using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>Every node's excess under each failure of a batch, with one failure to a lane.</summary>
/// <remarks>
/// A failure cuts some subtrees off. Their nodes start with an infinite excess in its lane, and all others with none.
/// The arcs that leave them all are relaxed first, and then those that enter any node whose row got lower. That is
/// Bellman and Ford's method, which needs no heap. The nodes nearest to the destination go first: most of a detour
/// leads towards it, so on roads a node is scanned about 1.4 times for all lanes together.
/// </remarks>
/// <param name="tree">The tree that is repaired.</param>
/// <param name="units">What fails.</param>
/// <param name="patience">How many scans a node may take on average, before each lane is finished with a heap.</param>
internal sealed class LaneRepair<T>(LoadedTree tree, FailureUnits units, int patience)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly Barriers<T> _barriers = new(units);
    private readonly MinHeap _heap = new();

    // By position. Outside the region a row is zero.
    private readonly LaneRows<T> _rows = new(tree.Capacity);
    private readonly bool[] _isInside = new bool[tree.Capacity];

    // A bit for each turn: the row has got lower since the arcs that enter it were relaxed.
    private readonly ulong[] _isWaiting = new ulong[(tree.Capacity / 64) + 1];
    private readonly int[] _exits = new int[tree.Leaving.Length];

    /// <summary>By position.</summary>
    public Span<Lanes<T>> Rows => _rows.Span;

    /// <summary>What the batch cuts off.</summary>
    public Region Region { get; } = new(tree);

    /// <param name="batch">The unit of each lane.</param>
    /// <param name="tops">The positions whose tree arc fails with any of them. They may be reordered.</param>
    public void Solve(ReadOnlySpan<int> batch, Span<int> tops)
    {
        Reset();
        _barriers.Raise(batch);
        Region.Cover(tops);
        CutOff();
        RelaxExits();
        if (Sweep((long)patience * Region.Size))
            return;
        for (int lane = 0; lane < batch.Length; lane++)
            FinishInOrder(lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reset()
    {
        UncheckedSpan<Lanes<T>> rows = Rows;
        UncheckedSpan<bool> isInside = _isInside;
        foreach (int position in Region.InTurn)
        {
            rows[position].Clear();
            isInside[position] = false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CutOff()
    {
        UncheckedSpan<LoadedTree.Place> places = tree.Places;
        UncheckedSpan<Lanes<T>> rows = Rows;
        UncheckedSpan<Lanes<T>> barriers = _barriers.Rows;
        UncheckedSpan<int> barrierOf = _barriers.OfPart;
        UncheckedSpan<bool> isInside = _isInside;
        foreach (int position in Region.InTurn)
        {
            ref var place = ref places[position];
            rows[position].Inherit(rows[place.Parent], barriers[barrierOf[place.Part]]);
            isInside[position] = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelaxExits()
    {
        UncheckedSpan<LoadedTree.Sidetrack> leaving = tree.Leaving;
        UncheckedSpan<bool> isInside = _isInside;
        UncheckedSpan<int> exits = _exits;
        int count = 0;
        foreach (var (start, end) in Region.Stretches)
        {
            for (int i = tree.Places[start].FirstLeaving, last = tree.Places[end].FirstLeaving; i < last; i++)
            {
                exits[count] = i;
                count += Branchless.Bit(!isInside[leaving[i].Head]);
            }
        }

        UncheckedSpan<Lanes<T>> rows = Rows;
        UncheckedSpan<Lanes<T>> barriers = _barriers.Rows;
        UncheckedSpan<int> barrierOf = _barriers.OfPart;
        foreach (int exit in _exits.AsSpan(0, count))
        {
            ref var arc = ref leaving[exit];
            rows[arc.Tail].Relax(rows[arc.Head], arc.Cost, barriers[barrierOf[arc.Part]]);
        }
    }

    /// <summary>False if rows still got lower when the budget of scans ran out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Sweep(long budget)
    {
        var isWaiting = _isWaiting.AsSpan(0, (Region.Size / 64) + 1);
        isWaiting.Fill(ulong.MaxValue);
        isWaiting[^1] = (1UL << Region.Size) - 1;
        int word = 0;
        while (word < isWaiting.Length)
        {
            budget -= 1 + BitOperations.PopCount(isWaiting[word]);
            if (budget < 0)
                return false;
            word = isWaiting[word] == 0 ? word + 1 : Math.Min(word, Scan(word) / 64);
        }
        return true;
    }

    /// <summary>
    /// Relaxes the arcs that enter those of 64 turns that wait now, and returns the first turn that this makes wait.
    /// </summary>
    /// <remarks>Picking a word's nodes at once lets the processor start on one before the last is done.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Scan(int word)
    {
        UncheckedSpan<ulong> isWaiting = _isWaiting;
        UncheckedSpan<int> inTurn = Region.InTurn;
        UncheckedSpan<int> turnOf = Region.TurnOf;
        UncheckedSpan<int> first = tree.FirstEntering;
        UncheckedSpan<LoadedTree.Inlet> entering = tree.Entering;
        UncheckedSpan<Lanes<T>> rows = Rows;
        UncheckedSpan<Lanes<T>> barriers = _barriers.Rows;
        UncheckedSpan<int> barrierOf = _barriers.OfPart;
        int earliest = int.MaxValue;
        for (ulong waiting = isWaiting[word]; waiting != 0; waiting &= waiting - 1)
        {
            isWaiting[word] ^= waiting & (0 - waiting);
            int position = inTurn[(word * 64) + BitOperations.TrailingZeroCount(waiting)];
            var head = rows[position];
            for (int i = first[position], end = first[position + 1]; i < end; i++)
            {
                ref var arc = ref entering[i];
                int isLower = Branchless.Bit(rows[arc.Tail].Relax(head, arc.Cost, barriers[barrierOf[arc.Part]]));
                int turn = turnOf[arc.Tail];
                isWaiting[turn >> 6] |= (ulong)isLower << turn;
                earliest -= Branchless.AtLeastZero(earliest - turn) & -isLower;
            }
        }
        return earliest;
    }

    /// <summary>Dijkstra's method on one lane, from what the sweep left. It bounds the cost on any graph.</summary>
    private void FinishInOrder(int lane)
    {
        var rows = Rows;
        foreach (int position in Region.InTurn)
            _heap.Push(new QueueEntry(rows[position][lane], 0, position));
        while (_heap.Count > 0)
        {
            var next = _heap.Pop();
            if (next.Key > rows[next.Node][lane])
                continue;
            foreach (var arc in tree.Entering.AsSpan(tree.FirstEntering[next.Node]..tree.FirstEntering[next.Node + 1]))
            {
                long offer = (next.Key + arc.Cost) | _barriers.Rows[_barriers.OfPart[arc.Part]][lane];
                if (offer >= rows[arc.Tail][lane])
                    continue;
                rows[arc.Tail][lane] = offer;
                _heap.Push(new QueueEntry(offer, 0, arc.Tail));
            }
        }
    }
}
