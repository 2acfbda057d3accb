using System.Globalization;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;

namespace Byway.Gis;

/// <summary>A Parquet file whose metadata "geo" names a column of well-known binary.</summary>
internal sealed class GeoParquetReader(LayerReading reading, long size)
{
    private readonly Layer _layer = reading.Layer;
    private long _unpacked;

    public static bool Recognises(ReadOnlySpan<byte> head) => head.StartsWith("PAR1"u8) && head.Contains((byte)0);

    /// <param name="bytes">In memory, so that the library's tasks are done when they are returned.</param>
    /// <param name="reading">Where to put the features.</param>
    public static void Read(ArraySegment<byte> bytes, LayerReading reading)
    {
        try
        {
            using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
            // Without the caller's context, whose thread is waiting here.
            Task.Run(() => new GeoParquetReader(reading, bytes.Count).ReadAsync(stream)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (GisException.IsDamage(error))
        {
            throw new GisException(
                $"the Parquet file is damaged or cut short ({error.Message.ReplaceLineEndings(" ").TrimEnd('.')})",
                error
            );
        }
    }

    private static string Moment(DateTime moment, FieldType type) =>
        moment.ToString(
            type == FieldType.Date ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.fffK",
            CultureInfo.InvariantCulture
        );

    /// <summary>It is there only to speed up searches, and is no attribute.</summary>
    private static bool IsSearchBox(Field field) =>
        field is StructField && field.Name.EndsWith("bbox", StringComparison.Ordinal);

    /// <summary>Null for bytes, lists, structures and the like.</summary>
    private static FieldType? TypeOf(Field field)
    {
        if (field is not DataField { IsArray: false } data)
            return null;
        if (data.ClrType == typeof(ReadOnlyMemory<char>))
            return FieldType.Text;
        return Type.GetTypeCode(data.ClrType) switch
        {
            TypeCode.String => FieldType.Text,
            TypeCode.Boolean => FieldType.Boolean,
            >= TypeCode.SByte and <= TypeCode.Int64 => FieldType.Integer,
            TypeCode.UInt64 or TypeCode.Single or TypeCode.Double or TypeCode.Decimal => FieldType.Real,
            TypeCode.DateTime when data is DateTimeDataField { DateTimeFormat: DateTimeFormat.Date } => FieldType.Date,
            TypeCode.DateTime => FieldType.DateTime,
            _ => null,
        };
    }

    private async Task ReadAsync(Stream stream)
    {
        await using var file = await ParquetReader.CreateAsync(stream, cancellationToken: reading.Cancellation);
        var geometry = ReadMetadata(file);
        var others = file
            .Schema.Fields.Where(field => field != geometry && !IsSearchBox(field))
            .ToLookup(field => TypeOf(field) is null);
        _layer.LeaveOut([.. others[true].Select(field => field.Name)]);
        var fields = others[false]
            .Select(field => ((DataField)field, _layer.AddField(field.Name, TypeOf(field)!.Value)))
            .ToList();

        var groups = file.Metadata!.RowGroups;
        double claimed = groups.Sum(group =>
            Math.Abs((double)group.NumRows * (fields.Count + 1))
            + group.Columns.Sum(column => Math.Abs((double)(column.MetaData?.TotalUncompressedSize ?? 0)))
        );
        reading.CheckExpansion(size, (long)claimed);
        for (int index = 0; index < file.RowGroupCount; index++)
        {
            using var group = file.OpenRowGroupReader(index);
            foreach (var (source, own) in fields)
                await ReadColumnAsync(group, source, own);
            var shapes = new byte[]?[group.RowCount];
            await group.ReadAsync(geometry, shapes, cancellationToken: reading.Cancellation);
            Array.ForEach(shapes, AddShape);
        }
    }

    /// <summary>Gives the layer its system, and returns the column of its shapes.</summary>
    private DataField ReadMetadata(ParquetReader file)
    {
        if (!file.CustomMetadata.TryGetValue("geo", out string? text))
        {
            throw new GisException(
                "this Parquet file is no GeoParquet. Save it with its geometry, or its edges as CSV"
            );
        }
        var geo = JsonNode.Parse(text)!;
        string name = (string)geo["primary_column"]!;
        var column = geo["columns"]![name]!.AsObject();
        if ((string?)column["encoding"] != "WKB")
            throw new GisException("its geometry is in a GeoArrow encoding. Save it with the encoding WKB");
        // No member means WGS 84, and null means that the system is not known.
        _layer.System = column.TryGetPropertyValue("crs", out var crs)
            ? CoordinateSystem.Parse(crs is JsonObject ? crs.ToJsonString() : (string?)crs ?? "")
            : CoordinateSystem.Wgs84;
        return file.Schema.DataFields.First(field => field.Name == name);
    }

    private void AddShape(byte[]? binary)
    {
        reading.CheckExpansion(size, _unpacked += binary?.Length ?? 0);
        if (binary is [_, ..])
            new WellKnownBinary(binary, _layer.Shapes).Read();
        _layer.Shapes.EndFeature();
    }

    private Task ReadColumnAsync(ParquetRowGroupReader group, DataField source, LayerField field)
    {
        async Task Each<T>(Action<int, T> set)
            where T : struct
        {
            var values = new T?[group.RowCount];
            if (source.IsNullable)
            {
                await group.ReadAsync<T>(source, values, cancellationToken: reading.Cancellation);
            }
            else
            {
                var plain = new T[values.Length];
                await group.ReadAsync<T>(source, plain, cancellationToken: reading.Cancellation);
                values = Array.ConvertAll(plain, value => (T?)value);
            }
            foreach (var (row, value) in values.Index().Where(cell => cell.Item.HasValue))
                set(_layer.Count + row, value!.Value);
        }
        Task Numbers<T>()
            where T : struct, IFormattable =>
            Each<T>((row, number) => field.SetText(row, number.ToString(null, CultureInfo.InvariantCulture)));

        return Type.GetTypeCode(source.ClrType) switch
        {
            TypeCode.Boolean => Each<bool>(field.SetBoolean),
            TypeCode.SByte => Numbers<sbyte>(),
            TypeCode.Byte => Numbers<byte>(),
            TypeCode.Int16 => Numbers<short>(),
            TypeCode.UInt16 => Numbers<ushort>(),
            TypeCode.Int32 => Numbers<int>(),
            TypeCode.UInt32 => Numbers<uint>(),
            TypeCode.Int64 => Each<long>(field.SetInteger),
            TypeCode.UInt64 => Numbers<ulong>(),
            // By way of its shortest decimal, so that 0.1 does not become 0.10000000149.
            TypeCode.Single => Each<float>(
                (row, number) =>
                    field.SetReal(
                        row,
                        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                    )
            ),
            TypeCode.Double => Each<double>(field.SetReal),
            TypeCode.Decimal => Numbers<decimal>(),
            TypeCode.DateTime => Each<DateTime>((row, moment) => field.SetText(row, Moment(moment, field.Type))),
            _ => ReadTextsAsync(group, source, field),
        };
    }

    private async Task ReadTextsAsync(ParquetRowGroupReader group, DataField source, LayerField field)
    {
        var texts = new string?[group.RowCount];
        await group.ReadAsync(source, texts, cancellationToken: reading.Cancellation);
        foreach (var (row, text) in texts.Index())
            field.SetText(_layer.Count + row, text);
    }
}
