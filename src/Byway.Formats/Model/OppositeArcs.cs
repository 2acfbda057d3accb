using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Pairs rows that lead opposite ways between the same two nodes, the nearest in weight first.</summary>
internal sealed class OppositeArcs
{
    private readonly NetworkData _data;
    private readonly Lazy<LengthColumn?> _weights;

    // Per row: 1 if it leads to its higher end, -1 to its lower, 0 if it takes no part.
    private readonly sbyte[] _heading;
    private int[]? _partner;

    /// <param name="data">The rows. Loops pair with nothing.</param>
    /// <param name="takesPart">Chooses among them.</param>
    /// <param name="weights">Per row, or null for file order. Called only where there is a choice of partner.</param>
    public OppositeArcs(NetworkData data, Predicate<int> takesPart, Func<LengthColumn?> weights)
    {
        _data = data;
        _weights = new(weights);
        _heading = new sbyte[data.RowCount];
        var from = data.From;
        var to = data.To;
        for (int row = 0; row < _heading.Length; row++)
        {
            if (takesPart(row))
                _heading[row] = (sbyte)(Math.Sign(to[row] - from[row]) * (IsReversed(row) ? -1 : 1));
        }
        int up = _heading.AsSpan().Count((sbyte)1);
        int down = _heading.AsSpan().Count((sbyte)-1);
        Rows = up + down;
        if (up > 0 && down > 0)
            PairAll();
    }

    /// <summary>The number of rows that took part.</summary>
    public int Rows { get; }

    public int Count { get; private set; }

    /// <summary>True if more than half of the rows have an opposite.</summary>
    public bool AreTheRule => 4L * Count > Rows;

    public IEnumerable<(int Earlier, int Later)> Pairs
    {
        get
        {
            for (int row = 0; row < _partner?.Length; row++)
            {
                if (_partner[row] >= 0)
                    yield return (_partner[row], row);
            }
        }
    }

    private bool IsReversed(int row) => _data.EdgeWays?[row] == Ways.Backward;

    private void PairAll()
    {
        var from = _data.From;
        var to = _data.To;
        var next = new int[_data.Nodes.Count];
        for (int row = 0; row < _heading.Length; row++)
            next[Math.Min(from[row], to[row])] += _heading[row] & 1;

        // By the lower end. A key is the higher end above the row, so that sorting brings opposites together.
        var keys = LargeArray.Uninitialized<long>(RadixSort.CountsToStarts(next));
        for (int row = 0; row < _heading.Length; row++)
        {
            if (_heading[row] != 0)
                keys[next[Math.Min(from[row], to[row])]++] = ((long)Math.Max(from[row], to[row]) << 32) | (uint)row;
        }
        for (int node = 0, start = 0; node < next.Length; start = next[node++])
        {
            var atNode = keys.AsSpan(start, next[node] - start);
            if (atNode.Length > 2)
                atNode.Sort();
            for (int first = 0, end = 1; end < atNode.Length; first = end++)
            {
                while (end < atNode.Length && atNode[end] >> 32 == atNode[first] >> 32)
                    end++;
                if (end - first > 2)
                    PairAmong(Array.ConvertAll(atNode[first..end].ToArray(), key => (int)key));
                else if (end - first == 2 && _heading[(int)atNode[first]] != _heading[(int)atNode[first + 1]])
                    Join((int)atNode[first], (int)atNode[first + 1]);
            }
        }
    }

    /// <summary>Rows between the same nodes. Among equal weights, the k-th one way joins the k-th the other.</summary>
    private void PairAmong(int[] rows)
    {
        if (Array.TrueForAll(rows, row => _heading[row] == _heading[rows[0]]))
            return;
        var left = new LinkedList<int>();
        foreach (var equal in rows.GroupBy(Weight).OrderBy(group => group.Key))
        {
            int[] up = [.. equal.Where(row => _heading[row] > 0)];
            int[] down = [.. equal.Where(row => _heading[row] < 0)];
            foreach (var (one, other) in up.Zip(down))
                Join(one, other);
            foreach (int row in up.Skip(down.Length).Concat(down.Skip(up.Length)))
                left.AddLast(row);
        }
        PairNearest(left);
    }

    /// <summary>In order of weight, the nearest two opposites are always neighbours.</summary>
    private void PairNearest(LinkedList<int> left)
    {
        var neighbours = new PriorityQueue<(LinkedListNode<int> Lighter, LinkedListNode<int> Heavier), (double, int)>();
        for (var node = left.First; node is not null; node = node.Next)
            Offer(node);
        while (neighbours.TryDequeue(out var pair, out _))
        {
            if (pair.Lighter.Next != pair.Heavier)
                continue;
            var before = pair.Lighter.Previous;
            Join(pair.Lighter.Value, pair.Heavier.Value);
            left.Remove(pair.Lighter);
            left.Remove(pair.Heavier);
            Offer(before);
        }

        void Offer(LinkedListNode<int>? lighter)
        {
            if (lighter?.Next is not { } heavier || _heading[lighter.Value] == _heading[heavier.Value])
                return;
            double gap = Weight(heavier.Value).ToDouble() - Weight(lighter.Value).ToDouble();
            neighbours.Enqueue((lighter, heavier), (gap, lighter.Value));
        }
    }

    private Length Weight(int row) => _weights.Value?[row] ?? default;

    private void Join(int one, int other)
    {
        _partner ??= LargeArray.Filled(_heading.Length, -1);
        _partner[Math.Max(one, other)] = Math.Min(one, other);
        Count++;
    }
}
