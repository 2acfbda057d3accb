using System.Runtime.InteropServices;
using Byway.Detours;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust.Plans;

/// <summary>The risks in a graph without traffic rules.</summary>
/// <remarks>
/// Only tree edges cost anything, and only to the nodes below their top: the node whose tree edge it is.
/// </remarks>
internal sealed class PlainRisks : EdgeRisks
{
    private readonly TreeDetours _detours;
    private readonly EdgeFailures _failures;
    private readonly SubtreeSearch _search;
    private readonly LazyDominators _stranding;
    private readonly Dictionary<int, (long Work, long[]? Below)> _askedAbout = [];
    private readonly long _workOfOneTree;

    // Per node, the excess of finding its own tree edge closed. No node below it pays more for that edge.
    private readonly long[] _excess;
    private PathTree? _spareTree;
    private long _rememberedEntries;

    public PlainRisks(PlanContext context, Workspace workspace)
        : base(context, workspace)
    {
        using var network = new PreorderNetwork(workspace, Tree);
        _detours = new TreeDetours(workspace, network, DetourMethod.Auto);
        _failures = new EdgeFailures(_detours, context.SafeEdges);
        _search = SubtreeSearch.Of(workspace);
        _stranding = new LazyDominators(workspace);
        // A tree settles a node several times faster than a search for one detour does.
        _workOfOneTree = ((long)workspace.Graph.NodeCount + workspace.Graph.Out.Arcs.Length) / 6;
        _excess = LargeArray.Filled(workspace.Graph.NodeCount, Ticks.Infinite);
        for (int position = 0; position < Tree.Count; position++)
            _excess[Tree.Order[position]] = _failures.TreeRisk[position];
        if (context.AllowStranding)
            _excess.AsSpan().Replace(Ticks.Infinite, 0);
        foreach (int target in context.Scenario.Targets)
            _excess[target] = 0;
    }

    protected override FailureModel Failures => _failures;

    public override bool CanFail(int edge) => !Context.IsSafe(edge) && !(Context.AllowStranding && Strands(edge));

    public override long OnArrival(int tail, int copy) => Tree.Labels[tail].Edge == copy ? _excess[tail] : 0;

    public override IEnumerable<int> Approaches(int edge)
    {
        int top = Tree.OwnerOf(edge);
        return top >= 0 && _excess[top] > 0 ? [top] : [];
    }

    public override long SeenFrom(int node, int edge)
    {
        int top = Tree.OwnerOf(edge);
        if (top < 0 || _excess[top] == 0 || !Tree.IsBelow(node, top))
            return 0;
        if (node == top)
            return _excess[top];
        if (_excess[top] == Ticks.Infinite && IsKnownToNeed(node, top))
            return Ticks.Infinite;

        ref var asked = ref CollectionsMarshal.GetValueRefOrAddDefault(_askedAbout, top, out _);
        if (asked.Below is not null)
            return asked.Below[Tree.Position(node) - Tree.Position(top)];
        long before = _search.Work;
        long excess = _search.AroundEdge(_detours, node, top);
        long work = _search.Work - before;
        _stranding.Spend(work + 1);

        // The neighbours of a river crossing all search the same long way round.
        // Once that has cost as much as a tree, a tree answers them all.
        asked.Work += work;
        if (asked.Work > _workOfOneTree)
            _askedAbout[top] = (0, Remembered(Below(top)));
        return excess;
    }

    // A route either takes the node's tree edge to the parent, or costs at least the node's own detour.
    public override long SeenFrom(int node, int edge, long fromParent)
    {
        long own = _detours.ExcessOf(node);
        if (own >= fromParent)
            return fromParent;
        int landing = _detours.Traces[Tree.Position(node)].Landing;
        return Tree.Subtrees[Tree.OwnerOf(edge)].Holds(landing) ? SeenFrom(node, edge) : own;
    }

    protected override long[] FindTable(int edge)
    {
        int top = Tree.OwnerOf(edge);
        var table = new long[_excess.Length];
        foreach (var (offset, excess) in Below(top).Index())
            table[Tree.Order[Tree.Position(top) + offset]] = excess;
        return table;
    }

    private bool Strands(int edge)
    {
        int top = Tree.OwnerOf(edge);
        return top >= 0 && _detours.ExcessOf(top) == Ticks.Infinite;
    }

    /// <summary>True only if all the node's routes pass the top, an ancestor whose tree edge strands.</summary>
    private bool IsKnownToNeed(int node, int top) =>
        _detours.IsSymmetric || _stranding.IfWorthwhile()?.IsStrandedByNode(node, top) == true;

    /// <summary>
    /// The excess of each node in the top's subtree, in preorder, from a tree grown without the top's edge.
    /// </summary>
    private long[] Below(int top)
    {
        Workspace.Cancellation.ThrowIfCancellationRequested();
        int mark = Workspace.Network.Mark;
        Workspace.Network.CloseEdge(Tree.Labels[top].Edge);
        _spareTree ??= new PathTree(_excess.Length);
        _spareTree.GrowTowards(Workspace, Context.Scenario.Targets);
        Workspace.Network.Reopen(mark);
        var nodes = Tree.Order.Slice(Tree.Position(top), Tree.Subtrees[top].Size);
        var excess = new long[nodes.Length];
        for (int i = 0; i < excess.Length; i++)
            excess[i] = Ticks.Add(_spareTree.Labels[nodes[i]].Distance, -Tree.Distance(nodes[i]));
        return excess;
    }

    private long[] Remembered(long[] below)
    {
        _rememberedEntries += below.Length;
        if (_rememberedEntries > Context.Limits.TableEntries)
        {
            _askedAbout.Clear();
            _rememberedEntries = below.Length;
        }
        return below;
    }
}
