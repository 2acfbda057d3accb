namespace Byway.Prepared;

/// <summary>The vertices of an index: the graph's nodes, and after them a twin for each no-through node.</summary>
/// <remarks>Arcs leave such a node and enter its twin, so no route passes it, and no search has to know.</remarks>
internal static class Vertices
{
    public static int CountIn(Graph graph) => graph.NodeCount + graph.NoThroughNodes.Length;

    /// <summary>The vertex at which the arcs into a node end.</summary>
    public static int Arriving(Graph graph, int node) =>
        graph.NoThrough?[node] == true ? graph.NodeCount + Array.BinarySearch(graph.NoThroughNodes, node) : node;

    public static int NodeOf(Graph graph, int vertex) =>
        vertex < graph.NodeCount ? vertex : graph.NoThroughNodes[vertex - graph.NodeCount];
}
