using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>
/// The nodes in which detours are looked for: some origins' routes, and the nodes cheapest to stray to.
/// </summary>
/// <remarks>
/// With a node it holds that node's whole route. Nothing else is promised or needed: a detour that leaves the band
/// shows as a lower bound, and is then looked for in a wider one.
/// </remarks>
internal sealed class Band(Workspace workspace, RankedNetwork network, DestinationTree paths)
{
    private readonly bool[] _isTaken = new bool[workspace.Graph.NodeCount];
    private readonly int[] _nodes = new int[workspace.Graph.NodeCount + 1];
    private int _count;

    public ReadOnlySpan<int> Nodes => _nodes.AsSpan(0, _count);

    /// <summary>Takes every node that a route from these origins may pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeAll(ReadOnlySpan<Origin> origins)
    {
        paths.GrowPast(Ticks.Infinite);
        var labels = paths.Labels;
        UncheckedSpan<bool> isTerminal = network.IsTerminal;
        UncheckedSpan<bool> isTaken = _isTaken;
        UncheckedSpan<int> nodes = _nodes;
        foreach (ref readonly var origin in origins)
            isTaken[origin.Start] = true;
        foreach (int root in paths.Roots)
            isTaken[root] = true;
        int count = 0;
        for (int node = 0; node < labels.Length; node++)
        {
            nodes[count] = node;
            count += Branchless.Bit((labels[node].Distance < Ticks.Infinite) & (!isTerminal[node] | isTaken[node]));
        }
        _isTaken.AsSpan().Clear();
        _count = count;
    }

    /// <summary>Takes about <paramref name="width"/> nodes for each that is on the origins' routes.</summary>
    public void TakeAround(ReadOnlySpan<Origin> origins, long width)
    {
        _count = 0;
        long farthest = 0;
        foreach (var origin in origins)
        {
            TakeRoute(origin.Start);
            farthest = Math.Max(farthest, paths.Labels[origin.Start].Distance);
        }
        long wanted = _count * width;
        // Half the network is not worth picking node by node, with the risk of another try.
        bool isMost = 2 * wanted >= _isTaken.Length;
        if (!isMost)
            Stray((int)wanted, farthest);
        foreach (int node in Nodes)
            _isTaken[node] = false;
        if (isMost)
            TakeAll(origins);
    }

    /// <summary>A search by excess from all that is taken, in the rough order of buckets.</summary>
    /// <remarks>
    /// A node is no further from the destination than its excess plus the farthest origin's distance.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Stray(int wanted, long farthest)
    {
        UncheckedSpan<TreeLabel> labels = paths.Labels;
        UncheckedSpan<bool> isTaken = _isTaken;
        UncheckedSpan<bool> isTerminal = network.IsTerminal;
        UncheckedSpan<FailingArc> arcs = network.Arcs;
        UncheckedSpan<int> first = network.First;
        UncheckedSpan<int> arcEnd = paths.ArcEnd;
        var queue = workspace.Buckets;
        queue.Reset(workspace.Graph.BucketShift);
        long excess = 0;
        int scanned = 0;
        while (_count < wanted)
        {
            for (; scanned < _count; scanned++)
            {
                int node = _nodes[scanned];
                for (int i = first[node], end = arcEnd[node]; i < end; i++)
                {
                    int head = arcs[i].Head;
                    long onward = DestinationTree.Onward(labels[head], isTerminal[head], paths.Horizon);
                    if (!isTaken[head] && onward < Ticks.Infinite)
                        queue.Push(new QueueEntry(excess + arcs[i].Length + onward - labels[node].Distance, 0, head));
                }
            }
            if (!queue.TryPop(out var next))
                return;
            excess = next.Key;
            paths.GrowPast(farthest + excess);
            if (labels[next.Node].Distance < paths.Horizon)
                TakeRoute(next.Node);
            else if (paths.Horizon < Ticks.Infinite)
                queue.Push(new QueueEntry(paths.Horizon - farthest, 0, next.Node));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeRoute(int node)
    {
        while (!_isTaken[node])
        {
            _isTaken[node] = true;
            _nodes[_count++] = node;
            if (paths.Labels[node].Edge < 0)
                return;
            node = paths.Parent[node];
        }
    }
}
