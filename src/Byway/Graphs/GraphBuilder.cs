using Byway.Graphs;
using Byway.Primitives;

namespace Byway;

/// <summary>Collects edges for a <see cref="Graph"/>. Parallel edges and loops are kept.</summary>
/// <remarks>
/// Lengths are stored as exact decimals. If their digits are too many to add up in 60 bits they are rounded,
/// but never more coarsely than a millionth of the median.
/// </remarks>
public sealed class GraphBuilder
{
    private readonly LengthColumn _forward = new();
    private readonly HashSet<int> _noThrough = [];
    private LengthColumn? _backward;
    private int[] _from = [];
    private int[] _to = [];
    private int _nodeCount;

    /// <summary>Starts a graph with at least this many nodes. Naming a higher node adds it.</summary>
    public GraphBuilder(int nodeCount = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nodeCount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nodeCount, Graph.MaxNodes);
        _nodeCount = nodeCount;
    }

    /// <summary>Adds a one-way edge and returns its index. An infinite length makes it a closed edge.</summary>
    public int AddEdge(int from, int to, Length length) => AddTwoWayEdge(from, to, length, Length.Infinite);

    /// <summary>Adds an edge that is equally long both ways, and returns its index. It fails as one.</summary>
    public int AddTwoWayEdge(int from, int to, Length length) => AddTwoWayEdge(from, to, length, length);

    /// <summary>Adds an edge with a length for each way, and returns its index. It fails as one.</summary>
    public int AddTwoWayEdge(int from, int to, Length forward, Length backward)
    {
        int edge = _forward.Count;
        if (edge == Graph.MaxEdges)
            throw new BywayException($"The limit is {Graph.MaxEdges} edges.");
        Include(from, nameof(from));
        Include(to, nameof(to));
        if (edge == _from.Length)
        {
            LargeArray.Grow(ref _from, edge + 1);
            LargeArray.Grow(ref _to, edge + 1);
        }
        _from[edge] = from;
        _to[edge] = to;
        _forward.Add(forward);
        if (backward.IsFinite || _backward is not null)
        {
            _backward ??= new LengthColumn();
            while (_backward.Count < edge)
                _backward.Add(Length.Infinite);
            _backward.Add(backward);
        }
        return edge;
    }

    /// <summary>Lets routes start or end at this node but never pass it, as with a traffic zone.</summary>
    public void ForbidPassingThrough(int node)
    {
        Include(node, nameof(node));
        _noThrough.Add(node);
    }

    /// <summary>The graph of what has been added so far.</summary>
    /// <exception cref="EdgeException">One weight is so large that the others would lose their digits.</exception>
    public Graph Build()
    {
        // The graph shares the arrays. That is safe because the builder only ever appends.
        bool[]? noThrough = _noThrough.Count == 0 ? null : new bool[_nodeCount];
        foreach (int node in _noThrough)
            noThrough![node] = true;
        return Graph.Of(_nodeCount, _from, _to, _forward, _backward, noThrough);
    }

    private void Include(int node, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(node, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(node, Graph.MaxNodes, name);
        _nodeCount = Math.Max(_nodeCount, node + 1);
    }
}
