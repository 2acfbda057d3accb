using System.Buffers;
using System.Globalization;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;

namespace Byway.Gis;

/// <summary>A layer of points and lines as GeoParquet 1.1.</summary>
internal static class GeoParquetWriter
{
    private const int GroupRows = 1 << 16;

    /// <param name="layer">No two of its fields have the same name.</param>
    /// <param name="credit">Who must be credited, or null.</param>
    /// <param name="stream">It is left open.</param>
    public static void Write(Layer layer, string? credit, Stream stream) =>
        Task.Run(() => WriteAsync(layer, credit, stream)).GetAwaiter().GetResult();

    private static async Task WriteAsync(Layer layer, string? credit, Stream stream)
    {
        var geometry = new DataField<byte[]>(layer.FreeName("geometry"), nullable: true);
        var columns = layer.Fields.Select(field => ColumnOf(field, layer.Count)).ToList();
        await using var file = await ParquetWriter.CreateAsync(new ParquetSchema([.. columns, geometry]), stream);
        var metadata = new Dictionary<string, string> { ["geo"] = Metadata(layer, geometry.Name) };
        if (credit is not null)
            metadata["attribution"] = credit;
        file.CustomMetadata = metadata;

        bool withHeights = layer.Shapes.HasAllHeights;
        var binary = new ArrayBufferWriter<byte>();
        byte[]? ShapeOf(int feature)
        {
            binary.ResetWrittenCount();
            WellKnownBinary.Write(layer.Shapes, feature, withHeights, binary);
            return binary.WrittenCount == 0 ? null : binary.WrittenSpan.ToArray();
        }
        foreach (int[] rows in Enumerable.Range(0, layer.Count).Chunk(GroupRows))
        {
            using var group = file.CreateRowGroup();
            foreach (var (field, column) in layer.Fields.Zip(columns))
                await WriteColumnAsync(group, column, field, rows);
            await group.WriteAsync(geometry, Array.ConvertAll(rows, ShapeOf));
        }
    }

    /// <summary>Null where there is no value, or text that is no date.</summary>
    private static DateTime? MomentOf(LayerField field, int row) =>
        DateTime.TryParse(
            field.Text(row),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AdjustToUniversal,
            out var moment
        )
            ? moment
            : null;

    private static DataField ColumnOf(LayerField field, int rows)
    {
        bool HoldsMoments() =>
            Enumerable.Range(0, rows).All(row => field.Cells[row].IsEmpty || MomentOf(field, row) is not null);
        bool IsZoned(int row) => MomentOf(field, row)?.Kind == DateTimeKind.Utc;
        return field.Type switch
        {
            FieldType.Integer => new DataField<long?>(field.Name),
            FieldType.Real => new DataField<double?>(field.Name),
            FieldType.Boolean => new DataField<bool?>(field.Name),
            FieldType.Date when HoldsMoments() => new DateTimeDataField(
                field.Name,
                DateTimeFormat.Date,
                isNullable: true
            ),
            FieldType.DateTime when HoldsMoments() => new DateTimeDataField(
                field.Name,
                DateTimeFormat.Timestamp,
                isAdjustedToUTC: Enumerable.Range(0, rows).Any(IsZoned),
                DateTimeTimeUnit.Millis,
                isNullable: true
            ),
            _ => new DataField<string>(field.Name, nullable: true),
        };
    }

    private static Task WriteColumnAsync(ParquetRowGroupWriter group, DataField column, LayerField field, int[] rows) =>
        field.Type switch
        {
            FieldType.Integer => group.WriteAsync<long>(column, Array.ConvertAll(rows, field.Integer)),
            FieldType.Real => group.WriteAsync<double>(column, Array.ConvertAll(rows, field.Real)),
            FieldType.Boolean => group.WriteAsync<bool>(column, Array.ConvertAll(rows, field.Boolean)),
            _ when column is DateTimeDataField => group.WriteAsync<DateTime>(
                column,
                Array.ConvertAll(rows, row => MomentOf(field, row))
            ),
            _ => group.WriteAsync(column, Array.ConvertAll(rows, field.Text)),
        };

    private static string Metadata(Layer layer, string geometry)
    {
        var kinds = ((PartKind[])[PartKind.Point, PartKind.Line]).Where(layer.Shapes.Has);
        string heights = layer.Shapes.HasAllHeights ? " Z" : "";
        var types = kinds.Select(kind => (JsonNode?)$"{(kind == PartKind.Line ? "LineString" : "Point")}{heights}");
        var column = new JsonObject
        {
            ["encoding"] = "WKB",
            ["geometry_types"] = new JsonArray([.. types]),
            // Well-known text is what earlier versions had here, and GDAL and GeoPandas still read it.
            ["crs"] = layer.System?.Json ?? layer.System?.Wkt,
        };
        return new JsonObject
        {
            ["version"] = "1.1.0",
            ["primary_column"] = geometry,
            ["columns"] = new JsonObject { [geometry] = column },
        }.ToJsonString();
    }
}
