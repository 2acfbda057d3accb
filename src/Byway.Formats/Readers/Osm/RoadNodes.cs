using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// The nodes that roads refer to, numbered in order of id. Only some become nodes of the graph, so here they are called
/// points.
/// </summary>
internal sealed class RoadNodes : INodeSink
{
    private const int Nowhere = int.MinValue;
    private const int HalfTurn = (int)(180 * OsmNode.PerDegree);
    private const long MaxId = 1L << 61;

    private readonly long[] _ids;
    private readonly Place[] _places;
    private readonly NodeFeatures[] _features;

    // The first point whose id is not below that of the last node offered.
    private int _cursor;

    /// <param name="refs">The node ids of all roads, one road after another.</param>
    public RoadNodes(ReadOnlySpan<long> refs)
    {
        long least = 0;
        foreach (long id in refs)
        {
            least = id is > -MaxId and < MaxId
                ? Math.Min(least, id)
                : throw new LimitException($"node id {id} is beyond the limit of {MaxId}");
        }

        Span<Use> uses = LargeArray.Uninitialized<Use>(refs.Length);
        Span<Use> spare = LargeArray.Uninitialized<Use>(refs.Length);
        for (int position = 0; position < refs.Length; position++)
            uses[position] = new Use(refs[position] - least, position);

        _ids = LargeArray.Uninitialized<long>(refs.Length);
        At = LargeArray.Uninitialized<int>(refs.Length);
        foreach (var use in RadixSort.Sort<Use, Use>(uses, ref spare))
        {
            if (Count == 0 || _ids[Count - 1] != use.Key + least)
                _ids[Count++] = use.Key + least;
            At[use.Position] = Count - 1;
        }
        _places = LargeArray.Filled(Count, new Place(Nowhere, Nowhere));
        _features = new NodeFeatures[Count];
    }

    /// <summary>Points that were stored. They have no features.</summary>
    public RoadNodes(long[] ids, Place[] places, int[] at)
    {
        _ids = ids;
        _places = places;
        _features = new NodeFeatures[ids.Length];
        Count = ids.Length;
        At = at;
    }

    /// <summary>It is offered every node too.</summary>
    public Waters? Waters { get; init; }

    public int Count { get; }

    public ReadOnlySpan<long> Ids => _ids.AsSpan(0, Count);

    public ReadOnlySpan<Place> Places => _places;

    /// <summary>The point at each position of the roads' node lists.</summary>
    public int[] At { get; }

    /// <summary>Those that some point has.</summary>
    public NodeFeatures AllFeatures { get; private set; }

    public Point this[int point] =>
        new(_places[point].Longitude / OsmNode.PerDegree, _places[point].Latitude / OsmNode.PerDegree);

    public long IdOf(int point) => _ids[point];

    /// <summary>Negative if no road has such a node.</summary>
    public int Find(long id) => _ids.AsSpan(0, Count).BinarySearch(id);

    /// <summary>False for a node that was cut off from the extract.</summary>
    public bool IsPlaced(int point) => _places[point].Latitude != Nowhere;

    public NodeFeatures FeaturesOf(int point) => _features[point];

    /// <summary>The latitude of a point at exactly 180° east or west; null for any other.</summary>
    public int? LatitudeOnAntimeridian(int point) =>
        _places[point].Longitude is HalfTurn or (-HalfTurn) ? _places[point].Latitude : null;

    public bool MayNeed(long id) => Seek(id);

    public void Mark(long id, NodeFeatures features)
    {
        if (!Seek(id))
            return;
        _features[_cursor] |= features;
        AllFeatures |= features;
    }

    /// <summary>Takes the node's place if a road needs it.</summary>
    public void Add(OsmNode node)
    {
        Waters?.Offer(node);
        if (!Seek(node.Id))
            return;

        // This is how osmium marks a place that it does not know.
        if (node.Latitude == int.MaxValue && node.Longitude == int.MaxValue)
            return;
        if (Math.Abs(node.Latitude) > HalfTurn / 2 || Math.Abs(node.Longitude) > HalfTurn)
            throw Fault(node.Id, "lies outside the range of latitudes and longitudes");
        if (IsPlaced(_cursor) && _places[_cursor] != new Place(node.Latitude, node.Longitude))
            throw Fault(node.Id, "appears twice, in different places. " + OsmExtract.OneVersionAdvice);
        _places[_cursor] = new Place(node.Latitude, node.Longitude);
    }

    private static LimitException Fault(long id, string cause) => new($"node {id} {cause}");

    /// <summary>Moves the cursor, and says whether a road has the node. In a sorted file this is a merge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Seek(long id)
    {
        if ((_cursor > 0 && _ids[_cursor - 1] >= id) || (_cursor + 1 < Count && _ids[_cursor + 1] < id))
            _cursor = Find(id) is var found && found < 0 ? ~found : found;
        else if (_cursor < Count && _ids[_cursor] < id)
            _cursor++;
        return _cursor < Count && _ids[_cursor] == id;
    }

    /// <summary>In OpenStreetMap's own unit. It is stored as it lies in memory.</summary>
    internal readonly record struct Place(int Latitude, int Longitude);

    [StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
    private readonly record struct Use(long Key, int Position) : ISortKey<Use>
    {
        public static long Of(in Use item) => item.Key;
    }
}
