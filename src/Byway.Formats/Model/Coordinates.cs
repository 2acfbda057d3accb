namespace Byway.Formats;

/// <summary>Where the nodes are. Some may be nowhere.</summary>
/// <param name="points">Per node.</param>
/// <param name="degrees">Whether the file says that they are degrees; null if it does not say.</param>
internal sealed class Coordinates(Point[] points, bool? degrees)
{
    public const string Assumption =
        "The file does not say what its coordinates are. "
        + "They were taken as longitudes and latitudes, since they lie in that range.";

    public int KnownCount { get; } = points.Count(point => point.IsKnown);

    /// <summary>True if they are longitudes and latitudes.</summary>
    public bool AreDegrees { get; } = degrees != false && points.All(point => !point.IsKnown || point.CouldBeDegrees);

    public bool DegreesWereAssumed => degrees is null && AreDegrees;

    /// <summary>That of the layer which they come from; null in any other network.</summary>
    public CoordinateSystem? System { get; init; }

    /// <summary>That, or WGS 84 for degrees; null if it is not known what they are.</summary>
    public CoordinateSystem? KnownSystem => System ?? (AreDegrees ? CoordinateSystem.Wgs84 : null);

    public ReadOnlySpan<Point> Points => points;

    public Point this[int node] => points[node];

    /// <summary>The node columns with the usual names for coordinates, or null.</summary>
    public static (Column X, Column Y)? ColumnsIn(ColumnSet columns)
    {
        static (Column, Column)? Pair(Column? x, Column? y) => x is null || y is null ? null : (x, y);

        return Pair(columns.FindAny("longitude", "lon", "lng", "long"), columns.FindAny("latitude", "lat"))
            ?? Pair(columns.FindAny("x", "x_coord", "easting"), columns.FindAny("y", "y_coord", "northing"));
    }

    /// <summary>True for one of those names.</summary>
    public static bool IsName(string name) =>
        ColumnNames.IsLatitude(name)
        || ColumnNames.IsLongitude(name)
        || ColumnNames.Key(name) is "x" or "y" or "xcoord" or "ycoord" or "easting" or "northing";

    /// <summary>From node columns with the usual names; null if there are none.</summary>
    public static Coordinates? FromColumns(ColumnSet columns, int nodeCount, bool? degrees)
    {
        if (ColumnsIn(columns) is not var (x, y))
            return null;
        bool namedDegrees = ColumnNames.Key(y.Name).StartsWith("lat", StringComparison.Ordinal);
        var points = new Point[nodeCount];
        for (int node = 0; node < nodeCount; node++)
        {
            bool known = x.Read(node, out var east) == Reading.Number & y.Read(node, out var north) == Reading.Number;
            points[node] = known ? new Point(east.ToDouble(), north.ToDouble()) : Point.Unknown;
        }
        // Some writers fill in zeros for want of coordinates.
        return points.Any(point => point.IsKnown && point != default)
            ? new Coordinates(points, namedDegrees ? true : degrees)
            : null;
    }

    /// <summary>True for the usual names of WGS 84, such as "EPSG:4326"; null for any other reference system.</summary>
    public static bool? AreDegreesIn(string? system)
    {
        string key = ColumnNames.Key(system ?? "");
        bool isWgs84 =
            key is "wgs84"
            || key.EndsWith("4326", StringComparison.Ordinal)
            || key.Contains("longlat", StringComparison.Ordinal);
        return isWgs84 ? true : null;
    }
}
