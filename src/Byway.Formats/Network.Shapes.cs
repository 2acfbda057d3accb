namespace Byway.Formats;

// Where the nodes, edges and routes lie.
public sealed partial class Network
{
    /// <summary>True if the nodes have coordinates, though some may lack them.</summary>
    public bool HasCoordinates => Data.Coordinates is not null;

    /// <summary>True if X is a longitude and Y a latitude. Only then can places be found.</summary>
    public bool CoordinatesAreDegrees => Data.Coordinates is { AreDegrees: true };

    /// <exception cref="BywayException">The network has no coordinates.</exception>
    private EdgeShapes Shapes => field ??= new EdgeShapes(this);

    /// <summary>Where a node is; null if that is not known.</summary>
    public (double X, double Y)? NodeCoordinates(int node)
    {
        CheckNode(node);
        return Data.Coordinates?[node] is { IsKnown: true } point ? (point.X, point.Y) : null;
    }

    /// <summary>The line that an edge follows, from its first end to its second. Empty if an end is nowhere.</summary>
    /// <exception cref="BywayException">The network has no coordinates.</exception>
    public IReadOnlyList<(double X, double Y)> Shape(int edge)
    {
        CheckEdge(edge);
        return Pairs(ShapeOf(edge) ?? []);
    }

    /// <summary>The line that a route follows. It runs straight past nodes without coordinates.</summary>
    /// <exception cref="ArgumentException">The route is not one of this network's.</exception>
    /// <exception cref="BywayException">The network has no coordinates.</exception>
    public IReadOnlyList<(double X, double Y)> Shape(Route route)
    {
        ArgumentNullException.ThrowIfNull(route);
        bool isOwn =
            route.Nodes.All(node => node < NodeCount)
            && route.Edges.Index().All(step => Joins(step.Item, route.Nodes[step.Index], route.Nodes[step.Index + 1]));
        if (!isOwn)
            throw new ArgumentException($"The route does not follow the edges of {Name}.", nameof(route));
        return Pairs(Shapes.Of(route));
    }

    /// <summary>The <see cref="Shape(int)"/> of every edge. Without coordinates, each is empty.</summary>
    internal PackedLines AllShapes() => PackedLines.Of(EdgeCount, edge => HasCoordinates ? ShapeOf(edge) : null);

    private static (double X, double Y)[] Pairs(IEnumerable<Point> points) =>
        [.. points.Select(point => (point.X, point.Y))];

    private Point[]? ShapeOf(int edge) => Shapes.Of(edge, Edges.From[edge]);

    private bool Joins(int edge, int one, int other)
    {
        if (edge >= EdgeCount)
            return false;
        var ends = (Edges.From[edge], Edges.To[edge]);
        return ends == (one, other) || ends == (other, one);
    }
}
