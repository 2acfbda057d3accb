namespace Byway.Questions;

/// <summary>What a person would say a node is at: a landmark, a settlement or a cross street.</summary>
internal sealed class Surroundings
{
    private const double LandmarkMetres = 1000;

    private readonly OpenRoads _roads;
    private readonly Func<int, double> _flowOf;
    private readonly Dictionary<int, string> _landmarks = [];
    private readonly Settlements _settlements;

    public Surroundings(OpenRoads roads, Func<int, double> flowOf, IEnumerable<Landmark> landmarks)
    {
        _roads = roads;
        _flowOf = flowOf;
        foreach (var (node, name) in landmarks)
            _landmarks.TryAdd(node, name);
        _settlements = new Settlements(roads.Network);
    }

    /// <summary>The nearer of a landmark and a settlement; null if neither is close enough.</summary>
    /// <param name="node">An end of a section.</param>
    /// <param name="metres">A distance that is close enough for any place.</param>
    public NearbyPlace? PlaceNear(int node, double metres)
    {
        var landmark = LandmarkNear(node, Math.Max(metres, LandmarkMetres));
        var settlement = _settlements.Near(node, metres);
        return landmark is null || settlement?.Metres < landmark.Value.Metres ? settlement : landmark;
    }

    /// <summary>The nearest street that is not the section's own road, and of several the busiest.</summary>
    /// <param name="end">An end of the section.</param>
    /// <param name="reach">In metres.</param>
    /// <param name="barred">Edges that the search does not follow.</param>
    /// <param name="own">The names of its road.</param>
    public string? CrossStreet(int end, double reach, HashSet<int> barred, HashSet<string> own)
    {
        double Outward(int edge, int _) => barred.Contains(edge) ? double.PositiveInfinity : _roads.Metres(edge);

        foreach (var (node, _) in _roads.Around(end, reach, Outward))
        {
            var street = _roads
                .Touching[node]
                .ToArray()
                .Where(arc => !barred.Contains(arc.Edge))
                .OrderByDescending(arc => _flowOf(arc.Edge))
                .Select(arc => _roads.Network.EdgeName(arc.Edge))
                .FirstOrDefault(name => name is not null && !own.Contains(name) && !IsPlaceholder(name));
            if (street is not null)
                return street;
        }
        return null;
    }

    /// <summary>What mappers write for a name that they do not know.</summary>
    private static bool IsPlaceholder(string name) => name.Equals("fixme", StringComparison.OrdinalIgnoreCase);

    private NearbyPlace? LandmarkNear(int start, double reach)
    {
        foreach (var (node, metres) in _landmarks.Count == 0 ? [] : _roads.Around(start, reach))
        {
            if (_landmarks.TryGetValue(node, out string? name))
                return new NearbyPlace(name, metres, IsAround: false);
        }
        return null;
    }
}
