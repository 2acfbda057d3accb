namespace Byway.Formats;

/// <summary>Tells a title above a list from a first entry that is mistyped, and must be reported.</summary>
internal static class ListTitle
{
    public const int MostLines = 5;

    private static readonly string[] TitleWords =
    [
        "list",
        "report",
        "export",
        "exported",
        "scenario",
        "closed",
        "closure",
        "closures",
        "safe",
        "candidates",
        "roads",
        "streets",
        "links",
        "edges",
        "nodes",
        "junctions",
        "stations",
        "sites",
        "places",
        "ids",
        "sources",
        "targets",
        "forbidden",
        "banned",
        "bans",
        "turns",
        "restrictions",
        "path",
        "paths",
        "subpath",
        "subpaths",
    ];

    /// <summary>How many of the first lines are a title. The last line never is.</summary>
    /// <param name="lines">The list.</param>
    /// <param name="mayBeEntry">True for a line that names something in the network, or nearly does.</param>
    public static int LineCount(List<ListEntry> lines, Predicate<string> mayBeEntry)
    {
        int unknown = lines.SkipLast(1).Take(MostLines).TakeWhile(line => !mayBeEntry(line.Text)).Count();
        var entries = lines[unknown..].ConvertAll(line => line.Text);
        return lines.Take(unknown).TakeWhile(line => IsUnlike(line.Text, entries)).Count();
    }

    public static string Note(ListEntry title) => $"{title.Place}: {title.Text.Quoted()} was skipped as a title.";

    private static bool IsUnlike(string text, List<string> entries)
    {
        static int WordCount(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        static bool HasDigit(string line) => line.Any(char.IsAsciiDigit);

        if (!text.Any(char.IsLetter))
            return false;
        if (text.EndsWith(':') || ColumnNames.WordsOf(text).Any(TitleWords.Contains))
            return true;
        bool isLonger = entries.TrueForAll(entry => WordCount(entry) < WordCount(text));
        if (entries.TrueForAll(HasDigit))
            return isLonger || !HasDigit(text);
        return isLonger && WordCount(text) > 2;
    }
}
