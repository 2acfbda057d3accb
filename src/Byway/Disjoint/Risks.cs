using Byway.Graphs;

namespace Byway.Disjoint;

/// <summary>What can fail: each group, by its position, and after those each edge that is in none.</summary>
internal sealed class Risks
{
    private readonly int[][] _groups;
    private readonly ILookup<int, int> _groupsOfEdge;

    public Risks(Graph graph, IReadOnlyList<IReadOnlyCollection<int>> groups)
    {
        _groups = [.. groups.Select(group => Scenario.SortedSet(group, edge => graph.CheckEdge(edge, nameof(groups))))];
        _groupsOfEdge = _groups
            .SelectMany((edges, group) => edges.Select(edge => (Edge: edge, Group: group)))
            .ToLookup(member => member.Edge, member => member.Group);
    }

    public bool IsGroup(int risk) => risk < _groups.Length;

    public int[] EdgesOf(int risk) => IsGroup(risk) ? _groups[risk] : [risk - _groups.Length];

    /// <summary>In the route's order, each once.</summary>
    public IEnumerable<int> Along(Route route) =>
        route.Edges.SelectMany(edge => _groupsOfEdge[edge].DefaultIfEmpty(_groups.Length + edge)).Distinct();

    public int[] SharedBy(RoutePair pair) => [.. Along(pair.First).Intersect(Along(pair.Second))];
}
