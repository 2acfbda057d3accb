using System.Globalization;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>The lines that edges and routes follow on a map.</summary>
internal sealed class EdgeShapes
{
    private readonly Network _network;
    private readonly Func<int, Point[]?>? _shapeOfRow;

    /// <exception cref="BywayException">The network has no coordinates.</exception>
    public EdgeShapes(Network network)
    {
        _network = network;
        Message lack = $"A map needs the nodes' coordinates, and {network.Name} has none.";
        Coordinates = network.Data.Coordinates
            ?? throw new BywayException($"{lack} Give them with {LoadOption.Coordinates}.");
        var column = network.Data.Columns.FindAny("geometry", "wkt", "geom");
        _shapeOfRow = network.Data.ShapeOfRow ?? (column is null ? null : row => LineString(column.Text(row)));
    }

    public Coordinates Coordinates { get; }

    /// <summary>From the node at which the edge is entered to its other end. Null if that is not known.</summary>
    public Point[]? Of(int edge, int enteredAt)
    {
        var edges = _network.Edges;
        Point start = Coordinates[enteredAt];
        Point end = Coordinates[edges.From[edge] ^ edges.To[edge] ^ enteredAt];
        if (!start.IsKnown || !end.IsKnown)
            return null;
        // A file may keep its shapes in a projection and its nodes in degrees.
        if (
            _shapeOfRow?.Invoke(edges.RowOf(edge)) is not [var first, .., var last] shape
            || (Coordinates.AreDegrees && !first.CouldBeDegrees)
        )
        {
            return [start, end];
        }

        // Shapes are drawn either way round, whatever their edge's direction.
        static double Gap(Point a, Point b) => double.Hypot(a.X - b.X, a.Y - b.Y);
        return Gap(first, start) + Gap(last, end) <= Gap(last, start) + Gap(first, end)
            ? shape
            : [.. Enumerable.Reverse(shape)];
    }

    /// <summary>Nodes without coordinates are passed over, so the line runs straight past them.</summary>
    public List<Point> Of(Route route)
    {
        var line = new List<Point>();
        for (int i = 0; i < route.Nodes.Length; i++)
        {
            var shape = i < route.Edges.Length ? Of(route.Edges[i], route.Nodes[i]) : null;
            foreach (var point in shape ?? [Coordinates[route.Nodes[i]]])
            {
                if (point.IsKnown && (line.Count == 0 || line[^1] != point))
                    line.Add(point);
            }
        }
        return line;
    }

    private static Point[]? LineString(string? text)
    {
        if (text is null || !text.Contains("LINESTRING", StringComparison.OrdinalIgnoreCase))
            return null;
        if (text.Split('(', ')').Where(part => part.Contains(',')).ToList() is not [var list])
            return null;
        var points = Array.ConvertAll(list.Split(','), PointIn);
        return Array.TrueForAll(points, point => point.IsKnown) ? points : null;
    }

    private static Point PointIn(string pair) =>
        pair.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var x, var y, ..]
        && double.TryParse(x, CultureInfo.InvariantCulture, out double east)
        && double.TryParse(y, CultureInfo.InvariantCulture, out double north)
            ? new Point(east, north)
            : Point.Unknown;
}
