using System.Runtime.InteropServices;

namespace Byway.Formats;

/// <summary>A way that may be driven: a road or a ferry.</summary>
/// <param name="Id">The way's.</param>
/// <param name="Driving">How it may be driven.</param>
/// <param name="First">The position of its first node in <see cref="RoadNodes.At"/>.</param>
/// <param name="Last">The position of its last.</param>
/// <param name="Line">0 in a format without lines.</param>
internal sealed record Road(long Id, Driving Driving, int First, int Last, int Line)
{
    // A field, so that reading one of its parts does not copy them all.
    public readonly Driving Driving = Driving;
}

/// <summary>
/// What is kept of an OpenStreetMap file as it streams past: its roads, turn restrictions, settlements and water.
/// </summary>
internal sealed class OsmExtract(string name, RoadProfile profile, CancellationToken cancellation) : IDisposable
{
    public const string OneVersionAdvice =
        "A file must hold one version of each object: osmium time-filter makes it so";
    public const string HistoryAdvice = "Take one moment from it: osmium time-filter IN -o OUT.osm.pbf";

    private readonly Dictionary<long, int> _roadOfWay = [];
    private readonly List<long> _excluded = [];
    private readonly int[] _excludedCounts = new int[(int)Exclusion.PassengerFerry + 1];
    private readonly HashSet<long> _restrictionIds = [];
    private List<long> _refs = [];

    /// <summary>What messages call the file.</summary>
    public string Name => name;

    public RoadProfile Profile => profile;

    public List<Road> Roads { get; } = [];

    public List<RestrictionRelation> Restrictions { get; } = [];

    public List<Settlement> Settlements { get; } = [];

    /// <summary>Empty in a stored map.</summary>
    public Waters Waters { get; } = new();

    /// <summary>For the nodes that cannot be read again once the roads are known.</summary>
    public NodeSpool Nodes { get; } = new();

    /// <summary>Of any kind, buildings included.</summary>
    public long WayCount { get; private set; }

    /// <summary>The ways tagged <c>highway</c> that may not be driven, ferries aside.</summary>
    public int OtherHighwayCount => _excluded.Count - CountOf(Exclusion.PassengerFerry);

    /// <summary>Those for which <see cref="IsExcluded"/> holds, in rising order.</summary>
    public ReadOnlySpan<long> ExcludedWays => CollectionsMarshal.AsSpan(_excluded);

    public int CountOf(Exclusion exclusion) => _excludedCounts[(int)exclusion];

    /// <summary>The place of a way in <see cref="Roads"/>, or -1.</summary>
    public int FindRoad(long way) => _roadOfWay.GetValueOrDefault(way, -1);

    /// <summary>Whether the way is in the file as a footpath, a private road, a passenger ferry or the like.</summary>
    public bool IsExcluded(long way) => _excluded.BinarySearch(way) >= 0;

    /// <summary>Counts a way. If the answer is not null, the reader goes on to <see cref="AddRoad"/>.</summary>
    public Driving? Consider(long way, OsmTags tags)
    {
        WayCount++;
        if (!WayRules.IsHighwayOrFerry(tags))
            return null;
        var driving = WayRules.Of(tags, profile, out var exclusion);
        if (driving is null)
            Exclude(way, exclusion);
        return driving;
    }

    /// <summary>Keeps a node if it marks a settlement.</summary>
    public void ConsiderSettlement(OsmNode node, OsmTags tags)
    {
        if (Settlement.Of(node, tags) is { } settlement)
            Settlements.Add(settlement);
    }

    public void AddRoad(long way, in Driving driving, List<long> nodes, int line)
    {
        int first = _refs.Count;
        if (nodes.Count > Graph.MaxEdges - first)
            throw new LimitException($"the roads have more nodes than the limit of {Graph.MaxEdges}");
        foreach (long node in CollectionsMarshal.AsSpan(nodes))
        {
            if (_refs.Count == first || _refs[^1] != node)
                _refs.Add(node);
        }
        if (_roadOfWay.TryAdd(way, Roads.Count))
        {
            Roads.Add(new Road(way, driving, first, _refs.Count - 1, line));
            return;
        }

        // Overlapping downloads repeat ways, which does no harm as long as they agree.
        var earlier = Roads[_roadOfWay[way]];
        var refs = CollectionsMarshal.AsSpan(_refs);
        if (earlier.Driving != driving || !refs[first..].SequenceEqual(refs[earlier.First..(earlier.Last + 1)]))
        {
            throw new NetworkFormatException(
                line > 0 ? $"{name}:{line}" : name,
                $"way {way} appears twice, with different nodes or tags. {OneVersionAdvice}"
            );
        }

        CollectionsMarshal.SetCount(_refs, first);
    }

    /// <summary>Takes the ways of a stored map, in place of reading any.</summary>
    public void Restore(Road[] roads, long[] excludedWays)
    {
        foreach (var road in roads)
        {
            _roadOfWay[road.Id] = Roads.Count;
            Roads.Add(road);
        }
        _excluded.AddRange(excludedWays);
    }

    public void AddRestriction(RestrictionRelation relation)
    {
        if (_restrictionIds.Add(relation.Id))
            Restrictions.Add(relation);
    }

    /// <summary>Ends the reading of ways. The answer knows the places that were in <see cref="Nodes"/>.</summary>
    public RoadNodes FindNodes()
    {
        Waters.AwaitNodes();
        var nodes = new RoadNodes(CollectionsMarshal.AsSpan(_refs)) { Waters = Waters };
        _refs = [];
        ExcludeFerriesOffTheRoads(nodes);
        _excluded.Sort();
        Nodes.MoveTo(nodes, cancellation);
        return nodes;
    }

    public void Dispose() => Nodes.Dispose();

    private void Exclude(long way, Exclusion exclusion)
    {
        _excluded.Add(way);
        _excludedCounts[(int)exclusion]++;
    }

    // A ferry that does not say what it carries can be for cars only if they reach both its ends.
    private void ExcludeFerriesOffTheRoads(RoadNodes points)
    {
        static bool IsDoubtful(Road road) => road.Driving.Locality == Locality.DoubtfulFerry;

        if (!Roads.Exists(IsDoubtful))
            return;
        var isOnRoad = new bool[points.Count];
        foreach (var road in Roads)
        {
            for (int at = road.First; at <= road.Last && !IsDoubtful(road); at++)
                isOnRoad[points.At[at]] = true;
        }
        bool JoinsRoads(Road ferry) =>
            ferry.Last > ferry.First && isOnRoad[points.At[ferry.First]] && isOnRoad[points.At[ferry.Last]];

        int kept = 0;
        for (int index = 0; index < Roads.Count; index++)
        {
            var road = Roads[index];
            if (IsDoubtful(road) && !JoinsRoads(road))
            {
                _roadOfWay.Remove(road.Id);
                Exclude(road.Id, Exclusion.PassengerFerry);
                continue;
            }
            _roadOfWay[road.Id] = kept;
            Roads[kept++] = road;
        }
        CollectionsMarshal.SetCount(Roads, kept);
    }
}
