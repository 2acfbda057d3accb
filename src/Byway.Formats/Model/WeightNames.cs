namespace Byway.Formats;

/// <summary>What a column's name says about whether it holds the edges' lengths.</summary>
internal static class WeightNames
{
    private static readonly string[] Quantities =
    [
        "weight",
        "weights",
        "cost",
        "costs",
        "length",
        "len",
        "leng",
        "distance",
        "dist",
        "time",
        "traveltime",
        "duration",
        "metric",
        "delay",
        "latency",
        "rtt",
        "impedance",
        "fftt",
    ];

    // These leave a length the edge's own, where "repair" or "departure" would not.
    private static readonly string[] Qualifiers =
    [
        "edge",
        "link",
        "arc",
        "road",
        "route",
        "segment",
        "seg",
        "section",
        "line",
        "street",
        "fibre",
        "fiber",
        "cable",
        "track",
        "path",
        "shape",
        "st",
        "geo",
        "great",
        "circle",
        "euclidean",
        "travel",
        "trip",
        "journey",
        "transit",
        "run",
        "running",
        "drive",
        "driving",
        "car",
        "walk",
        "walking",
        "bike",
        "cycling",
        "flight",
        "free",
        "flow",
        "freeflow",
        "ff",
        "vdf",
        "congested",
        "peak",
        "base",
        "total",
        "average",
        "avg",
        "mean",
        "way",
        "routing",
        "igp",
        "ospf",
        "isis",
        "te",
        "propagation",
        "in",
        "ab",
        "min",
        "us",
        "eur",
        "usd",
        "gbp",
    ];

    // A weight limit is no weight, and a height in metres no length.
    private static readonly string[] Vetoes =
    [
        "max",
        "maximum",
        "limit",
        "height",
        "elevation",
        "elev",
        "altitude",
        "depth",
        "clearance",
    ];

    public static bool IsQuantity(string word) => Quantities.Contains(word);

    /// <summary>True if the name holds a quantity or a unit, as <c>repair_cost</c> does.</summary>
    public static bool Suggests(string name) =>
        ColumnNames.WordsOf(name) is var words
        && !words.Any(Vetoes.Contains)
        && !ColumnNames.SuggestsOther(name)
        && (ColumnNames.UnitOf(name) is not null || words.Any(IsQuantity));

    /// <summary>True if it can mean nothing else, as <c>travel_time_min</c> cannot.</summary>
    public static bool Settles(string name) =>
        Suggests(name)
        && ColumnNames
            .WordsOf(name)
            .All(word => IsQuantity(word) || Qualifiers.Contains(word) || ColumnNames.UnitOf($"in {word}") is not null);

    /// <summary>True for a name that means the weight where no other column could. GML's is <c>value</c>.</summary>
    public static bool IsShorthand(string name) => ColumnNames.Key(name) is "value" or "w" or "wt" or "m" or "min";

    /// <summary>The names under which a column's values for the way back would stand.</summary>
    public static IEnumerable<string> ReversesOf(string name)
    {
        yield return "reverse_" + name;

        // AequilibraE and TransCAD.
        string[] words = ColumnNames.WordsOf(name);
        if (words is ["ab", _, ..] or [_, .., "ab"])
            yield return string.Join('_', words.Select(word => word == "ab" ? "ba" : word));
    }
}
