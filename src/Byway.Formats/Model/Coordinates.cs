namespace Byway.Formats;

/// <summary>A place: longitude and latitude in degrees, or x and y on a plane.</summary>
internal readonly record struct Point(double X, double Y)
{
    private const double MeanEarthRadiusKm = 6371.0088;

    public static Point Unknown => new(double.NaN, double.NaN);

    public bool IsKnown => double.IsFinite(X) && double.IsFinite(Y);

    public bool CouldBeDegrees => Math.Abs(X) <= 180 && Math.Abs(Y) <= 90;

    /// <summary>Along a great circle, by the haversine formula.</summary>
    public double KilometresTo(Point other)
    {
        double north = Math.Sin(double.DegreesToRadians(other.Y - Y) / 2), east = Math.Sin(double.DegreesToRadians(other.X - X) / 2);
        double haversine = (north * north) + (Math.Cos(double.DegreesToRadians(Y)) * Math.Cos(double.DegreesToRadians(other.Y)) * east * east);
        return 2 * MeanEarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }
}

/// <summary>Where the nodes are. Some may be nowhere.</summary>
/// <param name="points">Per node.</param>
/// <param name="mayBeDegrees">False if the file says that they are pixels or a projection.</param>
internal sealed class Coordinates(Point[] points, bool mayBeDegrees)
{
    public int KnownCount { get; } = points.Count(point => point.IsKnown);

    /// <summary>True if they are longitudes and latitudes.</summary>
    public bool AreDegrees { get; } = mayBeDegrees && points.All(point => !point.IsKnown || point.CouldBeDegrees);

    public Point this[int node] => points[node];

    /// <summary>From node columns with the usual names; null if there are none.</summary>
    public static Coordinates? FromColumns(ColumnSet columns, int nodeCount, bool mayBeDegrees)
    {
        var (x, y) = (columns.FindAny("longitude", "lon", "lng", "long"), columns.FindAny("latitude", "lat"));
        bool namedDegrees = x is not null && y is not null;
        if (!namedDegrees)
            (x, y) = (columns.FindAny("x", "x_coord", "easting"), columns.FindAny("y", "y_coord", "northing"));
        if (x is null || y is null)
            return null;
        var points = new Point[nodeCount];
        for (int node = 0; node < nodeCount; node++)
        {
            bool known = x.Read(node, out var east) == Cell.Number & y.Read(node, out var north) == Cell.Number;
            points[node] = known ? new Point(east.ToDouble(), north.ToDouble()) : Point.Unknown;
        }
        return new Coordinates(points, namedDegrees || mayBeDegrees) is { KnownCount: > 0 } coordinates ? coordinates : null;
    }
}
