using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// Lines cut into edges at their ends and at the vertices that they share. Crossing alone joins nothing.
/// </summary>
/// <remarks>
/// Edges are numbered as they are met along the lines, so a feature's edges are consecutive.
/// </remarks>
internal sealed class Noding
{
    private readonly Lazy<(int[] Starts, int[] Edges)> _incidence;

    public Noding(Linework lines)
    {
        Lines = lines;
        int[] vertexOf = lines.VertexOf;
        // Per point that stands for a vertex: its node, or -1 if the vertex is none. Until they are numbered, 0.
        int[] nodeOf = LargeArray.Filled(vertexOf.Length, -1);
        for (int point = 0; point < vertexOf.Length; point++)
            nodeOf[vertexOf[point]] &= vertexOf[point] == point ? -1 : 0;
        for (int line = 0; line < lines.Features.Count; line++)
        {
            nodeOf[vertexOf[lines.Starts[line]]] = 0;
            nodeOf[vertexOf[lines.Starts[line + 1] - 1]] = 0;
        }
        Places = LargeArray.ToFill<Point>(nodeOf.AsSpan().Count(0));
        for (int point = 0, node = 0; point < nodeOf.Length; point++)
        {
            if (nodeOf[point] == 0)
                Places[nodeOf[point] = node++] = lines.Points[point];
        }
        for (int point = 0; point < nodeOf.Length; point++)
            nodeOf[point] = nodeOf[vertexOf[point]];

        EdgeCount = nodeOf.Length - nodeOf.AsSpan().Count(-1) - lines.Features.Count;
        From = LargeArray.ToFill<int>(EdgeCount);
        To = LargeArray.ToFill<int>(EdgeCount);
        First = LargeArray.ToFill<int>(EdgeCount);
        Last = LargeArray.ToFill<int>(EdgeCount);
        FeatureOf = LargeArray.ToFill<int>(EdgeCount);
        LineEnd = LargeArray.Filled(Places.Length, -1);
        Cut(nodeOf);
        _incidence = new(ListEdgesByNode);
    }

    public Linework Lines { get; }

    public int EdgeCount { get; }

    /// <summary>Per edge, the node at which it starts.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>Per edge, its first point.</summary>
    public int[] First { get; }

    public int[] Last { get; }

    /// <summary>Per edge.</summary>
    public int[] FeatureOf { get; }

    /// <summary>Per node.</summary>
    public Point[] Places { get; }

    /// <summary>Per node, a point there that ends a line, or -1.</summary>
    public int[] LineEnd { get; }

    public ReadOnlySpan<Point> ShapeOf(int edge) => Lines.Points.AsSpan(First[edge]..(Last[edge] + 1));

    /// <summary>In rising order. A loop comes twice.</summary>
    public ReadOnlySpan<int> EdgesAt(int node)
    {
        var (starts, edges) = _incidence.Value;
        return edges.AsSpan(starts[node]..starts[node + 1]);
    }

    public int Opposite(int edge, int node) => From[edge] ^ To[edge] ^ node;

    /// <summary>The point of the edge that lies at one of its nodes.</summary>
    public int PointAt(int edge, int node) => From[edge] == node ? First[edge] : Last[edge];

    /// <param name="nodeOf">Per point, or -1.</param>
    private void Cut(int[] nodeOf)
    {
        for (int line = 0, edge = 0; line < Lines.Features.Count; line++)
        {
            int first = Lines.Starts[line];
            int end = Lines.Starts[line + 1];
            LineEnd[nodeOf[first]] = first;
            LineEnd[nodeOf[end - 1]] = end - 1;
            for (int point = first + 1; point < end; point++)
            {
                if (nodeOf[point] < 0)
                    continue;
                From[edge] = nodeOf[first];
                To[edge] = nodeOf[point];
                First[edge] = first;
                Last[edge] = point;
                FeatureOf[edge++] = Lines.Features[line];
                first = point;
            }
        }
    }

    private (int[] Starts, int[] Edges) ListEdgesByNode()
    {
        var starts = LargeArray.Filled(Places.Length + 1, 0);
        for (int edge = 0; edge < EdgeCount; edge++)
        {
            starts[From[edge]]++;
            starts[To[edge]]++;
        }
        for (int node = 1; node < starts.Length; node++)
            starts[node] += starts[node - 1];
        var edges = LargeArray.ToFill<int>(2 * EdgeCount);
        for (int edge = EdgeCount - 1; edge >= 0; edge--)
        {
            edges[--starts[From[edge]]] = edge;
            edges[--starts[To[edge]]] = edge;
        }
        return (starts, edges);
    }
}
