namespace Byway;

/// <summary>
/// Chooses between the sweep, which is fastest on roads, and the two trees, which are bounded where they apply.
/// </summary>
internal static class SingleFailures
{
    /// <summary>The excess of each failure; null if only the sweep applies and it would pass the budget.</summary>
    public static long[]? Search(
        Workspace workspace,
        RouteOverlay overlay,
        FailureKind failing,
        long budget,
        out ReplacementMethod used
    )
    {
        bool isSymmetric = workspace.Network.IsSymmetric();
        used = ReplacementMethod.Sweep;
        var excess = Sweep.Run(
            workspace,
            overlay,
            failing,
            isSymmetric ? 2 * Costs.SearchWork(workspace.Graph) : budget
        );
        if (excess is not null || !isSymmetric)
            return excess;
        used = ReplacementMethod.TwoTrees;
        return TwoTrees.Run(workspace, overlay, failing);
    }
}

/// <summary>
/// Rough forecasts, in a search's units of work, for choosing among methods that give the same answer.
/// </summary>
/// <remarks>They assume one thread, so that the method that is reported does not depend on the threads.</remarks>
internal static class Costs
{
    private const double SecondsPerNode = 40e-9,
        SecondsPerArc = 3e-9,
        SecondsPerPairStep = 0.5e-9;

    /// <summary>One full search.</summary>
    public static long SearchWork(Graph graph) => graph.NodeCount + graph.Out.Arcs.Length;

    /// <summary>The pair recurrence for a route of this many edges.</summary>
    public static long RecurrenceWork(Graph graph, int edges) =>
        AsWork(graph, SecondsPerPairStep * Math.Pow(edges, 3) / 3);

    /// <summary>Dense all-pairs; near <see cref="Ticks.Infinite"/> if the matrix does not fit.</summary>
    public static long AllPairsWork(Graph graph, ComputeDevice device) =>
        AsWork(graph, TickMatrix.Seconds(graph.NodeCount, longestArc: 0, device, new WorkerPool(1, default)));

    private static long AsWork(Graph graph, double seconds) =>
        (long)
            Math.Min(
                Ticks.Infinite,
                seconds
                    * SearchWork(graph)
                    / ((SecondsPerNode * graph.NodeCount) + (SecondsPerArc * graph.Out.Arcs.Length))
            );
}
