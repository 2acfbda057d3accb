using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Graphs;

namespace Byway;

/// <summary>A weighted multigraph. Nodes and edges are numbered from 0, edges in the order they were added.</summary>
/// <remarks>
/// A graph never changes, and any number of threads may query it at once. Make one with <see cref="GraphBuilder"/>.
/// </remarks>
public sealed class Graph
{
    /// <summary>Ten times a continent's roads.</summary>
    internal const int MaxNodes = 250_000_000;

    /// <summary>Two arcs for each must fit an array.</summary>
    internal const int MaxEdges = 1_000_000_000;

    private readonly int[] _from;
    private readonly int[] _to;
    private readonly long[] _forward;
    private readonly long[]? _backward;
    private readonly Adjacency _out;
    private readonly Adjacency _in;
    private readonly bool _isSymmetric;

    /// <summary>
    /// Keeps the arrays, which may be longer than <paramref name="edgeCount"/> and must not change afterwards.
    /// </summary>
    /// <param name="nodeCount">Every end lies below it.</param>
    /// <param name="edgeCount">How much of each array counts.</param>
    /// <param name="from">Each edge's first end.</param>
    /// <param name="to">Each edge's second end.</param>
    /// <param name="forward">Ticks from the first end to the second, or <see cref="Ticks.Infinite"/>.</param>
    /// <param name="backward">
    /// Null if all edges are one-way; the same array as <paramref name="forward"/> if undirected.
    /// </param>
    /// <param name="scale">The scale of the ticks.</param>
    /// <param name="noThrough">Per node, or null if every node may be passed.</param>
    internal Graph(
        int nodeCount,
        int edgeCount,
        int[] from,
        int[] to,
        long[] forward,
        long[]? backward,
        Scale scale,
        bool[]? noThrough = null
    )
    {
        NodeCount = nodeCount;
        EdgeCount = edgeCount;
        Scale = scale;
        _from = from;
        _to = to;
        _forward = forward;
        _backward = backward;
        NoThroughNodes = noThrough is null ? [] : [.. Enumerable.Range(0, nodeCount).Where(node => noThrough[node])];
        NoThrough = NoThroughNodes.Length == 0 ? null : noThrough;

        _out = Adjacency.Build(nodeCount, From, To, Forward, Backward);
        bool undirected = Forward.SequenceEqual(Backward);
        _in = undirected ? Out : Adjacency.Build(nodeCount, To, From, Forward, Backward);
        _isSymmetric = undirected || Symmetry.Holds(Out, In);
        // As unsigned numbers, "none" comes after every index.
        uint negativeForward = (uint)Forward.IndexOfAnyInRange(long.MinValue, -1);
        uint negativeBackward = (uint)Backward.IndexOfAnyInRange(long.MinValue, -1);
        FirstNegativeEdge = (int)Math.Min(negativeForward, negativeBackward);
        BucketShift = ShiftOfTypicalLength(Out.Arcs);
    }

    /// <summary>The number of nodes.</summary>
    public int NodeCount { get; }

    /// <summary>The number of edges. A two-way edge counts once.</summary>
    public int EdgeCount { get; }

    internal Scale Scale { get; }

    /// <summary>Null unless this graph shares the storage of another, and differs from it in a few lengths.</summary>
    internal LengthChanges? Changes { get; private set; }

    /// <summary>The graph without those changes.</summary>
    internal Graph Original => Changes?.Original ?? this;

    /// <summary>Its nodes and arcs: the work of one whole search.</summary>
    internal long Size => (long)NodeCount + _out.Arcs.Length;

    internal Adjacency Out => Stored._out;

    internal Adjacency In => Stored._in;

    internal ReadOnlySpan<int> From => _from.AsSpan(0, EdgeCount);

    internal ReadOnlySpan<int> To => _to.AsSpan(0, EdgeCount);

    internal ReadOnlySpan<long> Forward => Stored._forward.AsSpan(0, EdgeCount);

    /// <summary>Empty if every edge is one-way.</summary>
    internal ReadOnlySpan<long> Backward => _backward is null ? default : Stored._backward.AsSpan(0, EdgeCount);

    /// <summary>Per node: it may start or end a route, and is never passed. Null if there is no such node.</summary>
    internal bool[]? NoThrough { get; }

    internal int[] NoThroughNodes { get; }

    /// <summary>Before closures and no-through nodes: see <see cref="OpenNetwork.IsSymmetric"/>.</summary>
    internal bool IsSymmetric => Stored._isSymmetric;

    /// <summary>-1 if there is none.</summary>
    internal int FirstNegativeEdge { get; }

    /// <summary>Buckets 2^shift wide suit this graph's lengths.</summary>
    internal int BucketShift { get; }

    /// <summary>Null unless the graph has forbidden subpaths or other traffic rules.</summary>
    internal StateGraph? States { get; private set; }

    /// <summary>Shared by all graphs with the same storage.</summary>
    internal KeptWork Kept { get; } = new();

    private Graph Stored => Changes?.Applied ?? this;

    /// <summary>An edge's ends and lengths.</summary>
    public Edge GetEdge(int edge)
    {
        CheckEdge(edge);
        var (_, forward, backward) = TicksOf(edge);
        return new Edge(_from[edge], _to[edge], Scale.ToLength(forward), Scale.ToLength(backward));
    }

    /// <summary>The same graph, sharing all its storage, with forbidden subpaths.</summary>
    internal Graph With(StateGraph states)
    {
        var restricted = (Graph)MemberwiseClone();
        restricted.States = states;
        return restricted;
    }

    /// <summary>The same graph without any rules, sharing all its storage, with a few other lengths.</summary>
    internal Graph With(IEnumerable<LengthChange> changes)
    {
        var changed = (Graph)MemberwiseClone();
        changed.Changes = new LengthChanges(this, changes);
        changed.States = null;
        return changed;
    }

    /// <summary>A graph of its own with those lengths.</summary>
    internal Graph CopyWith(IEnumerable<LengthChange> changes)
    {
        long[] forward = [.. Forward];
        long[]? backward = _backward is null ? null : [.. Backward];
        foreach (var change in changes)
        {
            forward[change.Edge] = change.Forward;
            backward?[change.Edge] = change.Backward;
        }
        return new Graph(NodeCount, EdgeCount, _from, _to, forward, backward, Scale, NoThrough);
    }

    /// <exception cref="EdgeException">The rounding would be too coarse.</exception>
    internal Graph WithOneDecimalLess() => Rescaled(columns => Scale.Coarser(columns));

    /// <summary>The same graph at a finer scale, at which its lengths must fit.</summary>
    internal Graph WithScale(Scale scale) => Rescaled(_ => scale);

    /// <summary>The same graph, at a scale that suits these lengths too.</summary>
    /// <exception cref="EdgeException">The rounding would be too coarse.</exception>
    internal Graph WithRoomFor(LengthColumn others) => Rescaled(columns => Scale.For([.. columns, others]));

    /// <summary>
    /// A graph at the scale that suits these lengths.
    /// It has an edge for each, and keeps the arrays as the constructor does.
    /// </summary>
    /// <exception cref="EdgeException">One length is so large that the others would lose their digits.</exception>
    internal static Graph Of(
        int nodeCount,
        int[] from,
        int[] to,
        LengthColumn forward,
        LengthColumn? backward,
        bool[]? noThrough
    )
    {
        var scale = backward is null ? Scale.For(forward) : Scale.For(forward, backward);
        long[] ticks = forward.ToTicks(scale);
        long[]? back = backward == forward ? ticks : backward?.ToTicks(scale);
        return new Graph(nodeCount, forward.Count, from, to, ticks, back, scale, noThrough);
    }

    /// <summary>The same one-way edges, with each length changed.</summary>
    internal Graph WithEachLength(Converter<long, long> change) =>
        new(NodeCount, EdgeCount, _from, _to, Array.ConvertAll(Stored._forward, change), null, Scale, NoThrough);

    /// <summary>
    /// The same edges without any rules, with some lengths replaced, at the scale that suits them all.
    /// </summary>
    /// <exception cref="EdgeException">One length is so large that the others would lose their digits.</exception>
    internal Graph Rebuilt(Dictionary<int, (Length Forward, Length Backward)> changes)
    {
        var forward = new LengthColumn(EdgeCount);
        bool isTwoWay = _backward is not null || changes.Values.Any(change => change.Backward.IsFinite);
        var backward = isTwoWay ? new LengthColumn(EdgeCount) : null;
        for (int edge = 0; edge < EdgeCount; edge++)
        {
            var held = GetEdge(edge);
            var lengths = changes.GetValueOrDefault(edge, (held.Forward, held.Backward));
            forward.Add(lengths.Forward);
            backward?.Add(lengths.Backward);
        }
        return Of(NodeCount, _from, _to, forward, backward, NoThrough);
    }

    /// <summary>The end of the edge that is not <paramref name="node"/>, or that node for a loop.</summary>
    internal int Opposite(int edge, int node) => _from[edge] ^ _to[edge] ^ node;

    /// <summary>The edge's length when entered at this node; infinite if it cannot be.</summary>
    internal long LengthFrom(int edge, int node)
    {
        var (_, forward, backward) = TicksOf(edge);
        return Math.Min(_from[edge] == node ? forward : Ticks.Infinite, _to[edge] == node ? backward : Ticks.Infinite);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LengthChange TicksOf(int edge) =>
        Changes is not null && Changes.TryGet(edge, out var change)
            ? change
            : new(edge, _forward[edge], _backward?[edge] ?? Ticks.Infinite);

    internal void CheckNode(int node, [CallerArgumentExpression(nameof(node))] string? name = null)
    {
        if ((uint)node >= (uint)NodeCount)
            throw new ArgumentOutOfRangeException(name, node, $"The graph has {NodeCount} nodes, numbered from 0.");
    }

    internal void CheckEdge(int edge, [CallerArgumentExpression(nameof(edge))] string? name = null)
    {
        if ((uint)edge >= (uint)EdgeCount)
            throw new ArgumentOutOfRangeException(name, edge, $"The graph has {EdgeCount} edges, numbered from 0.");
    }

    /// <param name="question">What is being asked, in the plural: "robust routes".</param>
    internal void RefuseNegativeLengths(string question)
    {
        if (FirstNegativeEdge < 0)
            return;
        var edge = GetEdge(FirstNegativeEdge);
        var weight = edge.Forward < 0 ? edge.Forward : edge.Backward;
        throw new EdgeException(
            FirstNegativeEdge,
            $"weight {weight} is negative, and {question} need weights of 0 or more"
        );
    }

    private Graph Rescaled(Func<LengthColumn[], Scale> choose)
    {
        var forward = ColumnOf(Stored._forward);
        var backward = _backward is null ? null : ColumnOf(Stored._backward!);
        var scale = choose(backward is null ? [forward] : [forward, backward]);
        long[] ticks = forward.ToTicks(scale);
        return new Graph(NodeCount, EdgeCount, _from, _to, ticks, backward?.ToTicks(scale), scale, NoThrough);
    }

    private LengthColumn ColumnOf(long[] ticks) => LengthColumn.Of(ticks.Take(EdgeCount).Select(Scale.ToLength));

    // The median of a sample, because one huge weight would ruin a mean.
    private static int ShiftOfTypicalLength(Arc[] arcs)
    {
        const int SampleSize = 255;
        Span<long> sample = stackalloc long[SampleSize];
        int count = 0;
        for (long i = 0; i < SampleSize && arcs.Length > 0; i++)
        {
            long length = arcs[i * arcs.Length / SampleSize].Length;
            if (length > 0)
                sample[count++] = length;
        }
        sample[..count].Sort();
        return count == 0 ? 0 : BitOperations.Log2((ulong)sample[count / 2]);
    }
}
