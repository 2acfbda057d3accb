using Byway.Primitives;

namespace Byway.Matrices;

/// <summary>What a search has to reach. A goal is one node, or several of which the nearest counts.</summary>
internal sealed class Goals
{
    public const int None = -1;

    private readonly List<int[]> _nodesOf = [];
    private readonly int[] _goalAt;

    /// <param name="nodeCount">Of the network that is searched.</param>
    /// <param name="goals">Two of them are the same, or have no node in common.</param>
    public Goals(int nodeCount, IEnumerable<int[]> goals)
    {
        _goalAt = LargeArray.Filled(nodeCount, None);
        Replace(goals);
    }

    public int Count => _nodesOf.Count;

    /// <summary>Forgets the goals so far, and takes these.</summary>
    public void Replace(IEnumerable<int[]> goals)
    {
        foreach (int node in _nodesOf.SelectMany(nodes => nodes))
            _goalAt[node] = None;
        _nodesOf.Clear();
        foreach (int[] nodes in goals)
        {
            if (nodes.Length == 0 || _goalAt[nodes[0]] != None)
                continue;
            foreach (int node in nodes)
                _goalAt[node] = _nodesOf.Count;
            _nodesOf.Add(nodes);
        }
    }

    /// <summary>The goal that the node belongs to, or <see cref="None"/>.</summary>
    public int At(int node) => _goalAt[node];

    /// <summary>The distance of the furthest goal. There must be one.</summary>
    public long Furthest(long[] distances) => _nodesOf.Max(nodes => nodes.Min(node => distances[node]));
}
