using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;
using CommunityToolkit.HighPerformance.Buffers;

namespace Byway.Robust;

/// <summary>
/// The network, shrunk as far as keeps which failures strand whom, with its dominators.
/// Its memory is pooled: dispose it.
/// </summary>
/// <remarks>
/// A position is merged into its parent if no cross arc touches its subtree, or if each reaches the other by an arc
/// that cannot strand. On roads, that leaves little but the one-way streets. Vertices are
/// numbered in preorder; 0 is all targets.
/// </remarks>
internal sealed class Skeleton : IDisposable
{
    private readonly MemoryOwner<int> _vertexAt;

    /// <param name="workspace">Set up for the tree's scenario.</param>
    /// <param name="network">The workspace's open network.</param>
    /// <param name="isBottleneck">Per position, whether it has a failure of its own that strands it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Skeleton(Workspace workspace, PreorderNetwork network, ReadOnlySpan<bool> isBottleneck)
    {
        var order = network.Tree.Order;
        _vertexAt = Scratch.Keep<int>(order.Length);
        UncheckedSpan<int> parent = network.Parent;
        UncheckedSpan<int> vertexAt = _vertexAt.Span;
        using var touched = Touched(network);
        using var tails = Scratch.Rent<int>((2 * order.Length) + network.CrossArcs.Length);
        using var heads = Scratch.Rent<int>(tails.Length);
        var arcs = new Arcs(tails.Span, heads.Span);
        int count = 1;
        for (int position = 0; position < order.Length; position++)
        {
            int above = parent[position] < 0 ? 0 : vertexAt[parent[position]];
            vertexAt[position] = above;
            if (!touched.Span[position] || parent[position] < 0 || (above == 0 && !isBottleneck[position]))
                continue;
            bool hasArcDown = Enters(workspace.Network.In[order[position]], order[parent[position]]);
            if (hasArcDown && !isBottleneck[position])
                continue;
            vertexAt[position] = count++;
            arcs.Add(vertexAt[position], above);
            if (hasArcDown)
                arcs.Add(above, vertexAt[position]);
        }
        foreach (ref readonly var arc in network.CrossArcs)
        {
            if (arc.Tail >= 0)
                arcs.Add(vertexAt[arc.Tail], vertexAt[arc.Head]);
        }
        DominatorOf = arcs.Dominators(count, workspace.Cancellation);
    }

    /// <summary>Per position. The first position of a vertex is above all its others.</summary>
    public Span<int> VertexAt => _vertexAt.Span;

    /// <summary>Per vertex, the nearest other one on all its routes.</summary>
    public int[] DominatorOf { get; }

    public void Dispose() => _vertexAt.Dispose();

    /// <summary>Per position, whether a cross arc starts or ends in its subtree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SpanOwner<bool> Touched(PreorderNetwork network)
    {
        var buffer = Scratch.Filled(network.Tree.Count, false);
        UncheckedSpan<bool> touched = buffer.Span;
        UncheckedSpan<int> parent = network.Parent;
        foreach (ref readonly var arc in network.CrossArcs)
        {
            if (arc.Tail >= 0)
            {
                touched[arc.Tail] = true;
                touched[arc.Head] = true;
            }
        }
        for (int position = buffer.Length - 1; position > 0; position--)
            touched[Math.Max(0, parent[position])] |= touched[position];
        return buffer;
    }

    private static bool Enters(ReadOnlySpan<Arc> incoming, int tail)
    {
        bool found = false;
        foreach (ref readonly var arc in incoming)
            found |= arc.Node == tail;
        return found;
    }

    private ref struct Arcs(Span<int> tails, Span<int> heads)
    {
        private readonly Span<int> _tails = tails;
        private readonly Span<int> _heads = heads;
        private int _count;

        public void Add(int tail, int head)
        {
            _tails[_count] = tail;
            _heads[_count] = head;
            _count += (tail != head) & (tail != 0) ? 1 : 0;
        }

        public readonly int[] Dominators(int vertexCount, CancellationToken cancellation)
        {
            using var lengths = Scratch.Filled(_count, 0L);
            var outgoing = Adjacency.Build(vertexCount, _tails[.._count], _heads[.._count], lengths.Span, []);
            var incoming = Adjacency.Build(vertexCount, _heads[.._count], _tails[.._count], lengths.Span, []);
            using var room = Scratch.Rent<(int Node, int Dominator)>(vertexCount + 1);
            var numbered = ImmediateDominators.Find(outgoing, incoming, [0], room.Span, cancellation);
            var dominatorOf = new int[vertexCount];
            foreach (var (vertex, dominator) in numbered[2..])
                dominatorOf[vertex] = numbered[dominator].Node;
            return dominatorOf;
        }
    }
}
