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
        var separators = Separators.ToArray();
        var skipped = 0L;
        // Excel's own way to name the separator.
        if (
            input.HeadLines().TryRead(out var first)
            && first.Trim((byte)'"') is [_, _, _, (byte)'=', var named]
            && first.Trim((byte)'"')[..3].Is("sep")
        )
        {
            separators = [named];
            skipped = 1;
        }
        else if (input.IsWorkbook)
        {
            separators = [(byte)','];
        }
        else if (
            TntpMetadata.IsAtStartOf(input)
            || (
                input.FirstLine([]) is ([(byte)'~', ..] or [.., (byte)'\t' or (byte)' ', (byte)';']) and var line
                && line.Count((byte)';') <= 1
            )
        )
        {
            separators = [RowReader.Tntp];
        }

        return [.. separators.Select(separator => TableSample.Take(input, separator, skipped))];
    }

    /// <param name="input">The table, of which only the head is looked at.</param>
    /// <param name="isHeader">True for names that show a row to be the header.</param>
    public static TableLayout Detect(Input input, Func<string[], bool> isHeader)
    {
        var samples = Samples(input);
        var headed = samples
            .Select(sample =>
                (
                    Sample: sample,
                    At: sample.Rows.Take(TableSample.MostTitleRows).ToList().FindIndex(row => isHeader(row.Cells))
                )
            )
            .Where(found => found.At >= 0 && found.Sample.CouldBeHeader(found.At))
            .OrderBy(found => found.Sample.MisfitsBelow(found.At))
            .ToList();
        if (headed is [var (sample, at), ..])
            return sample.WithHeader(at);
        var best = samples.MaxBy(sample => sample.Score)!;
        if (best.Width < 2)
        {
            // A first line that is beyond the limit says so itself.
            input.Lines.TryRead(out _);
            throw samples[0].Fault
                ?? input.Error(
                    samples[0].Rows.Count == 0
                        ? "the file is empty but for comments"
                        : "this is in no known format. As a table, it would need two columns or more"
                );
        }
        return best.Infer(input, isHeader);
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
        // Some programs leave out the empty cells at the end of a row. Between spaces there is no telling which are
        // missing.
        if (row.Count == Width || (row.Count > Width ? row.Width <= Width : !IsSpaced))
            return;
        throw Misfit(row);
    }

    private NetworkFormatException Misfit(RowReader row)
    {
        string advice =
            row.Count < Width ? ""
            : Separator == ',' ? ". A name or number with a comma in it needs quotes"
            : ". A name with the separator in it needs quotes";
        return row.Error(
            $"the row has {row.Count} {(row.Count == 1 ? "cell" : "cells")}, "
                + $"and the {(Names is null ? "others have" : "header has")} {Width}{advice}"
        );
    }

    private LineReader BelowHeader(LineReader lines)
    {
        while (lines.Number < LinesBefore && lines.TryRead(out _))
            continue;
        return lines;
    }
}
