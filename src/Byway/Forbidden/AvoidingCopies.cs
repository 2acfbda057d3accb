using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>
/// Routes of a searched graph that avoid some of the caller's edges, or one of its nodes, with all their copies.
/// </summary>
/// <remarks>Such a failure can cut the tree in many places: wherever a tree route takes one of the copies.</remarks>
internal readonly struct AvoidingCopies : IGuide
{
    private readonly TargetTree _tree;
    private readonly StateGraph? _states;
    private readonly int[] _edges;
    private readonly int _node;
    private readonly List<Subtree> _cutOff = [];

    /// <param name="tree">The tree of the searched graph.</param>
    /// <param name="states">Null if that is the caller's own graph.</param>
    /// <param name="edges">The failed edges.</param>
    /// <param name="node">The failed node, or -1.</param>
    public AvoidingCopies(TargetTree tree, StateGraph? states, int[] edges, int node = -1)
    {
        _tree = tree;
        _states = states;
        _edges = edges;
        _node = node;
        foreach (int edge in edges)
        {
            foreach (int copy in states?.CopiesOf[edge] ?? new[] { edge })
            {
                int owner = tree.OwnerOf(copy);
                if (owner >= 0)
                    _cutOff.Add(tree.Subtrees[owner]);
            }
        }
        if (node < 0)
            return;
        foreach (int state in states?.StatesOf[node] ?? new[] { node })
            _cutOff.Add(tree.Subtrees[state]);
    }

    public static bool MayBeBatched => true;

    public bool Allows(int tail, in Arc arc, long excessBefore, long excessAfter) =>
        !_edges.AsSpan().Contains(_states?.EdgeOf[arc.Edge] ?? arc.Edge)
        && (_states?.NodeOf[arc.Node] ?? arc.Node) != _node;

    public bool TreeServes(int node, long excess)
    {
        int position = _tree.Position(node);
        foreach (var subtree in _cutOff)
        {
            if (subtree.Holds(position))
                return false;
        }
        return true;
    }
}
