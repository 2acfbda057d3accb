using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.ShortestPaths;

/// <summary>The positions that a subtree takes in preorder. Its top comes first.</summary>
internal struct Subtree
{
    /// <summary>-1 for a node that the tree does not reach.</summary>
    public int Start;

    public int Size;

    public readonly int End => Start + Size;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Holds(int position) => (uint)(position - Start) < (uint)Size;
}

/// <summary>
/// The shortest-path tree towards a scenario's targets, numbered in preorder. Most questions are answered from it.
/// </summary>
/// <remarks>
/// Its distances give reduced costs, under which no arc is negative and tree arcs are free. Its preorder makes
/// "does v's route pass u?" one comparison.
/// </remarks>
internal sealed class TargetTree
{
    private readonly int[] _order;

    public TargetTree(Workspace workspace)
        : this(workspace.Scenario, PathTree.ToTargets(workspace)) { }

    /// <summary>Numbers a tree that has been grown already.</summary>
    public TargetTree(Scenario scenario, PathTree paths)
    {
        int nodeCount = scenario.Graph.NodeCount;
        Scenario = scenario;
        Paths = paths;
        Subtrees = LargeArray.ToFill<Subtree>(nodeCount);
        _order = LargeArray.ToFill<int>(nodeCount);
        Count = Number(Paths, Subtrees, _order);
    }

    public Scenario Scenario { get; }

    public Graph Graph => Scenario.Graph;

    public PathTree Paths { get; }

    public TreeLabel[] Labels => Paths.Labels;

    public int[] Parent => Paths.Parent;

    /// <summary>Per node.</summary>
    public Subtree[] Subtrees { get; }

    /// <summary>How many nodes reach a target.</summary>
    public int Count { get; }

    /// <summary>The node at each position. Only read it.</summary>
    public Span<int> Order => _order.AsSpan(0, Count);

    /// <summary>Numbers a tree's reached nodes in preorder, and returns how many they are.</summary>
    /// <remarks>
    /// Sorting by depth puts parents before children, so four passes without a branch replace a depth-first walk.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Number(PathTree paths, Span<Subtree> subtreeOfNode, Span<int> nodeAtPosition)
    {
        const int Lead = 32;
        var labels = paths.Labels;
        UncheckedSpan<Subtree> subtrees = subtreeOfNode;
        UncheckedSpan<int> parent = paths.Parent;
        UncheckedSpan<int> order = nodeAtPosition;
        using var nodeBuffer = Scratch.Rent<int>(labels.Length);
        using var parentBuffer = Scratch.Rent<int>(labels.Length);
        UncheckedSpan<int> nodeByDepth = nodeBuffer.Span;
        UncheckedSpan<int> parentByDepth = parentBuffer.Span;

        // The result's memory is free until the last pass, and holds the count at each depth.
        nodeAtPosition.Clear();
        int deepest = -1;
        foreach (ref var label in labels.AsSpan())
        {
            if (label.Distance == Ticks.Infinite)
                continue;
            order[label.Hops]++;
            deepest = Math.Max(deepest, label.Hops);
        }
        int roots = deepest < 0 ? 0 : order[0];
        int count = RadixSort.CountsToStarts(nodeAtPosition[..(deepest + 1)]);
        for (int node = 0; node < labels.Length; node++)
        {
            bool reached = labels[node].Distance < Ticks.Infinite;
            subtrees[node] = new Subtree { Start = -1, Size = reached ? 1 : 0 };
            if (!reached)
                continue;
            int rank = order[labels[node].Hops]++;
            nodeByDepth[rank] = node;
            parentByDepth[rank] = parent[node];
        }

        // Going up, Start is the offset from the parent; going down, it becomes the position.
        for (int i = count - 1; i >= roots; i--)
        {
            Cache.Prefetch(in subtrees[parentByDepth[Math.Max(roots, i - Lead)]]);
            Cache.Prefetch(in subtrees[nodeByDepth[Math.Max(roots, i - Lead)]]);
            ref var child = ref subtrees[nodeByDepth[i]];
            ref var above = ref subtrees[parentByDepth[i]];
            child.Start = above.Size;
            above.Size += child.Size;
        }
        for (int i = 0, position = 0; i < roots; i++)
        {
            ref var root = ref subtrees[nodeByDepth[i]];
            root.Start = position;
            order[position] = nodeByDepth[i];
            position += root.Size;
        }
        for (int i = roots; i < count; i++)
        {
            Cache.Prefetch(in subtrees[nodeByDepth[Math.Min(count - 1, i + Lead)]]);
            ref var child = ref subtrees[nodeByDepth[i]];
            child.Start += subtrees[parentByDepth[i]].Start;
            order[child.Start] = nodeByDepth[i];
        }
        return count;
    }

    public long Distance(int node) => Labels[node].Distance;

    /// <summary>In preorder; -1 for a node that the tree does not reach.</summary>
    public int Position(int node) => Subtrees[node].Start;

    public bool Reaches(int node) => Paths.Reaches(node);

    public bool IsTarget(int node) => Paths.IsRoot(node);

    /// <summary>True if the node's tree route starts at or passes <paramref name="top"/>.</summary>
    public bool IsBelow(int node, int top) => Subtrees[top].Holds(Position(node));

    /// <summary>The node whose tree edge this is, or -1 if the edge is not in the tree.</summary>
    public int OwnerOf(int edge)
    {
        int from = Graph.From[edge];
        if (Labels[from].Edge == edge)
            return from;
        int to = Graph.To[edge];
        return Labels[to].Edge == edge ? to : -1;
    }
}
