namespace Byway.Formats;

/// <summary>A table with one edge a row, as spreadsheets and scripts write it.</summary>
internal static class EdgeTableReader
{
    /// <summary>In the column "directed", this marks a row that is no edge, but a node that has none.</summary>
    public const string LoneNode = "node";

    public static NetworkData Read(Input input, NetworkOptions options)
    {
        var layout = TableLayout.Detect(input, names => ColumnNames.FindEnds(names) is not null);
        var data = new NetworkData(input.Name);
        if (layout.Title is { } title)
            data.Notes.Add($"The text above the table was skipped: {title.Quoted()}.");
        string[] names = layout.Names ?? [.. Enumerable.Range(1, layout.Width).Select(place => place == 3 && layout.Width == 3 ? "weight" : $"column{place}")];
        int id = ColumnNames.FindEdgeId(names);
        var (from, to) = layout.Names is null ? (0, 1) : ColumnNames.FindEnds(names) ?? GuessEnds(input, names, id, data.Notes);

        var columns = new TextColumn?[names.Length];
        for (int place = 0; place < names.Length; place++)
        {
            if (place == from || place == to)
                continue;
            columns[place] = data.Columns.AddText(names[place].Length > 0 ? names[place] : place == 0 ? "index" : $"column{place + 1}");
            columns[place]!.CommaHint = layout.CommaHint;
            if (names[place].Length > 0 && columns[place]!.Name != names[place])
                data.Notes.Add($"Two columns are called {names[place].Quoted()}, so the later one is {columns[place]!.Name.Quoted()} here.");
        }
        var ends = EndColumns.Take(data, names[from], names[to], columns);
        ReadRows(layout, layout.Rows(input), from, to, columns, ends, data);

        foreach (var (column, name) in columns.Zip(names))
        {
            if (column is { Count: 0 } && (name.Length == 0 || layout.Names is null))
                data.Columns.Remove(column);
        }
        if (id >= 0)
            data.TakeEdgeIds(columns[id]!, mustDiffer: true);
        if (layout.Names is null)
        {
            CountsLine.Apply(input, layout, data);
            DictionaryColumn.Expand(data);
            NoteIfHeaderWasMissed(data);
        }
        Lookalikes.Note(data);
        data.InterpretNodeColumns();
        if (data.Columns.Find(CsvWriter.AttributionColumn) is TextColumn { Count: 1 } credit && credit.Has(0))
        {
            data.Attribution = credit.Text(0);
            data.Columns.Remove(credit);
        }
        data.EdgeNames = data.Columns.FindAny("name", "street", "road", "label");
        TableDirections.Apply(data);
        if (Gmns.IsLinkTable(input, names[from], names[to]))
            Gmns.Complete(input, data, options);
        return data;
    }

    private static void ReadRows(TableLayout layout, RowReader row, int from, int to, TextColumn?[] columns, EndColumns? ends, NetworkData data)
    {
        var (fromName, toName) = layout.Names is { } names ? (names[from], names[to]) : (null, null);
        int directed = Array.IndexOf(layout.Names ?? [], "directed");
        bool anyMarked = false;
        while (row.Next())
        {
            layout.Check(row);
            if (row[to].IsEmpty && !row[from].IsEmpty && directed >= 0 && row[directed].Is(LoneNode))
            {
                int node = data.Nodes.Add(row[from]);
                ends?.Keep(row, node, end: 0);
                continue;
            }
            if (row[from].IsEmpty || row[to].IsEmpty)
                throw row.Error($"the edge has no {(row[from].IsEmpty ? "first" : "second")} node (column {(row[from].IsEmpty ? fromName?.Quoted() ?? "1" : toName?.Quoted() ?? "2")})");
            if (fromName is { Length: > 1 } && row[from].Is(fromName) && row[to].Is(toName!) && row.Texts().SequenceEqual(layout.Names!))
                throw row.Error("the header is repeated here. Were two files joined?");
            if (row.IsMarked && !anyMarked)
                data.Notes.Add($"Line {row.Line} starts like a comment, but has a cell for every column, so it and any like it were read as edges. A comment needs a space after its mark.");
            anyMarked |= row.IsMarked;
            int edge = data.AddRow(data.Nodes.Add(row[from]), data.Nodes.Add(row[to]), row.Line);
            ends?.Keep(row, data.From[edge], end: 0);
            ends?.Keep(row, data.To[edge], end: 1);
            for (int place = 0; place < columns.Length; place++)
                columns[place]?.Set(edge, row[place]);
        }
    }

    // Above columns of text, a header with unusual names looks like an edge, but for one thing: no other edge touches it.
    private static void NoteIfHeaderWasMissed(NetworkData data)
    {
        if (data.RowCount < 2 || data.Columns.Any(column => column.Read(0, out _) == Reading.Number) || char.IsAsciiDigit(data.Nodes[data.From[0]][0]))
            return;
        int[] first = [data.From[0], data.To[0]];
        if (!data.From.AsSpan(1, data.RowCount - 1).ContainsAny(first) && !data.To.AsSpan(1, data.RowCount - 1).ContainsAny(first))
            data.Notes.Add($"The first row was read as an edge from {data.Nodes[first[0]].Quoted()} to {data.Nodes[first[1]].Quoted()}. If it is a header, call the columns \"source\" and \"target\".");
    }

    private static (int From, int To) GuessEnds(Input input, string[] names, int id, List<string> notes)
    {
        int[] places = [.. Enumerable.Range(0, names.Length).Where(place => place != id && names[place].Length > 0).Take(2)];
        bool describesNodes = names.Select(ColumnNames.Key).Any(key => key is "nodeid" or "y" or "ycoord" or "lat" or "latitude");
        if (places.Length < 2 || describesNodes || places.Any(place => ColumnNames.SuggestsWeight(names[place])))
            throw input.Error($"no two columns are named like an edge's ends, such as \"source\" and \"target\". The columns are {names.Select(name => name.Quoted()).Listed()}");
        notes.Add($"No columns are named like \"source\" and \"target\", so edges were taken to lead from {names[places[0]].Quoted()} to {names[places[1]].Quoted()}.");
        return (places[0], places[1]);
    }
}
