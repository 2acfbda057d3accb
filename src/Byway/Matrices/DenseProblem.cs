using Byway.Graphs;

namespace Byway.Matrices;

/// <summary>What dense all-pairs is asked: arcs that are not negative, and the nodes that no route may pass.</summary>
/// <param name="Arcs">Outgoing. Loops and parallel arcs are fine.</param>
/// <param name="NeverPivots">Per node, or null.</param>
internal readonly record struct DenseProblem(Adjacency Arcs, bool[]? NeverPivots = null)
{
    public int Size => Arcs.NodeCount;

    /// <summary>
    /// The longest among as many arcs as cost nothing beside the n³ steps.
    /// From 16,384 nodes, that is as many as the cells.
    /// </summary>
    /// <remarks>Reading all the arcs of a small complete graph takes as long as solving it.</remarks>
    public long LongestSampledArc()
    {
        const double FewestArcs = 16;
        const double StepsPerArc = 16_384;
        int sampleSize = (int)Math.Min(Arcs.First[Size], FewestArcs + ((double)Size * Size * Size / StepsPerArc));
        long longest = 0;
        foreach (ref readonly var arc in Arcs.Arcs.AsSpan(0, sampleSize))
            longest = Math.Max(longest, arc.Length);
        return longest;
    }
}
