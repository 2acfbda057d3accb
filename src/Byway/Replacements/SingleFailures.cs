using Byway.ShortestPaths;

namespace Byway.Replacements;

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
        long allowed = isSymmetric ? 2 * WorkEstimates.SearchWork(workspace.Graph) : budget;
        long[]? excess = Sweep.Run(workspace, overlay, failing, allowed);
        if (excess is not null || !isSymmetric)
            return excess;
        used = ReplacementMethod.TwoTrees;
        return TwoTrees.Run(workspace, overlay, failing);
    }
}
