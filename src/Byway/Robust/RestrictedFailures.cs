using System.Collections.Concurrent;

namespace Byway;

/// <summary>One edge fails in a network with forbidden subpaths, and takes all its copies with it.</summary>
/// <remarks>
/// The detour starts in the state that the traveller is in, so it is legal given the edges already driven; only the ban on
/// turning round is lifted. Every copy of an edge touches the edge's ends. So at a node that has one state, which a detour
/// never revisits, the other copies are out of reach and the plain answer stands. Elsewhere a tree route may hold a later copy
/// of any edge in front of it, and each is searched by A*.
/// </remarks>
internal sealed class RestrictedFailures : FailureModel
{
    private readonly TreeDetours _detours;
    private readonly StateGraph _states;
    private readonly int[] _safeEdges;
    private readonly ConcurrentDictionary<(int Start, int Edge), long> _distances = new();

    public RestrictedFailures(Workspace workspace, TreeDetours detours, StateGraph states, int[] safeEdges)
        : base(detours.Tree)
    {
        (_detours, _states, _safeEdges) = (detours, states, safeEdges);
        TreeExcess = [.. detours.Excess];
        for (int state = 0; state < Tree.Graph.NodeCount; state++)
        {
            if (Tree.Labels[state].Edge is >= 0 and int copy && (!IsOnlyState(state) || !CanFail(copy, -1)))
                TreeExcess[Tree.Position(state)] = ExcessOffTree(workspace, state, copy, Tree.Parent[state]);
        }
    }

    public override long[] TreeExcess { get; }

    public override DetourMethod Method => DetourMethod.Subtree;

    public override bool CanFail(int edge, int head) => Array.BinarySearch(_safeEdges, _states.EdgeOf[edge]) < 0;

    public override Route? Detour(Workspace workspace, int tail, int edge, int head) =>
        Excess(workspace, tail, edge, head) == Ticks.Infinite ? null : RouteAvoiding(workspace, _states.Released[tail], Without(edge));

    public override int BackupEdge(Workspace workspace, int tail, int edge, int head)
    {
        if (edge == Tree.Labels[tail].Edge && IsOnlyState(tail))
            return _detours.FirstEdge(workspace.Network.Out, tail);
        return Without(edge).TreeServes(_states.Released[tail], 0) ? Tree.Labels[_states.Released[tail]].Edge : base.BackupEdge(workspace, tail, edge, head);
    }

    /// <summary>Negative where turning round, which only a closure allows, is a short cut.</summary>
    protected override long ExcessOffTree(Workspace workspace, int tail, int edge, int head)
    {
        if (!CanFail(edge, head) || IsOnlyState(tail))
            return 0;
        int start = _states.Released[tail];
        // Losing the other copies too cannot help a state that the loss of this one strands.
        if (Tree.Labels[start].Edge is >= 0 and int first && _states.EdgeOf[first] == _states.EdgeOf[edge] && _detours.ExcessOf(start) == Ticks.Infinite)
            return Ticks.Infinite;
        var guide = Without(edge);
        long distance = Tree.Distance(start);
        if (!guide.TreeServes(start, 0) && !_distances.TryGetValue((start, _states.EdgeOf[edge]), out distance))
        {
            // The caller may be in the middle of a search of its own.
            using var nested = Workspace.Rent(Tree.Scenario);
            _distances[(start, _states.EdgeOf[edge])] = distance = Ticks.Add(Tree.Distance(start), GuidedSearch.Excess(nested, Tree.Paths, start, guide));
        }
        return Ticks.Add(distance, -Tree.Distance(tail));
    }

    private bool IsOnlyState(int state) => _states.StatesOf[_states.NodeOf[state]].Count == 1;

    private AvoidingCopies Without(int copy) => new(Tree, _states, [_states.EdgeOf[copy]]);
}
