using System.Collections.Concurrent;

namespace Byway;

/// <summary>One node other than a target fails, and is found on trying to enter it.</summary>
/// <remarks>
/// Losing the head of an arc hurts only if it lies on the tail's tree route. It need not be the parent there: an arc
/// off the tree can lead straight to a higher ancestor. Those arcs are few, and are searched when first asked about.
/// </remarks>
internal sealed class NodeFailures : FailureModel
{
    private readonly TreeDetours _detours;
    private readonly Dominators? _dominators;
    private readonly ConcurrentDictionary<(int Tail, int Head), long> _offTree = new();

    public NodeFailures(Workspace workspace, TreeDetours detours)
        : base(detours.Tree)
    {
        _detours = detours;
        TreeExcess = new long[Tree.Count];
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
            TreeExcess[position] = Around(search, node, Tree.Parent[node]);
            stranding.Spend(search.Work - before);
            _dominators = stranding.IfWorthwhile();
        }
    }

    public override long[] TreeExcess { get; }

    public override DetourMethod Method => _detours.Method;

    public override bool CanFail(int edge, int head) => !Tree.IsTarget(head);

    public override Route? Detour(Workspace workspace, int tail, int edge, int head) =>
        Excess(workspace, tail, edge, head) == Ticks.Infinite ? null : RouteAvoiding(workspace, tail, new Avoiding(Tree, edge, head));

    public override int BackupEdge(Workspace workspace, int tail, int edge, int head) =>
        Tree.IsBelow(tail, head) ? base.BackupEdge(workspace, tail, edge, head) : Tree.Labels[tail].Edge;

    protected override long ExcessOffTree(Workspace workspace, int tail, int edge, int head)
    {
        if (tail == head || Tree.IsTarget(head) || !Tree.IsBelow(tail, head))
            return 0;
        return head == Tree.Parent[tail]
            ? TreeExcess[Tree.Position(tail)]
            : _offTree.GetOrAdd((tail, head), static (arc, state) => state.Model.Around(state.Search, arc.Tail, arc.Head), (Model: this, Search: SubtreeSearch.Of(workspace)));
    }

    private long Around(SubtreeSearch search, int node, int failed) =>
        _dominators?.IsStrandedByNode(node, failed) == true ? Ticks.Infinite : search.AroundNode(_detours, node, failed);
}
