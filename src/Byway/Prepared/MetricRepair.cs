using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>
/// A private copy of a metric that follows one scenario after another, at a cost that follows the change.
/// </summary>
/// <remarks>
/// Links are worked out again from the lowest up. One that changes wakes only those whose length it has set or now
/// beats. Where that spreads over much of the hierarchy, customizing all of it is faster.
/// </remarks>
internal sealed class MetricRepair(Metric original)
{
    private readonly Shortcuts _shortcuts = original.Shortcuts;
    private readonly List<int> _changed = [];
    private readonly MinHeap _waiting = new();
    private bool _differsOnlyInChanged;
    private Scenario? _scenario;

    public Metric Metric { get; } = new(original.Shortcuts);

    /// <summary>True if the metric is that of a scenario with the same lengths and closures.</summary>
    public bool Holds(Scenario scenario) => _scenario?.HasSameArcs(scenario) == true;

    public void Follow(Scenario scenario)
    {
        if (Holds(scenario))
            return;
        _scenario = null;
        Undo();
        foreach (var (tail, head) in scenario.AlteredArcs())
        {
            int one = _shortcuts.RankOf[tail];
            int other = _shortcuts.RankOf[Vertices.Arriving(scenario.Graph, head)];
            if (one != other)
                Wake(_shortcuts.LinkBetween(one, other), Math.Min(one, other));
        }

        // Customizing takes about as long as this much of a repair.
        if (!Spread(scenario, budget: 16L * _shortcuts.Uppers.Length))
        {
            _differsOnlyInChanged = false;
            Metric.Customize(scenario);
        }
        _scenario = scenario;
    }

    private void Undo()
    {
        if (!_differsOnlyInChanged)
            Metric.CopyFrom(original);
        foreach (int link in _changed)
        {
            Metric.Up[link] = original.Up[link];
            Metric.Down[link] = original.Down[link];
        }
        _changed.Clear();
        _waiting.Clear();
        _differsOnlyInChanged = true;
    }

    private void Wake(int link, int lower) => _waiting.Push(new QueueEntry(link, 0, lower));

    private bool Spread(Scenario scenario, long budget)
    {
        int last = -1;
        while (_waiting.Count > 0 && budget >= 0)
        {
            var entry = _waiting.Pop();
            int link = (int)entry.Key;
            if (link == last)
                continue;
            last = link;
            scenario.Cancellation.ThrowIfCancellationRequested();
            var (up, down) = LengthsOf(link, entry.Node, scenario, ref budget);
            if (up == Metric.Up[link] && down == Metric.Down[link])
                continue;
            WakeThoseAbove(link, entry.Node, up, down);
            _changed.Add(link);
            Metric.Up[link] = up;
            Metric.Down[link] = down;
        }
        return _waiting.Count == 0;
    }

    /// <summary>
    /// The least of the link's own arcs, and of the ways through each lower neighbour of both its ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Up, long Down) LengthsOf(int link, int lower, Scenario scenario, ref long budget)
    {
        UncheckedSpan<long> ups = Metric.Up;
        UncheckedSpan<long> downs = Metric.Down;
        int upper = _shortcuts.Uppers[link];
        long up = ArcLength(scenario, lower, upper);
        long down = ArcLength(scenario, upper, lower);
        var belowLower = _shortcuts.Downward[lower];
        var belowUpper = _shortcuts.Downward[upper];
        budget -= 16 + (2 * belowLower.Length);
        // The upper end's list holds the link itself, which ends the walk through it.
        int next = belowLower.IsEmpty ? 0 : ~belowUpper.BinarySearch(belowLower[0]);
        foreach (var (middle, near) in belowLower)
        {
            while (belowUpper[next].Lower < middle)
                next++;
            if (belowUpper[next].Lower != middle)
                continue;
            int far = belowUpper[next].Link;
            up = Branchless.Min(up, downs[near] + ups[far]);
            down = Branchless.Min(down, downs[far] + ups[near]);
        }
        return (up, down);
    }

    private long ArcLength(Scenario scenario, int fromRank, int toRank)
    {
        var graph = scenario.Graph.Original;
        int tail = _shortcuts.VertexAt[fromRank];
        long least = Ticks.Infinite;
        foreach (var arc in tail < graph.NodeCount ? graph.Out[tail] : default)
        {
            if (Vertices.Arriving(graph, arc.Node) == _shortcuts.VertexAt[toRank])
                least = Math.Min(least, scenario.OpenLength(tail, arc));
        }
        return least;
    }

    /// <summary>With each other link of its lower end, a link makes a way between their upper ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WakeThoseAbove(int link, int lower, long newUp, long newDown)
    {
        long[] ups = Metric.Up;
        long[] downs = Metric.Down;
        int[] uppers = _shortcuts.Uppers;
        int upper = uppers[link];
        var (start, end) = _shortcuts.LinksOf(lower);
        int own = _shortcuts.LinksOf(upper).Start;
        for (int other = start; other < end; other++)
        {
            if (other == link)
                continue;
            while (other > link && uppers[own] != uppers[other])
                own++;
            int across = other > link ? own : _shortcuts.LinkBetween(upper, uppers[other]);
            long leaving = other > link ? ups[across] : downs[across];
            long arriving = other > link ? downs[across] : ups[across];
            if (
                MayChange(leaving, downs[link], newDown, ups[other])
                || MayChange(arriving, ups[link], newUp, downs[other])
            )
            {
                Wake(across, Math.Min(upper, uppers[other]));
            }
        }
    }

    private static bool MayChange(long held, long before, long after, long rest) =>
        after + rest < held || (after > before && before + rest == held && held < Ticks.Infinite);
}
