using System.Runtime.InteropServices;

namespace Byway;

/// <summary>What the failure of one edge costs, seen from any node. It lives as long as its workspace is rented.</summary>
/// <remarks>
/// Only tree edges cost anything, and only to the nodes below them, so an edge is named by its top: the node whose tree
/// edge it is. An edge that cannot fail costs nothing. If stranding is allowed, that includes each that strands its top.
/// </remarks>
internal sealed class EdgeRisks
{
    private readonly TreeDetours _detours;
    private readonly EdgeFailures _failures;
    private readonly SubtreeSearch _search;
    private readonly LazyDominators _stranding;
    private readonly Dictionary<int, long[]> _tables = [];
    private readonly Dictionary<int, (long Work, long[]? Below)> _askedAbout = [];
    private readonly long _workOfOneTree;
    private PathTree? _spareTree;
    private long _rememberedEntries;

    public EdgeRisks(Inquiry inquiry, Workspace workspace)
    {
        (Inquiry, Workspace) = (inquiry, workspace);
        using var network = new PreorderNetwork(workspace, Tree);
        _detours = new TreeDetours(workspace, network, DetourMethod.Auto);
        _failures = new EdgeFailures(_detours, inquiry.SafeEdges);
        (_search, _stranding) = (SubtreeSearch.Of(workspace), new LazyDominators(workspace));
        // A tree settles a node several times faster than a search for one detour does.
        _workOfOneTree = ((long)workspace.Graph.NodeCount + workspace.Graph.Out.Arcs.Length) / 6;
        Excess = LargeArray.Filled(workspace.Graph.NodeCount, Ticks.Infinite);
        for (int position = 0; position < Tree.Count; position++)
            Excess[Tree.Order[position]] = _failures.TreeExcess[position];
        if (inquiry.AllowStranding)
            Excess.AsSpan().Replace(Ticks.Infinite, 0);
        foreach (int target in inquiry.Scenario.Targets)
            Excess[target] = 0;
    }

    public Inquiry Inquiry { get; }

    public Workspace Workspace { get; }

    public TargetTree Tree => Inquiry.Tree;

    /// <summary>Per node, the excess of finding its own tree edge closed. No node below it pays more for that edge.</summary>
    public long[] Excess { get; }

    public bool CanFail(int edge) =>
        !Inquiry.IsSafe(edge) && !(Inquiry.AllowStranding && Tree.OwnerOf(edge) is >= 0 and int top && _detours.ExcessOf(top) == Ticks.Infinite);

    /// <summary>The excess of finding the edge closed on trying to enter it from the tail.</summary>
    public long OnArrival(int tail, int edge) => Tree.Labels[tail].Edge == edge ? Excess[tail] : 0;

    /// <summary>The excess of learning at the node that the top's tree edge is closed.</summary>
    public long SeenFrom(int node, int top)
    {
        if (Excess[top] == 0 || !Tree.IsBelow(node, top))
            return 0;
        if (Excess[top] == Ticks.Infinite && (_detours.IsSymmetric || _stranding.IfWorthwhile()?.IsStrandedByNode(node, top) == true))
            return Ticks.Infinite;
        ref var asked = ref CollectionsMarshal.GetValueRefOrAddDefault(_askedAbout, top, out _);
        if (asked.Below is not null)
            return asked.Below[Tree.Position(node) - Tree.Position(top)];
        long before = _search.Work, excess = _search.AroundEdge(_detours, node, top);
        _stranding.Spend(_search.Work - before + 1);

        // The neighbours of a river crossing all search the same long way round. Once that has cost as much as a tree, a tree answers them all.
        if ((asked.Work += _search.Work - before) > _workOfOneTree)
            _askedAbout[top] = (0, Remembered(Below(top)));
        return excess;
    }

    /// <summary>The same for a node below the top, given the excess from its parent. That mostly saves the search.</summary>
    /// <remarks>A route either takes the node's tree edge to the parent, or costs at least the node's own detour.</remarks>
    public long SeenFrom(int node, int top, long fromParent)
    {
        long own = _detours.ExcessOf(node);
        return own >= fromParent ? fromParent : Tree.Subtrees[top].Holds(_detours.Traces[Tree.Position(node)].Landing) ? SeenFrom(node, top) : own;
    }

    /// <summary><see cref="SeenFrom(int, int)"/> for every node, for a search that asks about few edges and many nodes. Only read it.</summary>
    public long[] Table(int top)
    {
        if (_tables.TryGetValue(top, out long[]? table))
            return table;
        if (_tables.Count > Math.Max(16, Inquiry.Limits.TableEntries / Excess.Length))
            throw new SearchLimitException("tables of distances");
        table = new long[Excess.Length];
        foreach (var (offset, excess) in Below(top).Index())
            table[Tree.Order[Tree.Position(top) + offset]] = excess;
        return _tables[top] = table;
    }

    /// <summary>The failure that costs most even if it is known from the start. The top is -1 if none costs anything.</summary>
    public (long Excess, int Top) MostVital(Route shortest)
    {
        (long Excess, int Top) worst = (0, -1);
        foreach (int top in shortest.Nodes.OrderByDescending(node => Excess[node]).TakeWhile(node => Excess[node] > worst.Excess))
        {
            if (SeenFrom(shortest.Nodes[0], top) is long excess && excess > worst.Excess)
                worst = (excess, top);
        }
        return worst;
    }

    /// <summary>The plain robust route, for a traveller who sees nothing ahead, with its worst case; null if every route can strand.</summary>
    public (Route Route, long WorstCase)? Robust(int source)
    {
        using var network = new PreorderNetwork(Workspace, Tree);
        var solution = new RobustSolution(Workspace, network, _failures);
        long best = solution.Best(source, Inquiry.AllowStranding).Arrival;
        return best == Ticks.Infinite ? null : (solution.ShortestWithin(Workspace, source, best, Inquiry.AllowStranding)!.Route, best);
    }

    /// <summary>Per node of the route, how much longer than the shortest the trip has become on getting there.</summary>
    public long[] ExcessAlong(Route route)
    {
        var excess = new long[route.Nodes.Length];
        for (int i = 0; i < route.Edges.Length; i++)
            excess[i + 1] = excess[i] + Inquiry.Graph.LengthFrom(route.Edges[i], route.Nodes[i]) + Tree.Distance(route.Nodes[i + 1]) - Tree.Distance(route.Nodes[i]);
        return excess;
    }

    /// <summary>The excess of each node in the top's subtree, in preorder, from a tree grown without the top's edge.</summary>
    private long[] Below(int top)
    {
        Workspace.Cancellation.ThrowIfCancellationRequested();
        int mark = Workspace.Network.Mark;
        Workspace.Network.CloseEdge(Tree.Labels[top].Edge);
        (_spareTree ??= new PathTree(Excess.Length)).GrowTowards(Workspace, Inquiry.Scenario.Targets);
        Workspace.Network.Reopen(mark);
        var nodes = Tree.Order.Slice(Tree.Position(top), Tree.Subtrees[top].Size);
        var excess = new long[nodes.Length];
        for (int i = 0; i < excess.Length; i++)
            excess[i] = Ticks.Add(_spareTree.Labels[nodes[i]].Distance, -Tree.Distance(nodes[i]));
        return excess;
    }

    private long[] Remembered(long[] below)
    {
        if ((_rememberedEntries += below.Length) > Inquiry.Limits.TableEntries)
        {
            _askedAbout.Clear();
            _rememberedEntries = below.Length;
        }
        return below;
    }
}
