using Byway.Graphs;
using Byway.Primitives;
using Byway.Robust;
using Byway.ShortestPaths;

namespace Byway;

// The routing table.
public sealed partial class RobustRoutes
{
    /// <summary>The node's two optima, and the first edge of each.</summary>
    /// <remarks>
    /// Following these edges from node to node achieves the optimum, though not always by the shortest route that does.
    /// With forbidden subpaths a row holds only for a trip that starts at its node.
    /// </remarks>
    public RobustRow Row(int node)
    {
        Scenario.Graph.CheckNode(node);
        using var workspace = Workspace.Rent(Scenario.Searched);
        return Row(workspace, node);
    }

    /// <summary>The row of every node that reaches a target, in order of node.</summary>
    internal IEnumerable<(int Node, RobustRow Row)> Rows()
    {
        using var workspace = Workspace.Rent(Scenario.Searched);
        for (int node = 0; node < Scenario.Graph.NodeCount; node++)
        {
            Solution.Labels.Prefetch(Math.Min(node + RobustLabels.PrefetchLead, Scenario.Graph.NodeCount - 1));
            if (Solution.Tree.Reaches(node))
                yield return (node, Row(workspace, node));
        }
    }

    /// <summary>
    /// How many nodes reach a target, how many of those have a finite worst case, and the latest survivable one.
    /// </summary>
    internal (int Reached, int Guaranteed, Length Latest) CountSources()
    {
        int reached = 0;
        int guaranteed = 0;
        long latest = 0;
        var labels = Solution.Labels;
        var tree = Solution.Tree;
        for (int node = 0, last = Scenario.Graph.NodeCount - 1; node <= last; node++)
        {
            labels.Prefetch(Math.Min(node + RobustLabels.PrefetchLead, last));
            long survivable = labels.Best(node, allowStranding: true).Arrival;
            reached += Branchless.Bit(tree.Reaches(node));
            guaranteed += Branchless.Bit(labels.Best(node, allowStranding: false).Arrival < Ticks.Infinite);
            latest = survivable < Ticks.Infinite ? Math.Max(latest, Scenario.Real(survivable)) : latest;
        }
        return (reached, guaranteed, Scenario.ToLength(latest));
    }

    /// <summary>See <see cref="RobustRow.BackupEdge"/>. It can take a search.</summary>
    internal int? BackupEdge(Workspace workspace, int start)
    {
        int next = Solution.Labels.Best(start, allowStranding: true).Edge;
        if (next < 0)
            return null;
        int failure = Solution.Failures.WorstFailureAt(workspace, start, next, workspace.Graph.Opposite(next, start));
        if (failure == FailureModel.None)
            return null;
        return EdgeOrNull(Solution.Failures.BackupEdge(workspace, start, failure));
    }

    private int? EdgeOrNull(int edge) => edge < 0 ? null : Scenario.EdgeOf(edge);

    private RobustRow Row(Workspace workspace, int start)
    {
        var guaranteed = Solution.Labels.Best(start, allowStranding: !CountsStranding);
        var survivable = Solution.Labels.Best(start, allowStranding: true);
        return new RobustRow
        {
            Distance = Distance(start),
            WorstCase = Scenario.ToLength(guaranteed.Arrival),
            GuaranteedEdge = EdgeOrNull(guaranteed.Edge),
            WorstSurvivable = Scenario.ToLength(survivable.Arrival),
            NextEdge = EdgeOrNull(survivable.Edge),
            BackupEdge = BackupEdge(workspace, start),
        };
    }
}
