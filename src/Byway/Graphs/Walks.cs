namespace Byway.Graphs;

/// <summary>Walks, which unlike simple routes may pass a node more than once.</summary>
internal static class Walks
{
    /// <summary>
    /// The walk without the stretches that return to a node: it leaves each node the way the walk last left it.
    /// </summary>
    /// <param name="start">The walk's first node.</param>
    /// <param name="steps">Its edges or arcs.</param>
    /// <param name="follow">The node to which a step, given first, leads from a node.</param>
    public static int[] WithoutLoops(int start, IEnumerable<int> steps, Func<int, int, int> follow)
    {
        var lastExit = new Dictionary<int, int>();
        int end = start;
        foreach (int step in steps)
        {
            lastExit[end] = step;
            end = follow(step, end);
        }
        var route = new List<int>();
        for (int node = start; node != end; node = follow(route[^1], node))
            route.Add(lastExit[node]);
        return [.. route];
    }
}
