namespace Byway.Formats;

/// <summary>
/// How a table is laid out: what separates its cells, where its rows begin, and what its columns are called.
/// </summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
/// <param name="Names">Null if there is no header.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="LinesBefore">So many lines stand above the first row: titles, comments, counts, the header.</param>
internal sealed record TableLayout(byte Separator, string[]? Names, int Width, long LinesBefore)
{
    // Where two split a file equally well, the earlier is the less likely to stand inside a cell.
    private static ReadOnlySpan<byte> Separators => "\t;|, "u8;

    /// <summary>
    /// The numbers above a table without a header: of nodes and then of edges, or just one of the two.
    /// </summary>
    public long[] Counts { get; init; } = [];

    /// <summary>The first row that was passed over as a title, or null.</summary>
    public string? Title { get; init; }

    /// <summary>By place, from a row of units below the header. Null if there is no such row.</summary>
    public string?[]? Units { get; init; }

    public CommaHint CommaHint => Separator == ';' ? CommaHint.Likely : CommaHint.Possible;

    private bool IsSpaced => Separator is (byte)' ' or RowReader.Tntp;

    /// <summary>The head of the table as each separator that it may have would split it.</summary>
    public static List<TableSample> Samples(Input input)
    {
        if (NamedSeparator(input) is { } named)
            return [TableSample.Take(input, named, skipped: 1)];
        if (input.IsWorkbook)
            return [TableSample.Take(input, (byte)',', skipped: 0)];
        if (IsTntp(input))
            return [TableSample.Take(input, RowReader.Tntp, skipped: 0)];
        return [.. Separators.ToArray().Select(separator => TableSample.Take(input, separator, skipped: 0))];
    }

    /// <param name="input">The table, of which only the head is looked at.</param>
    /// <param name="isHeader">True for names that show a row to be the header.</param>
    public static TableLayout Detect(Input input, Func<string[], bool> isHeader)
    {
        int HeaderIn(TableSample sample) =>
            sample.Rows.Take(TableSample.MostTitleRows).ToList().FindIndex(row => isHeader(row.Cells));

        var samples = Samples(input);
        var headed = samples
            .Select(sample => (Sample: sample, At: HeaderIn(sample)))
            .Where(found => found.At >= 0 && found.Sample.CouldBeHeader(found.At))
            .OrderBy(found => found.Sample.MisfitsBelow(found.At))
            .ThenBy(found => found.At)
            .ToList();
        if (headed is [var (sample, at), ..])
            return sample.WithHeader(at);
        var best = samples.MaxBy(sample => sample.Score)!;
        if (best.Width >= 2)
            return best.Infer(input, isHeader);

        // A first line that is beyond the limit says so itself.
        input.Lines.TryRead(out _);
        if (samples[0].Fault is { } fault)
            throw fault;
        if (samples[0].Rows.Count == 0)
            throw input.Error("the file is empty but for comments");
        throw input.Error("this is in no known format. As a table, it would need two columns or more");
    }

    /// <summary>The rows below the header.</summary>
    public RowReader Rows(Input input)
    {
        var marked = new Lazy<MarkedRows>(() => new MarkedRows(Names!, [.. FirstRows(input)]));
        bool KeepsMarked(RowReader row) => row.Count == Width && marked.Value.IsRow(row);
        return new RowReader(BelowHeader(input.Lines), Separator)
        {
            KeepsMarked = Names is null || IsSpaced ? null : KeepsMarked,
        };
    }

    /// <summary>The same, for a format that has its own rule for lines that start with a comment mark.</summary>
    public RowReader Rows(Input input, Predicate<RowReader> keepsMarked) =>
        new(BelowHeader(input.Lines), Separator) { KeepsMarked = keepsMarked };

    /// <summary>The cells of the rows in the file's head, which reading them does not use up.</summary>
    public IEnumerable<string[]> FirstRows(Input input)
    {
        var row = new RowReader(BelowHeader(input.HeadLines()), Separator);
        while (TryNext())
            yield return row.Texts();

        // The head may end inside a quote. A true fault is met again when the rows are read.
        bool TryNext()
        {
            try
            {
                return row.Next();
            }
            catch (NetworkFormatException)
            {
                return false;
            }
        }
    }

    /// <summary>Refuses a row whose cells may have slipped into the wrong columns.</summary>
    public void Check(RowReader row)
    {
        if (row.Count > Width && row.Width > Width)
            throw Misfit(row);

        // Some programs leave out the empty cells at the end of a row. Between spaces there is no telling which are
        // missing.
        if (row.Count < Width && IsSpaced)
            throw Misfit(row);
    }

    /// <summary>From a first line like <c>sep=;</c>, which is Excel's own way to name it.</summary>
    private static byte? NamedSeparator(Input input)
    {
        if (!input.HeadLines().TryRead(out var first))
            return null;
        var text = first.Trim((byte)'"');
        return text.Length == 5 && text[..4].Is("sep=") ? text[4] : null;
    }

    private static bool IsTntp(Input input)
    {
        if (TntpMetadata.IsAtStartOf(input))
            return true;
        var line = input.FirstLine([]);
        bool isHeaderOrRow = line.StartsWith("~"u8) || line.EndsWith("\t;"u8) || line.EndsWith(" ;"u8);
        return isHeaderOrRow && line.Count((byte)';') <= 1;
    }

    private NetworkFormatException Misfit(RowReader row)
    {
        string cells = row.Count == 1 ? "cell" : "cells";
        string others = Names is null ? "others have" : "header has";
        string cause = $"the row has {row.Count} {cells}, and the {others} {Width}";
        if (row.Count < Width)
            return row.Error(cause);
        string culprit = Separator == ',' ? "A name or number with a comma" : "A name with the separator";
        return row.Error($"{cause}. {culprit} in it needs quotes");
    }

    private LineReader BelowHeader(LineReader lines)
    {
        while (lines.Number < LinesBefore && lines.TryRead(out _))
            continue;
        return lines;
    }
}
