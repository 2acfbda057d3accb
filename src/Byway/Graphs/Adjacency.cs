using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Graphs;

/// <summary>Each node's arcs, in compressed sparse rows. A node's arcs are in order of edge.</summary>
internal readonly struct Adjacency(int[] first, Arc[] arcs)
{
    /// <summary>Node v's arcs are those from First[v] up to First[v + 1].</summary>
    public readonly int[] First = first;

    public readonly Arc[] Arcs = arcs;

    public int NodeCount => First.Length - 1;

    public ReadOnlySpan<Arc> this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int start = First[node];
            return MemoryMarshal.CreateReadOnlySpan(
                ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(Arcs), (uint)start),
                First[node + 1] - start
            );
        }
    }

    /// <summary>Starts loading the four arcs from this index, which is all of a typical junction's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int start)
    {
        var first = (Arc*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(Arcs)) + (uint)start;
        Cache.Prefetch(in *first);
        Cache.Prefetch(in first[3]);
    }

    /// <summary>
    /// For a walk through a list of nodes, forwards (+1) or backwards (-1):
    /// starts loading what it needs a few steps from now.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchAhead(ReadOnlySpan<int> nodes, int index, int direction)
    {
        const int Lead = 8;
        UncheckedSpan<int> first = First;
        if ((uint)(index + (2 * Lead * direction)) < (uint)nodes.Length)
        {
            Cache.Prefetch(in first[nodes[index + (2 * Lead * direction)]]);
            Prefetch(first[nodes[index + (Lead * direction)]]);
        }
    }

    /// <summary>
    /// Lists each edge at <c>near</c> with its length <c>away</c>, and at <c>far</c> with its length <c>back</c>.
    /// </summary>
    /// <remarks>An infinite length is no arc. A two-way loop is listed once, with the lesser of its lengths.</remarks>
    public static Adjacency Build(
        int nodeCount,
        ReadOnlySpan<int> near,
        ReadOnlySpan<int> far,
        ReadOnlySpan<long> away,
        ReadOnlySpan<long> back
    )
    {
        const int Lead = 16;
        const int NodesInCache = 1 << 19;
        // Counts go one place up, so that filling a node's list advances its slot to the next node's start.
        int[] first = LargeArray.Filled(nodeCount + 1, 0);
        var next = first.AsSpan(1);
        bool twoWay = !back.IsEmpty;
        bool isLarge = nodeCount > NodesInCache;
        for (int edge = 0; edge < near.Length; edge++)
        {
            if (isLarge && edge + (2 * Lead) < near.Length)
                Cache.Prefetch(in next[near[edge + (2 * Lead)]]);
            if (away[edge] < Ticks.Infinite)
                next[near[edge]]++;
            if (twoWay && back[edge] < Ticks.Infinite && (near[edge] != far[edge] || away[edge] == Ticks.Infinite))
                next[far[edge]]++;
        }
        var arcs = LargeArray.ToFill<Arc>(RadixSort.CountsToStarts(next));
        for (int edge = 0; edge < near.Length; edge++)
        {
            if (isLarge && edge + (2 * Lead) < near.Length)
            {
                Cache.Prefetch(in next[near[edge + (2 * Lead)]]);
                new UncheckedSpan<Arc>(arcs).Prefetch(next[near[edge + Lead]]);
            }
            int from = near[edge];
            int to = far[edge];
            long length = twoWay && from == to ? Math.Min(away[edge], back[edge]) : away[edge];
            if (length < Ticks.Infinite)
                arcs[next[from]++] = new Arc(to, edge, length);
            if (twoWay && from != to && back[edge] < Ticks.Infinite)
                arcs[next[to]++] = new Arc(from, edge, back[edge]);
        }
        return new Adjacency(first, arcs);
    }

    /// <summary>The index in <see cref="Arcs"/> of the node's arc of this edge, or -1.</summary>
    public int IndexOf(int node, int edge)
    {
        int low = First[node];
        int high = First[node + 1];
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (Arcs[middle].Edge == edge)
                return middle;
            if (Arcs[middle].Edge < edge)
                low = middle + 1;
            else
                high = middle;
        }
        return -1;
    }
}
