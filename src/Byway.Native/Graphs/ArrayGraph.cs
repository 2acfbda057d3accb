namespace Byway.Native;

/// <summary>A graph from the caller's arrays. It is the one that <see cref="GraphBuilder"/> would make, without growing anything.</summary>
internal static unsafe class ArrayGraph
{
    public static Graph Build(in EdgesStruct edges)
    {
        int nodeCount = Count(edges.NodeCount, Graph.MaxNodes, "node_count"), edgeCount = Count(edges.EdgeCount, Graph.MaxEdges, "edge_count");
        int[] from = Nodes(Caller.Span(edges.From, edgeCount, "from"), nodeCount, "from"), to = Nodes(Caller.Span(edges.To, edgeCount, "to"), nodeCount, "to");
        var weights = Caller.Span(edges.Weight, edgeCount, "weight");
        var (forward, backward) = Lengths(weights, edges.Backward is null ? [] : new ReadOnlySpan<double>(edges.Backward, edgeCount));
        return Graph.Of(nodeCount, from, to, forward, backward, Marks(edges.NoThrough.Span("no_through"), nodeCount));
    }

    /// <summary>The second is null if every edge is one-way, and the first if each is the same both ways.</summary>
    public static (LengthColumn Forward, LengthColumn? Backward) Lengths(ReadOnlySpan<double> weights, ReadOnlySpan<double> back)
    {
        var forward = Lengths(weights, "weight");
        bool isOneWay = !back.ContainsAnyExcept(double.PositiveInfinity);
        return (forward, isOneWay ? null : back.SequenceEqual(weights) ? forward : Lengths(back, "backward"));
    }

    public static int Count(long count, int most, string name) =>
        count >= 0 && count <= most ? (int)count : throw new CallException(Status.Range, $"{name} is {count}, and must lie between 0 and {most}.");

    /// <summary>A checked copy.</summary>
    public static int[] Nodes(ReadOnlySpan<int> nodes, int nodeCount, string name)
    {
        int[] copy = LargeArray.Uninitialized<int>(nodes.Length);
        nodes.CopyTo(copy);
        int wrong = nodeCount == 0 && copy.Length > 0 ? 0 : copy.AsSpan().IndexOfAnyExceptInRange(0, Math.Max(0, nodeCount - 1));
        return wrong < 0 ? copy : throw new CallException(Status.Range, $"{name}[{wrong}] is {copy[wrong]}, but the graph has {nodeCount} nodes, numbered from 0.");
    }

    /// <summary>Per node, whether it is among the no-through nodes; null if there are none.</summary>
    public static bool[]? Marks(ReadOnlySpan<int> noThrough, int nodeCount)
    {
        bool[]? marks = noThrough.IsEmpty ? null : new bool[nodeCount];
        foreach (int node in Nodes(noThrough, nodeCount, "no_through"))
            marks![node] = true;
        return marks;
    }

    public static LengthColumn Lengths(ReadOnlySpan<double> values, string name)
    {
        var column = new LengthColumn(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            column.Add(values[i] > double.NegativeInfinity
                ? (Length)values[i]
                : throw new CallException(Status.Argument, $"{name}[{i}] is {(double.IsNaN(values[i]) ? "NaN" : "negative infinity")}."));
        }
        return column;
    }
}
