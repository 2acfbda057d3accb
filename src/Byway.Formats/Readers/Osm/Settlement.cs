namespace Byway.Formats;

/// <summary>The values of <c>place</c> that say where people live. Their numbers are stored.</summary>
internal enum SettlementKind : byte
{
    City,
    Town,
    Village,
    Hamlet,
    Suburb,
    Quarter,
    Neighbourhood,
}

/// <summary>A named settlement, or a part of one, at the node that marks its centre.</summary>
internal readonly record struct Settlement(string Name, SettlementKind Kind, Point Centre)
{
    /// <summary>Null for any other node.</summary>
    public static Settlement? Of(OsmNode node, OsmTags tags)
    {
        if (KindOf(tags[Tag.Place]) is not { } kind || tags[Tag.Name] is not { Length: > 0 } name)
            return null;
        var centre = new Point(node.Longitude / OsmNode.PerDegree, node.Latitude / OsmNode.PerDegree);
        return centre.CouldBeDegrees ? new Settlement(name, kind, centre) : null;
    }

    private static SettlementKind? KindOf(string? place) =>
        place switch
        {
            "city" => SettlementKind.City,
            "town" => SettlementKind.Town,
            "village" => SettlementKind.Village,
            "hamlet" => SettlementKind.Hamlet,
            "suburb" => SettlementKind.Suburb,
            "quarter" => SettlementKind.Quarter,
            "neighbourhood" => SettlementKind.Neighbourhood,
            _ => null,
        };
}
