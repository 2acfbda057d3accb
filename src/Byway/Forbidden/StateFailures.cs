using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>The failure of an edge, a group or a node, as it acts on the whole tree of states.</summary>
/// <param name="tree">The tree of the searched graph.</param>
/// <param name="states">Null if that is the caller's own.</param>
/// <param name="failing">What fails.</param>
/// <param name="risks">What fails, if edges do.</param>
internal sealed class StateFailures(TargetTree tree, StateGraph? states, FailureKind failing, Risks risks)
    : FailureArcs(tree.Paths, states, failing, risks)
{
    public TargetTree Tree => tree;

    /// <summary>Every failure's number is below this.</summary>
    public int Count => NodesFail ? Plain.NodeCount : Risks.Count;

    private Graph Plain => States?.Plain ?? tree.Graph;

    /// <summary>Whether the state's tree route takes an arc that the failure closes.</summary>
    public bool IsOnTreeRoute(int state, int failure)
    {
        int position = tree.Position(state);
        foreach (int item in ItemsOf(failure))
        {
            // The routes that pass a state, or take its tree edge, are those from its subtree.
            int top = NodesFail ? item : tree.OwnerOf(item);
            bool counts = NodesFail ? item != state : top >= 0;
            if (counts && tree.Subtrees[top].Holds(position))
                return true;
        }
        return false;
    }

    /// <summary>The same, where each edge but these fails alone.</summary>
    public StateFailures WithSafeEdges(int[] sorted) => new(tree, States, FailureKind.Edge, new Risks(Plain, sorted));

    public AvoidingCopies Avoiding(int failure) =>
        NodesFail ? new(tree, States, [], failure) : new(tree, States, Risks.EdgesOf(failure));
}
