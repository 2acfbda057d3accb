using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A table that accompanies a network, read whole.</summary>
internal sealed class SideTable
{
    private readonly LineMap _lines = new();

    /// <param name="input">The file.</param>
    /// <param name="isHeader">True for names that show a row to be the header.</param>
    public SideTable(Input input, Func<string[], bool> isHeader)
        : this(input, TableLayout.Detect(input, isHeader)) { }

    public SideTable(Input input, TableLayout layout)
    {
        Name = input.Name;
        Names = layout.Names;
        Columns = new TextColumn[layout.Width];
        for (int place = 0; place < Columns.Length; place++)
        {
            string name = Names?[place] is { Length: > 0 } given ? given : $"column{place + 1}";
            bool isDegrees = ColumnNames.IsLatitude(name) || ColumnNames.IsLongitude(name);
            Columns[place] = new TextColumn(name)
            {
                CommaHint = isDegrees ? CommaHint.Certain : layout.CommaHint,
                Fellows = Columns,
                Unit = layout.Units?.ElementAtOrDefault(place),
            };
        }
        for (var row = layout.Rows(input); row.Next(); RowCount++)
        {
            layout.Check(row);
            _lines.Set(RowCount, row.Line);
            for (int place = 0; place < Columns.Length; place++)
                Columns[place].Set(RowCount, row[place]);
        }
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>Null if there is no header.</summary>
    public string[]? Names { get; }

    public TextColumn[] Columns { get; }

    public int RowCount { get; }

    public string Locate(int row) => $"{Name}:{_lines.LineOf(row)}";

    /// <summary>True if the row's first cell with a value calls it a total.</summary>
    public bool IsTotals(int row) =>
        Array.Find(Columns, column => column.Has(row)) is { } first && Totals.IsLabel(first[row]);

    public NetworkFormatException Error(int row, Message cause) => new(Locate(row), cause);

    /// <summary>
    /// The column of the earliest of these names that has one. They are in lower case, without punctuation.
    /// </summary>
    public TextColumn? Find(params string[] keys) =>
        keys.Select(key => Array.Find(Columns, column => ColumnNames.Key(column.Name) == key))
            .FirstOrDefault(column => column is not null);

    /// <summary>Adds columns to the nodes' or the edges', leaving out those with no value at all.</summary>
    /// <param name="columns">Of this table.</param>
    /// <param name="owner">Where they go.</param>
    /// <param name="rows">Per node or edge its row here, or -1.</param>
    /// <param name="furtherRows">Per node or edge, any rows after its first.</param>
    public List<JoinedColumn> Join(
        IEnumerable<TextColumn> columns,
        ColumnSet owner,
        int[] rows,
        ILookup<int, int>? furtherRows = null
    )
    {
        var joined = new List<JoinedColumn>();
        foreach (var column in columns.Where(column => column.Count > 0))
        {
            string name = owner.FreeName(column.Name);
            var added = new JoinedColumn(name, column, rows, Locate) { FurtherRows = furtherRows, Unit = column.Unit };
            joined.Add(owner.Add(added));
        }
        return joined;
    }
}
