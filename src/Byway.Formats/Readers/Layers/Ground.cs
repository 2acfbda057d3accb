namespace Byway.Formats;

/// <summary>Metres on the ground from a layer's coordinates, whatever its projection does to them.</summary>
/// <param name="system">It is measurable.</param>
internal sealed class Ground(CoordinateSystem system)
{
    // Near the poles a degree of longitude shrinks to nothing.
    private const double HighestLatitude = 89;

    /// <summary>NaN if a point lies beyond the reach of the projection.</summary>
    public double MetresAlong(ReadOnlySpan<Point> line)
    {
        double metres = 0;
        var last = system.ToDegrees(line[0]);
        foreach (var point in line[1..])
        {
            var next = system.ToDegrees(point);
            metres += system.Ellipsoid?.MetresBetween(last, next)
                ?? (double.Hypot(next.X - last.X, next.Y - last.Y) * system.MetresPerUnit!.Value);
            last = next;
        }
        return metres;
    }

    /// <summary>The metres in one unit of x, and in one of y, around a point.</summary>
    public Point ScaleAt(Point point)
    {
        if (system.IsGeographic)
            return system.Ellipsoid!.MetresPerDegree(Math.Clamp(point.Y, -HighestLatitude, HighestLatitude));
        var scale = new Point(
            MetresAlong([point, point with { X = point.X + 1 }]),
            MetresAlong([point, point with { Y = point.Y + 1 }])
        );
        return scale is { X: > 0, Y: > 0 } ? scale : new Point(system.MetresPerUnit!.Value, system.MetresPerUnit.Value);
    }

    /// <summary>A scale below that of any point in the box.</summary>
    public Point LeastScaleIn(Box box)
    {
        // Scale changes slowly, and is least at a box's rim or along its middle.
        const double Margin = 0.8;
        double[] xs = [box.West, (box.West + box.East) / 2, box.East];
        double[] ys = [box.South, (box.South + box.North) / 2, box.North];
        Point[] scales = [.. xs.SelectMany(x => ys.Select(y => ScaleAt(new Point(x, y))))];
        return new Point(Margin * scales.Min(scale => scale.X), Margin * scales.Min(scale => scale.Y));
    }
}
