using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>One edge or node fails, and is announced at the last node of the route that has another way on.</summary>
/// <remarks>
/// An arc commits the traveller to the bottlenecks of its head that its tail does not have. Those are announced at the tail,
/// like the arc's own failure. Whatever avoids the last of them avoids all, so that one has the longest detour, and an arc
/// takes one search. Only arcs into a trap commit to anything; the others risk what they do on arrival.
/// </remarks>
internal sealed class LastExitFailures : FailureModel
{
    private const int PositionsBetweenChecks = 1 << 12;

    private readonly FailureModel _onArrival;
    private readonly Dominators _dominators;
    private readonly Bottlenecks _bottlenecks;
    private readonly bool _nodesFail;
    private readonly ConcurrentDictionary<(int Tail, int Failure), long> _offTree = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LastExitFailures(Workspace workspace, FailureModel onArrival, Dominators dominators, FailureKind failing)
        : base(onArrival.Tree)
    {
        _onArrival = onArrival;
        _dominators = dominators;
        _nodesFail = failing == FailureKind.Node;
        _bottlenecks = new Bottlenecks(dominators, Tree.Graph.NodeCount, OwnBottleneck);

        TreeRisk = LargeArray.ToFill<long>(Tree.Count);
        onArrival.TreeRisk.CopyTo(TreeRisk, 0);
        for (int node = 0; node < Tree.Graph.NodeCount; node++)
        {
            if (node % PositionsBetweenChecks == 0)
                workspace.Cancellation.ThrowIfCancellationRequested();
            if (Tree.Labels[node].Edge >= 0 && Commitment(node, Tree.Parent[node]) is >= 0 and int failure)
                TreeRisk[Tree.Position(node)] = onArrival.Excess(workspace, node, failure);
        }
    }

    public override long[] TreeRisk { get; }

    public override DetourMethod Method => _onArrival.Method;

    public override int FailureAt(int edge, int head) => _onArrival.FailureAt(edge, head);

    public override long Excess(Workspace workspace, int node, int failure) =>
        Strands(workspace, node, failure) ? Ticks.Infinite : _onArrival.Excess(workspace, node, failure);

    public override bool Strands(Workspace workspace, int node, int failure)
    {
        int owner = _nodesFail ? failure : Tree.OwnerOf(failure);
        return owner >= 0 && !(_nodesFail && node == owner) && OwnBottleneck(owner) == failure && _dominators.IsStrandedByNode(node, owner);
    }

    public override int[] Detour(Workspace workspace, int node, int failure) => _onArrival.Detour(workspace, node, failure);

    public override int BackupEdge(Workspace workspace, int tail, int failure) => _onArrival.BackupEdge(workspace, tail, failure);

    public override bool[] Unavoidable(PreorderNetwork network)
    {
        var stranded = new bool[Tree.Count];
        for (int position = 0; position < stranded.Length; position++)
            stranded[position] = Needed(Tree.Order[position]) != Bottlenecks.None;
        return stranded;
    }

    protected override long RiskOffTree(Workspace workspace, int tail, int edge, int head)
    {
        if (Commitment(tail, head) is not (>= 0 and int failure) || !Tree.IsBelow(tail, _nodesFail ? failure : Tree.OwnerOf(failure)))
            return 0;
        if (!_offTree.TryGetValue((tail, failure), out long excess))
            _offTree[(tail, failure)] = excess = _onArrival.Excess(workspace, tail, failure);
        return excess;
    }

    private int OwnBottleneck(int node) =>
        Tree.Labels[node].Edge < 0 ? None
        : _nodesFail ? node
        : _onArrival.TreeRisk[Tree.Position(node)] == Ticks.Infinite ? Tree.Labels[node].Edge
        : None;

    /// <summary>The chain of failures that strand a traveller who is at the node already.</summary>
    private int Needed(int node) => _nodesFail ? _bottlenecks.Rest(_bottlenecks.Of(node)) : _bottlenecks.Of(node);

    /// <summary>The last failure that the step commits the traveller to; negative if there is none.</summary>
    private int Commitment(int tail, int head) =>
        _bottlenecks.Of(head) == _bottlenecks.Of(tail) ? None : _bottlenecks.LastBefore(_bottlenecks.Of(head), Needed(tail));
}
