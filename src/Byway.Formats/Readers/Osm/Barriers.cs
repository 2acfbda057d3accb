namespace Byway.Formats;

/// <summary>Gives a map's barriers their effect on routes.</summary>
/// <remarks>
/// A closed barrier is a node that is never passed through, and a local one makes the rows at it local. Either holds
/// for every road at its node, with one exception: nobody builds a gate in the middle of a main road's junction,
/// so there it is taken to stand across the side roads. A barrier at the end of a road is in nobody's way.
/// </remarks>
internal sealed class Barriers
{
    private const NodeFeatures AnyBarrier = NodeFeatures.ClosedBarrier | NodeFeatures.LocalBarrier;

    private readonly RoadMap _map;
    private readonly NetworkData _data;

    // The rows at each junction whose side roads are barred.
    private readonly Dictionary<int, List<int>> _rowsAtSideBarrier = [];

    public Barriers(RoadMap map, TurnRestrictions restrictions)
    {
        _map = map;
        _data = map.Data;
        bool hasBarriers = (map.Points.AllFeatures & AnyBarrier) != 0;
        var closed = new HashSet<int>();
        var local = new HashSet<int>();
        for (int row = 0; row < _data.RowCount; row++)
        {
            bool isLocal = map.RoadOf(row).Driving.Locality != Locality.None;
            foreach (int point in hasBarriers ? map.PointSpanOf(row) : [])
            {
                var features = map.Points.FeaturesOf(point);
                if ((features & AnyBarrier) == 0 || IsDeadEnd(point))
                    continue;
                if (features.HasFlag(NodeFeatures.ClosedBarrier))
                {
                    closed.Add(point);
                    Close(map.NodeOf(point), row);
                }
                else
                {
                    local.Add(point);
                    isLocal |= !IsOnMainRoad(map.NodeOf(point), row);
                }
            }
            if (isLocal)
                restrictions.LocalRows.Add(row);
        }
        foreach (var (node, rows) in _rowsAtSideBarrier)
            BarSideRoads(node, rows, restrictions);
        ClosedCount = closed.Count;
        LocalCount = local.Count;
    }

    public int ClosedCount { get; }

    public int LocalCount { get; }

    private bool IsDeadEnd(int point) => _map.NodeOf(point) is >= 0 and int node && _map.ArmsAt(node).Count == 1;

    private bool IsOnMainRoad(int node, int row) =>
        node >= 0 && _map.ArmsAt(node).IsMainRoad(_map.RoadOf(row).Driving.Class);

    private void Close(int node, int row)
    {
        if (!_map.ArmsAt(node).HasMainRoad)
            (_data.NoThrough ??= new bool[_data.Nodes.Count])[node] = true;
        else if (!_rowsAtSideBarrier.TryAdd(node, [row]))
            _rowsAtSideBarrier[node].Add(row);
    }

    private void BarSideRoads(int node, List<int> rows, TurnRestrictions restrictions)
    {
        bool IsTwoWay(int row) => _data.EdgeWays![row] == Ways.Both;

        var exits = rows.FindAll(row => IsTwoWay(row) || _data.From[row] == node);
        foreach (int entry in rows.Where(row => IsTwoWay(row) || _data.To[row] == node))
        {
            bool isMain = IsOnMainRoad(node, entry);
            int[] barred = [.. exits.Where(exit => exit != entry && !(isMain && IsOnMainRoad(node, exit)))];
            restrictions.Add(new Manoeuvre(_data.From[entry] ^ _data.To[entry] ^ node, [entry], barred, IsOnly: false));
        }
    }
}
