using Byway.Graphs;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Replacements;

/// <summary>
/// Rough forecasts, in a search's units of work, for choosing among methods that give the same answer.
/// </summary>
/// <remarks>They assume one thread, so that the method that is reported does not depend on the threads.</remarks>
internal static class WorkEstimates
{
    private const double SecondsPerNode = 40e-9;
    private const double SecondsPerArc = 3e-9;
    private const double SecondsPerPairStep = 0.5e-9;

    /// <summary>One full search.</summary>
    public static long SearchWork(Graph graph) => graph.Size;

    /// <summary>The pair recurrence for a route of this many edges.</summary>
    public static long RecurrenceWork(Graph graph, int edges) =>
        AsWork(graph, SecondsPerPairStep * Math.Pow(edges, 3) / 3);

    /// <summary>Dense all-pairs; near <see cref="Ticks.Infinite"/> if the matrix does not fit.</summary>
    public static long AllPairsWork(Graph graph, ComputeDevice device) =>
        AsWork(graph, TickMatrix.Seconds(graph.NodeCount, longestArc: 0, device, new WorkerPool(1, default)));

    private static long AsWork(Graph graph, double seconds)
    {
        double secondsPerSearch = (SecondsPerNode * graph.NodeCount) + (SecondsPerArc * (graph.Size - graph.NodeCount));
        return (long)Math.Min(Ticks.Infinite, seconds * SearchWork(graph) / secondsPerSearch);
    }
}
