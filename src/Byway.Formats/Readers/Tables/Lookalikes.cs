namespace Byway.Formats;

/// <summary>Ids are text, so "Bern" and "BERN" are two nodes. In a table that someone typed, that is usually a slip.</summary>
internal static class Lookalikes
{
    // Larger tables come from programs, and should not wait for this.
    private const int MostNodes = 10_000;

    public static void Note(NetworkData data)
    {
        if (data.Nodes.Count > MostNodes)
            return;
        string[] ids = [.. Enumerable.Range(0, data.Nodes.Count).Select(node => data.Nodes[node])];
        string alike = ids.GroupBy(Essence).Where(group => group.Count() > 1).Select(group => string.Join(" and ", group.Take(3).Select(id => id.Quoted()))).Listed(3);
        if (alike.Length > 0)
            data.Notes.Add($"These ids look alike, and are different nodes: {alike}.");
        var accented = ids.GroupBy(Accents.Outline).Select(group => group.DistinctBy(id => id.Any(Accents.IsMark)).ToList()).FirstOrDefault(pair => pair.Count > 1);
        if (accented is [var one, var other])
            data.Notes.Add($"{one.Quoted()} and {other.Quoted()} are different nodes. {Accents.Explanation}");
        if (Array.Find(ids, id => id is "NaN" or "nan" or "n/a" or "N/A" or "NULL" or "null" or "#N/A" or "#REF!" or "#DIV/0!" or "#VALUE!") is { } gap)
            data.Notes.Add($"{gap.Quoted()} looks like a missing value, but was read as a node's id.");
    }

    // Programs write 1001 as 1001.0 and 1.001e+03 too. Single letters in both cases are a way to name few nodes.
    private static string Essence(string id) =>
        Length.TryParse(id, out var number) ? number.ToString()
        : id.Length == 1 ? id
        : string.Concat(id.TrimEnd('.').Where(character => !char.IsWhiteSpace(character)).Select(FromFullWidth)).ToUpperInvariant();

    private static char FromFullWidth(char character) => character is >= '\uFF01' and <= '\uFF5E' ? (char)(character - 0xFEE0) : character;
}
