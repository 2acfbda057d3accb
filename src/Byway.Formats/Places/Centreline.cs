namespace Byway.Formats;

/// <summary>The line of an undivided row of a map or a layer, from its first end to its second.</summary>
internal sealed class Centreline
{
    /// <summary>A point of a road that is so near a node is that node.</summary>
    public const long SamePointCentimetres = 50;

    private Centreline(Point[] points, Func<Point, Point, double> centimetresBetween)
    {
        Points = points;
        Along = new long[points.Length];
        double total = 0;
        for (int i = 1; i < points.Length; i++)
        {
            // A segment beyond the reach of its projection has no length, so nothing divides it.
            total += centimetresBetween(points[i - 1], points[i]) is > 0 and < 1e15 and var length ? length : 0;
            Along[i] = (long)Math.Round(total);
        }
    }

    public Point[] Points { get; }

    /// <summary>The centimetres on the ground from the first end to each point.</summary>
    public long[] Along { get; }

    public long Centimetres => Along[^1];

    /// <param name="whole">A map or a layer as it was read.</param>
    /// <param name="row">One of its rows.</param>
    public static Centreline Of(NetworkData whole, int row)
    {
        if (whole.Map is { } map)
        {
            var points = Array.ConvertAll(map.PointsAlong(row), point => map.Points[point]);
            return new Centreline(points, (one, other) => 1e5 * one.KilometresTo(other));
        }
        var ground = new Ground(whole.Coordinates!.System!);
        return new Centreline(whole.ShapeOfRow!(row)!, (one, other) => 100 * ground.MetresAlong([one, other]));
    }

    /// <summary>The centimetres from the first end to a share of a segment.</summary>
    public long CentimetresTo(int segment, double share) =>
        Along[segment] + (long)Math.Round(share * (Along[segment + 1] - Along[segment]));

    public Point PointAt(long centimetres)
    {
        var (segment, share) = Locate(centimetres);
        var (start, end) = (Points[segment], Points[segment + 1]);
        return new Point(double.Lerp(start.X, end.X, share), double.Lerp(start.Y, end.Y, share));
    }

    /// <summary>What a quantity with a value at each point, such as the height, is so far along.</summary>
    public double ValueAt(double[] values, long centimetres)
    {
        var (segment, share) = Locate(centimetres);
        return double.Lerp(values[segment], values[segment + 1], share);
    }

    /// <summary>Of values for the points, those that lie strictly between two distances along.</summary>
    public IEnumerable<T> Between<T>(T[] values, long start, long end) =>
        values.Where((_, point) => Along[point] > start && Along[point] < end);

    private (int Segment, double Share) Locate(long centimetres)
    {
        int segment = Math.Clamp(Array.FindLastIndex(Along, before => before < centimetres), 0, Along.Length - 2);
        return (segment, (double)(centimetres - Along[segment]) / Math.Max(1, Along[segment + 1] - Along[segment]));
    }
}
