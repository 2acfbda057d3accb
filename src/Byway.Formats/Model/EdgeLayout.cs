using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>How a file's rows become a graph's edges, once the user has had a say on direction.</summary>
/// <remarks>Where two rows, or a row's two weights, serve one direction of an edge, the lesser weight counts.</remarks>
internal sealed class EdgeLayout
{
    private readonly NetworkData _data;
    private readonly int[]? _edgeOfRow;

    // Per edge: the row that was joined to its first, or -1.
    private readonly int[]? _secondRows;

    /// <param name="data">The rows.</param>
    /// <param name="directed">What the user asked for.</param>
    /// <param name="weights">Per row, or null if there is no telling. Called only if rows may be joined.</param>
    /// <param name="notes">Receives what was assumed.</param>
    public EdgeLayout(NetworkData data, bool? directed, Func<LengthColumn?> weights, List<Message> notes)
    {
        _data = data;
        IsDirected = directed ?? data.Direction != Direction.Undirected;
        From = data.From;
        To = data.To;
        Count = data.RowCount;
        if (IsDirected && data.Direction == Direction.Undirected)
        {
            notes.Add(
                "The file's edges are two-way. As asked, each was read as one-way, from its first end to its second."
            );
        }

        if (RowJoining.Partners(data, directed, weights, notes) is not { } partner)
            return;

        Count = partner.AsSpan().Count(-1);
        Rows = new int[Count];
        From = new int[Count];
        To = new int[Count];
        _secondRows = LargeArray.Filled(Count, -1);
        _edgeOfRow = partner;
        for (int row = 0, edge = 0; row < partner.Length; row++)
        {
            if (partner[row] >= 0)
            {
                _edgeOfRow[row] = _edgeOfRow[partner[row]];
                _secondRows[_edgeOfRow[row]] = row;
                continue;
            }
            Rows[edge] = row;
            From[edge] = data.From[row];
            To[edge] = data.To[row];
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

    /// <summary>The row that was joined to the edge's first, or null.</summary>
    public int? SecondRowOf(int edge) => _secondRows?[edge] is >= 0 and int row ? row : null;

    public int EdgeOf(int row) => _edgeOfRow?[row] ?? row;

    /// <summary>As <see cref="NetworkData.KnownPartners"/> has them.</summary>
    public int[] Partners()
    {
        int PartnerOf(int row) => RowOf(EdgeOf(row)) is int first && first != row ? first : -1;

        return Rows is null ? [] : [.. Enumerable.Range(0, _data.RowCount).Select(PartnerOf)];
    }

    public Ways WaysOf(int edge) =>
        _data.WaysOf(RowOf(edge)) switch
        {
            Ways.None => Ways.None,
            _ when !IsDirected || SecondRowOf(edge) is not null => Ways.Both,
            var ways => _data.Direction == Direction.Undirected ? Ways.Forward : ways,
        };

    /// <summary>The edge's value, or null. If its two rows differ, both values, with a semicolon between.</summary>
    public string? Text(Column column, int edge) =>
        SecondRowOf(edge) is { } second ? column.Text([RowOf(edge), second]) : column.Text(RowOf(edge));

    /// <summary>
    /// Each edge's length there and back. Backward is null if all are one-way, and is Forward itself if undirected.
    /// </summary>
    public (LengthColumn Forward, LengthColumn? Backward) Lengths(Column weight, Length? filler)
    {
        var (forward, backward) = RowLengths(_data, weight, filler);
        return LengthsFromRows(forward, backward);
    }

    /// <summary>The same, from each row's length there and back.</summary>
    public (LengthColumn Forward, LengthColumn? Backward) LengthsFromRows(LengthColumn forward, LengthColumn? backward)
    {
        if (IsDirected)
            return Rows is null ? (forward, backward) : (Joined(forward, backward), Joined(backward, forward));
        var lengths = Lesser(forward, backward);
        lengths = Rows is null ? lengths : Joined(lengths, lengths);
        return (lengths, lengths);
    }

    /// <summary>Each row's length there and back. Backward is null if the file has one weight a row.</summary>
    public static (LengthColumn Forward, LengthColumn? Backward) RowLengths(
        NetworkData data,
        Column weight,
        Length? filler
    )
    {
        LengthColumn Read(Column column, Ways way) =>
            ColumnValues.Read(data, data.Layer?.AsWeight(column) ?? column, null, true, filler, way);

        var forward = Read(weight, Ways.Forward);
        var reverse = WeightChoice.ReverseOf(data, weight) ?? weight;
        return (forward, data.EdgeWays is null ? null : Read(reverse, Ways.Backward));
    }

    /// <summary>Each row's length in the direction in which it is shorter.</summary>
    public static LengthColumn TwoWayLengths(NetworkData data, Column weight, Length? filler)
    {
        var (forward, backward) = RowLengths(data, weight, filler);
        return Lesser(forward, backward);
    }

    private static LengthColumn Lesser(LengthColumn forward, LengthColumn? backward)
    {
        if (backward is null)
            return forward;
        var lesser = new LengthColumn(forward.Count);
        for (int i = 0; i < forward.Count; i++)
            lesser.Add(Lesser(forward[i], backward[i]));
        return lesser;
    }

    private static Length Lesser(Length one, Length other) => one <= other ? one : other;

    /// <summary>Per edge, the lesser of its first row's length and its second's. Null stands for no way.</summary>
    private LengthColumn Joined(LengthColumn? ofFirst, LengthColumn? ofSecond)
    {
        var joined = new LengthColumn(Count);
        for (int edge = 0; edge < Count; edge++)
        {
            var length = ofFirst?[RowOf(edge)] ?? Length.Infinite;
            joined.Add(ofSecond is not null && SecondRowOf(edge) is { } row ? Lesser(length, ofSecond[row]) : length);
        }
        return joined;
    }
}
