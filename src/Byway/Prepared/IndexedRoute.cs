using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>One thread's shortest routes by an index, under the same tie rule as a tree's.</summary>
/// <remarks>
/// The index tells any node's distance to the targets, from those of its ancestors, which neighbours mostly share:
/// Strasser and Zeitz, "A Fast and Tight Heuristic for A* in Road Networks". So it is known which arcs lie on a
/// shortest route. Breadth first over those, in order of edge, meets the one with the fewest and earliest edges.
/// </remarks>
internal sealed class IndexedRoute(Shortcuts shortcuts)
{
    private readonly Climb _climb = new(shortcuts);

    // By rank: the way down to a target, and the distance to one once it is known.
    private readonly StampedArray<long> _descents = new(shortcuts.Count);
    private readonly StampedArray<long> _distances = new(shortcuts.Count);
    private readonly StampedArray<byte> _isReached = new(shortcuts.Count);
    private readonly Stack<int> _unknown = new();
    private readonly List<(int Node, int Edge, int Before)> _queue = [];

    /// <summary>The edges of the source's shortest route to the scenario's targets; null if it has none.</summary>
    public int[]? Find(Metric metric, Scenario scenario, int source)
    {
        if (scenario.IsTarget(source))
            return [];
        Aim(metric, scenario);
        if (DistanceOf(metric, source) == Ticks.Infinite)
            return null;

        var graph = scenario.Graph.Original;
        _isReached.Clear();
        _isReached.Set(source, default);
        _queue.Clear();
        _queue.Add((source, -1, -1));
        for (int read = 0; ; read++)
        {
            scenario.Cancellation.ThrowIfCancellationRequested();
            int tail = _queue[read].Node;
            long distance = DistanceOf(metric, tail);
            foreach (var arc in graph.Out[tail])
            {
                int head = Vertices.Arriving(graph, arc.Node);
                if (_isReached.Has(head) || scenario.OpenLength(tail, arc) + DistanceOf(metric, head) != distance)
                    continue;
                _isReached.Set(head, default);
                _queue.Add((arc.Node, arc.Edge, read));
                if (scenario.IsTarget(arc.Node))
                    return EdgesToLast();
            }
        }
    }

    private void Aim(Metric metric, Scenario scenario)
    {
        _descents.Clear();
        _distances.Clear();
        foreach (int target in scenario.Targets)
        {
            _climb.From(shortcuts.RankOf[Vertices.Arriving(scenario.Graph, target)], metric.Down);
            for (int depth = 0; depth < _climb.Ancestors.Length; depth++)
            {
                int rank = _climb.Ancestors[depth];
                _descents.Set(rank, Math.Min(DescentFrom(rank), _climb.Distances[depth]));
            }
        }
    }

    private long DescentFrom(int rank) => _descents.Has(rank) ? _descents[rank] : Ticks.Infinite;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long DistanceOf(Metric metric, int vertex)
    {
        int own = shortcuts.RankOf[vertex];
        for (int rank = own; rank != Shortcuts.NoParent && !_distances.Has(rank); rank = shortcuts.Ranks[rank].Parent)
            _unknown.Push(rank);
        UncheckedSpan<int> uppers = shortcuts.Uppers;
        UncheckedSpan<long> up = metric.Up;
        while (_unknown.TryPop(out int rank))
        {
            long distance = DescentFrom(rank);
            var (start, end) = shortcuts.LinksOf(rank);
            for (int link = start; link < end; link++)
                distance = Branchless.Min(distance, up[link] + _distances[uppers[link]]);
            _distances.Set(rank, distance);
        }
        return _distances[own];
    }

    private int[] EdgesToLast()
    {
        var edges = new Stack<int>();
        for (int at = _queue.Count - 1; at > 0; at = _queue[at].Before)
            edges.Push(_queue[at].Edge);
        return [.. edges];
    }
}
