using System.Numerics;
using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>
/// The nodes of an acyclic network that one stage reaches cheaply from a start, in topological order.
/// </summary>
/// <remarks>
/// A bit per node marks those that wait, so a sweep costs what it reaches, plus a 64th of what it skips.
/// </remarks>
internal sealed class AcyclicSweep(TripNetwork network, long[] excess, int[] depth)
{
    private static readonly Label Unreached = new()
    {
        Excess = Ticks.Infinite,
        Hops = int.MaxValue,
        Place = -1,
    };

    private readonly Label[] _labels = LargeArray.Filled(network.NodeCount, Unreached);
    private readonly ulong[] _waiting = new ulong[(network.NodeCount / 64) + 1];
    private readonly List<int> _reached = [];
    private (long Excess, int Hops) _limit;

    /// <summary>The nodes reached, the start first.</summary>
    public ReadOnlySpan<int> Nodes => CollectionsMarshal.AsSpan(_reached);

    /// <summary>The greatest depth of a node reached.</summary>
    public int Deepest { get; private set; }

    public ref readonly Label this[int node] => ref _labels[node];

    /// <summary>Whether the sweep went along this arc out of a node with this label.</summary>
    public bool Took(in Label from, int arc) =>
        from.Hops < _limit.Hops && from.Excess + excess[arc] <= _limit.Excess && _labels[network.Head[arc]].Place >= 0;

    /// <summary>
    /// Reaches every node that has a route from the start within all four limits, which the bound nowhere rules out.
    /// It may reach a few more.
    /// </summary>
    public void Run(int start, long maxExcess, int maxHops, int lastNode, int maxDepth, PruningBound bound)
    {
        UncheckedSpan<Label> labels = _labels;
        UncheckedSpan<ulong> waiting = _waiting;
        UncheckedSpan<int> heads = network.Head;
        UncheckedSpan<int> depths = depth;
        UncheckedSpan<long> excesses = excess;
        foreach (int node in Nodes)
            labels[node] = Unreached;
        _reached.Clear();
        _limit = (maxExcess, maxHops);

        labels[start] = default;
        waiting[start >> 6] = 1UL << start;
        int deepest = 0;
        for (int word = start >> 6, left = 1; left > 0; left--)
        {
            while (waiting[word] == 0)
                word++;
            int node = (word << 6) + BitOperations.TrailingZeroCount(waiting[word]);
            waiting[word] &= waiting[word] - 1;
            if (!bound.Remains(node, labels[node].Excess, labels[node].Hops))
            {
                labels[node] = Unreached;
                continue;
            }
            labels[node].Place = _reached.Count;
            _reached.Add(node);
            deepest = Math.Max(deepest, depths[node]);
            var from = labels[node];
            if (from.Hops >= maxHops || depths[node] >= maxDepth)
                continue;
            for (int arc = network.FirstOut[node], end = network.FirstOut[node + 1]; arc < end; arc++)
            {
                int head = heads[arc];
                long sum = from.Excess + excesses[arc];
                if (sum > maxExcess || head > lastNode)
                    continue;
                ref var to = ref labels[head];
                left += to.Hops == int.MaxValue ? 1 : 0;
                waiting[head >> 6] |= 1UL << head;
                to.Excess = Math.Min(to.Excess, sum);
                to.Hops = Math.Min(to.Hops, from.Hops + 1);
            }
        }
        Deepest = deepest;
    }

    public struct Label
    {
        /// <summary>The least excess and the fewest arcs from the start, not always of the same route.</summary>
        public long Excess;

        public int Hops;

        /// <summary>The node's index in <see cref="Nodes"/>, or -1.</summary>
        public int Place;
    }
}
