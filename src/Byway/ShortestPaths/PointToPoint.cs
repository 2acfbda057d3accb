namespace Byway.ShortestPaths;

/// <summary>One shortest route, by a tree that stops growing at the source and is wiped where it grew.</summary>
internal sealed class PointToPoint(int nodeCount)
{
    private readonly PathTree _tree = new(nodeCount);
    private readonly Stack<int> _toWipe = new();
    private bool _isClear;

    /// <summary>
    /// The shortest route to the scenario's targets over the workspace's open network; null if there is none.
    /// </summary>
    public static Route? Find(Workspace workspace, int source) =>
        workspace.Part(static workspace => new PointToPoint(workspace.Graph.NodeCount)).Run(workspace, source);

    private Route? Run(Workspace workspace, int source)
    {
        if (!_isClear)
            _tree.Clear();
        _isClear = false;
        long work = _tree.Grow(workspace, towards: true, workspace.Scenario.Targets, source);
        var route = _tree.RouteFrom(workspace.Graph, source);
        // Clearing everything is faster than walking a large tree.
        if (work < nodeCount / 16)
            Wipe(workspace);
        return route;
    }

    private void Wipe(Workspace workspace)
    {
        foreach (int target in workspace.Scenario.Targets)
            _toWipe.Push(target);
        while (_toWipe.TryPop(out int node))
        {
            if (!_tree.Reaches(node))
                continue;
            _tree.Labels[node] = TreeLabel.Unreached;
            foreach (var arc in workspace.Network.In[node])
                _toWipe.Push(arc.Node);
        }
        _isClear = true;
    }
}
