namespace Byway.Formats;

/// <summary>The ground around a place as a plane, with that place at its origin. Its unit is that of y.</summary>
/// <param name="origin">The place.</param>
/// <param name="narrowing">How long a unit of x is there, in units of y.</param>
/// <param name="isOfDegrees">True if x is a longitude, and so wraps round.</param>
internal readonly struct LocalPlane(Point origin, double narrowing, bool isOfDegrees)
{
    /// <summary>For longitudes and latitudes on a sphere.</summary>
    public LocalPlane(Point origin)
        : this(origin, Math.Cos(double.DegreesToRadians(origin.Y)), isOfDegrees: true) { }

    public Point Of(Point point) => new(East(point.X) * narrowing, point.Y - origin.Y);

    /// <summary>To the nearest point of the box.</summary>
    public double DistanceTo(Box box)
    {
        double across =
            origin.X >= box.West && origin.X <= box.East
                ? 0
                : Math.Min(Math.Abs(East(box.West)), Math.Abs(East(box.East)));
        return double.Hypot(across * narrowing, Math.Max(0, Math.Max(box.South - origin.Y, origin.Y - box.North)));
    }

    public Approach ApproachTo(ReadOnlySpan<Point> line)
    {
        var best = new Approach(double.PositiveInfinity, 0, 0);
        for (int segment = 0; segment + 1 < line.Length; segment++)
        {
            Point start = Of(line[segment]);
            Point end = Of(line[segment + 1]);
            double east = end.X - start.X;
            double north = end.Y - start.Y;
            double squared = (east * east) + (north * north);
            double share = squared == 0 ? 0 : Math.Clamp(-((start.X * east) + (start.Y * north)) / squared, 0, 1);

            // A line may not cross 180°, and maps draw one that does right round the world. Only its ends are certain.
            if (isOfDegrees && Math.Abs(line[segment].X - line[segment + 1].X) > 180)
                share = Math.Round(share);
            double distance = double.Hypot(start.X + (share * east), start.Y + (share * north));
            if (distance < best.Distance)
                best = new Approach(distance, segment, share);
        }
        return best;
    }

    private double East(double x) => isOfDegrees ? Math.IEEERemainder(x - origin.X, 360) : x - origin.X;
}

/// <summary>The nearest point of a line: how far it is, on which segment, and at what share of that.</summary>
internal readonly record struct Approach(double Distance, int Segment, double Share);
