namespace Byway.Formats;

/// <summary>
/// Pairs of columns such as <c>from_lat</c> and <c>to_lat</c>, which describe an edge's ends and not the edge.
/// </summary>
internal sealed class EndColumns
{
    private static readonly string[] Attributes =
    [
        "label",
        "name",
        "lon",
        "lng",
        "longitude",
        "lat",
        "latitude",
        "x",
        "y",
        "no_through",
        "is_zone",
    ];

    private readonly List<(int[] Places, TextColumn Column)> _pairs = [];
    private int _described;

    /// <summary>Moves such pairs from the edges' columns to the nodes'. Null if there are none.</summary>
    /// <param name="data">The network being read.</param>
    /// <param name="from">The name of the first end's column.</param>
    /// <param name="to">The name of the second's.</param>
    /// <param name="columns">By place in the table. Those that are moved become null.</param>
    public static EndColumns? Take(NetworkData data, string from, string to, TextColumn?[] columns)
    {
        var ends = new EndColumns();
        string[] keys = [.. columns.Select(column => ColumnNames.Key(column?.Name ?? ""))];
        (string From, string To)[] endNames =
        [
            (from, to),
            ("source", "target"),
            ("from", "to"),
            ("start", "end"),
            ("1", "2"),
        ];
        foreach (string attribute in Attributes)
        {
            int Place(string end) =>
                Array.FindIndex(keys, key =>
                    key == ColumnNames.Key(end + attribute) || key == ColumnNames.Key(attribute + end)
                );

            bool IsFree(int place) => place >= 0 && columns[place] is not null;

            int[]? places = endNames
                .Select(pair => (int[])[Place(pair.From), Place(pair.To)])
                .FirstOrDefault(found => found[0] != found[1] && found.All(IsFree));
            if (places is null)
                continue;
            var column = data.NodeColumns.AddText(attribute);
            column.CommaHint = CommaHint.Certain;
            ends._pairs.Add((places, column));
            foreach (int place in places)
            {
                data.Columns.Remove(columns[place]!);
                columns[place] = null;
            }
        }
        return ends._pairs.Count > 0 ? ends : null;
    }

    /// <summary>A node is described by the row that first names it.</summary>
    /// <param name="row">The row.</param>
    /// <param name="node">One of its ends.</param>
    /// <param name="end">0 for the first, 1 for the second.</param>
    public void Keep(RowReader row, int node, int end)
    {
        if (node < _described)
            return;
        _described = node + 1;
        foreach (var (places, column) in _pairs)
            column.Set(node, row[places[end]]);
    }
}
