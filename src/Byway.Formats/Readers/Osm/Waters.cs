namespace Byway.Formats;

internal enum WaterKind : byte
{
    River,

    /// <summary>The whole shore of a lake, or of a stretch of river.</summary>
    Lake,

    /// <summary>It has the sea on its right.</summary>
    Coast,
}

/// <summary>The rivers, lakes and coasts of an extract, by which the reader of a page finds the way.</summary>
/// <remarks>They decide no route, so a fault in them is passed over. Streams and ditches are left out.</remarks>
internal sealed class Waters
{
    /// <summary>More would only make a page slow.</summary>
    private const int MostPoints = 500_000;

    private readonly List<(WaterKind Kind, int First, int End)> _ways = [];
    private readonly List<long> _refs = [];

    // The nodes' ids in rising order, and their places.
    private long[] _ids = [];
    private Point[] _places = [];

    // The first id that is not below that of the last node offered.
    private int _cursor;

    /// <summary>Null for a way that is no such water.</summary>
    public static WaterKind? KindOf(OsmTags tags) =>
        (tags[Tag.Natural], tags[Tag.Waterway]) switch
        {
            ("coastline", _) => WaterKind.Coast,
            ("water", _) or (_, "riverbank") => WaterKind.Lake,
            (_, "river" or "canal") when tags[Tag.Tunnel] is null or "no" => WaterKind.River,
            _ => null,
        };

    public void Add(WaterKind kind, List<long> nodes)
    {
        if (nodes.Count < 2 || _refs.Count + nodes.Count > MostPoints)
            return;
        _ways.Add((kind, _refs.Count, _refs.Count + nodes.Count));
        _refs.AddRange(nodes);
    }

    /// <summary>Ends the adding of ways. <see cref="Offer"/> follows.</summary>
    public void AwaitNodes()
    {
        _ids = [.. _refs.Distinct().Order()];
        _places = [.. _ids.Select(_ => Point.Unknown)];
    }

    /// <summary>Takes the node's place if it is needed. In a sorted file, most nodes cost two comparisons.</summary>
    public void Offer(OsmNode node)
    {
        bool isAfterPrevious = _cursor == 0 || _ids[_cursor - 1] < node.Id;
        if (isAfterPrevious && (_cursor == _ids.Length || node.Id < _ids[_cursor]))
            return;
        int found = _ids.AsSpan().BinarySearch(node.Id);
        _cursor = found < 0 ? ~found : found + 1;
        if (found >= 0)
            _places[found] = new Point(node.Longitude / OsmNode.PerDegree, node.Latitude / OsmNode.PerDegree);
    }

    /// <summary>Each unbroken part of each way. A lake that the extract cuts through is only a line.</summary>
    public IEnumerable<(WaterKind Kind, Point[] Points)> Lines()
    {
        foreach (var (kind, first, end) in _ways)
        {
            Point[] points = [.. _refs[first..end].Select(id => _places[_ids.AsSpan().BinarySearch(id)])];
            int start = 0;
            for (int at = 0; at <= points.Length; at++)
            {
                if (at < points.Length && points[at] is { IsKnown: true, CouldBeDegrees: true })
                    continue;
                bool isRing = at - start == points.Length && points[0] == points[^1];
                if (at - start > 1)
                    yield return (kind == WaterKind.Lake && !isRing ? WaterKind.River : kind, points[start..at]);
                start = at + 1;
            }
        }
    }
}
