namespace Byway.Graphs;

/// <summary>A depth-first search of a whole graph that tells which subtrees lead back above themselves.</summary>
/// <remarks>
/// Nodes are numbered as they are entered. A node's low link is the least number that its subtree holds or has an arc
/// to: the least of its own number, its arcs' heads and its children's low links. So it is final when the node is left.
/// Linear, and without recursion. Tarjan, "Depth-First Search and Linear Graph Algorithms".
/// </remarks>
/// <param name="arcs">As <see cref="Incidence"/> describes them.</param>
internal sealed class LowLinkSearch(Adjacency arcs)
{
    public const int NoParent = -1;

    private const int Unseen = 0;
    private const int Removed = int.MaxValue;

    private readonly int[] _number = new int[arcs.NodeCount];
    private readonly int[] _lowLink = new int[arcs.NodeCount];
    private readonly int[] _nextArc = new int[arcs.NodeCount];
    private readonly int[] _path = new int[arcs.NodeCount];

    public Adjacency Arcs => arcs;

    /// <summary>For a node that is being left: true if no arc from its subtree leads to an earlier node.</summary>
    public bool IsOwnLowLink(int node) => _lowLink[node] == _number[node];

    /// <summary>From now on, arcs to this node lower no low link.</summary>
    public void Remove(int node) => _number[node] = Removed;

    /// <param name="followsDirection">If false, all arcs are followed but those back to a node's parent.</param>
    /// <param name="enter">Gets each node, in preorder.</param>
    /// <param name="leave">Gets each node in postorder, with its parent or <see cref="NoParent"/>.</param>
    public void Run(bool followsDirection, Action<int> enter, Action<int, int> leave)
    {
        Array.Fill(_number, Unseen);
        int entered = 0;
        int depth = 0;
        for (int root = 0; root < arcs.NodeCount; root++)
        {
            if (_number[root] == Unseen)
                Enter(root);
            while (depth > 0)
            {
                int node = _path[depth - 1];
                int parent = depth > 1 ? _path[depth - 2] : NoParent;
                if (_nextArc[node] == arcs.First[node + 1])
                {
                    Leave(node, parent);
                    continue;
                }
                var arc = arcs.Arcs[_nextArc[node]++];
                bool isFollowed = followsDirection ? Incidence.LeadsOut(arc) : arc.Node != parent;
                if (!isFollowed)
                    continue;
                if (_number[arc.Node] == Unseen)
                    Enter(arc.Node);
                else
                    _lowLink[node] = Math.Min(_lowLink[node], _number[arc.Node]);
            }
        }

        void Enter(int node)
        {
            entered++;
            _number[node] = entered;
            _lowLink[node] = entered;
            _nextArc[node] = arcs.First[node];
            _path[depth++] = node;
            enter(node);
        }

        void Leave(int node, int parent)
        {
            leave(node, parent);
            depth--;
            if (parent != NoParent)
                _lowLink[parent] = Math.Min(_lowLink[parent], _lowLink[node]);
        }
    }
}
