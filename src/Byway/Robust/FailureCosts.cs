using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>
/// What the closure of an edge or a node costs. Scoring and deadlines know failures only through this.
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
    /// The caller's edge or node whose failure closes the arc; <see cref="None"/> if it cannot be closed.
    /// </summary>
    public abstract int FailureAt(int edge, int head);

    /// <summary>The excess of learning of the failure at a node that reaches a target.</summary>
    public abstract long Excess(Workspace workspace, int node, int failure);

    /// <summary>Whether <see cref="Excess"/> is infinite.</summary>
    public virtual bool Strands(Workspace workspace, int node, int failure) =>
        Excess(workspace, node, failure) == Ticks.Infinite;

    /// <summary>The edges of the way on whose length <see cref="Excess"/> gives, which must be finite.</summary>
    public abstract int[] Detour(Workspace workspace, int node, int failure);
}
