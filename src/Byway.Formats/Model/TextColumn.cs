using System.Text;

namespace Byway.Formats;

/// <summary>Values as the file wrote them. They are read as numbers only when a question needs that.</summary>
internal sealed class TextColumn(string name) : Column(name), ICells
{
    private readonly TextList _values = new();

    // The row of each value. Null while no row has been skipped, so that a full column and a rare one are both small.
    private List<int>? _rows;
    private Notation? _notation;

    /// <summary>The value of the rows that have none.</summary>
    public byte[]? Default { get; set; }

    /// <summary>What the rest of the file suggests about commas in numbers.</summary>
    public CommaHint CommaHint { get; set; }

    /// <summary>The columns of the same file, whose numbers may show a notation that this one's do not.</summary>
    public IEnumerable<TextColumn> Fellows { get; set; } = [];

    /// <summary>The number of rows with a value of their own.</summary>
    public int Count => _values.Count;

    /// <summary>Empty if the row has no value.</summary>
    public ReadOnlySpan<byte> this[int row]
    {
        get
        {
            int index = _rows?.BinarySearch(row) ?? row;
            return (uint)index < (uint)Count ? _values[index] : Default;
        }
    }

    private Notation Notation => _notation ??= FindNotation();

    /// <summary>
    /// Rows come in rising order. An empty value is none. False if the row has a value already, which it keeps.
    /// </summary>
    public bool Set(int row, ReadOnlySpan<byte> value)
    {
        if (value.IsEmpty)
            return true;
        if (row < (_rows is null ? Count : _rows[^1] + 1))
            return false;
        if (row != Count)
            (_rows ??= [.. Enumerable.Range(0, Count)]).Add(row);
        _values.Add(value);
        return true;
    }

    /// <inheritdoc cref="Set(int, ReadOnlySpan{byte})"/>
    public bool Set(int row, string? value) => Set(row, Encoding.UTF8.GetBytes(value ?? ""));

    public override string? Text(int row) => this[row] is { IsEmpty: false } text ? text.Decoded() : null;

    public override bool Has(int row) => !this[row].IsEmpty;

    public override Reading Read(int row, out Length number) => NumberText.Read(this[row], Notation, out number);

    /// <summary>
    /// Settles an unknown notation where the column's only mark is not the decimal one of these coordinates. They never
    /// show a mark to be a decimal one, and their points show nothing between semicolons: they may have been pasted in.
    /// </summary>
    public void SettleThousandsBy(params TextColumn[] coordinates)
    {
        var shown = coordinates.Select(column => NumberText.ShownBy(column._values)).OfType<Notation>().Distinct();
        if (Notation != Notation.Unknown || shown.ToList() is not [var only])
            return;
        bool isCertain =
            only == Notation.Comma
                ? !_values.All.Contains((byte)',')
                : !_values.All.Contains((byte)'.') && CommaHint == CommaHint.Possible;
        _notation = isCertain ? only : Notation.Unknown;
    }

    private Notation FindNotation()
    {
        if (CommaHint == CommaHint.Never || NumberText.IsPlain(_values, CommaHint))
            return Notation.Point;
        var notation = NumberText.ShownBy(_values) ?? NumberText.Presumed(_values, CommaHint);
        if (notation != Notation.Unknown)
            return notation;

        // Ids and coordinates are often pasted in from elsewhere, in another notation.
        var shown = Fellows
            .Where(fellow => !ColumnNames.SuggestsOther(fellow.Name))
            .Select(fellow => NumberText.ShownBy(fellow._values))
            .OfType<Notation>()
            .Distinct()
            .ToList();
        return shown is [var only] ? only : Notation.Unknown;
    }
}
