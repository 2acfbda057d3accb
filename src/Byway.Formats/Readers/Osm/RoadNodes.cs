using System.Runtime.InteropServices;

namespace Byway.Formats;

/// <summary>The nodes that roads refer to, numbered in order of id. Only some become nodes of the graph, so here they are called points.</summary>
internal sealed class RoadNodes : INodeSink
{
    private const int Nowhere = int.MinValue;
    private const long MaxId = 1L << 61;

    private readonly long[] _ids;
    private readonly (int Latitude, int Longitude)[] _places;

    // The first point whose id is not below that of the last node offered.
    private int _cursor;

    /// <param name="refs">The node ids of all roads, one road after another.</param>
    public RoadNodes(ReadOnlySpan<long> refs)
    {
        long least = 0;
        foreach (long id in refs)
            least = id is > -MaxId and < MaxId ? Math.Min(least, id) : throw new LimitException($"node id {id} is beyond the limit of {MaxId}");
        Span<Use> uses = LargeArray.Uninitialized<Use>(refs.Length), spare = LargeArray.Uninitialized<Use>(refs.Length);
        for (int position = 0; position < refs.Length; position++)
            uses[position] = new Use(refs[position] - least, position);

        (_ids, At) = (LargeArray.Uninitialized<long>(refs.Length), LargeArray.Uninitialized<int>(refs.Length));
        foreach (var use in RadixSort.Sort<Use, Use>(uses, ref spare))
        {
            if (Count == 0 || _ids[Count - 1] != use.Key + least)
                _ids[Count++] = use.Key + least;
            At[use.Position] = Count - 1;
        }
        _places = LargeArray.Filled(Count, (Nowhere, Nowhere));
    }

    public int Count { get; }

    /// <summary>The point at each position of the roads' node lists.</summary>
    public int[] At { get; }

    public Point this[int point] => new(_places[point].Longitude / OsmNode.PerDegree, _places[point].Latitude / OsmNode.PerDegree);

    public long IdOf(int point) => _ids[point];

    /// <summary>Negative if no road has such a node.</summary>
    public int Find(long id) => _ids.AsSpan(0, Count).BinarySearch(id);

    /// <summary>False for a node that was cut off from the extract.</summary>
    public bool IsPlaced(int point) => _places[point].Latitude != Nowhere;

    /// <summary>Takes the node's place if a road needs it. In a sorted file this is a merge, without searching.</summary>
    public void Add(OsmNode node)
    {
        if ((_cursor > 0 && _ids[_cursor - 1] >= node.Id) || (_cursor + 1 < Count && _ids[_cursor + 1] < node.Id))
            _cursor = Find(node.Id) is var found && found < 0 ? ~found : found;
        else if (_cursor < Count && _ids[_cursor] < node.Id)
            _cursor++;
        if (_cursor == Count || _ids[_cursor] != node.Id)
            return;

        // This is how osmium marks a place that it does not know.
        if (node.Latitude == int.MaxValue && node.Longitude == int.MaxValue)
            return;
        if (Math.Abs(node.Latitude) > 90 * OsmNode.PerDegree || Math.Abs(node.Longitude) > 180 * OsmNode.PerDegree)
            throw new LimitException($"node {node.Id} lies outside the range of latitudes and longitudes");
        if (IsPlaced(_cursor) && _places[_cursor] != (node.Latitude, node.Longitude))
            throw new LimitException($"node {node.Id} appears twice, in different places. {OsmExtract.OneVersionAdvice}");
        _places[_cursor] = (node.Latitude, node.Longitude);
    }

    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Use(long Key, int Position) : ISortKey<Use>
    {
        public static long Of(in Use item) => item.Key;
    }
}
