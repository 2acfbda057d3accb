using System.Buffers.Binary;

namespace Byway.Gis;

/// <summary>
/// Checks that a Shapefile holds what its counts promise. The library reads zeros for whatever is missing.
/// </summary>
internal static class ShapefileSizes
{
    private const int HeaderBytes = 100;
    private const int FileLengthOffset = 24;
    private const int RecordHeaderBytes = 8;

    // A shape's type and its box.
    private const int CountsOffset = 36;
    private const int PointBytes = 16;

    /// <exception cref="GisException">It does not.</exception>
    public static void Check(ReadOnlySpan<byte> shp, ReadOnlySpan<byte> dbf)
    {
        if (!HoldsItsRecords(dbf))
            throw new GisException("the .dbf file is damaged or cut short");
        long length = shp.Length < HeaderBytes ? -1 : BytesAt(shp[FileLengthOffset..]);
        if (length < HeaderBytes || length > shp.Length)
            throw new GisException("the .shp file is damaged or cut short");
        var rest = shp[HeaderBytes..(int)length];
        for (int record = 1; !rest.IsEmpty; record++)
        {
            long end =
                rest.Length < RecordHeaderBytes ? long.MaxValue : RecordHeaderBytes + BytesAt(rest[sizeof(int)..]);
            if (end > rest.Length || !HoldsItsPoints(rest[RecordHeaderBytes..(int)end]))
                throw new GisException($"record {record} of the .shp file is damaged. Export the layer again");
            rest = rest[(int)end..];
        }
    }

    /// <summary>Lengths are big-endian, and count pairs of bytes.</summary>
    private static long BytesAt(ReadOnlySpan<byte> field) => 2L * BinaryPrimitives.ReadUInt32BigEndian(field);

    /// <summary>The header gives the number of records, its own size, and the size of a record.</summary>
    private static bool HoldsItsRecords(ReadOnlySpan<byte> dbf)
    {
        if (dbf.Length < 32)
            return false;
        long records = BinaryPrimitives.ReadUInt32LittleEndian(dbf[4..]);
        int recordBytes = BinaryPrimitives.ReadUInt16LittleEndian(dbf[10..]);
        return recordBytes > 0
            && BinaryPrimitives.ReadUInt16LittleEndian(dbf[8..]) + (records * recordBytes) <= dbf.Length;
    }

    private static bool HoldsItsPoints(ReadOnlySpan<byte> shape)
    {
        static long CountAt(ReadOnlySpan<byte> shape, long offset) =>
            offset + sizeof(int) <= shape.Length
                ? BinaryPrimitives.ReadUInt32LittleEndian(shape[(int)offset..])
                : uint.MaxValue;

        // Types with heights are 10 higher, and those with measures 20.
        long type = CountAt(shape, 0) % 10;
        if (type is 0 or 1)
            return shape.Length >= sizeof(int) + (type * PointBytes);
        if (type == 8)
            return CountsOffset + sizeof(int) + (PointBytes * CountAt(shape, CountsOffset)) <= shape.Length;

        const int StartsOffset = CountsOffset + (2 * sizeof(int));
        long parts = CountAt(shape, CountsOffset);
        long points = CountAt(shape, CountsOffset + sizeof(int));
        if (StartsOffset + (sizeof(int) * parts) + (PointBytes * points) > shape.Length)
            return false;
        long start = 0;
        for (int part = 0; part < parts; part++)
        {
            long next = CountAt(shape, StartsOffset + (sizeof(int) * part));
            if (next < start || next > points || (part == 0 && next != 0))
                return false;
            start = next;
        }
        return true;
    }
}
