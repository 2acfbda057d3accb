namespace Byway.Questions;

/// <summary>Turns a ranking of edges into one of sections, so that a road is listed once and by its name.</summary>
/// <remarks>
/// Sections depend on the damage that is ranked: a junction is a real choice only if it changes what a closure does.
/// Setting up is linear in the network, and each section then costs what lies near it.
/// </remarks>
internal sealed class RoadSections
{
    private readonly OpenRoads _roads;
    private readonly CycleLabels _cycles;
    private readonly Func<int, double> _flowOf;
    private readonly Surroundings _surroundings;

    private RoadSections(Trip trip, Func<int, double> flowOf, IEnumerable<Landmark> landmarks)
    {
        _roads = new OpenRoads(trip);
        _cycles = new CycleLabels(_roads.Touching);
        _flowOf = flowOf;
        _surroundings = new Surroundings(_roads, flowOf, landmarks);
    }

    /// <summary>Null where edges are no streets, and users know nodes by their own ids or labels.</summary>
    /// <param name="trip">The network and its closures.</param>
    /// <param name="flowOf">The traffic on an edge while nothing fails.</param>
    /// <param name="landmarks">Places to name ends by, besides a map's own settlements.</param>
    public static RoadSections? For(Trip trip, Func<int, double> flowOf, IEnumerable<Landmark> landmarks) =>
        ApplyTo(trip) ? new RoadSections(trip, flowOf, landmarks) : null;

    /// <summary>Whether <see cref="For"/> gives any.</summary>
    public static bool ApplyTo(Trip trip) =>
        trip.Network.Data is { Map: not null } or { Layer: not null } || trip.Names.Directions is not null;

    /// <summary>
    /// The section of each edge that no earlier section holds, made as it is asked for. No two have the same name.
    /// </summary>
    /// <param name="worstFirst">The edges to rank, by falling damage.</param>
    /// <param name="damageOf">Of any edge, listed or not.</param>
    public IEnumerable<RoadSection> Ranked(IEnumerable<int> worstFirst, Func<int, double> damageOf)
    {
        var claims = new EdgeClaims(_flowOf, damageOf);
        var names = new SectionNames(_roads, _surroundings);
        foreach (int worst in worstFirst)
        {
            if (!claims.TryStart(worst))
                continue;
            var line = new LineGrowth(_roads, _cycles, claims).From(worst);
            new OneWayLoops(_roads, claims).ClaimAlong(line);
            new OppositeCarriageway(_roads, claims).ClaimAlong(line);
            new JunctionStubs(_roads, _cycles, claims).ClaimAtEnds(line);
            yield return new RoadSection(worst, [.. line.Edges.Union(claims.Current)], names.Of(line));
        }
    }
}
