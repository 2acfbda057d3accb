using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Valid;

namespace Byway.Gis;

/// <summary>Finds the polygons that a line touches. It belongs to one thread.</summary>
internal sealed class PolygonIndex
{
    private readonly STRtree<(int Feature, IPreparedGeometry Polygon)> _tree = new();

    /// <summary>Adds the polygons of one feature. They may overlap each other.</summary>
    /// <exception cref="GisException">One is invalid, so that its inside is not defined.</exception>
    public void Add(Shapes shapes, int feature)
    {
        int end = shapes.FirstPart(feature + 1);
        for (int part = shapes.FirstPart(feature); part < end; part++)
        {
            if (shapes.KindOf(part) != PartKind.Shell)
                continue;
            var shell = Ring(shapes.PointsOf(part));
            var holes = new List<LinearRing>();
            while (part + 1 < end && shapes.KindOf(part + 1) == PartKind.Hole)
                holes.Add(Ring(shapes.PointsOf(++part)));
            var polygon = Checked(new Polygon(shell, [.. holes]));
            _tree.Insert(polygon.EnvelopeInternal, (feature, PreparedGeometryFactory.Prepare(polygon)));
        }
    }

    /// <summary>The features that have a point in common with the line, each once.</summary>
    public IEnumerable<int> Touching(ReadOnlySpan<Point> points)
    {
        var box = new Envelope();
        foreach (var point in points)
            box.ExpandToInclude(point.X, point.Y);
        var near = _tree.Query(box);
        if (near.Count == 0)
            return [];
        var line = new LineString(Coordinates(points));
        return near.Where(entry => entry.Polygon.Intersects(line)).Select(entry => entry.Feature).Distinct();
    }

    private static Coordinate[] Coordinates(ReadOnlySpan<Point> points) =>
        Array.ConvertAll(points.ToArray(), point => new Coordinate(point.X, point.Y));

    private static LinearRing Ring(ReadOnlySpan<Point> points) =>
        points.Length >= 4 && points[0] == points[^1]
            ? new LinearRing(Coordinates(points))
            : throw Invalid("a ring is open or has under four points", points[0].X, points[0].Y);

    // Outlines of rasters, and Esri's polygons, have rings that touch themselves round a hole. Their inside is clear.
    private static Polygon Checked(Polygon polygon) =>
        new IsValidOp(polygon) { SelfTouchingRingFormingHoleValid = true }.ValidationError is { } fault
            ? throw Invalid(fault.Message.ToLowerInvariant(), fault.Coordinate.X, fault.Coordinate.Y)
            : polygon;

    private static GisException Invalid(string fault, double x, double y) =>
        new(
            FormattableString.Invariant($"the polygon is invalid: {fault} at {x:0.######} {y:0.######}. ")
                + "Repair it with \"Fix geometries\" in QGIS, or with \"ogr2ogr -makevalid\""
        );
}
