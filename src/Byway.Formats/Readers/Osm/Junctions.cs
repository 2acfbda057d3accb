namespace Byway.Formats;

/// <summary>What a point of a road is to the graph.</summary>
internal enum PointKind : byte
{
    /// <summary>Missing from the file, or between nodes that are.</summary>
    Unused,
    Bend,

    Junction,
}

/// <summary>Decides where roads are cut into edges.</summary>
internal static class Junctions
{
    /// <summary>Where roads meet, end or are barred, and where restrictions need a junction.</summary>
    public static PointKind[] Of(OsmExtract extract, RoadNodes points)
    {
        var kinds = new PointKind[points.Count];
        foreach (var road in extract.Roads)
        {
            var way = points.At.AsSpan(road.First, road.Last - road.First + 1);
            bool placed = false;
            bool after = way.Length > 0 && points.IsPlaced(way[0]);
            for (int at = 0; at < way.Length; at++)
            {
                int point = way[at];
                bool before = placed;
                placed = after;
                after = at + 1 < way.Length && points.IsPlaced(way[at + 1]);
                if (!placed || !(before || after))
                    continue;
                bool runsOn = before && after && kinds[point] == PointKind.Unused && !MustBeNode(points, point);
                kinds[point] = runsOn ? PointKind.Bend : PointKind.Junction;
            }
        }

        var restrictions = extract.Restrictions.FindAll(relation => relation.Skipped is null);
        foreach (var relation in restrictions)
        {
            if (relation.ViaNode is { } via && points.Find(via) is >= 0 and int point && kinds[point] == PointKind.Bend)
                kinds[point] = PointKind.Junction;
        }
        foreach (
            int road in restrictions
                .SelectMany(relation => relation.From.Concat(relation.ViaWays).Concat(relation.To))
                .Distinct()
                .Select(extract.FindRoad)
        )
        {
            if (road >= 0)
                SplitLoops(extract.Roads[road], points, kinds);
        }
        return kinds;
    }

    // On the antimeridian, another road may meet this one through a twin node.
    private static bool MustBeNode(RoadNodes points, int point) =>
        points.FeaturesOf(point).HasFlag(NodeFeatures.ClosedBarrier)
        || points.LatitudeOnAntimeridian(point) is not null;

    // An edge that ends where it starts has no direction of its own, which a restriction needs.
    private static void SplitLoops(Road road, RoadNodes points, PointKind[] kinds)
    {
        for (int at = road.First + 1, start = road.First; at <= road.Last; at++)
        {
            if (kinds[points.At[at]] == PointKind.Bend)
                continue;
            if (points.At[at] == points.At[start] && at > start + 1)
                kinds[points.At[(start + at) / 2]] = PointKind.Junction;
            start = at;
        }
    }
}
