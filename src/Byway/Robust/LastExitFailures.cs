using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>One edge or node fails, and is announced at the last node of the route that has another way on.</summary>
/// <remarks>
/// An arc commits the traveller to the bottlenecks of its head that its tail does not have. Those are announced at the
/// tail, like the arc's own failure. Whatever avoids the last of them avoids all, so that one has the longest detour,
/// and an arc takes one search. Only arcs into a trap commit to anything; the others risk what they do on arrival.
/// </remarks>
internal sealed class LastExitFailures : FailureModel
{
    private const int PositionsBetweenChecks = 1 << 12;

    private readonly FailureModel _onArrival;
    private readonly Bottlenecks _bottlenecks;
    private readonly bool _nodesFail;
    private readonly ConcurrentDictionary<(int Tail, int Failure), long> _offTree = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LastExitFailures(Workspace workspace, PreorderNetwork network, FailureModel onArrival, FailureKind failing)
        : base(onArrival.Tree)
    {
        _onArrival = onArrival;
        _nodesFail = failing == FailureKind.Node;
        TreeRisk = LargeArray.ToFill<long>(Tree.Count);
        onArrival.TreeRisk.CopyTo(TreeRisk, 0);
        var parent = network.Parent;
        using var buffer = Scratch.Rent<bool>(Tree.Count);
        var isBottleneck = buffer.Span;
        for (int position = 0; position < isBottleneck.Length; position++)
            isBottleneck[position] = (parent[position] >= 0) & (_nodesFail | (TreeRisk[position] == Ticks.Infinite));
        _bottlenecks = new Bottlenecks(workspace, network, isBottleneck);
        for (int position = 0; position < isBottleneck.Length; position++)
        {
            if (position % PositionsBetweenChecks == 0)
                workspace.Cancellation.ThrowIfCancellationRequested();
            int owner = parent[position] < 0 ? None : Commitment(position, parent[position]);
            if (owner >= 0)
                TreeRisk[position] = onArrival.Excess(workspace, Tree.Order[position], FailureOf(owner));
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
        if (owner < 0 || !Tree.IsBelow(node, owner))
            return false;
        return _bottlenecks.Holds(Needed(Tree.Position(node)), Tree.Position(owner));
    }

    public override int[] Detour(Workspace workspace, int node, int failure) =>
        _onArrival.Detour(workspace, node, failure);

    public override int BackupEdge(Workspace workspace, int tail, int failure) =>
        _onArrival.BackupEdge(workspace, tail, failure);

    public override void Prefetch(int position) => _onArrival.Prefetch(position);

    public override bool[] Unavoidable(PreorderNetwork network)
    {
        var stranded = new bool[Tree.Count];
        for (int position = 0; position < stranded.Length; position++)
            stranded[position] = Needed(position) != Bottlenecks.None;
        return stranded;
    }

    protected override long RiskOffTree(Workspace workspace, int tail, int edge, int head)
    {
        int owner = Commitment(Tree.Position(tail), Tree.Position(head));
        if (owner < 0 || !Tree.IsBelow(tail, Tree.Order[owner]))
            return 0;
        int failure = FailureOf(owner);
        if (_offTree.TryGetValue((tail, failure), out long excess))
            return excess;
        excess = _onArrival.Excess(workspace, tail, failure);
        _offTree[(tail, failure)] = excess;
        return excess;
    }

    private int FailureOf(int owner) => _nodesFail ? Tree.Order[owner] : Tree.Labels[Tree.Order[owner]].Edge;

    /// <summary>The chain of failures that strand a traveller who is at the position already.</summary>
    private int Needed(int position) =>
        _nodesFail ? _bottlenecks.Rest(_bottlenecks.Of(position)) : _bottlenecks.Of(position);

    /// <summary>
    /// The owner of the last failure that a step between two positions commits the traveller to; negative if none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Commitment(int tail, int head)
    {
        int chain = _bottlenecks.Of(head);
        return chain == _bottlenecks.Of(tail) ? None : _bottlenecks.LastBefore(chain, Needed(tail));
    }
}
