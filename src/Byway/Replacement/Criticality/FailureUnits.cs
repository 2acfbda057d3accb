namespace Byway;

/// <summary>What fails as one: an edge with its opposite and its risk group, or a node. A unit is named by one of its members.</summary>
internal sealed class FailureUnits
{
    public const int None = -1;

    private readonly int[] _unitOf;
    private readonly Lazy<Groups> _members;

    public FailureUnits(Graph graph, CriticalityOptions options)
    {
        AreNodes = options.Failing == FailureKind.Node;
        if (!Enum.IsDefined(options.Failing))
            throw new ArgumentOutOfRangeException(nameof(options));
        if (AreNodes && (options.TwoWay || options.Groups is not null))
            throw new BywayException("Two-way closures and risk groups are for failing edges, not nodes.");
        if (options.Groups is { } groups && groups.Count != graph.EdgeCount)
            throw new ArgumentException($"There must be a group for each of the {graph.EdgeCount} edges.", nameof(options));

        int count = AreNodes ? graph.NodeCount : graph.EdgeCount;
        var sets = new UnionFind(new int[count]);
        foreach (var (one, other) in (options.TwoWay ? Opposites(graph) : []).Concat(GroupMates(options.Groups ?? [])))
            sets.Attach(sets.Find(one), sets.Find(other));
        _unitOf = new int[count];
        for (int part = 0; part < count; part++)
            _unitOf[part] = sets.Find(part);
        foreach (int edge in AreNodes ? [] : Scenario.SortedSet(options.SafeEdges, edge => graph.CheckEdge(edge, nameof(options.SafeEdges))))
            _unitOf[edge] = None;

        Candidates = Scenario.SortedSet(options.Candidates ?? Enumerable.Range(0, count), AreNodes ? node => graph.CheckNode(node) : edge => graph.CheckEdge(edge));
        var isWanted = new bool[count];
        foreach (int part in Candidates.Where(part => _unitOf[part] != None))
            isWanted[_unitOf[part]] = true;
        for (int part = 0; part < count; part++)
            _unitOf[part] = _unitOf[part] != None && isWanted[_unitOf[part]] ? _unitOf[part] : None;
        _members = new(() => new Groups(count, _unitOf));
    }

    public bool AreNodes { get; }

    /// <summary>The number of edges, or of nodes.</summary>
    public int Count => _unitOf.Length;

    /// <summary>The edges or nodes that get a row, in order.</summary>
    public int[] Candidates { get; }

    /// <summary>The unit of an edge or node; <see cref="None"/> if its failure is not asked about.</summary>
    public int Of(int part) => _unitOf[part];

    /// <summary>The unit that an arc fails with. A failed node is gone once nothing leads into it.</summary>
    public int OfArc(int edge, int head) => _unitOf[AreNodes ? head : edge];

    /// <summary>All that fails together with an edge or node, itself included.</summary>
    public IReadOnlyList<int> With(int part) => _unitOf[part] == None ? Array.Empty<int>() : _members.Value[_unitOf[part]];

    private static IEnumerable<(int, int)> GroupMates(IReadOnlyList<int> groups)
    {
        var firstOf = new Dictionary<int, int>();
        for (int edge = 0; edge < groups.Count; edge++)
        {
            if (groups[edge] >= 0 && !firstOf.TryAdd(groups[edge], edge))
                yield return (edge, firstOf[groups[edge]]);
        }
    }

    private static IEnumerable<(int, int)> Opposites(Graph graph) =>
        from edge in Enumerable.Range(0, graph.EdgeCount)
        let ends = graph.GetEdge(edge)
        where ends.From != ends.To && !(ends.Forward.IsFinite && ends.Backward.IsFinite)
        let tail = ends.Backward.IsFinite ? ends.To : ends.From
        orderby graph.LengthFrom(edge, tail)
        group (Edge: edge, Rises: tail == Math.Min(ends.From, ends.To)) by (Math.Min(ends.From, ends.To), Math.Max(ends.From, ends.To)) into road
        from pair in road.Where(arc => arc.Rises).Zip(road.Where(arc => !arc.Rises))
        select (pair.First.Edge, pair.Second.Edge);
}
