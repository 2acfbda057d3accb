using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>Which nodes lie on every route from a node to the targets, and so which failures strand it.</summary>
internal sealed class Dominators
{
    // Per node, its subtree in the tree of immediate dominators.
    private readonly Subtree[] _dominated;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Dominators(Workspace workspace)
    {
        int nodeCount = workspace.Graph.NodeCount;
        using var room = Scratch.Rent<(int Node, int Dominator)>(nodeCount + 1);
        var network = workspace.Network;
        var vertices = ImmediateDominators.Find(
            network.Out,
            network.In,
            workspace.Scenario.Targets,
            room.Span,
            workspace.Cancellation
        );

        // A dominator is numbered before what it dominates, so two passes lay the tree out in preorder.
        _dominated = LargeArray.Filled(nodeCount, new Subtree { Start = -1 });
        using var subtreeBuffer = Scratch.Filled(vertices.Length, new Subtree { Size = 1 });
        var subtrees = subtreeBuffer.Span;
        for (int v = vertices.Length - 1; v > 0; v--)
        {
            subtrees[v].Start = subtrees[vertices[v].Dominator].Size;
            subtrees[vertices[v].Dominator].Size += subtrees[v].Size;
        }
        for (int v = 1; v < vertices.Length; v++)
        {
            subtrees[v].Start += subtrees[vertices[v].Dominator].Start;
            _dominated[vertices[v].Node] = subtrees[v];
        }
    }

    /// <summary>
    /// True if no route from <paramref name="node"/> to a target avoids <paramref name="failed"/>, or none exists.
    /// </summary>
    public bool IsStrandedByNode(int node, int failed) =>
        _dominated[node].Start < 0 || _dominated[failed].Holds(_dominated[node].Start);

    /// <summary>True if each of the node's other arcs leads only back to it.</summary>
    public bool IsStrandedByEdge(Adjacency outgoing, int node, int failed)
    {
        foreach (var arc in outgoing[node])
        {
            if (arc.Edge != failed && !IsStrandedByNode(arc.Node, node))
                return false;
        }
        return true;
    }
}
