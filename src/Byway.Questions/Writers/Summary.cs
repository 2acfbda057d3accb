using System.Text;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// Plain text for a person. Nothing in it is coloured, and no name from a file can act on a terminal.
/// </summary>
/// <param name="surface">Whose spelling of parameters it uses.</param>
internal sealed class Summary(Surface surface)
{
    /// <summary>How many rows of a long table it shows.</summary>
    public const int MostRows = 20;

    /// <summary>Where the rest of a long answer is.</summary>
    public static readonly OptionName WholeAnswer = new("save")
    {
        DotNet = "Answer.Save",
        CommandLine = "--out FILE or --json",
        C = "byway_result_save",
        Keyword = "save()",
    };

    private readonly StringBuilder _text = new();

    public void Line() => _text.Append('\n');

    public void Line(Message text) => _text.Append(Prose.Printable(text.On(surface))).Append('\n');

    /// <summary>Says that a table goes on.</summary>
    public void MoreRows() => Line($"  ... ({WholeAnswer} gives every row)");

    /// <summary>The first rows, aligned. Columns with nothing in them are left out.</summary>
    public void Table(Grid table, int maxRows = MostRows)
    {
        var rows = table.Rows.Take((int)Math.Min(int.MaxValue, maxRows + 1L)).ToList();
        if (rows.Count == 0)
            return;
        bool isCut = rows.Count > maxRows;
        if (isCut)
            rows.RemoveAt(maxRows);

        var columns = table
            .Columns.Select((name, column) => Aligned(name, rows.ConvertAll(row => row[column])))
            .OfType<string[]>()
            .ToList();
        for (int line = 0; line <= rows.Count; line++)
            Line(string.Concat(columns.Select(texts => "  " + texts[line])).TrimEnd());
        if (isCut)
            MoreRows();
    }

    public override string ToString() => _text.ToString();

    /// <summary>The heading and the cells, all of one width; null if the cells are empty.</summary>
    private static string[]? Aligned(string name, List<Cell> cells)
    {
        if (cells.TrueForAll(cell => cell.IsEmpty))
            return null;
        string[] texts = [name.Replace('_', ' '), .. cells.Select(cell => Prose.Printable(cell.ToString()))];
        int width = texts.Max(text => text.Length);
        bool isNumeric = cells.Exists(cell => cell.IsNumber);
        return Array.ConvertAll(texts, text => isNumeric ? text.PadLeft(width) : text.PadRight(width));
    }
}
