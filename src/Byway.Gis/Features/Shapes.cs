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
    private readonly List<int> _firstPart = [0];
    private readonly List<int> _firstPoint = [0];
    private readonly List<PartKind> _kinds = [];
    private readonly List<Point> _points = [];
    private List<double>? _heights;

    public int Count => _firstPart.Count - 1;

    public int PartCount => _kinds.Count;

    /// <summary>Of one part after another.</summary>
    public ReadOnlySpan<Point> Points => CollectionsMarshal.AsSpan(_points);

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
        if (_points.Count == 0)
            return null;
        var least = new Point(_points.Min(point => point.X), _points.Min(point => point.Y));
        return (least, new Point(_points.Max(point => point.X), _points.Max(point => point.Y)));
    }

    public void AddPoint(Point point, double height = double.NaN)
    {
        if (_heights is null && !double.IsNaN(height))
            _heights = [.. Enumerable.Repeat(double.NaN, _points.Count)];
        _points.Add(point);
        _heights?.Add(height);
    }

    public void AddPoints(ReadOnlySpan<Point> points)
    {
        _points.AddRange(points);
        _heights?.AddRange(Enumerable.Repeat(double.NaN, points.Length));
    }

    /// <summary>Makes a part of the points that were added since the last one, if there are any.</summary>
    public void EndPart(PartKind kind)
    {
        if (_points.Count == _firstPoint[^1])
            return;
        _firstPoint.Add(_points.Count);
        _kinds.Add(kind);
    }

    /// <summary>Makes a feature of the parts that were added since the last one. With none, it has no shape.</summary>
    public void EndFeature() => _firstPart.Add(_kinds.Count);
}
