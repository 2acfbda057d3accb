namespace Byway.Formats;

/// <summary>A table's first rows, as one separator would split them.</summary>
internal sealed class TableSample(byte separator)
{
    public const int MostTitleRows = 30;

    public const int SampledRows = 200;

    public byte Separator => separator;

    public List<Row> Rows { get; } = [];

    /// <summary>What ended the sample early.</summary>
    public NetworkFormatException? Fault { get; private set; }

    /// <summary>The commonest number of cells, and of equally common ones the latest.</summary>
    public int Width { get; private set; }

    /// <summary>
    /// Rows of equal width count most. Then numbers do: "a,b c,d 3" is split at its spaces, "a b,c d,3" at its commas.
    /// </summary>
    public (int Regular, int Numbers) Score =>
        Width < 2 ? default : (Rows.Count(row => row.Cells.Length == Width), Rows.Count(EndsInWeight));

    public static TableSample Take(Input input, byte separator, long skipped)
    {
        var sample = new TableSample(separator);
        var lines = input.HeadLines();
        var reader = new RowReader(lines, separator);
        try
        {
            while (sample.Rows.Count < SampledRows && reader.Next())
            {
                if (reader.Line > skipped)
                    sample.Rows.Add(new Row(reader.Texts(), reader.Line, lines.Number));
            }
        }
        catch (NetworkFormatException fault)
        {
            // With the right separator, the fault is met again and reported when the rows are read.
            sample.Fault = fault;
        }
        var latestFirst = sample.Rows.Select(row => row.Cells.Length).Reverse();
        sample.Width = latestFirst.CountBy(width => width).DefaultIfEmpty().MaxBy(count => count.Value).Key;
        return sample;
    }

    /// <summary>The share of the rows below that have more cells than the header, or only one.</summary>
    public double MisfitsBelow(int header) =>
        Rows.Skip(header + 1)
            .Select(row => row.Cells.Length < 2 || row.Filled > Rows[header].Cells.Length ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();

    /// <summary>
    /// Nodes may be called "a" and "b", or "start" and "end", too. So a row with the usual names may yet be an edge.
    /// </summary>
    public bool CouldBeHeader(int at) => LooksLikeHeader(at) && !FollowsEdges(at) && FitsRowsBelow(at);

    public TableLayout WithHeader(int at)
    {
        bool hasUnits = at + 1 < Rows.Count && IsUnits(at + 1);
        return new(separator, Rows[at].Cells, Rows[at].Cells.Length, Rows[hasUnits ? at + 1 : at].LastLine)
        {
            Title = TitleOf(Rows.Take(at)),
            Units = hasUnits ? [.. Rows[at + 1].Cells.Select(UnitIn)] : null,
        };
    }

    /// <summary>The layout of a table in which no row has the usual names.</summary>
    public TableLayout Infer(Input input, Func<string[], bool> isHeader)
    {
        int at = 0;
        while (at + 1 < Rows.Count && at < MostTitleRows && IsAboveTable(at))
            at++;
        string[] first = Rows[at].Cells;
        bool areNames = first.Length == Width && !first.Any(IsValue) && first.Skip(1).All(cell => cell.Length > 0);
        if (areNames && HasNumbersBelow(at) && !NamesNodes(at))
            return WithHeader(at);
        var counts = Rows.Take(at)
            .Where(row => row.IsCounts)
            .SelectMany(row => row.Cells)
            .Where(cell => cell.Length > 0);
        return new(separator, CommentedHeader(input, Rows[at].Line, isHeader), Width, Rows[at].Line - 1)
        {
            Counts = [.. counts.Select(count => long.TryParse(count, out long value) ? value : long.MaxValue)],
            Title = TitleOf(Rows.Take(at).Where(row => !row.IsCounts)),
        };
    }

    private static string? TitleOf(IEnumerable<Row> rows) =>
        rows.Select(row => string.Join(' ', row.Cells).Trim()).FirstOrDefault();

    private static string? UnitIn(string cell) =>
        ColumnNames.WordsOf(cell) is [var word] ? ColumnNames.UnitOf($"time {word}") : null;

    private static bool EndsInWeight(Row row)
    {
        if (row.Cells.Length <= 2)
            return false;
        bool isWeight = IsNumber(row.Cells[^1]) || row.Cells[^1] is ['{', .., '}'];
        return isWeight && !row.Cells[^2].Any(char.IsWhiteSpace);
    }

    private bool LooksLikeHeader(int at)
    {
        string[] names = Rows[at].Cells;
        bool hasValue = names.Any(IsValue);
        bool areLetters = names.Count(name => name.Length == 1) >= 2;
        if (!areLetters)
            return !hasValue || (!NamesNodes(at) && at + 1 < Rows.Count);
        if (hasValue || NamesNodes(at))
            return false;
        return HasNumbersBelow(at) || (at == 0 && names is ["u", "v", ..]);
    }

    private bool FollowsEdges(int at)
    {
        string[] names = Rows[at].Cells;
        bool HasWeight(Row row) => row.Filled > 2 && row.Cells.Any(IsNumber);
        bool Recurs(string cell) => IsRepeatedBelow(cell, at) || names.Contains(cell);

        return Rows.Take(at).Any(row => row.Filled == names.Length && (HasWeight(row) || row.Cells.Any(Recurs)));
    }

    // Split at its spaces, a title like "Roads from Mill to Weir" has the names too.
    private bool FitsRowsBelow(int at)
    {
        if (separator != ' ' || at + 1 == Rows.Count)
            return true;
        int width = Rows[at].Cells.Length;
        return MisfitsBelow(at) < 1 && (width == Width || width == Rows[at + 1].Cells.Length);
    }

    private bool IsAboveTable(int at)
    {
        var row = Rows[at];
        if (row.Filled < 2)
            return true;
        if (row.Cells.Length == Width)
            return false;
        bool isApart = !Rows.Exists(next => next.Line == row.LastLine + 1);
        if (row.IsCounts || isApart)
            return true;

        // An edge that lacks a cell is no title.
        bool isEdge = IsNumber(row.Cells[^1]) || (row.Cells.Length < Width && NamesNodes(at));
        return !isEdge;
    }

    /// <summary>True for a row like "-,-,km": text above numbers, and either a unit or nothing for its ends.</summary>
    private bool IsUnits(int at)
    {
        string[] cells = Rows[at].Cells;
        if (cells.Any(IsNumber))
            return false;
        var aboveNumbers = cells.Where((cell, place) => cell.Length > 0 && HasNumbersBelow(at, place)).ToList();
        string[] ends = [.. EndsIn(at - 1).Select(place => cells.ElementAtOrDefault(place) ?? "")];
        if (ends.All(end => end.All(char.IsPunctuation)))
            return aboveNumbers.Count > 0;
        bool hasUnit = aboveNumbers.Exists(cell => UnitIn(cell) is not null || cell[0] is '(' or '[');
        return hasUnit && !ends.Any(end => IsRepeatedBelow(end, at));
    }

    private int[] EndsIn(int at) => ColumnNames.FindEnds(Rows[at].Cells) is var (from, to) ? [from, to] : [0, 1];

    /// <summary>True if the row's ends are ends below too, and its other cells are no usual names of columns.</summary>
    /// <remarks>A first row with a faulty weight is still an edge, and its nodes usually give it away.</remarks>
    private bool NamesNodes(int at)
    {
        string[] cells = Rows[at].Cells;
        int[] ends = EndsIn(at);
        IEnumerable<string> AtEnds(Row row) => row.Cells.Where((_, place) => ends.Contains(place));

        if (cells.Where((_, place) => !ends.Contains(place)).Any(ColumnNames.IsUsual))
            return false;
        var names = AtEnds(Rows[at]).Where(cell => cell.Length > 0 && !IsValue(cell));
        return names.Intersect(Rows.Skip(at + 1).SelectMany(AtEnds)).Any();
    }

    private bool HasNumbersBelow(int at) =>
        Enumerable.Range(0, Rows[at].Cells.Length).Any(column => HasNumbersBelow(at, column));

    private bool HasNumbersBelow(int at, int column)
    {
        int numbers = Rows.Skip(at + 1).Count(row => column < row.Cells.Length && IsNumber(row.Cells[column]));
        return 2 * numbers > Rows.Count - at - 1;
    }

    private bool IsRepeatedBelow(string cell, int at) =>
        cell.Length > 0 && Rows.Skip(at + 1).Any(row => row.Cells.Contains(cell));

    /// <summary>The names in a comment above the first row, as NumPy and SNAP write them; or null.</summary>
    private string[]? CommentedHeader(Input input, long firstRow, Func<string[], bool> isHeader)
    {
        var lines = input.HeadLines();
        var reader = new RowReader(lines, separator);
        string[]? names = null;
        while (lines.TryRead(out var line) && lines.Number < firstRow)
        {
            if (!reader.IsComment(line) || line.Contains((byte)'"') || line.Length > Limits.Columns)
                continue;
            reader.Split(line.TrimStart("#%/~ "u8));
            if (reader.Count == Width && isHeader(reader.Texts()))
                names = reader.Texts();
        }
        return names;
    }

    private static bool IsNumber(string cell) => NumberText.IsNumber(cell.Encoded());

    /// <summary>True for what stands in a column of weights, and never in a header.</summary>
    private static bool IsValue(string cell) =>
        IsNumber(cell)
        || cell.StartsWith('{')
        || (cell.Length > 0 && NumberText.Read(cell.Encoded(), Notation.Point, out _) == Reading.Missing);

    internal sealed record Row(string[] Cells, long Line, long LastLine)
    {
        public int Filled => Cells.Count(cell => cell.Length > 0);

        public bool IsCounts => Filled <= 2 && Cells.All(cell => cell.All(char.IsAsciiDigit));
    }
}
