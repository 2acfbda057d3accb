using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Turns a column into numbers, or says which cell stands in the way.</summary>
internal static class ColumnValues
{
    /// <param name="data">The column's owner.</param>
    /// <param name="column">What to read.</param>
    /// <param name="rows">The rows wanted, or null for all.</param>
    /// <param name="isWeight">True if <c>--missing-weight</c> would fill a gap.</param>
    /// <param name="filler">The value of a row that has none; null makes such a row an error.</param>
    /// <param name="needed">
    /// A row that is open in none of these directions is infinite, whatever its cell holds. Null reads every cell.
    /// </param>
    public static LengthColumn Read(
        NetworkData data,
        Column column,
        int[]? rows,
        bool isWeight = false,
        Length? filler = null,
        Ways? needed = null
    )
    {
        var ways = needed is null ? null : data.EdgeWays;
        bool[]? closed = needed is null ? null : data.ClosedRows;
        if (column is NumberColumn numbers && rows is null && ways is null && closed is null)
            return numbers.Values;
        bool negativeCloses =
            needed is not null && data.NegativeMeansClosed && WeightChoice.TwinOf(data, column) is not null;
        int count = rows?.Length ?? data.RowCount;
        var values = new LengthColumn(count);
        for (int i = 0; i < count; i++)
        {
            int row = rows?[i] ?? i;
            var number = Length.Infinite;
            if (IsNeeded(row) && column.Read(row, out number) is not Reading.Number and var cell)
                number = cell == Reading.Missing && filler is { } value ? value : throw Refusal(row, cell);
            values.Add(negativeCloses && number.Digits < 0 ? Length.Infinite : number);
        }
        return values;

        bool IsNeeded(int row) => closed?[row] != true && (ways is null || (ways[row] & needed) != 0);

        NetworkFormatException Refusal(int row, Reading cell)
        {
            string place = (column as JoinedColumn)?.Locate(row) ?? data.Locate(row);
            string cause = WhyNoNumber(isWeight ? "weight" : "value", column, row);
            if (cell != Reading.Missing)
                return new(place, cause);
            var gaps = (rows ?? Enumerable.Range(0, count))
                .Where(other => IsNeeded(other) && column.Read(other, out _) == Reading.Missing)
                .ToList();
            string edges = gaps.Select(gap =>
                    $"{data.RowId(gap)} ({data.Nodes[data.From[gap]]} to {data.Nodes[data.To[gap]]})"
                )
                .Listed(5);
            string lack = gaps.Count == 1 ? $"Edge {edges} has none" : $"{gaps.Count} edges have none: {edges}";
            Message advice = $". Use {LoadOption.MissingWeight} to fill the gaps; inf closes those edges";
            return new(place, $"{cause}. {lack}{(isWeight ? advice : null)}");
        }
    }

    /// <summary>What is wrong with a cell that does not read as a number, as the cause in a message.</summary>
    /// <param name="what">What the number would be, such as "demand".</param>
    /// <param name="column">The cell's column.</param>
    /// <param name="row">Its row.</param>
    public static string WhyNoNumber(string what, Column column, int row)
    {
        string where = column.Name.Length > 0 ? $"(column {column.Name.Quoted()})" : "in the table";
        if ((column as JoinedColumn)?.Conflict(row) is { } conflict)
            return $"the {what} {conflict} {where}";
        if (column.WhyEmpty(row) is { } reason)
            return $"the {what} is missing {where}, since {reason}";
        if (column.Text(row)?.Quoted() is not { } text)
            return $"the {what} is missing {where}";
        if (column.Read(row, out _) != Reading.Ambiguous)
            return $"{what} {text} is not a number {where}";
        return $"{what} {text} may have decimals or thousands, and no other cell shows which {where}. "
            + "Save the numbers without marks between thousands, or with a fourth decimal";
    }
}
