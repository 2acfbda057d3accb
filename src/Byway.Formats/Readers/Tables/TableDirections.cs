namespace Byway.Formats;

/// <summary>The columns with which a table gives each edge its own direction.</summary>
internal static class TableDirections
{
    public static void Apply(NetworkData data)
    {
        if (data.Columns.Find("directed") is TextColumn directed)
        {
            ReadFlags(data, directed, Ways.Forward);
        }
        else if (data.Columns.Find("cost") is { } cost && data.Columns.Find("reverse_cost") is { } reverse)
        {
            // pgRouting. A faulty cell counts as open here, so that it is reported if the cost is ever used.
            Ways Open(Column column, int row, Ways way) => column.Read(row, out var number) == Reading.Number && number.Digits < 0 ? Ways.None : way;
            Set(data, row => Open(cost, row, Ways.Forward) | Open(reverse, row, Ways.Backward));
            (data.DefaultWeight, data.NegativeMeansClosed) = (cost, true);
        }
        else if (data.Columns.Find("type") is TextColumn type && data.RowCount > 0 && Enumerable.Range(0, data.RowCount).All(row => type[row].Is("directed") || type[row].Is("undirected")))
        {
            // Gephi.
            Set(data, row => type[row].Is("directed") ? Ways.Forward : Ways.Both);
            data.Columns.Remove(type);
            Simplify(data);
        }
        else if (data.Columns.Any(column => data.Columns.Find("reverse_" + column.Name) is not null))
        {
            Set(data, _ => Ways.Both);
        }
        else if (data.Columns.FindAny("oneway", "twoway", "bidirectional", "direction") is { } unread)
        {
            // OSMnx lists a two-way street twice and still says oneway=False, so the column alone proves nothing.
            data.Notes.Add($"Column {unread.Name.Quoted()} was not used for the edges' direction. A column \"directed\" would be: 1 for one-way, 0 for two-way.");
        }
    }

    /// <summary>Gives the file one direction if all its edges have the same, and each has one weight.</summary>
    public static void Simplify(NetworkData data)
    {
        data.NegativeMeansClosed = data.Columns.Find("cost") is not null && data.Columns.Find("reverse_cost") is not null;
        if (data.EdgeWays is not { } ways || data.Columns.Any(column => WeightChoice.ReverseOf(data, column) is not null))
            return;
        if (Array.TrueForAll(ways, way => way == Ways.Forward))
            (data.Direction, data.EdgeWays) = (Direction.Directed, null);
        else if (Array.TrueForAll(ways, way => way == Ways.Both))
            (data.Direction, data.EdgeWays) = (Direction.Undirected, null);
    }

    /// <summary>Uses up a column that says whether each edge is one-way.</summary>
    /// <param name="data">The column's owner.</param>
    /// <param name="directed">True for one-way.</param>
    /// <param name="unstated">For an edge with no value.</param>
    public static void ReadFlags(NetworkData data, TextColumn directed, Ways unstated)
    {
        Set(data, row => directed[row] switch
        {
            [] => unstated,
            [(byte)'1'] => Ways.Forward,
            [(byte)'0'] => Ways.Both,
            var flag => flag.Decoded().ToLowerInvariant() switch
            {
                "true" or "t" or "yes" or "y" or "1.0" => Ways.Forward,
                "false" or "f" or "no" or "n" or "0.0" => Ways.Both,
                _ => throw new NetworkFormatException(data.Locate(row), $"{flag.Quoted()} is neither true nor false (column {directed.Name.Quoted()})"),
            },
        });
        if (directed.Count < data.RowCount)
            data.Notes.Add($"Column {directed.Name.Quoted()} is empty for {data.RowCount - directed.Count} of the edges, which were read as {(unstated == Ways.Forward ? "one-way" : "two-way")}.");
        data.Columns.Remove(directed);
        Simplify(data);
    }

    /// <summary>Gives each edge its own direction.</summary>
    public static void Set(NetworkData data, Func<int, Ways> waysOf) =>
        (data.Direction, data.EdgeWays) = (Direction.PerEdge, [.. Enumerable.Range(0, data.RowCount).Select(waysOf)]);
}
