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

    public ListFile(Input input)
    {
        _name = input.Name;
        while (input.Lines.TryRead(out var line))
            _lines.Add(line.Decoded());
    }

    /// <summary>
    /// Trimmed, and without blank lines and comments. A comment has a space after its #, since an id may start with
    /// one.
    /// </summary>
    public IEnumerable<ListEntry> Lines => LinesKeeping(_ => false);

    /// <summary>The same, with the lines that only look like comments.</summary>
    public IEnumerable<ListEntry> LinesKeeping(Predicate<string> isName) =>
        _lines
            .Index()
            .Select(line => new ListEntry($"{_name}:{line.Index + 1}", Trimmed(line.Item)))
            .Where(line => IsContent(line.Text) || (line.Text.StartsWith('#') && isName(line.Text)));

    /// <summary>
    /// The ids in a table, and a sentence on where they were found. Null unless a header names such ids.
    /// </summary>
    /// <param name="kind">What the ids name.</param>
    /// <param name="mayBeEntry">True for a line that is no header. A node may be called "id" itself.</param>
    public (List<ListEntry> Entries, string Note)? AsTable(ListOf kind, Predicate<string> mayBeEntry) =>
        Headers(mayBeEntry).Select(header => AsTable(kind, header)).FirstOrDefault(table => table is not null);

    /// <summary>The forbidden subpaths in a table. Null unless a header names the columns of their ids.</summary>
    /// <param name="kind">What the ids name.</param>
    /// <param name="mayBeEntry">True for a line that is no title and no header.</param>
    /// <param name="split">The ids of a line, as it is read in a file without a header.</param>
    public List<(string Place, List<string> Ids)>? AsBans(
        ListOf kind,
        Predicate<string> mayBeEntry,
        Func<ListEntry, List<string>> split
    )
    {
        foreach (var (above, header) in Headers(mayBeEntry).Index().Where(header => header.Item.Width > 1))
        {
            if (BanColumns.StepsIn(header.Names!, kind) is { } steps)
            {
                // Under a header of nothing but steps in their order, a line may have any number of them.
                if (steps.SequenceEqual(Enumerable.Range(0, header.Width)))
                    return [.. Lines.Skip(above + 1).Select(line => (line.Place, split(line)))];
                var table = Table(header);
                return Bans(table, row => steps.Select(place => table.Columns[place].Text(row)).OfType<string>());
            }
            int path = BanColumns.PathIn(header.Names!);
            if (path >= 0)
            {
                var table = Table(header);
                return Bans(table, row => IdsInCell(Id(table, path, row)));
            }
            var otherKind = kind == ListOf.Nodes ? ListOf.Edges : ListOf.Nodes;
            if (BanColumns.StepsIn(header.Names!, otherKind) is not null)
            {
                throw new NetworkFormatException(
                    $"{_name}:{header.LinesBefore}",
                    $"the header names {Noun(otherKind)}, where {Noun(kind)} are expected"
                );
            }
        }
        return null;

        static string Noun(ListOf kind) => kind == ListOf.Nodes ? "nodes" : "edges";

        static List<(string, List<string>)> Bans(SideTable table, Func<int, IEnumerable<string>> idsOf) =>
            [.. Enumerable.Range(0, table.RowCount).Select(row => (table.Locate(row), idsOf(row).ToList()))];
    }

    // A spreadsheet fills each line up to the width of the widest.
    private static string Trimmed(string line) => line.Trim().TrimEnd(',', ';', ' ');

    // "sep=;" is Excel's way to name the separator.
    private static bool IsContent(string line) => line is not ("" or "#" or ['#', ' ', ..] or "sep=" or "sep=|");

    private static string[] IdsInCell(string cell)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        char[] separators = cell.AsSpan().ContainsAny(',', ';') ? [',', ';'] : [' '];
        return cell.Trim('{', '}', '[', ']').Split(separators, Tidy);
    }

    /// <summary>The layout that each of the lines above the first entry would give, if it were the header.</summary>
    private IEnumerable<TableLayout> Headers(Predicate<string> mayBeEntry) =>
        _lines
            .Index()
            .Where(line => IsContent(Trimmed(line.Item)))
            .Take(ListTitle.MostLines + 1)
            .TakeWhile(line => !mayBeEntry(Trimmed(line.Item)))
            .Select(line =>
            {
                char separator = "\t;|,".MaxBy(mark => line.Item.AsSpan().Count(mark));
                string[] names = [.. line.Item.Split(separator).Select(name => name.Trim().Trim('"'))];
                return new TableLayout((byte)separator, names, names.Length, line.Index + 1);
            });

    private SideTable Table(TableLayout layout)
    {
        using var text = new MemoryStream(string.Join('\n', _lines).Encoded());
        return Input.Read(text, _name, null, input => new SideTable(input, layout), default);
    }

    private (List<ListEntry> Entries, string Note)? AsTable(ListOf kind, TableLayout header)
    {
        string[] names = header.Names!;
        int Find(params string[] keys) =>
            keys.Select(key => Array.FindIndex(names, name => ColumnNames.Key(name) == key))
                .FirstOrDefault(place => place >= 0, -1);

        // Beside coordinates, a bare "id" or "name" is the place's own, and none of the network's.
        var north = Array.FindIndex(names, ColumnNames.IsLatitude);
        var east = Array.FindIndex(names, ColumnNames.IsLongitude);
        bool places = kind == ListOf.Nodes && north >= 0 && east >= 0 && Find("node", "nodeid") < 0;
        int id = kind switch
        {
            ListOf.Edges => Find("edge", "edgeid", "link", "linkid", "arc", "arcid", "id", "way", "wayid", "osmid"),
            _ when places => Find("name", "label", "id"),
            _ => Find("node", "nodeid", "id", "osmid", "name"),
        };
        if (id < 0 && !places)
            return null;

        var table = Table(header);
        var rows = Enumerable.Range(0, table.RowCount);
        if (table.RowCount == 0)
            return ([], $"{_name} lists nothing below its header.");
        if (places)
        {
            string columns = $"{names[north].Quoted()} and {names[east].Quoted()}";
            return ([.. rows.Select(PlaceIn)], $"{_name} is read as a table, with the places in columns {columns}.");
        }
        return ([.. rows.Select(IdIn)], $"{_name} is read as a table, with the ids in column {names[id].Quoted()}.");

        ListEntry IdIn(int row) => new(table.Locate(row), Id(table, id, row));

        ListEntry PlaceIn(int row)
        {
            string place = $"@{Degrees(table, north, row)},{Degrees(table, east, row)}";
            return new(table.Locate(row), place, Label: id < 0 ? null : table.Columns[id].Text(row));
        }
    }

    private static string Id(SideTable table, int column, int row) =>
        table.Columns[column].Text(row)
        ?? throw table.Error(row, $"the row has no id (column {table.Columns[column].Name.Quoted()})");

    private static Length Degrees(SideTable table, int column, int row) =>
        table.Columns[column].Read(row, out var degrees) == Reading.Number
            ? degrees
            : throw table.Error(row, ColumnValues.WhyNoNumber("coordinate", table.Columns[column], row));
}
