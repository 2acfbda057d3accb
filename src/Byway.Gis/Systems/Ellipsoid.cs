namespace Byway.Gis;

/// <summary>The figure of the earth that a datum uses. Angles are in radians unless they are a point's.</summary>
/// <param name="Radius">At the equator, in metres.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
internal sealed record Ellipsoid(double Radius, double InverseFlattening)
{
    public static readonly Ellipsoid Wgs84 = new(6378137, 298.257223563);

    // Each step of these iterations gains over two digits.
    private const int Steps = 6;

    public double Flattening { get; } = InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public double Eccentricity => Math.Sqrt(EccentricitySquared);

    /// <summary>The radius of curvature at right angles to the meridian.</summary>
    public double NormalRadius(double latitude) =>
        Radius / Math.Sqrt(1 - (EccentricitySquared * Math.Sin(latitude) * Math.Sin(latitude)));

    /// <summary>The distance from the earth's axis.</summary>
    public double ParallelRadius(double latitude) => NormalRadius(latitude) * Math.Cos(latitude);

    /// <summary>The northing of Mercator's projection, in radii.</summary>
    public double Isometric(double latitude) =>
        Math.Asinh(Math.Tan(latitude)) - (Eccentricity * Math.Atanh(Eccentricity * Math.Sin(latitude)));

    public double LatitudeOfIsometric(double isometric)
    {
        double sine = Math.Tanh(isometric);
        for (int step = 0; step < Steps; step++)
            sine = Math.Tanh(isometric + (Eccentricity * Math.Atanh(Eccentricity * sine)));
        return Math.Asin(sine);
    }

    /// <summary>Snyder's q: the area between the equator and a parallel, over pi times the radius squared.</summary>
    public double Authalic(double latitude) => AuthalicOfSine(Math.Sin(latitude));

    public double LatitudeOfAuthalic(double authalic)
    {
        double sine = authalic / 2;
        for (int step = 0; step < Steps; step++)
        {
            double narrowing = 1 - (EccentricitySquared * sine * sine);
            sine += (authalic - AuthalicOfSine(sine)) * narrowing * narrowing / (2 * (1 - EccentricitySquared));
        }
        return Math.Asin(sine);
    }

    /// <summary>The metres in a degree of longitude, and in one of latitude, at a latitude in degrees.</summary>
    public Point MetresPerDegree(double latitude)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(latitude));
        double narrowing = 1 - (EccentricitySquared * sine * sine);
        double normal = double.DegreesToRadians(Radius / Math.Sqrt(narrowing));
        return new Point(normal * cosine, normal * (1 - EccentricitySquared) / narrowing);
    }

    /// <summary>
    /// Along the ground between two longitudes and latitudes: to a millionth of it up to 10 km, and about ten times
    /// that across a continent.
    /// </summary>
    public double MetresBetween(Point one, Point other)
    {
        const double FlatDegrees = 0.05;
        double east = Math.Abs(other.X - one.X);
        double north = Math.Abs(other.Y - one.Y);
        if (east > FlatDegrees || north > FlatDegrees)
            return Lambert(one, other);
        var scale = MetresPerDegree((one.Y + other.Y) / 2);
        return Math.Sqrt((east * east * scale.X * scale.X) + (north * north * scale.Y * scale.Y));
    }

    /// <summary>From degrees to metres from the earth's centre.</summary>
    public (double X, double Y, double Z) Geocentric(Point degrees)
    {
        double latitude = double.DegreesToRadians(degrees.Y);
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(degrees.X));
        double across = ParallelRadius(latitude);
        return (
            across * cosine,
            across * sine,
            NormalRadius(latitude) * (1 - EccentricitySquared) * Math.Sin(latitude)
        );
    }

    public Point Degrees((double X, double Y, double Z) geocentric)
    {
        var (x, y, z) = geocentric;
        double across = double.Hypot(x, y);
        double latitude = Math.Atan2(z, across * (1 - EccentricitySquared));
        for (int step = 0; step < Steps / 2; step++)
            latitude = Math.Atan2(z + (EccentricitySquared * NormalRadius(latitude) * Math.Sin(latitude)), across);
        return new Point(double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(latitude));
    }

    private double AuthalicOfSine(double sine)
    {
        if (Flattening == 0)
            return 2 * sine;
        double narrowing = 1 - (EccentricitySquared * sine * sine);
        return (1 - EccentricitySquared) * ((sine / narrowing) + (Math.Atanh(Eccentricity * sine) / Eccentricity));
    }

    /// <summary>Lambert's formula for long lines: a great circle between reduced latitudes, and a correction.</summary>
    private double Lambert(Point one, Point other)
    {
        static double Square(double value) => value * value;
        double Reduced(Point point) => Math.Atan((1 - Flattening) * Math.Tan(double.DegreesToRadians(point.Y)));
        double first = Reduced(one);
        double second = Reduced(other);
        var (meanSine, meanCosine) = Math.SinCos((first + second) / 2);
        var (halfSine, halfCosine) = Math.SinCos((second - first) / 2);
        double east = Math.Sin(double.DegreesToRadians(other.X - one.X) / 2);
        double haversine = Square(halfSine) + (Math.Cos(first) * Math.Cos(second) * Square(east));
        double angle = 2 * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
        if (haversine is <= 0 or >= 1)
            return Radius * angle;
        double along = (angle - Math.Sin(angle)) * Square(meanSine * halfCosine) / (1 - haversine);
        double across = (angle + Math.Sin(angle)) * Square(meanCosine * halfSine) / haversine;
        return Radius * (angle - (Flattening / 2 * (along + across)));
    }
}
