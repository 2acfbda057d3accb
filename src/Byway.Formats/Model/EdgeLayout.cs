namespace Byway.Formats;

/// <summary>How a file's rows become a graph's edges, once the user has had a say on direction.</summary>
internal sealed class EdgeLayout
{
    private readonly NetworkData _data;
    private readonly int[]? _edgeOfRow;

    /// <param name="data">The rows.</param>
    /// <param name="directed">What the user asked for.</param>
    /// <param name="weights">Per row, or null if there is no telling. Called only if rows may be joined.</param>
    /// <param name="notes">Receives what was assumed.</param>
    public EdgeLayout(NetworkData data, bool? directed, Func<LengthColumn?> weights, List<string> notes)
    {
        _data = data;
        IsDirected = directed ?? data.Direction != Direction.Undirected;
        (From, To, Count) = (data.From, data.To, data.RowCount);
        if (IsDirected && data.Direction == Direction.Undirected)
            notes.Add("The file's edges are two-way. As asked, each was read as one-way, from its first end to its second.");
        if (IsDirected || data.Direction == Direction.Undirected)
            return;

        var partner = OppositeArcs.Pair(data, weights());
        int pairs = partner.Length - partner.AsSpan().Count(-1);
        if (pairs == 0)
            return;
        if (data.Direction == Direction.Unstated && 2 * pairs < Enumerable.Range(0, Count).Count(row => From[row] != To[row]))
        {
            notes.Add($"Some rows are opposites of equal weight ({pairs} {(pairs == 1 ? "pair" : "pairs")}), but not all, so each row stays an edge of its own.");
            return;
        }
        notes.Add($"Opposite {(data.Direction == Direction.Unstated ? "rows" : "arcs")} of equal weight were joined into two-way edges ({pairs} {(pairs == 1 ? "pair" : "pairs")}), each under the first one's id.");
        Count -= pairs;
        (Rows, From, To, _edgeOfRow) = (new int[Count], new int[Count], new int[Count], partner);
        for (int row = 0, edge = 0; row < partner.Length; row++)
        {
            if (partner[row] >= 0)
            {
                _edgeOfRow[row] = _edgeOfRow[partner[row]];
                continue;
            }
            (Rows[edge], From[edge], To[edge]) = (row, data.From[row], data.To[row]);
            _edgeOfRow[row] = edge++;
        }
    }

    /// <summary>False if every edge is equally long both ways.</summary>
    public bool IsDirected { get; }

    public int Count { get; }

    /// <summary>Per edge. May be longer than <see cref="Count"/>.</summary>
    public int[] From { get; }

    /// <inheritdoc cref="From"/>
    public int[] To { get; }

    /// <summary>Each edge's first row. Null if no rows were joined.</summary>
    public int[]? Rows { get; }

    public int RowOf(int edge) => Rows?[edge] ?? edge;

    public int EdgeOf(int row) => _edgeOfRow?[row] ?? row;

    public Ways WaysOf(int edge) => IsDirected
        ? _data.EdgeWays?[edge] ?? Ways.Forward
        : _data.EdgeWays?[RowOf(edge)] == Ways.None ? Ways.None : Ways.Both;

    /// <summary>Each edge's length there and back. Backward is null if all are one-way, and is Forward itself if undirected.</summary>
    public (LengthColumn Forward, LengthColumn? Backward) Lengths(Column weight, Length? filler)
    {
        var (forward, backward) = Read(_data, weight, Rows, filler);
        if (IsDirected)
            return (forward, backward);
        forward = Lesser(forward, backward);
        return (forward, forward);
    }

    /// <summary>Each row's length in the direction in which it is shorter.</summary>
    public static LengthColumn TwoWayLengths(NetworkData data, Column weight, Length? filler)
    {
        var (forward, backward) = Read(data, weight, null, filler);
        return Lesser(forward, backward);
    }

    private static (LengthColumn Forward, LengthColumn? Backward) Read(NetworkData data, Column weight, int[]? rows, Length? filler) =>
    (
        ColumnValues.Read(data, weight, rows, isWeight: true, filler, Ways.Forward),
        data.EdgeWays is null ? null : ColumnValues.Read(data, WeightChoice.ReverseOf(data, weight) ?? weight, rows, isWeight: true, filler, Ways.Backward)
    );

    private static LengthColumn Lesser(LengthColumn forward, LengthColumn? backward)
    {
        if (backward is null)
            return forward;
        var lesser = new LengthColumn(forward.Count);
        for (int i = 0; i < forward.Count; i++)
            lesser.Add(forward[i] <= backward[i] ? forward[i] : backward[i]);
        return lesser;
    }
}
