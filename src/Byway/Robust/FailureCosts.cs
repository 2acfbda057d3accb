using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>
/// What the closure of an edge, a group or a node costs. Scoring and deadlines know failures only through this.
/// </summary>
/// <remarks>
/// An excess is how much longer the rest of the trip becomes than the tree's distance, or its bound beyond a horizon.
/// It is infinite if the failure strands, and zero if nothing can fail there.
/// </remarks>
internal abstract class FailureCosts(PathTree paths)
{
    public const int None = -1;

    public PathTree Paths { get; } = paths;

    /// <summary>
    /// The first failure that closes the arc; <see cref="None"/> if it cannot be closed.
    /// </summary>
    public abstract int FailureAt(int edge, int head);

    /// <summary>The one after this. Only an edge in several groups has any.</summary>
    public virtual int NextFailureAt(int edge, int failure) => None;

    public virtual bool Closes(int failure, int edge, int head) => FailureAt(edge, head) == failure;

    /// <summary>Of the arc's failures, the one with the longest detour. One that strands comes last.</summary>
    public int WorstFailureAt(Workspace workspace, int tail, int edge, int head)
    {
        long Severity(int failure) =>
            Excess(workspace, tail, failure) is < Ticks.Infinite and long excess ? excess : long.MinValue;

        int worst = FailureAt(edge, head);
        for (int other = NextFailureAt(edge, worst); other != None; other = NextFailureAt(edge, other))
            worst = Severity(other) > Severity(worst) ? other : worst;
        return worst;
    }

    /// <summary>The excess of learning of the failure at a node that reaches a target.</summary>
    public abstract long Excess(Workspace workspace, int node, int failure);

    /// <summary>Whether <see cref="Excess"/> is infinite.</summary>
    public virtual bool Strands(Workspace workspace, int node, int failure) =>
        Excess(workspace, node, failure) == Ticks.Infinite;

    /// <summary>The edges of the way on whose length <see cref="Excess"/> gives, which must be finite.</summary>
    public abstract int[] Detour(Workspace workspace, int node, int failure);
}
