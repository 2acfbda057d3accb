namespace Byway.Formats;

/// <summary>
/// How a network hangs together. It takes no weight, so an edge of infinite length counts like any other.
/// </summary>
internal sealed class Structure
{
    private const int Done = int.MaxValue;

    // Every edge at both its ends. In place of a length, an arc holds 1 if it can be travelled and 0 if it is the wrong
    // way.
    private readonly Adjacency _arcs;
    private readonly int[] _order,
        _low,
        _next,
        _path;

    public Structure(Network network, CancellationToken cancellation)
    {
        var edges = network.Edges;
        var nodeCount = network.NodeCount;
        long[] forward = new long[edges.Count],
            backward = new long[edges.Count];
        for (int edge = 0; edge < edges.Count; edge++)
        {
            var ways = edges.WaysOf(edge);
            (forward[edge], backward[edge]) =
                ways == Ways.None ? (Ticks.Infinite, Ticks.Infinite) : ((long)(ways & Ways.Forward), (long)ways >> 1);
            TwoWayEdges += ways == Ways.Both ? 1 : 0;
            Loops += edges.From[edge] == edges.To[edge] ? 1 : 0;
        }
        _arcs = Adjacency.Build(nodeCount, edges.From.AsSpan(0, edges.Count), edges.To, forward, backward);
        _order = new int[nodeCount];
        _low = new int[nodeCount];
        _next = new int[nodeCount];
        _path = new int[nodeCount];
        CountParallelEdges(edges);
        cancellation.ThrowIfCancellationRequested();
        FindBridges(edges);
        cancellation.ThrowIfCancellationRequested();
        if (TwoWayEdges == edges.Count)
        {
            StrongComponents = Components;
            LargestStrongComponent = LargestComponent;
        }
        else
        {
            FindStrongComponents(members =>
                (StrongComponents, LargestStrongComponent) = (
                    StrongComponents + 1,
                    Math.Max(LargestStrongComponent, members.Count)
                )
            );
        }
    }

    public int TwoWayEdges { get; }

    public int Loops { get; }

    /// <summary>Edges, other than loops, that lead where an earlier edge leads too.</summary>
    public int ParallelEdges { get; private set; }

    /// <summary>Parts that no edge joins, whatever its direction.</summary>
    public int Components { get; private set; }

    /// <summary>In nodes.</summary>
    public int LargestComponent { get; private set; }

    /// <summary>Parts in which every node reaches every other.</summary>
    public int StrongComponents { get; private set; }

    /// <summary>In nodes.</summary>
    public int LargestStrongComponent { get; private set; }

    /// <summary>Links whose loss splits a component. An arc and its opposite are one link.</summary>
    public int Bridges { get; private set; }

    /// <summary>Per node: it is in the largest strong component. A node alone does not count as one.</summary>
    public bool[] MainComponent()
    {
        List<int> largest = [];
        FindStrongComponents(members => largest = members.Count > Math.Max(1, largest.Count) ? [.. members] : largest);
        var main = new bool[_arcs.NodeCount];
        largest.ForEach(node => main[node] = true);
        return main;
    }

    private void CountParallelEdges(EdgeLayout edges)
    {
        var parallel = new bool[edges.Count];
        int[] lastSeenFrom = _order;
        lastSeenFrom.AsSpan().Fill(-1);
        for (int node = 0; node < _arcs.NodeCount; node++)
        {
            foreach (var arc in _arcs[node])
            {
                if (arc.Length == 0 || arc.Node == node)
                    continue;
                parallel[arc.Edge] |= lastSeenFrom[arc.Node] == node;
                lastSeenFrom[arc.Node] = node;
            }
        }
        ParallelEdges = parallel.AsSpan().Count(true);
    }

    // A tree edge is a bridge if nothing below it leads above it (Tarjan).
    private void FindBridges(EdgeLayout edges)
    {
        int visited = 0;
        Search(
            followsDirection: false,
            enter: _ => visited++,
            leave: (node, parent) =>
            {
                if (parent < 0)
                {
                    Components = Components + 1;
                    LargestComponent = Math.Max(LargestComponent, visited);
                    visited = 0;
                }
                else if (_low[node] == _order[node] && IsOneLink(edges, node, parent))
                {
                    Bridges++;
                }
            }
        );
    }

    private bool IsOneLink(EdgeLayout edges, int node, int parent)
    {
        int there = 0,
            back = 0;
        foreach (var arc in _arcs[node])
        {
            if (arc.Node == parent)
            {
                there = there + (int)arc.Length;
                back = back + (arc.Length == 0 || edges.WaysOf(arc.Edge) == Ways.Both ? 1 : 0);
            }
        }
        return there <= 1 && back <= 1;
    }

    private void FindStrongComponents(Action<List<int>> found)
    {
        var open = new Stack<int>();
        var members = new List<int>();
        Search(followsDirection: true, open.Push, leave: (node, _) =>
        {
            if (_low[node] != _order[node])
                return;
            for (members.Clear(); _order[node] != Done; _order[members[^1]] = Done)
                members.Add(open.Pop());
            found(members);
        });
    }

    /// <summary>
    /// Depth first. When a node is left, its low is the earliest order that its subtree has an arc to.
    /// </summary>
    /// <param name="followsDirection">If false, all arcs are followed but those back to a node's parent.</param>
    /// <param name="enter">Gets each node.</param>
    /// <param name="leave">Gets each node and its parent, or -1.</param>
    private void Search(bool followsDirection, Action<int> enter, Action<int, int> leave)
    {
        Array.Clear(_order);
        int count = 0,
            depth = 0;
        void Enter(int node)
        {
            (_path[depth++], _next[node]) = (node, _arcs.First[node]);
            _low[node] = _order[node] = ++count;
            enter(node);
        }

        for (int root = 0; root < _arcs.NodeCount; root++)
        {
            if (_order[root] == 0)
                Enter(root);
            while (depth > 0)
            {
                int node = _path[depth - 1],
                    parent = depth > 1 ? _path[depth - 2] : -1;
                if (_next[node] == _arcs.First[node + 1])
                {
                    leave(node, parent);
                    if (--depth > 0)
                        _low[parent] = Math.Min(_low[parent], _low[node]);
                }
                else if (
                    _arcs.Arcs[_next[node]++] is var arc
                    && (followsDirection ? arc.Length != 0 : arc.Node != parent)
                )
                {
                    if (_order[arc.Node] == 0)
                        Enter(arc.Node);
                    else
                        _low[node] = Math.Min(_low[node], _order[arc.Node]);
                }
            }
        }
    }
}
