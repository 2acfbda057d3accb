namespace Byway.Formats;

/// <summary>Pairs each one-way row with an opposite one of equal weight. Read as undirected, the two are one road.</summary>
internal static class OppositeArcs
{
    /// <summary>For each row the earlier one that it joins, or -1. Among equal arcs, the k-th one way joins the k-th the other way.</summary>
    /// <param name="data">The rows. Loops and two-way rows join nothing.</param>
    /// <param name="weights">Per row, or null to go by the ends alone.</param>
    public static int[] Pair(NetworkData data, LengthColumn? weights)
    {
        var (from, to) = (data.From, data.To);
        var partner = LargeArray.Filled(data.RowCount, -1);

        // Rows by their lower end, and within that so that rows which may join are neighbours.
        var next = new int[data.Nodes.Count];
        for (int row = 0; row < data.RowCount; row++)
            next[Math.Min(from[row], to[row])]++;
        var rows = LargeArray.Uninitialized<int>(RadixSort.CountsToStarts(next));
        for (int row = 0; row < data.RowCount; row++)
            rows[next[Math.Min(from[row], to[row])]++] = row;
        Comparison<int> order = (a, b) => Compare(a, b) is not 0 and int sign ? sign : a - b;
        for (int node = 0, start = 0; node < next.Length; start = next[node++])
        {
            var atNode = rows.AsSpan(start, next[node] - start);
            atNode.Sort(order);
            for (int first = 0, end = 1; first < atNode.Length; first = end++)
            {
                while (end < atNode.Length && Compare(atNode[first], atNode[end]) == 0)
                    end++;
                PairAmong(atNode[first..end]);
            }
        }
        return partner;

        int Compare(int a, int b) =>
            Math.Max(from[a], to[a]) - Math.Max(from[b], to[b]) is not 0 and int sign ? sign : weights?[a].CompareTo(weights[b]) ?? 0;

        // 1 for an arc towards the higher end, -1 for one towards the lower, 0 for what is no arc between two nodes.
        int Heading(int row) => Math.Sign(to[row] - from[row]) * (data.EdgeWays?[row] ?? Ways.Forward) switch
        {
            Ways.Forward => 1,
            Ways.Backward => -1,
            _ => 0,
        };

        void PairAmong(Span<int> equal)
        {
            for (int up = 0, down = 0; ; up++, down++)
            {
                while (up < equal.Length && Heading(equal[up]) != 1)
                    up++;
                while (down < equal.Length && Heading(equal[down]) != -1)
                    down++;
                if (up == equal.Length || down == equal.Length)
                    return;
                partner[Math.Max(equal[up], equal[down])] = Math.Min(equal[up], equal[down]);
            }
        }
    }
}
