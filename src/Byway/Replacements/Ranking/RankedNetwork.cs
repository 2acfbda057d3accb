using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>An open arc, and the part that it fails with.</summary>
internal readonly record struct FailingArc(int Tail, int Head, int Edge, int Part, long Length);

/// <summary>The graph that a ranking searches, and what each of its arcs fails with. Threads share it.</summary>
/// <remarks>
/// A terminal is a node that no shortest route passes, whatever fails: a zone, or a dead end. The arcs into one matter
/// only when it is the destination, so they are listed last.
/// </remarks>
internal sealed class RankedNetwork
{
    /// <summary>What <see cref="Ticks.MaxTotal"/> is to 64 bits.</summary>
    private const long MaxNarrowTotal = 1 << 28;

    private readonly LegalScenario _legal;

    /// <param name="legal">The caller's network and closures.</param>
    /// <param name="units">What fails.</param>
    /// <param name="foldsSpurs">False to have no <see cref="SpurPart"/>.</param>
    /// <param name="mirror">To be searched in place of the network itself.</param>
    public RankedNetwork(LegalScenario legal, FailureUnits units, bool foldsSpurs = true, Mirror? mirror = null)
    {
        _legal = legal;
        Units = units;
        Mirror = mirror;
        Scenario = mirror?.Scenario ?? legal.Searched;
        using var workspace = Workspace.Rent(Scenario);
        var open = workspace.Network;
        IsTerminal = new bool[NodeCount];
        for (int node = 0; node < NodeCount; node++)
            IsTerminal[node] = Scenario.Graph.NoThrough?[node] == true || IsDeadEnd(open, node);

        Arcs = LargeArray.ToFill<FailingArc>(open.Out.Arcs.Length);
        First = new int[NodeCount + 1];
        ThroughEnd = new int[NodeCount];
        SpurPart = new int[NodeCount];
        foldsSpurs &= legal.States is null && !units.HasGroups;
        for (int node = 0; node < NodeCount; node++)
        {
            ThroughEnd[node] = ListArcs(node, open.Out[node], First[node], toTerminals: false);
            First[node + 1] = ListArcs(node, open.Out[node], ThroughEnd[node], toTerminals: true);
            bool isSpur = foldsSpurs && IsTerminal[node] && First[node + 1] == First[node] + 1;
            SpurPart[node] = isSpur ? Arcs[First[node]].Part : units.NoPart;
        }

        long total = 0;
        foreach (ref var arc in Arcs.AsSpan(0, First[^1]))
            total = Math.Min(total + arc.Length, MaxNarrowTotal);
        FitsNarrowLanes = total < MaxNarrowTotal;
        Incoming = WithoutSpurs(open.In);
    }

    /// <summary>In states and copies, if there are traffic rules.</summary>
    public Scenario Scenario { get; }

    public FailureUnits Units { get; }

    public Mirror? Mirror { get; }

    public int NodeCount => Scenario.Graph.NodeCount;

    /// <summary>
    /// The most that a <see cref="LoadedTree"/> needs: one for each node, one above them and one after.
    /// </summary>
    public int Positions => NodeCount + 2;

    /// <summary>By tail, without loops.</summary>
    public FailingArc[] Arcs { get; }

    /// <summary>Per node, and one more: where its arcs start.</summary>
    public int[] First { get; }

    /// <summary>Per node: where its arcs to terminals start.</summary>
    public int[] ThroughEnd { get; }

    /// <summary>By head, without loops and the arcs from spurs.</summary>
    public Adjacency Incoming { get; }

    public bool[] IsTerminal { get; }

    /// <summary>
    /// Per node, the part of a spur's arc, or else no part. A spur is a terminal with one arc out, and nothing further
    /// along a route can fail together with that arc.
    /// </summary>
    public int[] SpurPart { get; }

    /// <summary>True if every excess fits a lane of 32 bits.</summary>
    public bool FitsNarrowLanes { get; }

    /// <inheritdoc cref="StateGraph.Surcharge"/>
    public long Surcharge => _legal.States?.Surcharge ?? 0;

    /// <inheritdoc cref="StateGraph.Real"/>
    public long Real(long ticks) => _legal.Real(ticks);

    public bool IsSpur(int node) => SpurPart[node] != Units.NoPart;

    public int PartOf(int edge, int head) =>
        Mirror?.PartOfEdge[edge] ?? Units.PartOfArc(_legal.EdgeOf(edge), _legal.NodeOf(head));

    public bool FailsWith(int edge, int head, int unit) => Units.UnitsOf(PartOf(edge, head)).Contains(unit);

    /// <summary>The state in which a trip from the node starts.</summary>
    public int LeafOf(int node) => Mirror?.LeafOf(node) ?? node;

    /// <summary>The states in which a trip to the node may end.</summary>
    public int[] RootsOf(int node)
    {
        if (_legal.Given.IsClosedNode(node))
            return [];
        return Mirror is null ? [.. _legal.StatesOf(node)] : [node];
    }

    /// <summary>True if all its arcs join it to the same neighbour.</summary>
    private static bool IsDeadEnd(OpenNetwork open, int node)
    {
        int neighbour = node;
        foreach (var lists in (ReadOnlySpan<Adjacency>)[open.Out, open.In])
        {
            foreach (var arc in lists[node])
            {
                if (neighbour == node)
                    neighbour = arc.Node;
                else if (arc.Node != node && arc.Node != neighbour)
                    return false;
            }
        }
        return true;
    }

    /// <summary>Returns where the list ends now.</summary>
    private int ListArcs(int tail, ReadOnlySpan<Arc> outgoing, int end, bool toTerminals)
    {
        foreach (var arc in outgoing)
        {
            if (arc.Node != tail && IsTerminal[arc.Node] == toTerminals)
                Arcs[end++] = new FailingArc(tail, arc.Node, arc.Edge, PartOf(arc.Edge, arc.Node), arc.Length);
        }
        return end;
    }

    private Adjacency WithoutSpurs(Adjacency incoming)
    {
        var first = new int[NodeCount + 1];
        // A search reads a little past a list's end, so what is left over must hold nodes too.
        var kept = new Arc[First[^1]];
        int count = 0;
        for (int node = 0; node < NodeCount; node++)
        {
            foreach (var arc in incoming[node])
            {
                if (arc.Node != node && !IsSpur(arc.Node))
                    kept[count++] = arc;
            }
            first[node + 1] = count;
        }
        return new Adjacency(first, kept);
    }
}
