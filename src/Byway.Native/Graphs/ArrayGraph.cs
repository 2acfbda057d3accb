using Byway.Formats;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Native;

/// <summary>A graph from the caller's arrays: what <see cref="GraphBuilder"/> would make, but nothing grows.</summary>
internal static unsafe class ArrayGraph
{
    public static Graph Build(in EdgesStruct edges)
    {
        int nodeCount = Count(edges.NodeCount, Graph.MaxNodes, "node_count");
        int edgeCount = Count(edges.EdgeCount, Graph.MaxEdges, "edge_count");
        int[] from = Nodes(Caller.Span(edges.From, edgeCount, "from"), nodeCount, "from");
        int[] to = Nodes(Caller.Span(edges.To, edgeCount, "to"), nodeCount, "to");
        var weights = Caller.Span(edges.Weight, edgeCount, "weight");
        var back = edges.Backward is null ? [] : new ReadOnlySpan<double>(edges.Backward, edgeCount);
        var (forward, backward) = Lengths(weights, back);
        int[] noThrough = Nodes(edges.NoThrough.Span("no_through"), nodeCount, "no_through");
        return Graph.Of(nodeCount, from, to, forward, backward, StoredGraph.Marks(noThrough, nodeCount));
    }

    /// <summary>The second is null if every edge is one-way, and the first if each is the same both ways.</summary>
    public static (LengthColumn Forward, LengthColumn? Backward) Lengths(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> back
    )
    {
        var forward = Lengths(weights, "weight");
        if (!back.ContainsAnyExcept(double.PositiveInfinity))
            return (forward, null);
        return (forward, back.SequenceEqual(weights) ? forward : Lengths(back, "backward"));
    }

    public static int Count(long count, int most, string name) =>
        count >= 0 && count <= most
            ? (int)count
            : throw new CallException(Status.Range, $"{name} is {count}, and must lie between 0 and {most}.");

    /// <summary>A checked copy.</summary>
    public static int[] Nodes(ReadOnlySpan<int> nodes, int nodeCount, string name)
    {
        int[] copy = LargeArray.Uninitialized<int>(nodes.Length);
        nodes.CopyTo(copy);
        if (copy.Length == 0)
            return copy;
        int wrong = nodeCount == 0 ? 0 : copy.AsSpan().IndexOfAnyExceptInRange(0, nodeCount - 1);
        if (wrong < 0)
            return copy;
        throw new CallException(
            Status.Range,
            $"{name}[{wrong}] is {copy[wrong]}, but the graph has {nodeCount} nodes, numbered from 0."
        );
    }

    public static LengthColumn Lengths(ReadOnlySpan<double> values, string name)
    {
        var column = new LengthColumn(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] is double.NaN or double.NegativeInfinity)
            {
                string value = double.IsNaN(values[i]) ? "NaN" : "negative infinity";
                throw new CallException(Status.Argument, $"{name}[{i}] is {value}.");
            }
            column.Add((Length)values[i]);
        }
        return column;
    }
}
