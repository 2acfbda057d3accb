using Byway.Graphs;

namespace Byway.ShortestPaths;

/// <summary>
/// The tree towards the targets, grown only as far as one source, and wiped where it grew. A workspace keeps the last.
/// </summary>
/// <remarks>
/// Its <see cref="PathTree.Horizon"/> bounds all other distances, so a search that it guides is exact everywhere. An
/// answer keeps no tree: whatever it unfolds later asks for this one again, and mostly finds it still standing.
/// </remarks>
internal sealed class TripTree(int nodeCount)
{
    private readonly PathTree _tree = new(nodeCount);
    private readonly Stack<int> _toWipe = new();

    // Null while the tree is not grown, as after a cancellation.
    private Scenario? _scenario;
    private int _source;
    private long _work;

    /// <summary>It lasts until the workspace is given back, or is asked for another.</summary>
    /// <param name="workspace">With nothing closed but what its scenario closes.</param>
    /// <param name="source">A node of the scenario's graph.</param>
    public static PathTree Of(Workspace workspace, int source) =>
        workspace.Part(static workspace => new TripTree(workspace.Graph.NodeCount)).Grown(workspace, source);

    private PathTree Grown(Workspace workspace, int source)
    {
        if (_scenario == workspace.Scenario && _source == source)
            return _tree;
        // Clearing everything is faster than walking a large tree.
        if (_scenario is null || _work >= nodeCount / 16)
            _tree.Clear();
        else
            Wipe(_scenario);
        _scenario = null;
        _work = _tree.Grow(workspace, towards: true, workspace.Scenario.Targets, source);
        workspace.Work += _work;
        _scenario = workspace.Scenario;
        _source = source;
        return _tree;
    }

    private void Wipe(Scenario scenario)
    {
        var incoming = scenario.Graph.Original.In;
        foreach (int target in scenario.Targets)
            _toWipe.Push(target);
        while (_toWipe.TryPop(out int node))
        {
            if (_tree.Labels[node].Distance == Ticks.Infinite)
                continue;
            _tree.Labels[node] = TreeLabel.Unreached;
            foreach (var arc in incoming[node])
                _toWipe.Push(arc.Node);
        }
    }
}
