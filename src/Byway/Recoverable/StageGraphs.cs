using Byway.Graphs;

namespace Byway.Recoverable;

/// <summary>The same edges under two sets of costs, in one scale, so that ticks of both can be added.</summary>
internal readonly record struct StageGraphs(Graph First, Graph Second)
{
    /// <summary>1 if every edge is one-way, else 2.</summary>
    public int Ways => First.Backward.IsEmpty && Second.Backward.IsEmpty ? 1 : 2;

    /// <exception cref="ArgumentException">The graphs differ in more than their lengths.</exception>
    /// <exception cref="EdgeException">One cost is so large that the others would lose their digits.</exception>
    public static StageGraphs Of(Graph first, Graph second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        // A rescaled copy has no bans, and the second graph is never given to a scenario, so none would refuse them.
        if (first.States is not null || second.States is not null)
            throw new RestrictionsNotHonouredException("A plan that can be repaired");
        if (!DifferOnlyInLengths(first, second))
        {
            throw new ArgumentException(
                "The two graphs must have the same nodes, the same edges in the same order, "
                    + "and the same no-through nodes.",
                nameof(second)
            );
        }

        long total = Size(first.Forward) + Size(first.Backward) + Size(second.Forward) + Size(second.Backward);
        if (first.Scale.Decimals == second.Scale.Decimals && total < Ticks.MaxTotal)
            return new StageGraphs(first, second);
        LengthColumn[] columns =
        [
            Column(first, first.Forward),
            Column(first, first.Backward),
            Column(second, second.Forward),
            Column(second, second.Backward),
        ];
        var scale = Scale.For(columns);
        return new StageGraphs(
            Rescale(first, columns[0], columns[1], scale),
            Rescale(second, columns[2], columns[3], scale)
        );
    }

    /// <summary>An edge's ticks forward, which is way 0, or back, which is way 1.</summary>
    public static long Cost(Graph graph, int edge, int way)
    {
        if (way == 0)
            return graph.Forward[edge];
        return graph.Backward.IsEmpty ? Ticks.Infinite : graph.Backward[edge];
    }

    /// <summary>A graph with the arcs that at least one stage can use. Its lengths mean nothing.</summary>
    public Graph OpenInEither() =>
        HasArcOfSecondAlone() ? WithLengths(First, LesserCosts(way: 0), LesserCosts(way: 1), First.Scale) : First;

    private bool HasArcOfSecondAlone()
    {
        var (first, second) = this;
        for (int way = 0; way < Ways; way++)
        {
            for (int edge = 0; edge < first.EdgeCount; edge++)
            {
                if (Cost(first, edge, way) == Ticks.Infinite && Cost(second, edge, way) < Ticks.Infinite)
                    return true;
            }
        }
        return false;
    }

    private long[] LesserCosts(int way)
    {
        var costs = new long[First.EdgeCount];
        for (int edge = 0; edge < costs.Length; edge++)
            costs[edge] = Math.Min(Cost(First, edge, way), Cost(Second, edge, way));
        return costs;
    }

    private static bool DifferOnlyInLengths(Graph first, Graph second) =>
        first.NodeCount == second.NodeCount
        && first.From.SequenceEqual(second.From)
        && first.To.SequenceEqual(second.To)
        && first.NoThroughNodes.AsSpan().SequenceEqual(second.NoThroughNodes);

    private static long Size(ReadOnlySpan<long> lengths)
    {
        long sum = 0;
        foreach (long length in lengths)
            sum += length < Ticks.Infinite ? Math.Abs(length) : 0;
        return sum;
    }

    private static LengthColumn Column(Graph graph, ReadOnlySpan<long> lengths)
    {
        var column = new LengthColumn(lengths.Length);
        foreach (long length in lengths)
            column.Add(graph.Scale.ToLength(length));
        return column;
    }

    private static Graph Rescale(Graph graph, LengthColumn forward, LengthColumn backward, Scale scale)
    {
        if (graph.Scale.Decimals == scale.Decimals)
            return graph;
        return WithLengths(graph, forward.ToTicks(scale), backward.Count == 0 ? null : backward.ToTicks(scale), scale);
    }

    private static Graph WithLengths(Graph graph, long[] forward, long[]? backward, Scale scale) =>
        new(
            graph.NodeCount,
            graph.EdgeCount,
            [.. graph.From],
            [.. graph.To],
            forward,
            backward,
            scale,
            graph.NoThrough
        );
}
