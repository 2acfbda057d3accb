using System.Text;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>Writes a table as CSV in UTF-8. Infinity is <c>inf</c>, no value is an empty field, and no name becomes a formula.</summary>
internal static class CsvOutput
{
    public static void Write(Stream stream, Table table)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        writer.WriteLine(string.Join(',', table.Columns.Select(CsvText.Cell)));
        foreach (var row in table.Rows)
        {
            for (int i = 0; i < row.Length; i++)
            {
                writer.Write(CsvText.Cell(row[i].ToString()));
                writer.Write(i == row.Length - 1 ? '\n' : ',');
            }
        }
    }

    public static string Quoted(string text) =>
        text.AsSpan().ContainsAny(",\"\r\n") || text.AsSpan().Trim().Length < text.Length ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
