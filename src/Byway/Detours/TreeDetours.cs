using System.Diagnostics;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Detours;

/// <summary>Where a node's detour goes. Meaningless if it has none.</summary>
internal struct DetourTrace
{
    /// <summary>The position of the first node outside the subtree. From there the detour follows the tree.</summary>
    public int Landing;

    /// <summary>
    /// By contraction, the position of the last node inside the subtree; by search, the detour's first edge.
    /// </summary>
    public int Start;
}

/// <summary>For each node, what it costs to find its own tree edge closed. All of it takes O(n) memory.</summary>
internal sealed class TreeDetours
{
    /// <exception cref="BywayException">Contraction was demanded, and the open network is not symmetric.</exception>
    public TreeDetours(Workspace workspace, PreorderNetwork network, DetourMethod method)
    {
        if (!Enum.IsDefined(method))
            throw new ArgumentOutOfRangeException(nameof(method));
        Tree = network.Tree;
        IsSymmetric = workspace.Network.IsSymmetric();
        if (method == DetourMethod.Contraction && !IsSymmetric)
        {
            throw new BywayException(
                "Contraction needs a symmetric network: every arc must have an opposite one of equal weight, "
                    + "after closures and no-through nodes. The subtree method works on any network."
            );
        }
        Method = IsSymmetric && method != DetourMethod.Subtree ? DetourMethod.Contraction : DetourMethod.Subtree;
        Excess = LargeArray.ToFill<long>(Tree.Count);
        Traces = LargeArray.ToFill<DetourTrace>(Tree.Count);
        if (Method == DetourMethod.Contraction)
            DetourContraction.Run(network, Excess, Traces, workspace.Cancellation);
        else
            SubtreeSearch.FindAll(workspace, this);
    }

    public TargetTree Tree { get; }

    /// <summary>The method that ran.</summary>
    public DetourMethod Method { get; }

    public bool IsSymmetric { get; }

    /// <summary>
    /// Per position, the distance without the tree edge less the distance with it.
    /// Infinite if that edge strands, or there is none.
    /// </summary>
    public long[] Excess { get; }

    /// <summary>Per position.</summary>
    public DetourTrace[] Traces { get; }

    /// <summary>The excess of a node that the tree reaches.</summary>
    public long ExcessOf(int node) => Excess[Tree.Position(node)];

    /// <summary>The first edge of a shortest detour around the node's tree edge; -1 if it has none.</summary>
    public int FirstEdge(Adjacency outgoing, int node)
    {
        if (ExcessOf(node) == Ticks.Infinite)
            return -1;
        var trace = Traces[Tree.Position(node)];
        if (Method == DetourMethod.Subtree)
            return trace.Start;

        // The detour runs down the tree to where it crosses over, so it starts with that crossing or towards one child.
        bool crossesHere = trace.Start == Tree.Position(node);
        foreach (var arc in outgoing[node])
        {
            if (arc.Edge == Tree.Labels[node].Edge)
                continue;
            long climb = Tree.Distance(arc.Node) - Tree.Distance(node);
            var below = Tree.Subtrees[arc.Node];
            if (crossesHere && below.Start == trace.Landing && arc.Length + climb == ExcessOf(node))
                return arc.Edge;
            if (!crossesHere && IsChild(arc.Node, node) && below.Holds(trace.Start) && arc.Length == climb)
                return arc.Edge;
        }
        throw new UnreachableException();
    }

    private bool IsChild(int node, int parent) => !Tree.IsTarget(node) && Tree.Parent[node] == parent;
}
