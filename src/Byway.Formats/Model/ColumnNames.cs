using System.Text;

namespace Byway.Formats;

/// <summary>What the names of columns usually mean.</summary>
internal static class ColumnNames
{
    private static readonly (string From, string To)[] EndPairs =
    [
        ("source", "target"),
        ("from", "to"),
        ("src", "dst"),
        ("src", "dest"),
        ("src", "tgt"),
        ("src", "trg"),
        ("src", "target"),
        ("source", "destination"),
        ("source", "dest"),
        ("source", "sink"),
        ("origin", "destination"),
        ("origin", "dest"),
        ("orig", "dest"),
        ("init", "term"),
        ("tail", "head"),
        ("u", "v"),
        ("start", "end"),
        ("start", "stop"),
        ("begin", "end"),
        ("f", "t"),
        ("a", "b"),
        ("a", "z"),
        ("i", "j"),
        ("o", "d"),
        ("1", "2"),
        ("von", "nach"),
        ("de", "vers"),
        ("desde", "hasta"),
        ("origen", "destino"),
        ("parent", "child"),
        ("upstream", "downstream"),
        ("pickup", "dropoff"),
    ];

    private static readonly string[] EndWords =
    [
        "node",
        "vertex",
        "junction",
        "intersection",
        "router",
        "switch",
        "device",
        "bus",
        "station",
        "stop",
        "airport",
        "site",
        "city",
        "town",
        "place",
        "location",
        "zone",
        "taz",
        "point",
    ];

    private static readonly string[] EdgeIds =
    [
        "id",
        "linkid",
        "edgeid",
        "arcid",
        "link",
        "edge",
        "arc",
        "linkno",
        "segmentid",
        "eid",
        "gid",
        "fid",
    ];

    private static readonly string[] OtherWords =
    [
        "id",
        "osmid",
        "gid",
        "fid",
        "objectid",
        "key",
        "index",
        "unnamed",
        "no",
        "ref",
        "code",
        "name",
        "label",
        "type",
        "class",
        "group",
        "srlg",
        "zone",
        "capacity",
        "cap",
        "bandwidth",
        "bw",
        "lanes",
        "speed",
        "maxspeed",
        "kph",
        "kmh",
        "mph",
        "width",
        "grade",
        "bearing",
        "volume",
        "flow",
        "probability",
        "prob",
        "risk",
        "year",
        "timestamp",
        "x",
        "y",
        "lat",
        "lon",
        "lng",
        "latitude",
        "longitude",
        "oneway",
        "directed",
        "flag",
        "way",
        "twoway",
        "bidirectional",
        "undirected",
        "direction",
        "dir",
        "reversed",
        "geometry",
        "geom",
        "wkt",
        "window",
        "stamp",
        "date",
    ];

    /// <summary>The name in lower case, with only its letters and digits.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The places of the two ends among a table's columns, or null.</summary>
    public static (int From, int To)? FindEnds(IReadOnlyList<string> names)
    {
        var keys = names.Select(Key).ToList();
        if (keys.Contains("source") && keys.Contains("target"))
            return (keys.IndexOf("source"), keys.IndexOf("target"));
        var stems = keys.ConvertAll(Stem);
        // A column that says it holds ids or nodes beats a bare "from", which beside it is often a street's name.
        foreach (bool qualified in (bool[])[true, false])
        {
            foreach (var (from, to) in EndPairs)
            {
                if (Place(from, qualified) is >= 0 and int start && Place(to, qualified) is >= 0 and int end)
                    return (start, end);
            }
        }
        return null;

        int Place(string stem, bool qualified) =>
            Enumerable
                .Range(0, keys.Count)
                .FirstOrDefault(
                    i =>
                        stems[i] == stem
                        && (
                            qualified
                                ? keys[i] != stem && !keys[i].EndsWith("name", StringComparison.Ordinal)
                                : !char.IsDigit(keys[i][0])
                        ),
                    -1
                );
    }

    /// <summary>The place of the edges' ids among a table's columns, or -1.</summary>
    public static int FindEdgeId(IReadOnlyList<string> names)
    {
        var keys = names.Select(Key).ToList();
        return EdgeIds.Select(id => keys.IndexOf(id)).FirstOrDefault(place => place >= 0, -1);
    }

    /// <summary>True for "station" and "stop_id".</summary>
    public static bool IsOfNodes(string name) =>
        WordsOf(name) is ([_] or [_, "id" or "no" or "name" or "code"]) and var words && EndWords.Contains(words[0]);

    public static bool IsLatitude(string name) => Key(name) is "lat" or "latitude";

    public static bool IsLongitude(string name) => Key(name) is "lon" or "lng" or "long" or "longitude";

    /// <summary>True for a name that is far likelier a column's than a node's.</summary>
    public static bool IsUsual(string name) =>
        WordsOf(name) is [_, ..] words
        && words.All(word =>
            WeightNames.IsQuantity(word)
            || EndWords.Contains(word)
            || UnitOf(word) is not null
            || word is "id" or "name" or "type" or "from" or "to" or "source" or "target" or "origin" or "destination"
        );

    /// <summary>True for capacities, speeds, ids and the like, which are numbers but never lengths.</summary>
    public static bool SuggestsOther(string name)
    {
        static bool IsOther(string word) => OtherWords.Contains(word.TrimEnd('1', '2'));

        // The last word says what a column is: free_flow_time is a time, and cost_type a type.
        string[] words = WordsOf(name);
        return words is ["from" or "to" or "u" or "v"]
            || (words.Any(WeightNames.IsQuantity) ? IsOther(words[^1]) : words.Any(IsOther));
    }

    /// <summary>
    /// The unit that ends the name. A single letter counts only after another word, as in <c>length_m</c>.
    /// </summary>
    public static string? UnitOf(string name) =>
        WordsOf(name) switch
        {
            [.., "per", _] => null,
            [.., "minutes" or "mins"] or ["min"] or [.., "time" or "duration", "min"] => "min",
            [.., "seconds" or "secs" or "sec"] or [_, .., "s"] => "s",
            [.., "ms" or "milliseconds"] => "ms",
            [.., "hours"] or [_, .., "h"] => "h",
            [.., "km" or "kilometres" or "kilometers"] => "km",
            [.., "metres" or "meters"] or [_, .., "m"] => "m",
            [.., "miles" or "mi"] => "mi",
            [.., "feet" or "ft"] => "ft",
            _ => null,
        };

    // "FromNodeId", "node_from" and "from" all give "from".
    private static string Stem(string key)
    {
        foreach (string word in (string[])["vid", "id", "no", "name", .. EndWords])
        {
            if (key.Length > word.Length && key.EndsWith(word, StringComparison.Ordinal))
                key = key[..^word.Length];
        }
        foreach (string word in (string[])[.. EndWords, "id"])
        {
            if (key.Length > word.Length && key.StartsWith(word, StringComparison.Ordinal))
                key = key[word.Length..];
        }
        return key is "v1" or "n1" or "v2" or "n2" ? key[1..] : key;
    }

    /// <summary>In lower case, whether spaces, punctuation or capitals divide them.</summary>
    public static string[] WordsOf(string name)
    {
        var spaced = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            if (i > 0 && char.IsUpper(name[i]) && char.IsLower(name[i - 1]))
                spaced.Append(' ');
            spaced.Append(char.IsLetterOrDigit(name[i]) ? char.ToLowerInvariant(name[i]) : ' ');
        }
        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
