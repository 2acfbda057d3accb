using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>
/// The shortest ways round single failures, each by a search that touches only what can matter to it.
/// </summary>
/// <param name="workspace">Where to search.</param>
/// <param name="failures">What a failure closes, and the tree that guides.</param>
internal sealed class TripDetours(Workspace workspace, FailureArcs failures)
{
    /// <summary>A search is joined by a flood that may take one state for so much of its work.</summary>
    private const int WorkPerFlooded = 48;

    /// <summary>The distance from a state to the targets without the failure; infinite if there is no way.</summary>
    public long Distance(int start, int failure)
    {
        var tree = failures.Paths;
        var guide = Avoiding(failure);
        // With the targets in a dead end, the search would learn so only by running dry on the whole network.
        bool IsHopeless(long work) =>
            EscapeSearch.Escapes(workspace, failures, guide, start, failure, (int)(work / WorkPerFlooded)) is false;
        return Ticks.Add(tree.Bound(start).Distance, GuidedSearch.Excess(workspace, tree, start, guide, IsHopeless));
    }

    /// <summary>The edges of that way; null if there is none.</summary>
    public int[]? Edges(int start, int failure) =>
        GuidedSearch.Edges(workspace, failures.Paths, start, Avoiding(failure));

    /// <summary>False only if no way is left, even by turning round wherever the failure is met.</summary>
    public bool Escapes(int start, int failure) =>
        EscapeSearch.Escapes(workspace, failures, Avoiding(failure), start, failure) is true;

    private AvoidingFailure Avoiding(int failure) =>
        new(failures, failure, failures.FewestHopsThrough(workspace.Graph, failure));

    /// <summary>It needs no preorder: a tree route that is too short to pass the failure is whole.</summary>
    private readonly struct AvoidingFailure(FailureArcs failures, int failure, int fewestHops) : IGuide
    {
        public static bool MayBeBatched => true;

        public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter) =>
            !failures.Closes(failure, arc.Edge, arc.Node);

        public bool TreeServes(int node, long excess) =>
            failures.Paths.Reaches(node) && failures.Paths.Labels[node].Hops < fewestHops;
    }
}
