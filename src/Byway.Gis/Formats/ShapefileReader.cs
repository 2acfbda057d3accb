using System.Globalization;
using System.IO.Compression;
using System.Text;
using NetTopologySuite.IO.Esri.Dbf;
using NetTopologySuite.IO.Esri.Dbf.Fields;
using NetTopologySuite.IO.Esri.Shapefiles.Readers;
using NetTopologySuite.IO.Esri.Shp;

namespace Byway.Gis;

/// <summary>
/// An Esri Shapefile: the shapes in a .shp file, with their attributes and system in files beside it.
/// </summary>
internal static class ShapefileReader
{
    private const int ShapeTypeOffset = 32;
    private const int LanguageOffset = 29;

    public static bool Recognises(ReadOnlySpan<byte> head) => head is [0, 0, 0x27, 0x0A, ..];

    /// <summary>The entries of an archive that are Shapefiles or GeoPackages. macOS adds a twin of each.</summary>
    public static List<ZipArchiveEntry> EntriesIn(ZipArchive archive, string extension) =>
        [
            .. archive.Entries.Where(entry =>
                entry.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
                && !entry.Name.StartsWith("._", StringComparison.Ordinal)
            ),
        ];

    /// <summary>What a .shp file holds, from its first bytes.</summary>
    public static PartKind? KindOf(ReadOnlySpan<byte> head) =>
        (head.Length > ShapeTypeOffset ? head[ShapeTypeOffset] % 10 : 0) switch
        {
            1 or 8 => PartKind.Point,
            3 => PartKind.Line,
            5 => PartKind.Shell,
            _ => null,
        };

    /// <param name="beside">The bytes of the file with an extension such as ".shp"; null if there is none.</param>
    /// <param name="unstated">The encoding of attributes that name none.</param>
    /// <param name="reading">Where to put the features.</param>
    public static void Read(Func<string, ArraySegment<byte>?> beside, Encoding unstated, LayerReading reading)
    {
        var shp = beside(".shp")!.Value;
        var dbf = beside(".dbf")
            ?? throw new GisException(
                "its attributes are missing. Keep the .dbf file beside the .shp file, or zip them together"
            );
        ShapefileSizes.Check(shp, dbf);
        var layer = reading.Layer;
        if (Text(beside(".prj")) is { } prj)
            layer.System = CoordinateSystem.Parse(prj);
        try
        {
            var encoding = EncodingOf(Text(beside(".cpg")), dbf, unstated);
            using var attributes = new DbfReader(Stream(dbf), encoding);
            ReadFeatures(Stream(shp), attributes, reading);
        }
        catch (Exception error) when (GisException.IsDamage(error))
        {
            throw GisException.InFeature(
                $"the Shapefile is damaged ({error.Message.ReplaceLineEndings(" ").TrimEnd('.')})",
                error
            );
        }
    }

    private static MemoryStream Stream(ArraySegment<byte> bytes) =>
        new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    private static string? Text(ArraySegment<byte>? bytes)
    {
        using var reader = new StreamReader(Stream(bytes ?? ArraySegment<byte>.Empty));
        return reader.ReadToEnd().Trim() is { Length: > 0 } text ? text : null;
    }

    /// <summary>Null leaves it to the language that the .dbf file names.</summary>
    private static Encoding? EncodingOf(string? cpg, ArraySegment<byte> dbf, Encoding unstated)
    {
        // The library asks for code pages by number, which .NET answers only after this.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        // Programs write these two whatever the text is.
        if (cpg is null)
            return dbf[LanguageOffset] is 0 or 0x57 ? unstated : null;
        string name = cpg.Split(' ')[^1];
        try
        {
            if (name.StartsWith("8859", StringComparison.Ordinal))
                return Encoding.GetEncoding($"iso-8859-{name[4..].TrimStart('-')}");
            if (SystemDefinition.Key(cpg) is "utf8" or "65001")
                return unstated;
            string digits = name.StartsWith("CP", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(digits, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new GisException(
                "the .cpg file names no known encoding. Write one such as UTF-8 or 1252 in it",
                error
            );
        }
    }

    private static void ReadFeatures(Stream shp, DbfReader attributes, LayerReading reading)
    {
        var layer = reading.Layer;
        var fields = attributes
            .Fields.Select(field => (Source: field, Own: layer.AddField(field.Name, TypeOf(field))))
            .ToList();
        // The other modes skip a faulty shape, or turn lines round to repair them.
        using var shapes = Shp.OpenRead(shp, new() { GeometryBuilderMode = GeometryBuilderMode.IgnoreInvalidShapes });
        int records = 0;
        int deleted = 0;
        for (; shapes.Read(); records++)
        {
            reading.Cancellation.ThrowIfCancellationRequested();
            if (!attributes.Read(out bool isDeleted))
                throw Mismatch(attributes);
            if (isDeleted)
            {
                deleted++;
                continue;
            }
            foreach (var (source, own) in fields)
                Set(own, layer.Count, source.Value);
            layer.Shapes.Add(shapes.Geometry);
            layer.Shapes.EndFeature();
        }
        if (records != attributes.RecordCount)
            throw Mismatch(attributes);
        if (deleted > 0)
            layer.Notes.Add($"The records that are marked as deleted ({deleted}) were left out.");
    }

    private static GisException Mismatch(DbfReader attributes) =>
        new($"the .dbf file has {attributes.RecordCount} records, and the .shp file has not. Export the layer again");

    private static FieldType TypeOf(DbfField field) =>
        field switch
        {
            DbfNumericInt32Field or DbfNumericInt64Field => FieldType.Integer,
            DbfNumericField => FieldType.Real,
            DbfLogicalField => FieldType.Boolean,
            DbfDateField => FieldType.Date,
            _ => FieldType.Text,
        };

    private static void Set(LayerField field, int feature, object? value) =>
        field.SetText(
            feature,
            value switch
            {
                bool truth => truth ? "true" : "false",
                DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture),
            }
        );
}
