using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>
/// What fails as one: a node, an edge with its opposite, or a risk group. An edge or a node is a part.
/// </summary>
/// <remarks>
/// A unit of parts that are in no group has the number of its first part. Those of the groups follow all parts.
/// </remarks>
internal sealed class FailureUnits
{
    public const int None = -1;

    // Each membership's part and unit, and the memberships by either.
    // Only those of units that are asked about are kept.
    private readonly int[] _parts;
    private readonly int[] _units;
    private readonly Groups _ofPart;
    private readonly Groups _ofUnit;

    public FailureUnits(Graph graph, CriticalityOptions options)
    {
        AreNodes = options.Failing == FailureKind.Node;
        if (!Enum.IsDefined(options.Failing))
            throw new ArgumentOutOfRangeException(nameof(options));
        var groups = options.EdgesOfGroups(graph);
        if (AreNodes && (options.TwoWay || groups is not null))
            throw new BywayException("Two-way closures and risk groups are for failing edges, not nodes.");

        PartCount = AreNodes ? graph.NodeCount : graph.EdgeCount;
        Count = PartCount + (groups?.Count ?? 0);
        Action<int> check = AreNodes ? node => graph.CheckNode(node) : edge => graph.CheckEdge(edge);
        Candidates = options.Candidates is null
            ? [.. Enumerable.Range(0, PartCount)]
            : Scenario.SortedSet(options.Candidates, check);
        var safeEdges = AreNodes ? null : options.SafeEdges;
        int[] safe = Scenario.SortedSet(safeEdges, edge => graph.CheckEdge(edge, nameof(options.SafeEdges)));
        if (groups is null && !options.TwoWay && safe.Length == 0)
        {
            // Each part is a unit of its own, so one table serves both ways.
            _parts = Candidates;
            _units = Candidates;
            _ofPart = new Groups(PartCount, Candidates);
            _ofUnit = _ofPart;
            return;
        }

        var memberships = Memberships(graph, groups ?? [], options.TwoWay);
        memberships.RemoveAll(member => Array.BinarySearch(safe, member.Part) >= 0);

        var isWanted = new bool[Count];
        foreach (var (part, unit) in memberships)
            isWanted[unit] |= options.Candidates is null || Array.BinarySearch(Candidates, part) >= 0;
        memberships.RemoveAll(member => !isWanted[member.Unit]);
        _parts = [.. memberships.Select(member => member.Part)];
        _units = [.. memberships.Select(member => member.Unit)];
        _ofPart = new Groups(PartCount, _parts);
        _ofUnit = new Groups(Count, _units);
    }

    public bool AreNodes { get; }

    /// <summary>The number of edges, or of nodes.</summary>
    public int PartCount { get; }

    /// <summary>Every unit's number is below this.</summary>
    public int Count { get; }

    /// <summary>The edges or nodes that get a row, in order.</summary>
    public int[] Candidates { get; }

    /// <summary>The part that an arc fails with. A failed node is gone once nothing leads into it.</summary>
    public int PartOfArc(int edge, int head) => AreNodes ? head : edge;

    public ReadOnlySpan<int> MembershipsOfPart(int part) => _ofPart[part];

    public ReadOnlySpan<int> MembershipsOfUnit(int unit) => _ofUnit[unit];

    public int Part(int membership) => _parts[membership];

    public int Unit(int membership) => _units[membership];

    /// <summary>None for a safe edge, and for a part whose failure is not asked about.</summary>
    public IEnumerable<int> UnitsOf(int part) => _ofPart[part].Select(Unit);

    public int[] PartsOf(int unit) => [.. _ofUnit[unit].Select(Part)];

    private List<(int Part, int Unit)> Memberships(
        Graph graph,
        IReadOnlyList<IReadOnlyCollection<int>> groups,
        bool twoWay
    )
    {
        int[] opposite = [.. Enumerable.Range(0, PartCount)];
        foreach (var (one, other) in twoWay ? Opposites(graph) : [])
        {
            opposite[one] = other;
            opposite[other] = one;
        }

        var memberships = new List<(int Part, int Unit)>(PartCount);
        var isInGroup = new bool[PartCount];
        foreach (var (index, group) in groups.Index())
        {
            int[] edges = Scenario.SortedSet(group, edge => graph.CheckEdge(edge, nameof(groups)));
            foreach (int edge in edges.Union(edges.Select(edge => opposite[edge])))
            {
                memberships.Add((edge, PartCount + index));
                isInGroup[edge] = true;
            }
        }
        for (int part = 0; part < PartCount; part++)
        {
            if (!isInGroup[part])
                memberships.Add((part, Math.Min(part, opposite[part])));
        }
        return memberships;
    }

    /// <summary>The one-way edges between each two nodes, paired off from the lightest up.</summary>
    private static IEnumerable<(int, int)> Opposites(Graph graph) =>
        from edge in Enumerable.Range(0, graph.EdgeCount)
        let ends = graph.GetEdge(edge)
        where ends.From != ends.To && !(ends.Forward.IsFinite && ends.Backward.IsFinite)
        let tail = ends.Backward.IsFinite ? ends.To : ends.From
        let low = Math.Min(ends.From, ends.To)
        let high = Math.Max(ends.From, ends.To)
        orderby graph.LengthFrom(edge, tail)
        group (Edge: edge, Rises: tail == low) by (low, high) into road
        from pair in road.Where(arc => arc.Rises).Zip(road.Where(arc => !arc.Rises))
        select (pair.First.Edge, pair.Second.Edge);
}
