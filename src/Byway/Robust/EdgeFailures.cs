using System.Runtime.CompilerServices;
using Byway.Detours;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>
/// One edge fails, and is found on arrival.
/// Only a node's own tree edge matters to it: any other leaves its shortest route whole.
/// </summary>
internal sealed class EdgeFailures : FailureModel
{
    private readonly TreeDetours _detours;
    private readonly int[] _safeEdges;

    public EdgeFailures(TreeDetours detours, int[] safeEdges)
        : base(detours.Tree)
    {
        _detours = detours;
        _safeEdges = safeEdges;
        TreeRisk = safeEdges.Length == 0 ? detours.Excess : [.. detours.Excess];
        foreach (int edge in safeEdges)
        {
            int owner = Tree.OwnerOf(edge);
            if (owner >= 0)
                TreeRisk[Tree.Position(owner)] = 0;
        }
    }

    public override long[] TreeRisk { get; }

    public override DetourMethod Method => _detours.Method;

    public override bool OnlyTreeEdgesCost => true;

    public override int FailureAt(int edge, int head) => Array.BinarySearch(_safeEdges, edge) < 0 ? edge : None;

    public override long Excess(Workspace workspace, int node, int failure)
    {
        int top = Tree.OwnerOf(failure);
        return top < 0 || !Tree.IsBelow(node, top) ? 0 : SubtreeSearch.Of(workspace).AroundEdge(_detours, node, top);
    }

    public override int[] Detour(Workspace workspace, int node, int failure) =>
        GuidedSearch.Edges(workspace, Tree.Paths, node, new Avoiding(Tree, failure))!;

    public override int BackupEdge(Workspace workspace, int tail, int failure) =>
        failure == Tree.Labels[tail].Edge ? _detours.FirstEdge(workspace.Network.Out, tail) : Tree.Labels[tail].Edge;

    // With symmetry the edges that strand are the bridges,
    // and a simple route crosses just those between it and the targets.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool[]? Unavoidable(PreorderNetwork network)
    {
        if (!_detours.IsSymmetric)
            return null;
        var stranded = new bool[Tree.Count];
        var parent = network.Parent;
        long[] risk = TreeRisk;
        for (int position = 0; position < stranded.Length; position++)
        {
            if (parent[position] >= 0)
                stranded[position] = stranded[parent[position]] | (risk[position] == Ticks.Infinite);
        }
        return stranded;
    }

    public override void Prefetch(int position)
    {
        base.Prefetch(position);
        Cache.Prefetch(in _detours.Traces[position]);
    }

    protected override long RiskOffTree(Workspace workspace, int tail, int edge, int head) => 0;
}
