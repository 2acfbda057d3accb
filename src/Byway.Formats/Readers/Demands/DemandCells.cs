namespace Byway.Formats;

/// <summary>A table's amounts. They are held until the last, since any may show how the others write numbers.</summary>
/// <param name="name">What messages call their column; empty if they fill several.</param>
/// <param name="layout">The table's.</param>
internal sealed class DemandCells(string name, TableLayout layout)
{
    private readonly TextList _origins = new();
    private readonly TextList _destinations = new();
    private readonly LineMap _lines = new();

    // Trips are counted in thousands far more often than in thousandths, so semicolons prove nothing here.
    private readonly TextColumn _amounts = new(name)
    {
        CommaHint = layout.CommaHint == CommaHint.Likely ? CommaHint.Open : layout.CommaHint,
    };

    /// <summary>A blank amount is zero, and so is the dash that spreadsheets show for it.</summary>
    public void Add(ReadOnlySpan<byte> origin, ReadOnlySpan<byte> destination, ReadOnlySpan<byte> amount, long line)
    {
        if (amount is [] or [(byte)'-' or (byte)'0'])
            return;
        _lines.Set(_amounts.Count, line);
        _amounts.Set(_amounts.Count, amount);
        _origins.Add(origin);
        _destinations.Add(destination);
    }

    public void MoveTo(DemandFile file)
    {
        for (int cell = 0; cell < _amounts.Count; cell++)
        {
            if (_amounts.Read(cell, out var amount) != Reading.Number)
                throw file.Error(_lines.LineOf(cell), ColumnValues.WhyNoNumber("demand", _amounts, cell));
            file.Add(_origins[cell], _destinations[cell], amount, _lines.LineOf(cell));
        }
    }
}
