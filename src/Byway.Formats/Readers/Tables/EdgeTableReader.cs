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
        string[] names = layout.Names ?? NamesWithoutHeader(layout.Width);
        int id = ColumnNames.FindEdgeId(names);
        var (from, to) = layout.Names is null ? (0, 1) : ColumnNames.FindEnds(names) ?? throw NoEnds(input, names);

        var columns = AddColumns(layout, names, from, to, data);
        var ends = EndColumns.Take(data, names[from], names[to], columns);
        ReadRows(input, layout, from, to, columns, ends, data);
        RefuseTotals(data, columns[0]);

        foreach (var (column, name) in columns.Zip(names))
        {
            if (column is { Count: 0 } && (name.Length == 0 || layout.Names is null))
                data.Columns.Remove(column);
        }
        if (id >= 0)
            data.TakeEdgeIds(columns[id]!, mustDiffer: true);
        if (layout.Names is null)
            CompleteBareList(input, layout, data);
        Lookalikes.Check(data);
        data.InterpretNodeColumns();
        if (data.Columns.Find(CsvWriter.AttributionColumn) is TextColumn { Count: 1 } credit && credit.Has(0))
        {
            data.Attribution = credit.Text(0);
            data.Columns.Remove(credit);
        }
        data.EdgeNames = data.Columns.FindAny("name", "street", "road", "label");
        TableDirections.Apply(data);
        if (Gmns.IsLinkTable(input, names[from], names[to], options))
            Gmns.Complete(input, data, options);
        return data;
    }

    private static string[] NamesWithoutHeader(int width)
    {
        string[] names = [.. Enumerable.Range(1, width).Select(place => $"column{place}")];
        if (width == 3)
            names[2] = "weight";
        return names;
    }

    /// <summary>By place in the table; null for the ends.</summary>
    private static TextColumn?[] AddColumns(TableLayout layout, string[] names, int from, int to, NetworkData data)
    {
        var columns = new TextColumn?[names.Length];
        for (int place = 0; place < names.Length; place++)
        {
            if (place == from || place == to)
                continue;
            string name = names[place];
            if (name.Length == 0)
                name = place == 0 ? "index" : $"column{place + 1}";
            var column = data.Columns.AddText(name);
            columns[place] = column;
            column.CommaHint = layout.CommaHint;
            column.Fellows = columns.OfType<TextColumn>();
            column.Unit = layout.Units?.ElementAtOrDefault(place);
            if (names[place].Length > 0 && column.Name != name)
                data.Notes.Add($"Two columns are called {name.Quoted()}, so the later is {column.Name.Quoted()} here.");
        }
        return columns;
    }

    private static void ReadRows(
        Input input,
        TableLayout layout,
        int from,
        int to,
        TextColumn?[] columns,
        EndColumns? ends,
        NetworkData data
    )
    {
        string? fromName = layout.Names?[from];
        string? toName = layout.Names?[to];
        int directed = Array.IndexOf(layout.Names ?? [], "directed");

        // Among ids like 2.1 and 2.2, one that ends in .0 is meant so.
        bool dropsDecimals = !layout
            .FirstRows(input)
            .Take(TableSample.SampledRows)
            .Any(cells => cells.Where((_, place) => place == from || place == to).Any(WholeIds.IsFraction));
        int Node(ReadOnlySpan<byte> id) => data.Nodes.Add(dropsDecimals ? WholeIds.WithoutDecimals(id) : id);

        var row = layout.Rows(input);
        while (row.Next())
        {
            ReadOnlySpan<byte> first = row[from];
            ReadOnlySpan<byte> second = row[to];
            if (second.IsEmpty && !first.IsEmpty && directed >= 0 && row[directed].Is(LoneNode))
            {
                int node = Node(first);
                ends?.Keep(row, node, end: 0);
                continue;
            }
            if (Totals.IsRow(row, from, to))
            {
                data.Note("The table's totals were skipped.");
                continue;
            }
            layout.Check(row);
            if (first.IsEmpty)
                throw NoEnd(row, "first", fromName, from);
            if (second.IsEmpty)
                throw NoEnd(row, "second", toName, to);
            bool namesEnds = fromName is { Length: > 1 } && first.Is(fromName) && second.Is(toName!);
            if (namesEnds && row.Texts().SequenceEqual(layout.Names!))
                throw row.Error("the header is repeated here. Were two files joined?");
            int edge = data.AddRow(Node(first), Node(second), row.Line);
            ends?.Keep(row, data.From[edge], end: 0);
            ends?.Keep(row, data.To[edge], end: 1);
            for (int place = 0; place < columns.Length; place++)
                columns[place]?.Set(edge, row[place]);
        }
    }

    // A row like "Total,17 roads,312" has two ends, but no other edge touches them both.
    private static void RefuseTotals(NetworkData data, TextColumn? firstColumn)
    {
        int last = data.RowCount - 1;
        if (last < 2)
            return;
        if (Array.Find(["Subtotal", "subtotal", "SUBTOTAL"], word => data.Nodes.Find(word) >= 0) is { } subtotal)
        {
            throw new NetworkFormatException(
                data.LocateNode(subtotal),
                "this looks like a row of subtotals. Delete such rows"
            );
        }

        bool IsNew(int node) => !data.From.AsSpan(0, last).Contains(node) && !data.To.AsSpan(0, last).Contains(node);

        int[] ends = [data.From[last], data.To[last]];
        bool isLabelled = firstColumn is not null && Totals.IsWord(firstColumn[last]);
        bool isTotals = isLabelled ? ends.Any(IsNew) : Totals.IsWord(data.Nodes[ends[0]].Encoded()) && IsNew(ends[0]);
        if (isTotals)
        {
            throw new NetworkFormatException(
                data.Locate(last),
                "this looks like a row of totals. Delete it, or if it is an edge, move it up"
            );
        }
    }

    private static void CompleteBareList(Input input, TableLayout layout, NetworkData data)
    {
        CountsLine.Apply(input, layout, data);
        var numeric = data.Columns.Where(column => column.IsMostlyNumbers(data.RowCount));
        if (layout.Width > 3 && numeric.ToList() is [var only])
            data.DefaultWeight = only;
        DictionaryColumn.Expand(data);
        CheckForMissedHeader(input, data);
    }

    // Above columns of text, a header with unusual names looks like an edge, but for one thing: no other edge touches
    // it.
    private static void CheckForMissedHeader(Input input, NetworkData data)
    {
        if (data.RowCount < 2)
            return;
        bool hasNumber = data.Columns.Any(column => column.Read(0, out _) == Reading.Number);
        if (hasNumber || char.IsAsciiDigit(data.Nodes[data.From[0]][0]))
            return;

        int[] first = [data.From[0], data.To[0]];
        var others = 1..data.RowCount;
        if (data.From.AsSpan(others).ContainsAny(first) || data.To.AsSpan(others).ContainsAny(first))
            return;
        string[] cells =
        [
            .. first.Select(node => data.Nodes[node]),
            .. data.Columns.Select(column => column.Text(0) ?? ""),
        ];
        if (cells.Any(ColumnNames.IsUsual))
            throw NoEnds(input, cells);
        data.Notes.Add(
            $"The first row was read as an edge from {cells[0].Quoted()} to {cells[1].Quoted()}. "
                + "If it is a header, call the columns \"source\" and \"target\"."
        );
    }

    private static NetworkFormatException NoEnd(RowReader row, string which, string? name, int place) =>
        row.Error($"the edge has no {which} node (column {name?.Quoted() ?? $"{place + 1}"})");

    private static NetworkFormatException NoEnds(Input input, string[] names) =>
        input.Error(
            "no two columns are named like an edge's ends. Call them \"source\" and \"target\". "
                + $"The columns are {names.Select(name => name.Quoted()).Listed()}"
        );
}
