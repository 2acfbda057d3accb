using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Ids are text, so "Bern" and "BERN" would be two nodes. In a typed table, that is usually a slip.</summary>
internal static class Lookalikes
{
    // Larger tables come from programs, and should not wait for this.
    private const int MostNodes = 10_000;

    // More than this are a way of naming.
    private const int MostSlips = 5;

    private static readonly string[] Gaps =
    [
        "NaN",
        "nan",
        "n/a",
        "N/A",
        "NULL",
        "<NA>",
        "\\N",
        .. Workbook.ErrorValues,
    ];

    // Among names, these may be names.
    private static readonly string[] GapsAmongNumbers = ["NA", "null", "None", "-", "?"];

    /// <summary>Refuses the ids that cannot be meant, and notes those that may not be.</summary>
    public static void Check(NetworkData data)
    {
        RefuseGaps(data);
        if (data.Nodes.Count > MostNodes)
            return;
        string[] ids = [.. Enumerable.Range(0, data.Nodes.Count).Select(node => data.Nodes[node])];
        var groups = ids.GroupBy(Essence).Select(group => group.ToList()).Where(group => group.Count > 1).ToList();
        var words = groups.Find(group => group[0].Count(char.IsLetter) > 2);
        if (groups.Count <= MostSlips && words is [var name, var slip, ..])
        {
            throw Error(
                data,
                slip,
                $"{name.Quoted()} and {slip.Quoted()} look like one node. "
                    + "Spell them alike, or if they are two, tell them apart by more than this"
            );
        }
        string alike = groups.Select(group => string.Join(" and ", group.Take(3).Select(id => id.Quoted()))).Listed(3);
        if (alike.Length > 0)
            data.Notes.Add($"These ids look alike, and are different nodes: {alike}.");
        var accented = ids.GroupBy(Accents.Outline)
            .Select(group => group.DistinctBy(id => id.Any(Accents.IsMark)).ToList())
            .FirstOrDefault(pair => pair.Count > 1);
        if (accented is [var one, var other])
            throw Error(data, other, $"{one.Quoted()} and {other.Quoted()} look like one node. {Accents.Explanation}");
    }

    // As a node, a missing value would join all the edges that lack an end.
    private static void RefuseGaps(NetworkData data)
    {
        bool OthersAreNumbers(string id) =>
            data.Nodes.Count > 2
            && Enumerable
                .Range(0, data.Nodes.Count)
                .Select(node => data.Nodes[node])
                .All(other => other == id || other.All(char.IsAsciiDigit));

        string? gap = Array.Find(Gaps, id => data.Nodes.Find(id) >= 0)
            ?? Array.Find(GapsAmongNumbers, id => data.Nodes.Find(id) >= 0 && OthersAreNumbers(id));
        if (gap is not null)
            throw Error(data, gap, $"{gap.Quoted()} stands for a missing value, where a node's id should be");
    }

    private static NetworkFormatException Error(NetworkData data, string id, Message cause) =>
        new(data.LocateNode(id), cause);

    // Spreadsheets drop the zeros of 007. Single letters in both cases are a way to name few nodes.
    private static string Essence(string id)
    {
        if (Length.TryParse(id, out var number))
            return number.ToString();
        if (id.Length == 1)
            return id;
        var characters = id.TrimEnd('.').Where(character => !char.IsWhiteSpace(character));
        return string.Concat(characters.Select(FromFullWidth)).ToUpperInvariant();
    }

    private static char FromFullWidth(char character) =>
        character is >= '\uFF01' and <= '\uFF5E' ? (char)(character - 0xFEE0) : character;
}
