namespace Byway.Formats;

/// <summary>More columns for the edges from a second table, joined by edge id or else by ends.</summary>
internal static class ColumnsFile
{
    /// <param name="input">The second table.</param>
    /// <param name="data">The network.</param>
    /// <param name="allTwoWay">True if the user asked for that, so that ends match either way round.</param>
    public static void Join(Input input, NetworkData data, bool allTwoWay)
    {
        var table = new SideTable(input, names => names.Length > 1 && (ColumnNames.FindEnds(names) is not null || ColumnNames.FindEdgeId(names) >= 0));
        int id = ColumnNames.FindEdgeId(table.Names ?? []);
        var ends = ColumnNames.FindEnds(table.Names ?? []);
        if (id < 0 && ends is null)
            throw input.Error("it needs a header that names the edges' ids (\"id\") or their ends (\"source\" and \"target\")");

        // A network without ids of its own goes by position, which a second file's ids need not mean.
        int[] rows = ends is var (from, to) && (id < 0 || data.EdgeIds is null)
            ? ByEnds(table, table.Columns[from], table.Columns[to], data, allTwoWay)
            : ById(table, table.Columns[id], data);
        var added = table.Columns.Where((column, place) => place != id && place != ends?.From && place != ends?.To && column.Count > 0).ToList();
        foreach (var (column, joined) in added.Zip(table.Join(added, data.Columns, rows)))
        {
            if (joined.Name != column.Name)
                data.Notes.Add($"The network has a column {column.Name.Quoted()} already, so that of {input.Name} is called {joined.Name.Quoted()}.");
        }
        data.EdgeNames ??= data.Columns.Find("name");
        if (rows.AsSpan().Count(-1) is > 0 and int missing)
            data.Notes.Add($"{input.Name} has no row for {missing} of the {rows.Length} edges.");
    }

    private static int[] ById(SideTable table, TextColumn ids, NetworkData data)
    {
        int[] rows = LargeArray.Filled(data.RowCount, -1);
        for (int row = 0; row < table.RowCount; row++)
        {
            int edge = data.FindRow(ids[row]);
            if (edge < 0)
                throw table.Error(row, $"there is no edge {ids[row].Quoted()} in {data.Name}");
            rows[edge] = rows[edge] < 0 ? row : throw table.Error(row, $"edge {ids[row].Quoted()} was listed before, at {table.Locate(rows[edge])}");
        }
        return rows;
    }

    /// <remarks>One row serves all the parallel edges between its ends. Several are matched with them in order.</remarks>
    private static int[] ByEnds(SideTable table, TextColumn from, TextColumn to, NetworkData data, bool allTwoWay)
    {
        var groups = new Dictionary<(int From, int To), (List<int> Rows, List<int> Edges)>();
        for (int row = 0; row < table.RowCount; row++)
        {
            var ends = (data.Nodes.Find(from[row]), data.Nodes.Find(to[row]));
            if (!groups.TryGetValue(ends, out var group))
                groups[ends] = group = ([], []);
            group.Rows.Add(row);
        }
        for (int edge = 0; edge < data.RowCount; edge++)
        {
            bool goesBack = allTwoWay || data.Direction == Direction.Undirected || data.EdgeWays?[edge] >= Ways.Backward;
            if (groups.TryGetValue((data.From[edge], data.To[edge]), out var group) || (goesBack && groups.TryGetValue((data.To[edge], data.From[edge]), out group)))
                group.Edges.Add(edge);
        }
        int[] rows = LargeArray.Filled(data.RowCount, -1);
        foreach (var (listed, edges) in groups.Values)
        {
            if (edges.Count == 0 || (listed.Count > 1 && listed.Count != edges.Count))
            {
                string between = $"from {from[listed[0]].Quoted()} to {to[listed[0]].Quoted()}";
                throw table.Error(listed[edges.Count == 0 ? 0 : ^1], edges.Count == 0
                    ? $"{data.Name} has no edge {between} for this row"
                    : $"there are {listed.Count} rows {between}, and {data.Name} has {edges.Count} such {(edges.Count == 1 ? "edge" : "edges")}");
            }
            for (int i = 0; i < edges.Count; i++)
                rows[edges[i]] = listed[Math.Min(i, listed.Count - 1)];
        }
        return rows;
    }
}
