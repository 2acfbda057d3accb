using System.Collections.Concurrent;
using Byway.Detours;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>One node other than a target fails, and is found on trying to enter it.</summary>
/// <remarks>
/// Losing the head of an arc hurts only if it lies on the tail's tree route. It need not be the parent there: an arc
/// off the tree can lead straight to a higher ancestor. Those arcs are few, and are searched when first asked about.
/// </remarks>
internal sealed class NodeFailures : FailureModel
{
    private readonly TreeDetours _detours;
    private readonly Dominators? _dominators;
    private readonly ConcurrentDictionary<(int Node, int Failed), long> _furtherUp = new();

    public NodeFailures(Workspace workspace, TreeDetours detours)
        : base(detours.Tree)
    {
        _detours = detours;
        TreeRisk = new long[Tree.Count];
        var search = SubtreeSearch.Of(workspace);
        var stranding = new LazyDominators(workspace);
        var order = Tree.Order;
        for (int position = 0; position < order.Length; position++)
        {
            workspace.Network.Out.PrefetchAhead(order, position, 1);
            int node = order[position];
            if (Tree.Labels[node].Hops < 2)
                continue;
            long before = search.Work;
            TreeRisk[position] = Around(search, node, Tree.Parent[node]);
            stranding.Spend(search.Work - before);
            _dominators = stranding.IfWorthwhile();
        }
    }

    public override long[] TreeRisk { get; }

    public override DetourMethod Method => _detours.Method;

    public override int FailureAt(int edge, int head) => Tree.IsTarget(head) ? None : head;

    public override long Excess(Workspace workspace, int node, int failure)
    {
        if (node == failure || !Tree.IsBelow(node, failure))
            return 0;
        if (failure == Tree.Parent[node])
            return TreeRisk[Tree.Position(node)];
        if (_furtherUp.TryGetValue((node, failure), out long excess))
            return excess;
        excess = Around(SubtreeSearch.Of(workspace), node, failure);
        _furtherUp[(node, failure)] = excess;
        return excess;
    }

    public override int[] Detour(Workspace workspace, int node, int failure) =>
        node == failure
            ? Tree.Paths.EdgesToRoot(node)
            : GuidedSearch.Edges(workspace, Tree.Paths, node, new Avoiding(Tree, -1, failure))!;

    public override int BackupEdge(Workspace workspace, int tail, int failure) =>
        Tree.IsBelow(tail, failure) ? base.BackupEdge(workspace, tail, failure) : Tree.Labels[tail].Edge;

    protected override long RiskOffTree(Workspace workspace, int tail, int edge, int head) =>
        Tree.IsTarget(head) ? 0 : Excess(workspace, tail, head);

    private long Around(SubtreeSearch search, int node, int failed) =>
        _dominators?.IsStrandedByNode(node, failed) == true
            ? Ticks.Infinite
            : search.AroundNode(_detours, node, failed);
}
