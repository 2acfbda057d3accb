namespace Byway.Formats;

/// <summary>
/// A matrix of demands, with the origins down its first column and the destinations along its first row.
/// </summary>
internal static class DemandMatrix
{
    /// <summary>
    /// The layout, whose names are the corner and then the destinations; null if the file is no matrix.
    /// </summary>
    public static TableLayout? LayoutOf(Input input)
    {
        foreach (var sample in TableLayout.Samples(input))
        {
            for (int at = 0; at + 1 < sample.Rows.Count && at < TableSample.MostTitleRows; at++)
            {
                var header = sample.Rows[at];
                var body = sample.Rows[(at + 1)..].ConvertAll(row => row.Cells);

                // R leaves out the corner.
                string[] names = header.Cells.Length == body[0].Length - 1 ? ["", .. header.Cells] : header.Cells;
                if (IsMatrix(names, body))
                    return new TableLayout(sample.Separator, names, names.Length, header.LastLine);
                if (!MayBeTitle(header, sample))
                    break;
            }
        }
        return null;
    }

    public static void Read(Input input, TableLayout layout, DemandFile file)
    {
        byte[][] destinations = Array.ConvertAll(layout.Names!, name => name.Encoded());
        file.Ends = DemandList.MeaningOf(layout.Names![0]);
        var cells = new DemandCells("", layout);
        var origins = new TextSet();
        var row = layout.Rows(input);
        while (row.Next())
        {
            layout.Check(row);
            if (Totals.IsWord(row[0]))
                continue;
            int known = origins.Count;
            if (origins.Add(row[0]) != known)
                throw row.Error($"origin {row[0].Quoted()} has a row already");
            for (int place = 1; place < destinations.Length; place++)
            {
                // Programs leave the diagonal NA.
                bool isUnused = row[0].SequenceEqual(destinations[place]) && !NumberText.IsNumber(row[place]);
                if (!isUnused && !Totals.IsWord(destinations[place]))
                    cells.Add(row[0], destinations[place], row[place], row.Line);
            }
        }
        cells.MoveTo(file);
    }

    private static bool IsMatrix(string[] names, List<string[]> body)
    {
        static HashSet<string> Labels(IEnumerable<string> cells) =>
            cells
                .Where(cell => cell.Length > 0 && !Totals.IsWord(cell.Encoded()))
                .Select(cell => WholeIds.WithoutDecimals(cell.Encoded()).Decoded())
                .ToHashSet();

        HashSet<string> destinations = Labels(names.Skip(1));
        HashSet<string> origins = Labels(body.Select(cells => cells[0]));
        if (destinations.Count < 2 || origins.Count == 0 || (origins.Contains(names[0]) && !IsNumber(names[0])))
            return false;

        // The first row of a list without a header can pass for a matrix of two zones, but not for a larger one.
        if (IsNumber(names[0]) || destinations.Contains(names[0]))
            return destinations.Count > 2 && destinations.SetEquals(origins);
        bool areNumbered = destinations.Concat(origins).All(name => name.All(char.IsAsciiDigit));
        bool holdsNumbers = 2 * body.Count(cells => cells.Length > 1 && HasOnlyNumbers(cells)) > body.Count;
        bool areShared = 2 * origins.Count(destinations.Contains) > Math.Min(origins.Count, destinations.Count);
        return (holdsNumbers || names[0].Length == 0) && (areNumbered || areShared);
    }

    private static bool HasOnlyNumbers(string[] cells) => cells.Skip(1).All(cell => IsNumber(cell) || IsBlank(cell));

    private static bool IsBlank(string cell) =>
        cell is "-" || NumberText.Read(cell.Encoded(), Notation.Point, out _) == Reading.Missing;

    private static bool MayBeTitle(TableSample.Row row, TableSample sample) =>
        ColumnNames.FindEnds(row.Cells) is null
        && row.Filled != sample.Width
        && 2 * row.Cells.Count(IsNumber) <= row.Filled;

    private static bool IsNumber(string cell) => NumberText.IsNumber(cell.Encoded());
}
