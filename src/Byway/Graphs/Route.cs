using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Byway;

/// <summary>A way through a graph: a list of edges, and the nodes between them.</summary>
public sealed class Route
{
    private readonly Graph _graph;
    private readonly long[]? _stepTicks;

    /// <summary>Follows the edges from the source, and keeps the arrays.</summary>
    /// <remarks>
    /// The steps' lengths are the edges' own, unless they are given, as they are where turns may add to them.
    /// </remarks>
    /// <exception cref="EdgeException">An edge cannot be entered where the one before it ends.</exception>
    internal Route(Graph graph, int source, int[] edges, long[]? stepTicks = null)
    {
        _graph = graph;
        _stepTicks = stepTicks;
        var nodes = new int[edges.Length + 1];
        nodes[0] = source;
        long ticks = 0;
        for (int i = 0; i < edges.Length; i++)
        {
            long length = graph.LengthFrom(edges[i], nodes[i]);
            if (length == Graphs.Ticks.Infinite)
            {
                string where = i == 0 ? "from its start" : $"where its edge number {i} ends";
                throw new EdgeException(edges[i], $"the route cannot enter it {where}");
            }

            ticks += stepTicks?[i] ?? length;
            if (Math.Abs(ticks) > 2 * Graphs.Ticks.MaxTotal)
                throw new BywayException("The route repeats so many edges that its length is beyond the limit.");
            nodes[i + 1] = graph.Opposite(edges[i], nodes[i]);
        }
        Nodes = ImmutableCollectionsMarshal.AsImmutableArray(nodes);
        Edges = ImmutableCollectionsMarshal.AsImmutableArray(edges);
        Ticks = ticks;
        Length = graph.Scale.ToLength(ticks);
    }

    /// <summary>The sum of the edges' lengths, and of any turn penalties.</summary>
    public Length Length { get; }

    /// <summary>The nodes in the order they are reached, one more than the edges.</summary>
    public ImmutableArray<int> Nodes { get; }

    /// <summary>The edges in the order they are travelled.</summary>
    public ImmutableArray<int> Edges { get; }

    internal long Ticks { get; }

    /// <summary>The length of the edge in this position, with that of the turn into it.</summary>
    internal long StepTicks(int position) =>
        _stepTicks?[position] ?? _graph.LengthFrom(Edges[position], Nodes[position]);

    /// <summary>The length of the edges from one position up to another.</summary>
    internal Length LengthOf(int first, int end) =>
        _graph.Scale.ToLength(Enumerable.Range(first, end - first).Sum(StepTicks));

    /// <summary>The length travelled on reaching each node.</summary>
    internal Length[] Travelled()
    {
        var travelled = new Length[Nodes.Length];
        long ticks = 0;
        for (int position = 0; position < Edges.Length; position++)
        {
            ticks += StepTicks(position);
            travelled[position + 1] = _graph.Scale.ToLength(ticks);
        }
        return travelled;
    }
}
