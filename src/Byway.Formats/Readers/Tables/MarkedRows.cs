namespace Byway.Formats;

/// <summary>
/// Tells a row from a comment where a line starts with a comment mark, and has a cell for every column.
/// </summary>
/// <remarks>
/// Spreadsheets do not quote a name like "# 5 Road", and people put the same mark before rows to drop them.
/// </remarks>
internal sealed class MarkedRows
{
    private readonly HashSet<string> _names;
    private readonly bool[] _isNumeric;
    private readonly bool _startsWithId;

    /// <param name="header">The names of the columns.</param>
    /// <param name="rows">Some of the rows that have no mark.</param>
    public MarkedRows(string[] header, List<string[]> rows)
    {
        bool IsMostlyNumbers(int place) =>
            2 * rows.Count(cells => IsNumber(cells.ElementAtOrDefault(place) ?? "")) > rows.Count;

        _names = [.. rows.SelectMany(cells => cells).Where(cell => cell.Length > 0 && !IsNumber(cell))];
        _isNumeric = [.. Enumerable.Range(0, header.Length).Select(IsMostlyNumbers)];
        _startsWithId = ColumnNames.FindEdgeId(header) == 0;
    }

    /// <exception cref="NetworkFormatException">It may be either.</exception>
    public bool IsRow(RowReader row)
    {
        static bool IsMarked(string cell) => cell is ['#', _, ..];

        string[] cells = row.Texts();
        string first = cells[0];
        string unmarked = first.TrimStart('#', '%', '/');
        if (_names.Contains(first) || Workbook.ErrorValues.Contains(first))
            return true;
        bool isSpaced = unmarked.StartsWith(' ');
        unmarked = unmarked.Trim();
        bool isLikeOthers = _names.Contains(unmarked) || (_isNumeric[0] && IsNumber(unmarked));
        bool isPlainComment = first.StartsWith("##", StringComparison.Ordinal) || (unmarked == "" && row.Width == 1);
        if (isLikeOthers || isPlainComment || IsProse(cells, isSpaced))
            return false;
        if ((unmarked is [>= '0' and <= '9', ..] && !_isNumeric[0]) || cells.Skip(1).Any(IsMarked))
            return true;
        if (isSpaced && _startsWithId)
            return false;
        throw row.Error(
            $"{first.Quoted()} may start a comment or a row. "
                + "Put the cell in quotes to keep the row, or ## before it to leave it out"
        );
    }

    private static bool IsNumber(string cell) => NumberText.IsNumber(cell.Encoded());

    private bool IsProse(string[] cells, bool isSpaced)
    {
        var rest = cells.Index().Skip(1).Where(cell => cell.Item.Length > 0).ToList();
        return rest.Exists(cell => _isNumeric[cell.Index] && cell.Item.Any(char.IsLetter) && !IsNumber(cell.Item))
            || (isSpaced && !rest.Exists(cell => IsNumber(cell.Item) || _names.Contains(cell.Item)));
    }
}
