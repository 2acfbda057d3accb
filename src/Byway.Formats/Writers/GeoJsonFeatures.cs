using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Byway.Formats;

/// <summary>Streams a GeoJSON feature collection.</summary>
internal sealed class GeoJsonFeatures : FeatureWriter
{
    private const int FlushBytes = 1 << 16;

    private readonly Utf8JsonWriter _json;

    public GeoJsonFeatures(Network network, Stream stream)
        : base(network)
    {
        // This encoder escapes < > and &, so a name stays text even if the file is pasted into a web page.
        _json = new Utf8JsonWriter(
            stream,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }
        );
        _json.WriteStartObject();
        _json.WriteString("type", "FeatureCollection");
        if (network.Data.Attribution is { } attribution)
            _json.WriteString("attribution", attribution);
        if (Shapes.Coordinates.System is { } system && NameOf(system) is { } name)
        {
            _json.WriteStartObject("crs");
            _json.WriteString("type", "name");
            _json.WriteStartObject("properties");
            _json.WriteString("name", name);
            _json.WriteEndObject();
            _json.WriteEndObject();
        }
        _json.WriteStartArray("features");
    }

    /// <summary>For the member "crs", which GDAL reads. Null for WGS 84, which needs none.</summary>
    public static string? NameOf(CoordinateSystem system) =>
        system.Code?.Split(':') switch
        {
            ["EPSG", "4326" or "4979"] or ["OGC", "CRS84"] => null,
            ["EPSG", var number] => $"urn:ogc:def:crs:EPSG::{number}",
            _ when system.IsSameAs(CoordinateSystem.Wgs84) => null,
            _ => system.Wkt ?? system.Text,
        };

    public override void Finish(string emptyLayer)
    {
        _json.WriteEndArray();
        _json.WriteEndObject();
    }

    public override void Dispose()
    {
        _json.Dispose();
        base.Dispose();
    }

    protected override void Write(
        string layer,
        IReadOnlyList<Point> points,
        double[]? heights,
        IEnumerable<(string Name, object? Value)> properties
    )
    {
        _json.WriteStartObject();
        _json.WriteString("type", "Feature");
        _json.WriteStartObject("properties");
        foreach (var (name, value) in properties)
        {
            _json.WritePropertyName(name);
            WriteValue(value);
        }
        _json.WriteEndObject();
        _json.WritePropertyName("geometry");
        if (points.Count == 0)
            _json.WriteNullValue();
        else
            WriteGeometry(points, heights);
        _json.WriteEndObject();
        if (_json.BytesPending > FlushBytes)
            _json.Flush();
    }

    private void WriteValue(object? value)
    {
        switch (value)
        {
            case string text:
                _json.WriteStringValue(text);
                break;
            case Length { IsFinite: true } number:
                _json.WriteRawValue(number.ToString(), skipInputValidation: true);
                break;
            case bool truth:
                _json.WriteBooleanValue(truth);
                break;
            case string[] items:
                _json.WriteStartArray();
                Array.ForEach(items, _json.WriteStringValue);
                _json.WriteEndArray();
                break;
            case TypedCell(FieldType.Boolean, { } text):
                _json.WriteBooleanValue(text == "true");
                break;
            case TypedCell((FieldType.Integer or FieldType.Real) and var type, { } text):
                WriteNumber(text, type);
                break;
            case TypedCell(_, var text):
                _json.WriteStringValue(text);
                break;
            default:
                _json.WriteNullValue();
                break;
        }
    }

    /// <summary>A reader types a column by its values, so a real number always shows that it is one.</summary>
    private void WriteNumber(string text, FieldType type)
    {
        if (type == FieldType.Integer && long.TryParse(text, out long whole))
            _json.WriteNumberValue(whole);
        else if (Length.TryParse(text, out var number) && number.IsFinite && number.ToString() is var plain)
            _json.WriteRawValue(plain.AsSpan().ContainsAny(".eE") ? plain : plain + ".0", skipInputValidation: true);
        else
            _json.WriteNullValue();
    }

    private void WriteGeometry(IReadOnlyList<Point> points, double[]? heights)
    {
        bool isLine = points.Count > 1;
        _json.WriteStartObject();
        _json.WriteString("type", isLine ? "LineString" : "Point");
        _json.WritePropertyName("coordinates");
        if (isLine)
            _json.WriteStartArray();
        for (int at = 0; at < points.Count; at++)
        {
            _json.WriteStartArray();
            _json.WriteNumberValue(points[at].X);
            _json.WriteNumberValue(points[at].Y);
            if (heights is not null && double.IsFinite(heights[at]))
                _json.WriteNumberValue(heights[at]);
            _json.WriteEndArray();
        }
        if (isLine)
            _json.WriteEndArray();
        _json.WriteEndObject();
    }
}
