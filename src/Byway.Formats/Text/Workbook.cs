using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Byway.Formats;

/// <summary>A sheet of an Excel workbook as CSV, so that every reader of tables reads it. Lines are its rows.</summary>
internal static class Workbook
{
    /// <summary>Between a workbook's path and the name of one of its sheets.</summary>
    public const char SheetMark = '#';

    /// <summary>What a spreadsheet shows where a formula has failed.</summary>
    public static readonly string[] ErrorValues = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("PK\x03\x04"u8);

    /// <param name="packed">The workbook.</param>
    /// <param name="name">What messages call it.</param>
    /// <param name="wanted">The sheet's name, or null for the only sheet that holds a table.</param>
    public static MemoryStream AsCsv(MemoryStream packed, string name, string? wanted)
    {
        var sheet = Choose(ReadSheets(packed, name), name, wanted);
        var filled = sheet.Rows.FindAll(row => row.Length > 0);
        int margin = filled.Select(row => Array.FindIndex(row, cell => cell.Length > 0)).DefaultIfEmpty().Min();
        int width = filled.Select(row => row.Length).DefaultIfEmpty().Max();

        var csv = new MemoryStream();
        using var writer = new StreamWriter(csv, leaveOpen: true);
        foreach (string[] row in sheet.Rows)
        {
            var cells = row.Concat(Enumerable.Repeat("", row.Length == 0 ? 0 : width - row.Length));
            writer.WriteLine(string.Join(',', cells.Skip(margin).Select(Quoted)));
            Unpacker.CheckExpansion(name, packed.Length, csv.Length);
        }
        writer.Flush();
        csv.Position = 0;
        return csv;
    }

    private static List<Sheet> ReadSheets(MemoryStream packed, string name)
    {
        try
        {
            using (var zip = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true))
            {
                if (!zip.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
                {
                    throw new NetworkFormatException(
                        name,
                        "this zip archive is no Excel workbook, and holds no Shapefile. Unpack it"
                    );
                }
                Unpacker.CheckExpansion(name, packed.Length, zip.Entries.Sum(entry => entry.Length));
            }
            // The library asks for code pages by number, which .NET answers only after this.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            packed.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(packed, new() { LeaveOpen = true });
            var sheets = new List<Sheet>();
            long cells = 0;
            do
            {
                sheets.Add(new Sheet(reader.Name, reader.VisibleState != "visible", []));
                while (reader.Read())
                {
                    sheets[^1].Rows.Add(Cells(reader));
                    cells += reader.FieldCount;
                    Unpacker.CheckExpansion(name, packed.Length, cells);
                }
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not (OutOfMemoryException or BywayException))
        {
            // The library reports damage with exceptions of every kind.
            throw new NetworkFormatException(name, "the zip archive or workbook is damaged or cut short", error);
        }
    }

    private static Sheet Choose(List<Sheet> sheets, string name, string? wanted)
    {
        static string Names(List<Sheet> some) => some.Select(sheet => sheet.Name.Quoted()).Listed();

        if (wanted is not null)
        {
            return sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                ?? throw new NetworkFormatException(name, $"there is no such sheet. The sheets are {Names(sheets)}");
        }
        // Beside a table, a sheet of one column holds notes. Alone, it is a list.
        var used = sheets.FindAll(sheet => !sheet.IsHidden && sheet.Rows.Exists(row => row.Length > 0));
        var tables = used.FindAll(sheet => sheet.Rows.Exists(row => row.Count(cell => cell.Length > 0) > 1));
        var choices = tables.Count > 0 ? tables : used;
        if (choices.Count <= 1)
            return choices.FirstOrDefault(sheets[0]);
        throw new NetworkFormatException(
            name,
            $"the sheets {Names(choices)} all hold data. Name one, as in {name}{SheetMark}{choices[0].Name}"
        );
    }

    /// <summary>The current row, without the empty cells at its end.</summary>
    private static string[] Cells(IExcelDataReader reader)
    {
        string[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(place => Text(reader, place))];
        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }

    private static string Text(IExcelDataReader reader, int place) =>
        reader.GetCellError(place) switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.REF => "#REF!",
            CellError.NAME => "#NAME?",
            not null => "#VALUE!",
            null => Text(reader.GetValue(place)),
        };

    private static string Text(object? value) =>
        value is double number
            ? NumberText.WithoutDoubt(number.ToString(CultureInfo.InvariantCulture))
            : Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";

    // A line break in a cell would put the lines out of step with the rows.
    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"").ReplaceLineEndings(" ")}\"" : cell;

    private sealed record Sheet(string Name, bool IsHidden, List<string[]> Rows);
}
