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
    /// <summary>
    /// A failed node whose subtree leaves only one node in so many outside is first tested from the targets' side.
    /// </summary>
    private const int Dwarfing = 16;

    /// <summary>The work that this test may take for each of those nodes. Roads need about four.</summary>
    private const int FloodWorkPerNode = 8;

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
            int node = order[position];
            if (Tree.Labels[node].Hops < 2 || FollowsFromEdge(position, node, out TreeRisk[position]))
                continue;
            long before = search.Work;
            long floodWork = 0;
            bool isStranded = _dominators is null && DwarfsTheRest(node) && IsShutOut(workspace, node, out floodWork);
            TreeRisk[position] = isStranded ? Ticks.Infinite : Around(search, node, Tree.Parent[node]);
            stranding.Spend(floodWork + search.Work - before);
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

    /// <summary>True if the detours round tree edges tell what the loss of the node's parent costs.</summary>
    /// <remarks>On roads that spares nine searches in ten.</remarks>
    private bool FollowsFromEdge(int position, int node, out long excess)
    {
        // It costs no less than the loss of the edge to the parent, and no more if that detour stays clear of it.
        excess = _detours.Excess[position];
        var above = Tree.Subtrees[Tree.Parent[node]];
        if (excess == Ticks.Infinite || !above.Holds(_detours.Traces[position].Landing))
            return true;

        // Where all arcs run both ways, any way out of the parent's subtree would be a detour for the parent.
        excess = Ticks.Infinite;
        return _detours.IsSymmetric && _detours.Excess[above.Start] == Ticks.Infinite;
    }

    private int OutsideParent(int node) => Tree.Count - Tree.Subtrees[Tree.Parent[node]].Size;

    private bool DwarfsTheRest(int node) => Tree.Count > (long)Dwarfing * OutsideParent(node);

    /// <summary>True if, without the node's parent, nothing in its subtree reaches a target.</summary>
    /// <remarks>
    /// With the targets in a dead end, a search from the node would learn that only by running dry on the whole
    /// network. This gives up, with false, once it seems to have got out of the dead end.
    /// </remarks>
    private bool IsShutOut(Workspace workspace, int node, out long work)
    {
        var seen = workspace.Labels<byte>();
        seen.Clear();
        seen.Set(Tree.Parent[node], default);
        var pending = new Queue<int>(workspace.Scenario.Targets);
        work = 0;
        while (pending.TryDequeue(out int head))
        {
            if (seen.Has(head))
                continue;
            if (Tree.IsBelow(head, node) || work > (long)FloodWorkPerNode * OutsideParent(node))
                return false;
            seen.Set(head, default);
            foreach (var arc in workspace.Network.In[head])
                pending.Enqueue(arc.Node);
            work += 1 + workspace.Network.In[head].Length;
        }
        return true;
    }

    private long Around(SubtreeSearch search, int node, int failed) =>
        _dominators?.IsStrandedByNode(node, failed) == true
            ? Ticks.Infinite
            : search.AroundNode(_detours, node, failed);
}
