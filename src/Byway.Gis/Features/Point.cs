namespace Byway.Gis;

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
        double north = Math.Sin(double.DegreesToRadians(other.Y - Y) / 2);
        double east = Math.Sin(double.DegreesToRadians(other.X - X) / 2);
        double haversine =
            (north * north)
            + (Math.Cos(double.DegreesToRadians(Y)) * Math.Cos(double.DegreesToRadians(other.Y)) * east * east);
        return 2 * MeanEarthRadiusKm * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }
}
