using System.Buffers;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Byway.Gis;

/// <summary>From NetTopologySuite's geometries, and from the text that it reads, to <see cref="Shapes"/>.</summary>
internal static class Geometries
{
    private const int DeepestNesting = 16;

    // In hexadecimal digits. Anything shorter is more likely an id.
    private const int ShortestPoint = 42;

    private static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef");
    private static readonly string[] TextKinds = ["POINT", "LINESTRING", "POLYGON", "MULTI", "GEOMETRYCOLLECTION"];

    /// <summary>Adds the geometry's parts to the current feature.</summary>
    public static void Add(this Shapes shapes, Geometry? geometry)
    {
        switch (geometry)
        {
            case NetTopologySuite.Geometries.Point point:
                Add(shapes, point.CoordinateSequence, PartKind.Point);
                break;
            case LineString line:
                Add(shapes, line.CoordinateSequence, PartKind.Line);
                break;
            case Polygon polygon:
                Add(shapes, polygon.Shell.CoordinateSequence, PartKind.Shell);
                foreach (var hole in polygon.Holes)
                    Add(shapes, hole.CoordinateSequence, PartKind.Hole);
                break;
            case GeometryCollection collection:
                Array.ForEach(collection.Geometries, shapes.Add);
                break;
        }
    }

    /// <summary>True for a cell that starts like well-known text, or like well-known binary in hexadecimal.</summary>
    public static bool IsText(string cell) => StartsLikeText(cell.Trim());

    /// <summary>What such a cell holds; null if that cannot be told.</summary>
    public static PartKind? KindOf(string cell)
    {
        if (!IsHexadecimal(cell))
        {
            bool Says(string word) => cell.Contains(word, StringComparison.OrdinalIgnoreCase);
            return Says("POLYGON") ? PartKind.Shell
                : Says("LINESTRING") ? PartKind.Line
                : PartKind.Point;
        }
        try
        {
            var shapes = new Shapes();
            shapes.AddText(cell);
            return shapes.PartCount > 0 ? shapes.KindOf(0) : null;
        }
        catch (GisException)
        {
            return null;
        }
    }

    /// <summary>Adds the parts of such a cell to the current feature. Returns the EPSG code in it, or 0.</summary>
    public static int AddText(this Shapes shapes, string cell)
    {
        if (IsHexadecimal(cell))
        {
            var binary = new WellKnownBinary(Convert.FromHexString(cell), shapes);
            binary.Read();
            return binary.Srid;
        }
        RefuseDeepNesting(cell);
        try
        {
            var geometry = new WKTReader().Read(cell);
            shapes.Add(geometry);
            return Math.Max(0, geometry.SRID);
        }
        catch (Exception error) when (GisException.IsDamage(error))
        {
            string cure =
                cell.Count('(') > cell.Count(')')
                    ? "It is cut short, as a spreadsheet does to a long cell"
                    : error.Message.TrimEnd('.');
            throw GisException.InFeature(
                $"its geometry is no well-known text of a point, line or polygon. {cure}",
                error
            );
        }
    }

    private static bool StartsLikeText(string cell) =>
        IsHexadecimal(cell)
        || cell.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase)
        || (
            TextKinds.Any(kind => cell.StartsWith(kind, StringComparison.OrdinalIgnoreCase))
            && (cell.Contains('(') || cell.EndsWith("EMPTY", StringComparison.OrdinalIgnoreCase))
        );

    private static bool IsHexadecimal(string cell) =>
        cell is ['0', '0' or '1', ..] and { Length: >= ShortestPoint }
        && cell.Length % 2 == 0
        && !cell.AsSpan().ContainsAnyExcept(HexDigits);

    // The library recurses once for each level.
    private static void RefuseDeepNesting(string text)
    {
        int depth = 0;
        foreach (char character in text)
        {
            if (character == ')')
                depth--;
            else if (character == '(' && ++depth > DeepestNesting)
                throw GisException.InFeature($"its geometry nests deeper than the limit of {DeepestNesting}");
        }
    }

    private static void Add(Shapes shapes, CoordinateSequence points, PartKind kind)
    {
        for (int i = 0; i < points.Count; i++)
        {
            shapes.AddPoint(new Point(points.GetX(i), points.GetY(i)), points.GetZ(i));
            // The reader of Shapefiles gives zeros for measures that the file does not have.
            shapes.HadMeasures |= Math.Abs(points.GetM(i)) > 0;
        }
        shapes.EndPart(kind);
    }
}
