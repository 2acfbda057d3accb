using Byway.Primitives;

namespace Byway.Formats;

/// <summary>More columns for the edges from a second table, joined by edge id or else by ends.</summary>
internal static class ColumnsFile
{
    /// <param name="input">The second table.</param>
    /// <param name="data">The network.</param>
    /// <param name="allTwoWay">True if the user asked for that, so that ends match either way round.</param>
    public static void Join(Input input, NetworkData data, bool allTwoWay)
    {
        int IdAmong(string[] names) =>
            ColumnNames.FindEdgeId(names) is >= 0 and int usual ? usual : Array.IndexOf(names, data.Layer?.IdColumn);
        var table = new SideTable(input, names =>
            names.Length > 1 && (ColumnNames.FindEnds(names) is not null || IdAmong(names) >= 0)
        );
        int id = IdAmong(table.Names ?? []);
        var ends = ColumnNames.FindEnds(table.Names ?? []);
        if (id < 0 && ends is null)
        {
            throw input.Error(
                "it needs a header that names the edges' ids (\"id\") or their ends (\"source\" and \"target\")"
            );
        }

        // A network without ids of its own goes by position, which a second file's ids need not mean.
        bool isByEnds = id < 0 || data.EdgeIds is null;
        var matches =
            isByEnds && ends is { } pair
                ? ByEnds(table, table.Columns[pair.From], table.Columns[pair.To], data, allTwoWay)
                : ById(table, table.Columns[id], data);
        int[] rows = LargeArray.Filled(data.RowCount, -1);
        var further = new List<(int Edge, int Row)>();
        foreach (var (edge, row) in matches)
        {
            if (rows[edge] < 0)
                rows[edge] = row;
            else
                further.Add((edge, row));
        }
        var furtherRows = further.Count > 0 ? further.ToLookup(match => match.Edge, match => match.Row) : null;
        bool isOfFeatures = id >= 0 && NamesWholeFeatures(table, table.Columns[id], data);
        bool IsKey(int place) => place == id || place == ends?.From || place == ends?.To;
        var added = table.Columns.Where((column, place) => !IsKey(place) && column.Count > 0).ToList();
        foreach (var (column, joined) in added.Zip(table.Join(added, data.Columns, rows, furtherRows)))
        {
            if (isOfFeatures)
                data.Layer!.Repeated.Add(joined.Name);
            if (joined.Name != column.Name)
            {
                data.Notes.Add(
                    $"The network has a column {column.Name.Quoted()} already, "
                        + $"so that of {input.Name} is called {joined.Name.Quoted()}."
                );
            }
        }
        data.EdgeNames ??= data.Columns.Find("name");
        int missing = rows.AsSpan().Count(-1);
        if (missing > 0)
            data.Notes.Add($"{input.Name} has no row for {missing} of the {rows.Length} edges.");
    }

    /// <summary>True if rows name features that a layer's network has cut, whose weights are then shared out.</summary>
    private static bool NamesWholeFeatures(SideTable table, TextColumn ids, NetworkData data)
    {
        if (data.Layer is not { } layer)
            return false;
        var rows = Enumerable.Range(0, table.RowCount);
        int whole = rows.FirstOrDefault(row => layer.PartsCalled(ids[row].Decoded()).Any(), -1);
        int part = rows.FirstOrDefault(row => data.FindRow(ids[row]) is >= 0 and int edge && !layer.IsWhole(edge), -1);
        if (whole >= 0 && part >= 0)
        {
            throw table.Error(
                part,
                $"{ids[part].Quoted()} is a part of a feature, and {ids[whole].Quoted()} a whole one. "
                    + $"List only one kind"
            );
        }
        return whole >= 0;
    }

    private static IEnumerable<(int Edge, int Row)> ById(SideTable table, TextColumn ids, NetworkData data)
    {
        for (int row = 0; row < table.RowCount; row++)
        {
            int edge = data.FindRow(ids[row]);
            int[] edges = edge >= 0 ? [edge] : [.. data.Layer?.PartsCalled(ids[row].Decoded()) ?? []];
            if (edges.Length == 0 && !table.IsTotals(row))
                throw table.Error(row, $"there is no edge {ids[row].Quoted()} in {data.Name}");
            foreach (int match in edges)
                yield return (match, row);
        }
    }

    /// <remarks>
    /// One row serves all the parallel edges between its ends, and one edge takes all the rows.
    /// Several rows are matched with as many edges in order.
    /// </remarks>
    private static IEnumerable<(int Edge, int Row)> ByEnds(
        SideTable table,
        TextColumn from,
        TextColumn to,
        NetworkData data,
        bool allTwoWay
    )
    {
        var groups = new Dictionary<(int From, int To), (List<int> Rows, List<int> Edges)>();
        for (int row = 0; row < table.RowCount; row++)
        {
            var ends = (From: data.Nodes.Find(from[row]), To: data.Nodes.Find(to[row]));
            if (Math.Min(ends.From, ends.To) < 0 && table.IsTotals(row))
                continue;
            if (!groups.TryGetValue(ends, out var group))
                groups[ends] = group = ([], []);
            group.Rows.Add(row);
        }
        bool GoesBack(int edge) =>
            allTwoWay || data.Direction == Direction.Undirected || data.EdgeWays?[edge] >= Ways.Backward;

        for (int edge = 0; edge < data.RowCount; edge++)
        {
            var tail = data.From[edge];
            var head = data.To[edge];
            bool isListed =
                groups.TryGetValue((tail, head), out var group)
                || (GoesBack(edge) && groups.TryGetValue((head, tail), out group));
            if (isListed)
                group.Edges.Add(edge);
        }
        foreach (var (ends, (listed, own)) in groups)
        {
            // A two-way edge may have rows both ways round.
            var edges = own;
            if (own.Count == 0 && groups.TryGetValue((ends.To, ends.From), out var opposite))
                edges = opposite.Edges.FindAll(GoesBack);
            if (edges.Count == 0)
                throw table.Error(listed[0], $"{data.Name} has no edge {Between(listed[0])} for this row");
            if (listed.Count > 1 && edges.Count > 1 && listed.Count != edges.Count)
            {
                throw table.Error(
                    listed[^1],
                    $"there are {listed.Count} rows {Between(listed[0])}, and {data.Name} has {edges.Count} such edges"
                );
            }
            for (int i = 0; i < Math.Max(edges.Count, listed.Count); i++)
                yield return (edges[Math.Min(i, edges.Count - 1)], listed[Math.Min(i, listed.Count - 1)]);
        }

        string Between(int row) => $"from {from[row].Quoted()} to {to[row].Quoted()}";
    }
}
