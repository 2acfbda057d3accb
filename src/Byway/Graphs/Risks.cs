using System.Runtime.CompilerServices;

namespace Byway.Graphs;

/// <summary>What can fail among the edges: each risk group as a whole, and each edge that is in none alone.</summary>
/// <remarks>A lone edge's risk has the edge's number, and the groups follow the last edge.</remarks>
internal sealed class Risks
{
    public const int None = -1;

    private readonly int _edgeCount;
    private readonly int[] _safeEdges;
    private readonly int[][] _groups = [];
    private readonly Dictionary<int, List<int>>? _risksOfEdge;

    /// <param name="graph">Whose edges they are.</param>
    /// <param name="safeEdges">Sorted. They never fail, even with their group.</param>
    /// <param name="groups">The edges of each group.</param>
    public Risks(Graph graph, int[] safeEdges, IReadOnlyList<IReadOnlyCollection<int>>? groups = null)
    {
        _edgeCount = graph.EdgeCount;
        _safeEdges = safeEdges;
        if (groups is not { Count: > 0 })
            return;
        int[] Failing(IReadOnlyCollection<int> group) =>
            Array.FindAll(Scenario.SortedSet(group, edge => graph.CheckEdge(edge, nameof(groups))), CanFail);
        _groups = [.. groups.Select(Failing)];
        _risksOfEdge = [];
        foreach (var (group, edges) in _groups.Index())
        {
            foreach (int edge in edges)
            {
                _risksOfEdge.TryAdd(edge, []);
                _risksOfEdge[edge].Add(_edgeCount + group);
            }
        }
    }

    public int[] SafeEdges => _safeEdges;

    public bool HasGroups => _risksOfEdge is not null;

    /// <summary>Every risk's number is below this.</summary>
    public int Count => _edgeCount + _groups.Length;

    public bool CanFail(int edge) => _safeEdges.Length == 0 || Array.BinarySearch(_safeEdges, edge) < 0;

    /// <summary>The first risk that closes the edge; <see cref="None"/> if it is safe.</summary>
    public int First(int edge)
    {
        if (_risksOfEdge?.GetValueOrDefault(edge) is { } risks)
            return risks[0];
        return CanFail(edge) ? edge : None;
    }

    /// <summary>The one after this; <see cref="None"/> after the last.</summary>
    public int Next(int edge, int risk)
    {
        if (!IsGroup(risk))
            return None;
        var risks = _risksOfEdge![edge];
        int next = risks.BinarySearch(risk) + 1;
        return next < risks.Count ? risks[next] : None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Closes(int risk, int edge) =>
        risk == edge || (IsGroup(risk) && _groups[risk - _edgeCount].AsSpan().BinarySearch(edge) >= 0);

    public bool IsGroup(int risk) => risk >= _edgeCount;

    /// <summary>Its position among the groups; null for a lone edge.</summary>
    public int? GroupOf(int risk) => IsGroup(risk) ? risk - _edgeCount : null;

    /// <summary>The positions of the groups among them.</summary>
    public IEnumerable<int> GroupsAmong(IEnumerable<int> risks) => risks.Select(GroupOf).OfType<int>();

    public int[] EdgesOf(int risk) => IsGroup(risk) ? _groups[risk - _edgeCount] : [risk];

    /// <summary>Each once.</summary>
    public int[] EdgesOf(int[] risks) => HasGroups ? [.. risks.SelectMany(EdgesOf).Distinct()] : risks;

    /// <summary>Those that close the edge.</summary>
    public IEnumerable<int> At(int edge)
    {
        for (int risk = First(edge); risk != None; risk = Next(edge, risk))
            yield return risk;
    }

    /// <summary>In the route's order, each once.</summary>
    public IEnumerable<int> Along(Route route) => route.Edges.SelectMany(At).Distinct();
}
