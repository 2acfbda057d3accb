using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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

    // Only the units that are asked about have parts.
    private readonly Relation _unitsOfPart;
    private readonly Relation _partsOfUnit;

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
            _unitsOfPart = new Relation(PartCount + 1, Candidates, Candidates);
            _partsOfUnit = _unitsOfPart;
            return;
        }

        var memberships = Memberships(graph, groups ?? [], options.TwoWay);
        memberships.RemoveAll(member => Array.BinarySearch(safe, member.Part) >= 0);

        var isWanted = new bool[Count];
        foreach (var (part, unit) in memberships)
            isWanted[unit] |= options.Candidates is null || Array.BinarySearch(Candidates, part) >= 0;
        memberships.RemoveAll(member => !isWanted[member.Unit]);
        int[] parts = [.. memberships.Select(member => member.Part)];
        int[] units = [.. memberships.Select(member => member.Unit)];
        _unitsOfPart = new Relation(PartCount + 1, parts, units);
        _partsOfUnit = new Relation(Count, units, parts);
        foreach (int unit in units)
            MostParts = Math.Max(MostParts, PartsOf(unit).Length);
    }

    public bool AreNodes { get; }

    /// <summary>The number of edges, or of nodes.</summary>
    public int PartCount { get; }

    public bool HasGroups => Count > PartCount;

    /// <summary>Of any one unit.</summary>
    public int MostParts { get; } = 1;

    /// <summary>The part of what never fails.</summary>
    public int NoPart => PartCount;

    /// <summary>Every unit's number is below this.</summary>
    public int Count { get; }

    /// <summary>The edges or nodes that get a row, in order.</summary>
    public int[] Candidates { get; }

    /// <summary>The part that an arc fails with. A failed node is gone once nothing leads into it.</summary>
    public int PartOfArc(int edge, int head) => AreNodes ? head : edge;

    /// <summary>
    /// None for a safe edge, for a part whose failure is not asked about, and for <see cref="NoPart"/>.
    /// </summary>
    public ReadOnlySpan<int> UnitsOf(int part) => _unitsOfPart[part];

    public ReadOnlySpan<int> PartsOf(int unit) => _partsOfUnit[unit];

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

    /// <summary>For each key, the values that are paired with it, in order.</summary>
    private readonly struct Relation
    {
        private readonly int[] _first;
        private readonly int[] _values;

        public Relation(int keyCount, int[] keys, int[] values)
        {
            _first = new int[keyCount + 1];
            // A sorted list that is paired with itself is in order already.
            _values = keys == values ? values : new int[values.Length];
            var next = _first.AsSpan(1);
            foreach (int key in keys)
                next[key]++;
            RadixSort.CountsToStarts(next);
            for (int i = 0; i < keys.Length; i++)
                _values[next[keys[i]]++] = values[i];
        }

        public ReadOnlySpan<int> this[int key]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                UncheckedSpan<int> first = _first;
                ref int values = ref MemoryMarshal.GetArrayDataReference(_values);
                return MemoryMarshal.CreateReadOnlySpan(
                    ref Unsafe.Add(ref values, first[key]),
                    first[key + 1] - first[key]
                );
            }
        }
    }
}
