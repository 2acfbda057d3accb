namespace Byway.Formats;

/// <summary>What the ids of a list name.</summary>
internal enum ListOf
{
    Nodes,
    Edges,
}

/// <param name="Place">Where it stands, for messages: "file:line", or an option.</param>
/// <param name="Text">An id, or a line of them.</param>
/// <param name="Label">What a table calls a place that it gives by its coordinates.</param>
internal sealed record ListEntry(string Place, string Text, string? Label = null);

/// <summary>A small file that names nodes or edges: line by line, or in a table under a header.</summary>
internal sealed class ListFile
{
    private readonly string _name;

    // Every line, so that they keep their numbers. They are held because the file may be a pipe.
    private readonly List<string> _lines = [];

    public ListFile(string path)
    {
        _name = path;
        Input.Read(path, input =>
        {
            while (input.Lines.TryRead(out var line))
                _lines.Add(line.Decoded());
            return true;
        }, default, mayBeEmpty: true);
    }

    /// <summary>Trimmed, and without blank lines and comments. A comment has a space after its #, since an id may start with one.</summary>
    public IEnumerable<ListEntry> Lines =>
        _lines.Index().Where(line => IsContent(line.Item)).Select(line => new ListEntry($"{_name}:{line.Index + 1}", line.Item.Trim()));

    /// <summary>The ids in a table, and a sentence on where they were found. Null unless the first line is a header that names such ids.</summary>
    /// <remarks>No title is passed over, as it is above other tables: here it could not be told from an id.</remarks>
    public (List<ListEntry> Entries, string Note)? AsTable(ListOf kind)
    {
        int header = _lines.FindIndex(IsContent);
        if (header < 0)
            return null;
        char separator = "\t;|,".MaxBy(mark => _lines[header].AsSpan().Count(mark));
        string[] names = [.. _lines[header].Split(separator).Select(name => name.Trim().Trim('"'))];
        int Find(params string[] keys) => keys.Select(key => Array.FindIndex(names, name => ColumnNames.Key(name) == key)).FirstOrDefault(place => place >= 0, -1);

        // Beside coordinates, a bare "id" or "name" is the place's own, and none of the network's.
        var (north, east) = (Array.FindIndex(names, ColumnNames.IsLatitude), Array.FindIndex(names, ColumnNames.IsLongitude));
        bool places = kind == ListOf.Nodes && north >= 0 && east >= 0 && Find("node", "nodeid") < 0;
        int id = kind == ListOf.Edges ? Find("edge", "edgeid", "link", "linkid", "arc", "arcid", "id", "way", "wayid", "osmid")
            : places ? Find("name", "label", "id")
            : Find("node", "nodeid", "id", "osmid", "name");
        if (id < 0 && !places)
            return null;

        using var text = new MemoryStream(string.Join('\n', _lines).Encoded());
        var table = Input.Read(text, _name, null, input => new SideTable(input, new TableLayout((byte)separator, names, names.Length, header + 1)), default);
        var rows = Enumerable.Range(0, table.RowCount);
        if (table.RowCount == 0)
            return ([], $"{_name} lists nothing below its header.");
        if (!places)
            return ([.. rows.Select(row => new ListEntry(table.Locate(row), Id(table, id, row)))], $"{_name} is read as a table, with the ids in column {names[id].Quoted()}.");
        return ([.. rows.Select(row => new ListEntry(table.Locate(row), $"@{Degrees(table, north, row)},{Degrees(table, east, row)}", id < 0 ? null : table.Columns[id].Text(row)))],
            $"{_name} is read as a table, with the places in columns {names[north].Quoted()} and {names[east].Quoted()}.");
    }

    // "sep=;" is Excel's way to name the separator.
    private static bool IsContent(string line) => line.Trim() is not ("" or "#" or ['#', ' ', ..] or ['s', 'e', 'p', '=', _]);

    private static string Id(SideTable table, int column, int row) =>
        table.Columns[column].Text(row) ?? throw table.Error(row, $"the row has no id (column {table.Columns[column].Name.Quoted()})");

    private static Length Degrees(SideTable table, int column, int row) => table.Columns[column].Read(row, out var degrees) == Reading.Number ? degrees
        : throw table.Error(row, ColumnValues.WhyNoNumber("coordinate", table.Columns[column], row));
}
