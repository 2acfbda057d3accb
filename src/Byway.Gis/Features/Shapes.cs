using System.Runtime.InteropServices;

namespace Byway.Gis;

/// <summary>What a run of points stands for.</summary>
internal enum PartKind : byte
{
    Point,
    Line,

    /// <summary>A polygon's outer ring. Its holes follow it.</summary>
    Shell,
    Hole,
}

/// <summary>The geometries of many features in a few arrays. A feature has any number of parts, of any kinds.</summary>
internal sealed class Shapes
{
    private const int MostPoints = 500_000_000;

    private readonly List<int> _firstPart = [0];
    private readonly List<int> _firstPoint = [0];
    private readonly List<PartKind> _kinds = [];
    private Point[] _points = [];
    private int _pointCount;
    private List<double>? _heights;

    public int Count => _firstPart.Count - 1;

    public int PartCount => _kinds.Count;

    /// <summary>Of one part after another.</summary>
    public ReadOnlySpan<Point> Points => _points.AsSpan(0, _pointCount);

    /// <summary>
    /// The array that starts with the <see cref="Points"/>, for a caller who keeps them. Only read it.
    /// </summary>
    public Point[] Storage => _points;

    /// <summary>Per point, with NaN for one that has none. Empty if none has any.</summary>
    public ReadOnlySpan<double> Heights => CollectionsMarshal.AsSpan(_heights);

    /// <summary>True if every point has a height.</summary>
    public bool HasAllHeights => _heights is not null && !_heights.Contains(double.NaN);

    /// <summary>True if the file had M values, which are not kept.</summary>
    public bool HadMeasures { get; set; }

    /// <summary>The feature's parts run from this one up to the next feature's first.</summary>
    public int FirstPart(int feature) => _firstPart[feature];

    public PartKind KindOf(int part) => _kinds[part];

    public Range RangeOf(int part) => _firstPoint[part].._firstPoint[part + 1];

    public ReadOnlySpan<Point> PointsOf(int part) => Points[RangeOf(part)];

    public int FeatureOfPoint(int point) => _firstPart.FindIndex(part => _firstPoint[part] > point) - 1;

    public bool Has(PartKind kind) => _kinds.Contains(kind);

    /// <summary>The corners of the box round all points; null if there are none.</summary>
    public (Point Least, Point Most)? Bounds()
    {
        if (_pointCount == 0)
            return null;
        var points = _points.Take(_pointCount);
        var least = new Point(points.Min(point => point.X), points.Min(point => point.Y));
        return (least, new Point(points.Max(point => point.X), points.Max(point => point.Y)));
    }

    public void AddPoint(Point point, double height = double.NaN)
    {
        if (_heights is null && !double.IsNaN(height))
            _heights = [.. Enumerable.Repeat(double.NaN, _pointCount)];
        Append([point]);
        _heights?.Add(height);
    }

    public void AddPoints(ReadOnlySpan<Point> points)
    {
        Append(points);
        _heights?.AddRange(Enumerable.Repeat(double.NaN, points.Length));
    }

    /// <summary>Makes a part of the points that were added since the last one, if there are any.</summary>
    public void EndPart(PartKind kind)
    {
        if (_pointCount == _firstPoint[^1])
            return;
        _firstPoint.Add(_pointCount);
        _kinds.Add(kind);
    }

    /// <summary>Makes a feature of the parts that were added since the last one. With none, it has no shape.</summary>
    public void EndFeature() => _firstPart.Add(_kinds.Count);

    // Pages that are never written cost nothing, so a small array grows fourfold, which spares copies.
    private void Append(ReadOnlySpan<Point> points)
    {
        long count = (long)_pointCount + points.Length;
        if (count > _points.Length)
        {
            if (count > MostPoints)
                throw new GisException($"the layer has more points than the limit of {MostPoints}");
            var larger = GC.AllocateUninitializedArray<Point>(
                (int)Math.Min(MostPoints, count * (count < 1 << 22 ? 4 : 2))
            );
            Points.CopyTo(larger);
            _points = larger;
        }
        points.CopyTo(_points.AsSpan(_pointCount));
        _pointCount = (int)count;
    }
}
