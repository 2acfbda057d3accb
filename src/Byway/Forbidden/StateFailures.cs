using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>The failure of one of the caller's edges or nodes, as it acts on the whole tree of states.</summary>
/// <param name="tree">The tree of the state graph.</param>
/// <param name="states">That graph.</param>
/// <param name="failing">What fails.</param>
/// <param name="safeEdges">Sorted. They matter only if edges fail.</param>
internal sealed class StateFailures(TargetTree tree, StateGraph states, FailureKind failing, int[] safeEdges)
    : FailureArcs(tree.Paths, states, failing, safeEdges)
{
    public TargetTree Tree => tree;

    public StateGraph States { get; } = states;

    /// <summary>How many edges or nodes there are to fail.</summary>
    public int Count => NodesFail ? States.Plain.NodeCount : States.Plain.EdgeCount;

    /// <summary>Whether the state's tree route takes an arc that the failure closes.</summary>
    public bool IsOnTreeRoute(int state, int failure)
    {
        int position = tree.Position(state);
        foreach (int item in NodesFail ? States.StatesOf[failure] : States.CopiesOf[failure])
        {
            // The routes that pass a state, or take its tree edge, are those from its subtree.
            int top = NodesFail ? item : tree.Graph.From[item];
            bool counts = NodesFail ? item != state : tree.Labels[top].Edge == item;
            if (counts && tree.Subtrees[top].Holds(position))
                return true;
        }
        return false;
    }

    public StateFailures WithSafeEdges(int[] sorted) =>
        new(tree, States, NodesFail ? FailureKind.Node : FailureKind.Edge, sorted);

    public AvoidingCopies Avoiding(int failure) =>
        NodesFail ? new(tree, States, [], failure) : new(tree, States, [failure]);
}
