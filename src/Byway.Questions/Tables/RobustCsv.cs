using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Robust;
using Byway.ShortestPaths;

namespace Byway.Questions;

/// <summary>The CSV rows of a whole robust table, spelt without a call for each cell.</summary>
/// <remarks>On a continent, going through the columns' functions takes longer than solving.</remarks>
internal sealed class RobustCsv(RobustRoutes routes, Subject subject)
{
    private readonly LegalScenario _scenario = routes.Scenario;
    private readonly Scale _scale = routes.Scenario.Graph.Scale;
    private readonly int? _firstEdgeId = subject.FirstId(Holds.Edge);

    /// <summary>
    /// A row for each node that reaches a target, with the columns that <see cref="TableQuestion"/> names.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteRows(CsvOutput csv, Stream stream)
    {
        using var workspace = Workspace.Rent(_scenario.Searched);
        var labels = routes.Solution.Labels;
        var tree = routes.Solution.Tree;
        bool skips = !routes.CountsStranding;
        int? firstNodeId = subject.FirstId(Holds.Node);
        for (int node = 0, last = _scenario.Graph.NodeCount - 1; node <= last; node++)
        {
            labels.Prefetch(Math.Min(node + RobustLabels.PrefetchLead, last));
            if (!tree.Reaches(node))
                continue;
            var guaranteed = labels.Best(node, skips);
            var survivable = labels.Best(node, allowStranding: true);
            int backup = routes.BackupEdge(workspace, node) ?? -1;
            AddId(csv, Holds.Node, firstNodeId, node);
            AddTicks(csv, tree.Distance(node));
            AddLabel(csv, guaranteed);
            AddLabel(csv, survivable);
            AddId(csv, Holds.Edge, _firstEdgeId, backup);
            csv.EndRow();
            if (csv.IsFull)
                csv.SendTo(stream);
        }
    }

    private void AddLabel(CsvOutput csv, WorstCaseLabel label)
    {
        AddTicks(csv, label.Arrival);
        AddId(csv, Holds.Edge, _firstEdgeId, _scenario.EdgeOrNone(label.Edge));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTicks(CsvOutput csv, long ticks)
    {
        if (ticks >= Ticks.Infinite)
            csv.AddSpelt("inf"u8);
        else
            csv.Add(_scale.ToLength(_scenario.Real(ticks)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddId(CsvOutput csv, Holds kind, int? firstId, int index)
    {
        if (index < 0)
            csv.AddSpelt([]);
        else if (firstId is { } first)
            csv.AddWhole((long)first + index);
        else
            csv.AddId(subject, kind, index);
    }
}
