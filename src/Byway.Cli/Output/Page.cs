using System.Text;

namespace Byway.Cli;

/// <summary>Plain text for a person. Nothing in it is coloured, and no name from a file can act on the terminal.</summary>
internal sealed class Page(Stream stream) : IDisposable
{
    /// <summary>How many rows of a long table a summary shows.</summary>
    public const int SummaryRows = 20;

    private readonly StreamWriter _writer = new(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };

    public void Line(string text = "") => _writer.WriteLine(Words.Printable(text));

    /// <summary>The first rows, aligned, with a hint at where the rest are. Columns with nothing in them are left out.</summary>
    public void Table(Table table, int maxRows = SummaryRows)
    {
        var rows = table.Rows.Take((int)Math.Min(int.MaxValue, maxRows + 1L)).ToList();
        bool cut = rows.Count > maxRows;
        if (cut)
            rows.RemoveAt(maxRows);
        var lines = new string[rows.Count + 1];
        for (int column = 0; column < table.Columns.Length; column++)
        {
            if (rows.TrueForAll(row => row[column].Kind == CellKind.Empty))
                continue;
            string[] texts = [table.Columns[column].Replace('_', ' '), .. rows.Select(row => Words.Printable(row[column].ToString()))];
            int width = texts.Max(text => text.Length);
            bool numeric = rows.Exists(row => row[column].Kind == CellKind.Number);
            for (int i = 0; i < texts.Length; i++)
                lines[i] += "  " + (numeric ? texts[i].PadLeft(width) : texts[i].PadRight(width));
        }
        foreach (string line in rows.Count == 0 ? [] : lines)
            Line(line.TrimEnd());
        if (cut)
            Line("  ... (--out FILE or --json gives every row)");
    }

    public void Dispose() => _writer.Dispose();
}
