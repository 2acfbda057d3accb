namespace Byway.Formats;

/// <summary>The node that stands for each zone, by the nodes' column <c>zone_id</c>.</summary>
internal sealed class ZoneNodes
{
    private readonly NetworkData _data;
    private readonly ILookup<string, int> _members;

    private ZoneNodes(NetworkData data, Column zones)
    {
        _data = data;
        _members = Enumerable
            .Range(0, data.Nodes.Count)
            .Where(node => zones.Read(node, out _) != Reading.Missing)
            .ToLookup(node => Plain(zones.Text(node)!));
    }

    /// <summary>The nodes that each stand alone for a zone.</summary>
    public IEnumerable<int> Representatives =>
        _members.Select(zone => NodesFor(zone.Key)).Where(nodes => nodes.Count == 1).Select(nodes => nodes[0]);

    /// <summary>Each zone with its node, which is -1 where several could stand for it.</summary>
    public IEnumerable<(string Id, int Node)> All =>
        _members.Select(zone => (zone.Key, NodesFor(zone.Key) is [int node] ? node : -1));

    /// <summary>True if zones go by the ids of their nodes, so that it does not matter which a name means.</summary>
    public bool ShareNodeIds =>
        Representatives.Any() && Representatives.All(node => NodesFor(_data.Nodes[node]) is [int own] && own == node);

    /// <summary>Null if no node has a zone.</summary>
    public static ZoneNodes? Of(NetworkData data) =>
        data.NodeColumns.Find("zone_id") is { } column && new ZoneNodes(data, column) is { _members.Count: > 0 } zones
            ? zones
            : null;

    /// <summary>The zone's centroids; or else its node of the same id; or else all its nodes.</summary>
    public List<int> NodesFor(string zone)
    {
        List<int> members = [.. _members[Plain(zone)]];
        if (members.FindAll(node => _data.Zones?[node] == true) is [_, ..] centroids)
            return centroids;
        int namesake = _data.Nodes.Find(zone);
        return members.Contains(namesake) ? [namesake] : members;
    }

    private static string Plain(string id) => WholeIds.WithoutDecimals(id.Encoded()).Decoded();
}
