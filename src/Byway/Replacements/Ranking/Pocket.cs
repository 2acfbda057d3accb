using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>The few nodes that still reach the destination, if a failure shuts it in.</summary>
/// <remarks>From the origins' side, proving that takes a band as wide as the network.</remarks>
internal sealed class Pocket(Workspace workspace, RankedNetwork network, DestinationTree paths)
{
    private readonly HashSet<int> _nodes = [];
    private readonly Stack<int> _unscanned = [];

    public bool Holds(int node) => _nodes.Contains(node);

    /// <summary>
    /// False if more than <paramref name="most"/> nodes reach the destination once the unit has failed.
    /// </summary>
    public bool TryFind(int unit, int most)
    {
        _nodes.Clear();
        _unscanned.Clear();
        foreach (int root in paths.Roots)
        {
            _nodes.Add(root);
            _unscanned.Push(root);
        }
        while (_nodes.Count <= most && _unscanned.TryPop(out int node))
        {
            foreach (var arc in workspace.Network.In[node])
            {
                bool isOpen = !network.FailsWith(arc.Edge, node, unit);
                if (isOpen && _nodes.Add(arc.Node) && !network.IsTerminal[arc.Node])
                    _unscanned.Push(arc.Node);
            }
        }
        return _unscanned.Count == 0;
    }
}
