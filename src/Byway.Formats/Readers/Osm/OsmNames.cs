using Byway.Primitives;

namespace Byway.Formats;

/// <summary>The names that only OpenStreetMap has, and why one of its ids may name nothing.</summary>
internal static class OsmNames
{
    /// <summary>
    /// The rows of <c>way/ID</c> or <c>ID</c>, or the row <c>way/ID/N</c>, before any is divided. Empty for any other
    /// name.
    /// </summary>
    public static List<int> RowsCalled(this RoadMap map, string name)
    {
        if (WayIn(name) is not { } way || map.Extract.FindRoad(way) is not (>= 0 and int road))
            return [];
        return [.. map.RowsOf(road).Where(row => IsWholeWay(name) || map.Data.RowId(row) == name)];
    }

    /// <summary>True for <c>way/ID</c> if the file has that highway, but no car can drive on it.</summary>
    public static bool IsWayWithoutEdges(this RoadMap map, string name) =>
        IsWholeWay(name)
        && WayIn(name) is { } way
        && (map.Extract.FindRoad(way) is >= 0 and int road ? !map.RowsOf(road).Any() : map.Extract.IsExcluded(way));

    /// <summary>"123" for <c>node/123</c>.</summary>
    public static string NodeIdIn(string name) =>
        name.StartsWith("node/", StringComparison.Ordinal) ? name["node/".Length..] : name;

    public static Message NodeHint(this RoadMap map, string name)
    {
        if (RoadMap.IdIn(NodeIdIn(name)) is not { } id)
        {
            return Snapper.PlaceIn("@" + name) is null
                ? " Give a node's OpenStreetMap id, or a place as @LAT,LON."
                : $" Did you mean \"@{name}\"?";
        }
        if (map.Points.Find(id) is not (>= 0 and int point) || !map.IsOnRow(point))
            return " No road for cars passes such a node. A place, written @LAT,LON, is moved to the nearest road.";
        return map.NodeOf(point) is >= 0 and int twin
            ? $" It is one node with its twin at 180°, and goes by that id: {map.Data.Nodes[twin]}."
            : (Message)$" It is on a road, but at no junction. {LoadOption.Places} makes it one.";
    }

    public static string EdgeHint(this RoadMap map, string name)
    {
        if (WayIn(name) is not { } way)
            return " Write way/ID for a whole way, or way/ID/N for its Nth stretch.";
        if (map.Extract.FindRoad(way) is >= 0 and int road)
        {
            return map.RowsOf(road).Any()
                ? $" That way's edges are {map.RowsOf(road).Select(map.Data.RowId).Listed()}."
                : " That way's nodes are not in the file.";
        }

        return map.Extract.IsExcluded(way)
            ? " That way is not open to cars."
            : " The file has no highway with that id.";
    }

    private static long? WayIn(string name) =>
        name.Split('/') is ["way", var id, ..] ? RoadMap.IdIn(id) : RoadMap.IdIn(name);

    private static bool IsWholeWay(string name) => name.AsSpan().Count('/') <= 1;
}
