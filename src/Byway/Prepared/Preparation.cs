using Byway.Prepared;

namespace Byway;

/// <summary>Readies a graph for many questions about routes and distances.</summary>
public static class Preparation
{
    /// <summary>Builds an index that the graph keeps from then on. No answer changes, ties included.</summary>
    /// <remarks>
    /// It serves <see cref="ShortestRoutes.Between"/>, <see cref="AllPairs.Rows"/> and <see cref="AllPairs.Between"/>,
    /// under any closures and forbidden subpaths, and on the graphs that <see cref="Reweighting"/> makes of this one.
    /// Apply forbidden subpaths first.
    /// </remarks>
    /// <param name="graph">The network.</param>
    /// <param name="options">Only the threads and the cancellation count.</param>
    /// <returns>
    /// False if an index is of no use: a length is negative, or no few nodes cut the network in parts.
    /// </returns>
    public static bool Prepare(this Graph graph, QueryOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return GraphIndex.Of(graph).Build((options ?? new()).Pool);
    }
}
