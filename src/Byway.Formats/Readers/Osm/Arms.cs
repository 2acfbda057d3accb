namespace Byway.Formats;

/// <summary>The rows that end at a node: how many there are, and which rank above the others.</summary>
internal struct Arms
{
    private byte _topRank;
    private int _topCount;

    public int Count { get; private set; }

    /// <summary>False where a road merely ends or continues.</summary>
    public readonly bool IsCrossing => Count > 2;

    /// <summary>One road runs through, and all the others there are of lower rank.</summary>
    public readonly bool HasMainRoad => IsCrossing && _topCount == 2;

    /// <summary>Per node of the map.</summary>
    public static Arms[] Of(RoadMap map)
    {
        var data = map.Data;
        var arms = new Arms[data.Nodes.Count];
        for (int row = 0; row < data.RowCount; row++)
        {
            byte rank = map.RoadOf(row).Driving.Class.Rank;
            arms[data.From[row]].Add(rank);
            arms[data.To[row]].Add(rank);
        }
        return arms;
    }

    /// <summary>False if a road of this class meets a higher one here, or crosses its like.</summary>
    public readonly bool HasPriority(RoadClass roadClass) => roadClass.Rank == _topRank && _topCount <= 2;

    public readonly bool IsMainRoad(RoadClass roadClass) => HasMainRoad && roadClass.Rank == _topRank;

    private void Add(byte rank)
    {
        Count++;
        if (rank > _topRank)
        {
            _topRank = rank;
            _topCount = 0;
        }
        if (rank == _topRank)
            _topCount++;
    }
}
