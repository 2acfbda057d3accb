namespace Byway.Formats;

/// <summary>What dividing a map's roads takes: their points, their ways, and where one cannot join them.</summary>
/// <remarks>No speed or access tag is kept. What came of those is in the network's columns and restrictions.</remarks>
internal static class StoredMap
{
    public static void Write(PacketWriter packet, RoadMap map)
    {
        var points = map.Points;
        packet.PutAll(points.Ids);
        packet.PutAll(points.Places);
        packet.PutAll<int>(points.At);
        packet.PutAll<int>([.. Enumerable.Range(0, points.Count).Select(map.NodeOf)]);

        var roads = map.Extract.Roads;
        packet.Put(map.Extract.Profile);
        packet.PutAll<long>([.. roads.Select(road => road.Id)]);
        packet.PutAll<int>([.. roads.Select(road => road.First)]);
        packet.PutAll<int>([.. roads.Select(road => road.Last)]);
        packet.PutAll<Ways>([.. roads.Select(road => road.Driving.Ways)]);
        packet.PutTexts(roads.Select(road => road.Driving.Class.Name));
        packet.PutTexts(roads.Select(road => road.Driving.Labels?.Bridge ?? ""));
        packet.PutTexts(roads.Select(road => road.Driving.Labels?.Tunnel ?? ""));
        packet.PutAll(map.Extract.ExcludedWays);

        packet.PutAll(map.Cuts);
        packet.PutAll<long>([.. Enumerable.Range(0, map.Data.RowCount).Select(map.CentimetresOf)]);

        var settlements = map.Extract.Settlements;
        packet.PutTexts(settlements.Select(settlement => settlement.Name));
        packet.PutAll<SettlementKind>([.. settlements.Select(settlement => settlement.Kind)]);
        packet.PutAll<Point>([.. settlements.Select(settlement => settlement.Centre)]);
    }

    /// <summary>Gives the data its map and its shapes. Before version 4, a map has no settlements.</summary>
    public static void Read(ref PacketReader packet, NetworkData data, int version)
    {
        packet.Require(data is { Coordinates.AreDegrees: true, EdgeIds: not null, EdgeWays: not null });
        long[] ids = packet.GetAll<long>();
        var places = packet.GetAll<RoadNodes.Place>(ids.Length);
        var points = new RoadNodes(ids, places, at: packet.GetIndices(ids.Length));
        int[] nodeOfPoint = packet.GetIndices(data.Nodes.Count, least: -1);
        packet.Require(nodeOfPoint.Length == ids.Length);

        var extract = ReadRoads(ref packet, data.Name);
        var cuts = packet.GetAll<RoadMap.Cut>(data.RowCount);
        int earlierRoad = 0;
        foreach (var cut in cuts)
        {
            packet.Require(cut.Road >= earlierRoad && cut.Road < extract.Roads.Count);
            packet.Require(cut.First >= 0 && cut.First < cut.Last && cut.Last < points.At.Length);
            packet.Require(nodeOfPoint[points.At[cut.First]] >= 0 && nodeOfPoint[points.At[cut.Last]] >= 0);
            foreach (int point in points.At.AsSpan(cut.First..(cut.Last + 1)))
                packet.Require(points[point].CouldBeDegrees);
            earlierRoad = cut.Road;
        }
        long[] centimetres = packet.GetAll<long>(data.RowCount);
        data.Map = new RoadMap(data, extract, points, nodeOfPoint, cuts, centimetres);
        if (version >= 4)
            ReadSettlements(ref packet, extract.Settlements);
    }

    private static void ReadSettlements(ref PacketReader packet, List<Settlement> settlements)
    {
        string[] names = packet.GetStrings();
        var kinds = packet.GetAll<SettlementKind>(names.Length);
        var centres = packet.GetAll<Point>(names.Length);
        foreach (var (name, kind, centre) in names.Zip(kinds, centres))
        {
            packet.Require(Enum.IsDefined(kind) && centre.CouldBeDegrees);
            settlements.Add(new Settlement(name, kind, centre));
        }
    }

    private static OsmExtract ReadRoads(ref PacketReader packet, string name)
    {
        var extract = new OsmExtract(name, packet.GetChoice<RoadProfile>(), CancellationToken.None);
        long[] ids = packet.GetAll<long>();
        int[] firsts = packet.GetAll<int>(ids.Length);
        int[] lasts = packet.GetAll<int>(ids.Length);
        var ways = packet.GetAll<Ways>(ids.Length);
        string[] classes = packet.GetStrings();
        string[] bridges = packet.GetStrings();
        string[] tunnels = packet.GetStrings();
        packet.Require(classes.Length == ids.Length && bridges.Length == ids.Length && tunnels.Length == ids.Length);

        var roads = new Road[ids.Length];
        for (int road = 0; road < roads.Length; road++)
        {
            var roadClass = RoadClass.Named(classes[road]) ?? throw packet.Damaged;
            var labels = Labels(bridges[road], tunnels[road]);
            var driving = new Driving(roadClass, ways[road], Locality.None) { Labels = labels };
            roads[road] = new Road(ids[road], driving, firsts[road], lasts[road], Line: 0);
        }
        extract.Restore(roads, excludedWays: packet.GetAll<long>());
        return extract;
    }

    private static WayLabels? Labels(string bridge, string tunnel)
    {
        static string? OrNull(string tag) => tag.Length > 0 ? tag : null;

        return bridge.Length + tunnel.Length == 0 ? null : new WayLabels(null, OrNull(bridge), OrNull(tunnel), null);
    }
}
