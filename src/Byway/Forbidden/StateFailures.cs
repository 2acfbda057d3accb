using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>The failure of one of the caller's edges or nodes, as it acts on a graph of states.</summary>
/// <remarks>
/// It closes every copy of the edge, or every arc into a state of the node. A traveller who stands before such an arc
/// meets the failure, and may turn round there.
/// </remarks>
/// <param name="tree">The tree of the state graph.</param>
/// <param name="states">That graph.</param>
/// <param name="failing">What fails.</param>
/// <param name="safeEdges">Sorted. They matter only if edges fail.</param>
internal sealed class StateFailures(TargetTree tree, StateGraph states, FailureKind failing, int[] safeEdges)
{
    public const int None = -1;

    private readonly bool _nodesFail = failing == FailureKind.Node;

    public TargetTree Tree => tree;

    public StateGraph States => states;

    /// <summary>How many edges or nodes there are to fail.</summary>
    public int Count => _nodesFail ? states.Plain.NodeCount : states.Plain.EdgeCount;

    /// <summary>The failure that closes an arc, or <see cref="None"/>.</summary>
    public int At(int copy, int head)
    {
        if (_nodesFail)
            return tree.IsTarget(head) ? None : states.NodeOf[head];
        return IsSafe(states.EdgeOf[copy]) ? None : states.EdgeOf[copy];
    }

    public bool IsSafe(int edge) => safeEdges.Length > 0 && Array.BinarySearch(safeEdges, edge) >= 0;

    public bool Closes(int failure, int copy, int head) =>
        failure == (_nodesFail ? states.NodeOf[head] : states.EdgeOf[copy]);

    public bool IsMet(Adjacency outgoing, int state, int failure)
    {
        foreach (var arc in outgoing[state])
        {
            if (arc.Node != state && Closes(failure, arc.Edge, arc.Node))
                return true;
        }
        return false;
    }

    /// <summary>The state in which a traveller goes on after learning of the failure.</summary>
    public int StartOfDetour(Adjacency outgoing, int state, int failure) =>
        states.Released[state] != state && IsMet(outgoing, state, failure) ? states.Released[state] : state;

    /// <summary>The other states that reach a target, meet the failure, and become this one by turning round.</summary>
    public void AddThoseTurningInto(Adjacency outgoing, int released, int failure, List<int> found)
    {
        if (states.Released[released] != released || !IsMet(outgoing, released, failure))
            return;
        foreach (int state in states.StatesOf[states.NodeOf[released]])
        {
            bool becomesIt = state != released && states.Released[state] == released;
            if (becomesIt && tree.Reaches(state) && IsMet(outgoing, state, failure))
                found.Add(state);
        }
    }

    /// <summary>Whether the state's tree route takes an arc that the failure closes.</summary>
    public bool IsOnTreeRoute(int state, int failure)
    {
        int position = tree.Position(state);
        foreach (int item in _nodesFail ? states.StatesOf[failure] : states.CopiesOf[failure])
        {
            // The routes that pass a state, or take its tree edge, are those from its subtree.
            int top = _nodesFail ? item : tree.Graph.From[item];
            bool counts = _nodesFail ? item != state : tree.Labels[top].Edge == item;
            if (counts && tree.Subtrees[top].Holds(position))
                return true;
        }
        return false;
    }

    public StateFailures WithSafeEdges(int[] sorted) => new(tree, states, failing, sorted);

    public AvoidingCopies Avoiding(int failure) =>
        _nodesFail ? new(tree, states, [], failure) : new(tree, states, [failure]);
}
