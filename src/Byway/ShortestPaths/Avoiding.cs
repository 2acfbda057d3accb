using Byway.Graphs;

namespace Byway.ShortestPaths;

/// <summary>Routes that avoid one failed edge or node.</summary>
/// <param name="tree">The tree that guides the search.</param>
/// <param name="edge">The failed edge, or -1.</param>
/// <param name="node">The failed node, or -1.</param>
internal readonly struct Avoiding(TargetTree tree, int edge, int node = -1) : IGuide
{
    private readonly Subtree _cutOff = Below(tree, node >= 0 ? node : tree.OwnerOf(edge));

    public static bool MayBeBatched => true;

    public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter) =>
        arc.Edge != edge && arc.Node != node;

    public bool TreeServes(int node, long excess) => !_cutOff.Holds(tree.Position(node));

    private static Subtree Below(TargetTree tree, int top) => top >= 0 ? tree.Subtrees[top] : default;
}
