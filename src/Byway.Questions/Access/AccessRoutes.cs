namespace Byway.Questions;

/// <summary>The ways between a place and its nearest facility, for a map.</summary>
/// <param name="study">The question.</param>
/// <param name="factors">What the lengths of some edges are multiplied by, along with the closures.</param>
internal sealed class AccessRoutes(AccessStudy study, IReadOnlyDictionary<int, Length>? factors = null)
{
    /// <summary>Before, after, and who else is hit.</summary>
    public const int SearchesPerRow = 3;

    private Trip Trip => study.Trip;

    private Graph Slowed => field ??= factors is { Count: > 0 } ? Trip.Graph.WithFactors(factors) : Trip.Graph;

    /// <summary>The usual way, and the one that remains without these edges if that is another.</summary>
    public Drawing BeforeAndAfter(int place, int[] closed)
    {
        var before = Find(Trip.Graph, place, study.Access.Places[place], Trip.Options);
        var nearest = study.IsOutbound ? study.Access.After(closed, factors).Places[place] : (PlaceAccess?)null;
        var after = Find(Slowed, place, nearest, Trip.Without(closed));
        return after is null || after.Edges.SequenceEqual(before!.Edges)
            ? new Drawing(("route", before))
            : new Drawing(("route", before), ("detour", after)) { Way = new Way("Detour", after) };
    }

    /// <summary>A search has one source, so the way out from the facilities needs the nearest to be known.</summary>
    private Route? Find(Graph graph, int place, PlaceAccess? nearest, QueryOptions options)
    {
        int node = study.Places.Nodes[place];
        if (nearest is not { } known)
            return ShortestRoutes.BetweenAny(graph, node, study.Facilities.Nodes, options);
        if (known.Facility is not { } facility)
            return null;
        int site = study.Facilities.Nodes[facility];
        return study.IsOutbound
            ? ShortestRoutes.Between(graph, site, node, options)
            : ShortestRoutes.Between(graph, node, site, options);
    }
}
