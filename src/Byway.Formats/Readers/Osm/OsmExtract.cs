using System.Runtime.InteropServices;

namespace Byway.Formats;

/// <summary>A way that cars may use.</summary>
/// <param name="Id">The way's.</param>
/// <param name="Driving">How they may use it.</param>
/// <param name="First">The position of its first node in <see cref="RoadNodes.At"/>.</param>
/// <param name="Last">The position of its last.</param>
/// <param name="Line">0 in a format without lines.</param>
internal sealed record Road(long Id, Driving Driving, int First, int Last, int Line);

/// <summary>What is kept of an OpenStreetMap file as it streams past: its roads and its turn restrictions.</summary>
internal sealed class OsmExtract(string name, CancellationToken cancellation) : IDisposable
{
    public const string OneVersionAdvice = "A file must hold one version of each object: osmium time-filter makes it so";

    private readonly Dictionary<long, int> _roadOfWay = [];
    private readonly List<long> _otherHighways = [];
    private readonly HashSet<long> _restrictionIds = [];
    private List<long> _refs = [];

    /// <summary>What messages call the file.</summary>
    public string Name => name;

    public List<Road> Roads { get; } = [];

    public List<RestrictionRelation> Restrictions { get; } = [];

    /// <summary>For the nodes that cannot be read again once the roads are known.</summary>
    public NodeSpool Nodes { get; } = new();

    /// <summary>Of any kind, buildings included.</summary>
    public long WayCount { get; private set; }

    /// <summary>The ways tagged <c>highway</c> that cars may not use.</summary>
    public int OtherHighwayCount => _otherHighways.Count;

    /// <summary>The place of a way in <see cref="Roads"/>, or -1.</summary>
    public int FindRoad(long way) => _roadOfWay.GetValueOrDefault(way, -1);

    /// <summary>Whether the way is in the file as a footpath, a private road or the like.</summary>
    public bool IsOtherHighway(long way) => _otherHighways.BinarySearch(way) >= 0;

    /// <summary>Counts a way. If the answer is not null, the reader goes on to <see cref="AddRoad"/>.</summary>
    public Driving? Consider(long way, WayTags tags)
    {
        WayCount++;
        var driving = CarProfile.Of(tags);
        if (driving is null && tags.Highway is not null)
            _otherHighways.Add(way);
        return driving;
    }

    public void AddRoad(long way, Driving driving, List<long> nodes, int line)
    {
        int first = _refs.Count;
        if (nodes.Count > Graph.MaxEdges - first)
            throw new LimitException($"the roads have more nodes than the limit of {Graph.MaxEdges}");
        foreach (long node in nodes)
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
            throw new NetworkFormatException(line > 0 ? $"{name}:{line}" : name, $"way {way} appears twice, with different nodes or tags. {OneVersionAdvice}");
        CollectionsMarshal.SetCount(_refs, first);
    }

    public void AddRestriction(RestrictionRelation relation)
    {
        if (_restrictionIds.Add(relation.Id))
            Restrictions.Add(relation);
    }

    /// <summary>Ends the reading of ways. The answer knows the places that were in <see cref="Nodes"/>.</summary>
    public RoadNodes FindNodes()
    {
        _otherHighways.Sort();
        var nodes = new RoadNodes(CollectionsMarshal.AsSpan(_refs));
        _refs = [];
        Nodes.MoveTo(nodes, cancellation);
        return nodes;
    }

    public void Dispose() => Nodes.Dispose();
}
