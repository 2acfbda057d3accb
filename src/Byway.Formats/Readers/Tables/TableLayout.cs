using System.Text;

namespace Byway.Formats;

/// <summary>How a table is laid out: what separates its cells, where its rows begin, and what its columns are called.</summary>
/// <param name="Separator">A space stands for any run of spaces and tabs.</param>
/// <param name="Names">Null if there is no header.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="LinesBefore">So many lines stand above the first row: titles, comments, counts, the header.</param>
internal sealed record TableLayout(byte Separator, string[]? Names, int Width, long LinesBefore)
{
    private const int SampledRows = 200, MostTitleRows = 30;

    // Where two split a file equally well, the earlier is the less likely to stand inside a cell.
    private static ReadOnlySpan<byte> Separators => "\t;|, "u8;

    /// <summary>The numbers above a table without a header: of nodes and then of edges, or just one of the two.</summary>
    public long[] Counts { get; private init; } = [];

    /// <summary>The first row that was passed over as a title, or null.</summary>
    public string? Title { get; private init; }

    public CommaHint CommaHint => Separator == ';' ? CommaHint.Likely : CommaHint.Possible;

    private bool IsSpaced => Separator is (byte)' ' or RowReader.Tntp;

    /// <param name="input">The table, of which only the head is looked at.</param>
    /// <param name="isHeader">True for names that show a row to be the header.</param>
    public static TableLayout Detect(Input input, Func<string[], bool> isHeader)
    {
        var (separators, skipped) = (Separators.ToArray(), 0L);
        // Excel's own way to name the separator.
        if (input.HeadLines().TryRead(out var first) && first.Trim((byte)'"') is [_, _, _, (byte)'=', var named] && first.Trim((byte)'"')[..3].Is("sep"))
            (separators, skipped) = ([named], 1);
        else if (TntpMetadata.IsAtStartOf(input) || (input.FirstLine([]) is ([(byte)'~', ..] or [.., (byte)'\t' or (byte)' ', (byte)';']) and var line && line.Count((byte)';') <= 1))
            separators = [RowReader.Tntp];
        var samples = separators.Select(separator => Sample.Take(input, separator, skipped)).ToList();

        var headed = samples.Select(sample => (Sample: sample, At: sample.Rows.Take(MostTitleRows).ToList().FindIndex(row => isHeader(row.Cells))))
            .Where(found => found.At >= 0 && found.Sample.CouldBeHeader(found.At))
            .OrderBy(found => found.Sample.MisfitsBelow(found.At))
            .ToList();
        if (headed is [var (sample, at), ..])
            return sample.WithHeader(at);
        var best = samples.MaxBy(sample => sample.Score)!;
        if (best.Width < 2)
        {
            throw samples[0].Fault ?? input.Error(samples[0].Rows.Count == 0
                ? "the file is empty but for comments"
                : "this is no network in a known format. As a table, it would need two columns or more");
        }
        return best.Infer(input, isHeader);
    }

    /// <summary>The rows below the header.</summary>
    public RowReader Rows(Input input)
    {
        while (input.Lines.Number < LinesBefore && input.Lines.TryRead(out _))
            continue;
        return new RowReader(input.Lines, Separator) { MarkedRowWidth = Names is null || IsSpaced ? 0 : Width };
    }

    /// <summary>Refuses a row whose cells may have slipped into the wrong columns.</summary>
    public void Check(RowReader row)
    {
        // Some programs leave out the empty cells at the end of a row. Between spaces there is no telling which are missing.
        if (row.Count == Width || (row.Count > Width ? row.Width <= Width : !IsSpaced))
            return;
        throw row.Error($"the row has {row.Count} {(row.Count == 1 ? "cell" : "cells")}, and the {(Names is null ? "others have" : "header has")} {Width}" +
            (row.Count < Width ? "" : Separator == ',' ? ". A name or number with a comma in it needs quotes" : ". A name with the separator in it needs quotes"));
    }

    private static bool IsNumber(string cell) => NumberText.IsNumber(Encoding.UTF8.GetBytes(cell));

    private sealed record Row(string[] Cells, long Line, long LastLine)
    {
        public int Filled => Cells.Count(cell => cell.Length > 0);

        public bool IsCounts => Filled <= 2 && Cells.All(cell => cell.All(char.IsAsciiDigit));
    }

    /// <summary>The first rows, as one separator would split them.</summary>
    private sealed class Sample(byte separator)
    {
        public List<Row> Rows { get; } = [];

        /// <summary>What ended the sample early.</summary>
        public NetworkFormatException? Fault { get; private set; }

        /// <summary>The commonest number of cells, and of equally common ones the latest.</summary>
        public int Width { get; private set; }

        /// <summary>Rows of equal width count most. Then numbers do: "a,b c,d 3" is split at its spaces, "a b,c d,3" at its commas.</summary>
        public (int Regular, int Numbers) Score => Width < 2
            ? default
            : (Rows.Count(row => row.Cells.Length == Width), Rows.Count(row => row.Cells.Length > 2 && IsNumber(row.Cells[^1]) && !row.Cells[^2].Any(char.IsWhiteSpace)));

        public static Sample Take(Input input, byte separator, long skipped)
        {
            var (sample, lines) = (new Sample(separator), input.HeadLines());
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
            sample.Width = sample.Rows.Select(row => row.Cells.Length).Reverse().CountBy(width => width).DefaultIfEmpty().MaxBy(width => width.Value).Key;
            return sample;
        }

        /// <summary>The share of the rows below that have more cells than the header, or only one.</summary>
        public double MisfitsBelow(int header) =>
            Rows.Skip(header + 1).Select(row => row.Cells.Length < 2 || row.Filled > Rows[header].Cells.Length ? 1.0 : 0).DefaultIfEmpty().Average();

        /// <summary>Nodes may be called "a" and "b" too, so a header holds no number, and follows no row of data.</summary>
        public bool CouldBeHeader(int at)
        {
            string[] names = Rows[at].Cells;
            bool letters = names.Count(name => name.Length == 1) >= 2;
            return !names.Any(name => IsNumber(name) || name.StartsWith('{')) && (separator != ' ' || MisfitsBelow(at) < 1)
                && (!letters || HasNumbersBelow(at) || (at == 0 && names is ["u", "v", ..]))
                && !Rows.Take(at).Any(row => row.Filled == names.Length && row.Filled > 2 && row.Cells.Any(IsNumber))
                && !(Rows.Count > at + 1 && separator == ' ' && names.Length != Rows[at + 1].Cells.Length && names.Length != Width);
        }

        public TableLayout WithHeader(int at) => new(separator, Rows[at].Cells, Rows[at].Cells.Length, Rows[at].LastLine) { Title = TitleOf(Rows.Take(at)) };

        /// <summary>The layout of a table in which no row has the usual names.</summary>
        public TableLayout Infer(Input input, Func<string[], bool> isHeader)
        {
            int at = 0;
            while (at + 1 < Rows.Count && at < MostTitleRows && IsAboveTable(Rows[at]))
                at++;
            if (Rows[at].Cells.Length == Width && !Rows[at].Cells.Any(cell => IsNumber(cell) || cell.StartsWith('{')) && HasNumbersBelow(at) && !Rows[at].Cells.Any(cell => IsRepeatedBelow(cell, at)))
                return WithHeader(at);
            var counts = Rows.Take(at).Where(row => row.IsCounts).SelectMany(row => row.Cells).Where(cell => cell.Length > 0);
            return new(separator, CommentedHeader(input, Rows[at].Line, isHeader), Width, Rows[at].Line - 1)
            {
                Counts = [.. counts.Select(count => long.TryParse(count, out long value) ? value : long.MaxValue)],
                Title = TitleOf(Rows.Take(at).Where(row => !row.IsCounts)),
            };
        }

        private static string? TitleOf(IEnumerable<Row> rows) => rows.Select(row => string.Join(' ', row.Cells).Trim()).FirstOrDefault();

        private bool IsAboveTable(Row row) =>
            row.Filled < 2 || (row.Cells.Length != Width && (row.IsCounts || !IsNumber(row.Cells[^1]) || !Rows.Exists(next => next.Line == row.LastLine + 1)));

        private bool HasNumbersBelow(int at) => at + 1 < Rows.Count && Enumerable.Range(0, Rows[at].Cells.Length).Any(column =>
            2 * Rows.Skip(at + 1).Count(row => column < row.Cells.Length && IsNumber(row.Cells[column])) > Rows.Count - at - 1);

        // A first row with a faulty weight is still an edge, and its nodes usually give it away.
        private bool IsRepeatedBelow(string cell, int at) => cell.Length > 0 && Rows.Skip(at + 1).Any(row => row.Cells.Contains(cell));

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
    }
}
