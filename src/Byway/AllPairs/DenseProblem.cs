namespace Byway;

/// <summary>What dense all-pairs is asked: arcs that are not negative, and the nodes that no route may pass.</summary>
/// <param name="Arcs">Outgoing. Loops and parallel arcs are fine.</param>
/// <param name="NeverPivots">Per node, or null.</param>
internal readonly record struct DenseProblem(Adjacency Arcs, bool[]? NeverPivots = null)
{
    public int Size => Arcs.NodeCount;

    public long LongestArc()
    {
        long longest = 0;
        foreach (ref readonly var arc in Arcs.Arcs.AsSpan(0, Arcs.First[Size]))
            longest = Math.Max(longest, arc.Length);
        return longest;
    }
}
