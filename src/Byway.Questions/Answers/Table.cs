using Byway.Graphs;

namespace Byway.Questions;

/// <summary>Named columns over rows that are made as they are read.</summary>
internal abstract class Table(Request request)
{
    public abstract IReadOnlyList<Column> Columns { get; }

    protected Request Request => request;

    /// <summary>The rows and columns that files have.</summary>
    public abstract Grid ToGrid();

    /// <summary>The same as CSV, with no cell or id in between where that can be spared.</summary>
    public abstract void WriteCsv(Stream stream);

    /// <summary>For a library, which reads a column at a time.</summary>
    public Answer AsAnswer() => new Answer(request).OfferColumns(this);
}

/// <summary>A table whose columns are functions of a row.</summary>
/// <param name="request">What was asked.</param>
/// <param name="rows">They are gone through once for each column that a library reads, and once for a file.</param>
/// <param name="count">Of the rows, if counting them would take work.</param>
internal sealed class Table<TRow>(Request request, IEnumerable<TRow> rows, int? count = null) : Table(request)
{
    private readonly List<RowColumn> _columns = [];

    /// <summary>
    /// Which rows files have, if not all. Libraries read every row, so that a position can be an index.
    /// </summary>
    public Func<TRow, bool>? IsListed { get; init; }

    /// <summary>A faster way to the very rows that the columns spell as CSV, if there is one.</summary>
    public Action<CsvOutput, Stream>? WriteCsvRows { get; set; }

    public override IReadOnlyList<Column> Columns => _columns;

    private IEnumerable<TRow> Rows => rows;

    private IEnumerable<TRow> Listed => IsListed is null ? rows : rows.Where(IsListed);

    private RowColumn[] Written => [.. _columns.Where(column => column.IsWritten)];

    private int RowCount => count ?? rows.Count();

    /// <param name="name">As in JSON and CSV.</param>
    /// <param name="holds">What its cells are.</param>
    /// <param name="cell">Works one out.</param>
    /// <param name="isWritten">False leaves it to libraries.</param>
    public Table<TRow> Add(string name, Holds holds, Func<TRow, Cell> cell, bool isWritten = true)
    {
        _columns.Add(new RowColumn(this, name, holds, cell) { IsWritten = isWritten });
        return this;
    }

    /// <summary>A column for libraries alone. For them it takes the place of any other of its name.</summary>
    public Table<TRow> Offer(string name, Holds holds, Func<TRow, Cell> cell) =>
        Add(name, holds, cell, isWritten: false);

    /// <summary>Lengths in ticks, which a library can read in bulk.</summary>
    public Table<TRow> AddTicks(string name, Scale scale, Func<TRow, long> ticks, bool isWritten = true)
    {
        _columns.Add(new TicksColumn(this, name, scale, ticks) { IsWritten = isWritten });
        return this;
    }

    /// <summary>Counts, nodes or edges, with -1 for none, which a library can read in bulk.</summary>
    public Table<TRow> AddIndices(string name, Holds holds, Func<TRow, int> index)
    {
        _columns.Add(new IndexColumn(this, name, holds, index));
        return this;
    }

    public override Grid ToGrid()
    {
        var written = Written;
        Cell[] CellsOf(TRow row)
        {
            var cells = new Cell[written.Length];
            for (int i = 0; i < cells.Length; i++)
                cells[i] = written[i].CellOf(row).Named(written[i].Holds, written[i].Subject);
            return cells;
        }

        return new Grid(Array.ConvertAll(written, column => column.Name), Listed.Select(CellsOf));
    }

    public override void WriteCsv(Stream stream)
    {
        var written = Written;
        using var csv = new CsvOutput();
        foreach (var column in written)
            csv.Add(column.Name);
        csv.EndRow();
        WriteCsvRows?.Invoke(csv, stream);
        foreach (var row in WriteCsvRows is null ? Listed : [])
        {
            foreach (var column in written)
                column.Spell(row, csv);
            csv.EndRow();
            if (csv.IsFull)
                csv.SendTo(stream);
        }
        csv.SendTo(stream);
    }

    private class RowColumn(Table<TRow> table, string name, Holds holds, Func<TRow, Cell> cell)
        : Column(name, holds, table.Request.Subject)
    {
        public Func<TRow, Cell> CellOf => cell;

        internal override IEnumerable<Cell> Cells => Rows.Select(cell);

        protected IEnumerable<TRow> Rows => table.Rows;

        private protected override int RowCount => table.RowCount;

        public virtual void Spell(TRow row, CsvOutput csv)
        {
            var value = cell(row);
            if (Holds is Holds.Node or Holds.Edge)
                csv.AddId(Subject!, Holds, value.Index);
            else
                csv.Add(value.Named(Holds, Subject));
        }

        internal override Cell CellAt(int row) => Cells.ElementAt(row);
    }

    private sealed class TicksColumn(Table<TRow> table, string name, Scale scale, Func<TRow, long> ticks)
        : RowColumn(table, name, Holds.Number, CellsOf(scale, ticks))
    {
        private readonly Scale _scale = scale;
        private readonly Func<TRow, long> _ticks = ticks;

        public override void Spell(TRow row, CsvOutput csv) => csv.Add(_scale.ToLength(_ticks(row)));

        internal override void Fill(Span<double> room)
        {
            var converter = new Doubles.Converter(_scale);
            int next = 0;
            foreach (var row in Rows)
                room[next++] = converter.Of(_ticks(row));
        }

        private static Func<TRow, Cell> CellsOf(Scale scale, Func<TRow, long> ticks) =>
            row => scale.ToLength(ticks(row));
    }

    private sealed class IndexColumn(Table<TRow> table, string name, Holds holds, Func<TRow, int> index)
        : RowColumn(table, name, holds, CellsOf(index))
    {
        private readonly Func<TRow, int> _index = index;

        public override void Spell(TRow row, CsvOutput csv)
        {
            if (Holds is Holds.Node or Holds.Edge)
                csv.AddId(Subject!, Holds, _index(row));
            else
                base.Spell(row, csv);
        }

        internal override void Fill(Span<int> room)
        {
            int next = 0;
            foreach (var row in Rows)
                room[next++] = _index(row);
        }

        private static Func<TRow, Cell> CellsOf(Func<TRow, int> index) =>
            row =>
            {
                int found = index(row);
                return Cell.If(found >= 0, found);
            };
    }
}
