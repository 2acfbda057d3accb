using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Byway.Gis;

/// <summary>The OGC's well-known binary, in its ISO form and in that of PostGIS.</summary>
/// <remarks>
/// NetTopologySuite's reader makes an object of every point, and nests without limit. Here a plain line is one copy.
/// </remarks>
internal ref struct WellKnownBinary(ReadOnlySpan<byte> bytes, Shapes shapes)
{
    private const uint PointType = 1;
    private const uint LineType = 2;
    private const uint PolygonType = 3;
    private const uint MultiPointType = 4;
    private const uint CollectionType = 7;

    // Esri's tools write these even where every piece is straight.
    private const uint CompoundCurveType = 9;
    private const uint MultiCurveType = 11;
    private const uint MultiSurfaceType = 12;
    private const uint IsoHeights = 1000;
    private const uint PostGisHeights = 0x80000000;
    private const uint PostGisMeasures = 0x40000000;
    private const uint PostGisSystem = 0x20000000;
    private const int DeepestNesting = 8;

    private ReadOnlySpan<byte> _rest = bytes;
    private bool _isLittleEndian;
    private bool _hasHeights;
    private bool _hasMeasures;

    /// <summary>The EPSG code that PostGIS has put into the geometry, or 0.</summary>
    public int Srid { get; private set; }

    private static GisException Damaged => GisException.InFeature("its geometry is damaged or cut short");

    /// <summary>Writes a feature that is one point or one line. Without points, it writes nothing.</summary>
    public static void Write(Shapes shapes, int feature, bool withHeights, IBufferWriter<byte> bytes)
    {
        int part = shapes.FirstPart(feature);
        if (part == shapes.FirstPart(feature + 1))
            return;
        var range = shapes.RangeOf(part);
        bool isLine = shapes.KindOf(part) == PartKind.Line;
        Put((byte)(BitConverter.IsLittleEndian ? 1 : 0));
        Put((isLine ? LineType : PointType) + (withHeights ? IsoHeights : 0));
        if (isLine)
            Put(shapes.PointsOf(part).Length);
        for (int point = range.Start.Value; point < range.End.Value; point++)
        {
            Put(shapes.Points[point]);
            if (withHeights)
                Put(shapes.Heights[point]);
        }

        void Put<T>(T value)
            where T : unmanaged => bytes.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
    }

    /// <summary>Adds the geometry's parts to the current feature.</summary>
    public void Read() => Read(depth: 0);

    private void Read(int depth)
    {
        switch (ReadHeader())
        {
            case PointType:
                ReadPoint();
                break;
            case LineType:
                ReadPoints(ReadCount(), PartKind.Line);
                break;
            case PolygonType:
                for (int ring = 0, rings = ReadCount(); ring < rings; ring++)
                    ReadPoints(ReadCount(), ring == 0 ? PartKind.Shell : PartKind.Hole);
                break;
            case (>= MultiPointType and <= CollectionType) or CompoundCurveType or MultiCurveType or MultiSurfaceType:
                if (depth == DeepestNesting)
                    throw GisException.InFeature($"its geometry nests deeper than the limit of {DeepestNesting}");
                for (int left = ReadCount(); left > 0; left--)
                    Read(depth + 1);
                break;
            case > CollectionType and <= 17:
                throw GisException.InFeature(
                    "its geometry has arcs or surfaces. Make it of straight segments, "
                        + "as \"ogr2ogr -nlt CONVERT_TO_LINEAR\" does"
                );
            default:
                throw Damaged;
        }
    }

    /// <summary>Returns the type, without its dimensions.</summary>
    private uint ReadHeader()
    {
        byte order = Take(1)[0];
        if (order > 1)
            throw Damaged;
        _isLittleEndian = order == 1;
        uint code = ReadWhole();
        uint iso = code & ~(PostGisHeights | PostGisMeasures | PostGisSystem);
        _hasHeights = (code & PostGisHeights) != 0 || iso / IsoHeights is 1 or 3;
        _hasMeasures = (code & PostGisMeasures) != 0 || iso / IsoHeights is 2 or 3;
        shapes.HadMeasures |= _hasMeasures;
        if ((code & PostGisSystem) != 0)
            Srid = (int)ReadWhole();
        return iso % IsoHeights;
    }

    /// <summary>An empty point is written as NaN.</summary>
    private void ReadPoint()
    {
        var (point, height) = ReadPosition();
        if (!double.IsNaN(point.X) || !double.IsNaN(point.Y))
            shapes.AddPoint(point, height);
        shapes.EndPart(PartKind.Point);
    }

    private void ReadPoints(int count, PartKind kind)
    {
        if (_isLittleEndian == BitConverter.IsLittleEndian && !_hasHeights && !_hasMeasures)
        {
            shapes.AddPoints(MemoryMarshal.Cast<byte, Point>(Take(2L * sizeof(double) * count)));
        }
        else
        {
            for (int left = count; left > 0; left--)
            {
                var (point, height) = ReadPosition();
                shapes.AddPoint(point, height);
            }
        }
        shapes.EndPart(kind);
    }

    private (Point Point, double Height) ReadPosition()
    {
        var point = new Point(ReadReal(), ReadReal());
        double height = _hasHeights ? ReadReal() : double.NaN;
        if (_hasMeasures)
            _ = ReadReal();
        return (point, height);
    }

    private int ReadCount() => ReadWhole() is var count && count <= _rest.Length ? (int)count : throw Damaged;

    private uint ReadWhole() =>
        _isLittleEndian
            ? BinaryPrimitives.ReadUInt32LittleEndian(Take(sizeof(uint)))
            : BinaryPrimitives.ReadUInt32BigEndian(Take(sizeof(uint)));

    private double ReadReal() =>
        _isLittleEndian
            ? BinaryPrimitives.ReadDoubleLittleEndian(Take(sizeof(double)))
            : BinaryPrimitives.ReadDoubleBigEndian(Take(sizeof(double)));

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > _rest.Length)
            throw Damaged;
        var taken = _rest[..(int)count];
        _rest = _rest[(int)count..];
        return taken;
    }
}
