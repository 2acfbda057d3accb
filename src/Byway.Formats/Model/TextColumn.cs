using System.Text;

namespace Byway.Formats;

/// <summary>Values as the file wrote them. They are read as numbers only when a question needs that.</summary>
internal sealed class TextColumn(string name) : Column(name)
{
    private readonly TextList _values = new();

    // The row of each value. Null while no row has been skipped, so that a full column and a rare one are both small.
    private List<int>? _rows;
    private Notation? _notation;

    /// <summary>The value of the rows that have none.</summary>
    public byte[]? Default { get; set; }

    /// <summary>What the rest of the file suggests about commas in numbers.</summary>
    public CommaHint CommaHint { get; set; }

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

    private Notation Notation => _notation ??= NumberText.NotationOf(_values, CommaHint);

    /// <summary>Rows come in rising order. An empty value is none. False if the row has a value already, which it keeps.</summary>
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
}
