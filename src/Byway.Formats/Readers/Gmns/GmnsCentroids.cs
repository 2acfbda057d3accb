namespace Byway.Formats;

/// <summary>
/// A centroid stands for a whole zone, and its connectors are no roads. Trips only start and end there.
/// </summary>
internal static class GmnsCentroids
{
    /// <summary>
    /// Finds the nodes that are called centroids, and the zones' nodes that have nothing but connectors.
    /// </summary>
    public static void Mark(NetworkData data)
    {
        var type = data.NodeColumns.Find("node_type");
        var flag = data.NodeColumns.Find("is_centroid");
        bool IsCalledCentroid(int node) =>
            Mentions(type, node, "centroid") || flag?.Text(node)?.ToLowerInvariant() is "1" or "1.0" or "true";

        bool[] centroids = [.. Enumerable.Range(0, data.Nodes.Count).Select(IsCalledCentroid)];
        Keep(data, centroids);
        if (ZoneNodes.Of(data) is not { } zones)
            return;

        var isConnector = Connectors(data);
        var onRoad = new bool[data.Nodes.Count];
        var onConnector = new bool[data.Nodes.Count];
        for (int link = 0; link < data.RowCount; link++)
        {
            bool[] marks = isConnector(link) ? onConnector : onRoad;
            marks[data.From[link]] = marks[data.To[link]] = true;
        }
        foreach (int node in zones.Representatives)
            centroids[node] |= onConnector[node] && !onRoad[node];
        Keep(data, centroids);
    }

    /// <summary>True for the links whose type is a connector.</summary>
    public static Predicate<int> Connectors(NetworkData data)
    {
        string[] names = ["facility_type", "link_type_name", "link_type"];
        Column?[] types = [.. names.Select(data.Columns.Find)];
        return link => Array.Exists(types, type => Mentions(type, link, "connector"));
    }

    private static bool Mentions(Column? column, int row, string word) =>
        column?.Text(row)?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;

    private static void Keep(NetworkData data, bool[] centroids)
    {
        if (!centroids.Contains(true))
            return;
        bool[] With(bool[]? others) => [.. centroids.Select((centroid, node) => centroid || others?[node] == true)];

        data.NoThrough = With(data.NoThrough);
        data.Zones = With(data.Zones);
    }
}
