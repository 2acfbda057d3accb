using System.Buffers;

namespace Byway.Formats;

/// <summary>Text as one cell of a CSV file, which <see cref="RowReader"/> reads back unchanged.</summary>
internal static class CsvText
{
    // Semicolons and tabs too: a spreadsheet may split at them, and a formula could then start a cell.
    private static readonly SearchValues<char> Special = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Guarded, if a spreadsheet would take it for a formula, and quoted where that is needed.</summary>
    public static string Cell(string text)
    {
        if (
            text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or < ' ', ..]
            && FormulaGuard.NeedsGuard(text.Encoded())
        )
        {
            text = "'" + text;
        }

        bool startsLikeComment = text is ['#' or '%' or '<' or '~', ..] or ['/', '/', ..];
        bool isPadded = text is [<= ' ', ..] or [.., <= ' '];
        bool needsQuotes = startsLikeComment || isPadded || text.AsSpan().ContainsAny(Special);
        return needsQuotes ? Quoted(text) : text;
    }

    public static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
