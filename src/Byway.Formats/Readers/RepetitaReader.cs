namespace Byway.Formats;

/// <summary>
/// REPETITA: <c>NODES n</c> and <c>EDGES m</c>, each followed by a header and its rows. Edges name nodes by position,
/// from 0.
/// </summary>
internal static class RepetitaReader
{
    public static bool Recognises(Input input)
    {
        var words = new WordReader(input.FirstLine("#"u8));
        return words.Next().SequenceEqual("NODES"u8) && words.Rest.TryCount(out _);
    }

    public static NetworkData Read(Input input)
    {
        var lines = input.Lines;
        var data = new NetworkData(input.Name) { Direction = Direction.Directed };
        var row = new RowReader(lines, (byte)' ');
        int nodes = Counts.Nodes(lines, Opening("NODES"));
        TextColumn[] columns = [.. Header().Select(data.NodeColumns.AddText)];
        for (int node = 0; node < nodes; node++)
        {
            if (!row.Next() || (row.Count == 2 && row[0].Is("EDGES")))
                throw lines.Error($"the header announces {nodes} nodes, but the file has {node}");
            Keep(node);
        }
        data.Nodes = new NodeIds(0, nodes);

        int edges = Counts.Edges(lines, Opening("EDGES"));
        string[] names = Header();
        var (from, to) = ColumnNames.FindEnds(names) ?? throw row.Error("the edges need the columns src and dest");
        columns = [.. names.Select(data.Columns.AddText)];
        while (row.Next())
            Keep(data.AddRow(Node(row[from]), Node(row[to]), row.Line));
        Counts.CheckEdges(input, edges, data.RowCount);
        data.Columns.Remove(columns[from]);
        data.Columns.Remove(columns[to]);
        if (data.Columns.Find("label") is TextColumn ids)
            data.TakeEdgeIds(ids, mustDiffer: false);
        data.InterpretNodeColumns();
        return data;

        ReadOnlySpan<byte> Opening(string section) =>
            row.Next() && row.Count == 2 && row[0].Is(section)
                ? row[1]
                : throw lines.Error($"\"{section}\" and a count are expected here");

        string[] Header() =>
            row.Next()
                ? row.Texts()
                : throw lines.Error("the names of the columns are missing. Was the file cut short?");

        int Node(ReadOnlySpan<byte> id)
        {
            int node = data.Nodes.Find(id);
            return node >= 0 ? node : throw row.Error($"node {id.Quoted()} is not a number from 0 to {nodes - 1}");
        }

        void Keep(int index)
        {
            if (row.Count != columns.Length)
                throw row.Error($"the row has {row.Count} values, and the header has {columns.Length}");
            for (int place = 0; place < columns.Length; place++)
                columns[place].Set(index, row[place]);
        }
    }
}
