namespace Byway.Formats;

/// <summary>One attribute of a network's edges or of its nodes, by their numbers.</summary>
public sealed class NetworkColumn
{
    private readonly Column _cells;

    // Null if the cells are by edge or by node as they stand.
    private readonly EdgeLayout? _layout;
    private readonly int _rowCount;

    internal NetworkColumn(Column cells, int rowCount, EdgeLayout? layout = null)
    {
        _cells = cells;
        _rowCount = rowCount;
        _layout = layout;
    }

    /// <summary>What the column is called.</summary>
    public string Name => _cells.Name;

    /// <summary>Such as <c>m</c> or <c>min</c>, if the file or the name says; else null.</summary>
    public string? Unit => _cells.Unit;

    /// <summary>The number of edges, or of nodes.</summary>
    public int Count => _layout?.Count ?? _rowCount;

    /// <summary>True if it holds numbers, and no more other text than numbers.</summary>
    public bool IsNumeric => _cells.IsNumeric(_rowCount);

    /// <summary>A column for a <see cref="NetworkDescription"/>. NaN is no value.</summary>
    public static NetworkColumn OfNumbers(string name, IEnumerable<double> numbers, string? unit = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(numbers);
        double[] values = [.. numbers];
        return new(new DoubleColumn(name, values) { Unit = unit }, values.Length);
    }

    /// <summary>A column for a <see cref="NetworkDescription"/>. Null or an empty text is no value.</summary>
    public static NetworkColumn OfTexts(string name, IEnumerable<string?> texts)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(texts);
        var column = new TextColumn(name) { CommaHint = CommaHint.Never };
        int count = 0;
        foreach (string? text in texts)
            column.Set(count++, text);
        return new(column, count);
    }

    /// <summary>
    /// Null where there is no value. An edge of two joined rows that differ has both, with a semicolon between.
    /// </summary>
    public string? Text(int index)
    {
        Check(index);
        return _layout is null ? _cells.Text(index) : _layout.Text(_cells, index);
    }

    /// <summary>Null where there is no number. An edge of two joined rows has the first one's.</summary>
    public Length? Number(int index)
    {
        Check(index);
        if (_cells.Read(RowOf(index), out var number) != Reading.Number)
            return null;
        return number;
    }

    /// <summary>The same values, with a row for each edge or node.</summary>
    internal Column Called(string name) => new View(name, this) { Unit = Unit };

    private int RowOf(int index) => _layout?.RowOf(index) ?? index;

    private void Check(int index) =>
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));

    private sealed class View(string name, NetworkColumn source) : Column(name)
    {
        public override string? Text(int row) => source._cells.Text(source.RowOf(row));

        public override Reading Read(int row, out Length number) => source._cells.Read(source.RowOf(row), out number);
    }

    private sealed class DoubleColumn(string name, double[] values) : Column(name)
    {
        public override string? Text(int row) =>
            Read(row, out var number) switch
            {
                Reading.Number => number.ToString(),
                Reading.NotANumber => "-inf",
                _ => null,
            };

        public override Reading Read(int row, out Length number)
        {
            number = default;
            if (double.IsNaN(values[row]))
                return Reading.Missing;
            if (double.IsNegativeInfinity(values[row]))
                return Reading.NotANumber;
            number = values[row];
            return Reading.Number;
        }
    }
}
