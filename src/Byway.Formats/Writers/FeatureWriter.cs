using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Streams a GeoJSON feature collection about a network.</summary>
internal sealed class FeatureWriter : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly Utf8JsonWriter _json;

    /// <exception cref="BywayException">The network has no coordinates.</exception>
    public FeatureWriter(Network network, Stream stream)
    {
        Shapes = new EdgeShapes(network);
        // This encoder escapes < > and &, so a name stays text even if the file is pasted into a web page.
        _json = new Utf8JsonWriter(
            stream,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }
        );
        _json.WriteStartObject();
        _json.WriteString("type", "FeatureCollection");
        if (network.Data.Attribution is { } attribution)
            _json.WriteString("attribution", attribution);
        _json.WriteStartArray("features");
    }

    public EdgeShapes Shapes { get; }

    /// <summary>What a reader of a map of this network should know, in sentences.</summary>
    public static IEnumerable<Message> Caveats(Network network)
    {
        var coordinates = new EdgeShapes(network).Coordinates;
        if (!coordinates.AreDegrees)
        {
            yield return "The coordinates are not longitudes and latitudes, which GeoJSON expects. "
                + "They are written as they are: set their reference system in your GIS.";
        }
        if (network.NodeCount - coordinates.KnownCount is > 0 and int unknown)
        {
            yield return $"{unknown} of the nodes have no coordinates, "
                + "so they and their edges are missing from the map.";
        }
    }

    /// <param name="points">One makes a point, more make a line, and none a feature without a geometry.</param>
    /// <param name="properties">
    /// Each value is a string, a <see cref="Length"/>, a bool, an array of strings or null.
    /// </param>
    public void Write(IReadOnlyList<Point>? points, params IEnumerable<(string Name, object? Value)> properties)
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
        if (points is null or [] or [{ IsKnown: false }])
            _json.WriteNullValue();
        else
            WriteGeometry(points);
        _json.WriteEndObject();
        if (_json.BytesPending > FlushBytes)
            _json.Flush();
    }

    /// <summary>Closes the collection.</summary>
    public void Finish()
    {
        _json.WriteEndArray();
        _json.WriteEndObject();
    }

    public void Dispose() => _json.Dispose();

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
            default:
                _json.WriteNullValue();
                break;
        }
    }

    private void WriteGeometry(IReadOnlyList<Point> points)
    {
        bool isLine = points.Count > 1;
        _json.WriteStartObject();
        _json.WriteString("type", isLine ? "LineString" : "Point");
        _json.WritePropertyName("coordinates");
        if (isLine)
            _json.WriteStartArray();
        foreach (var point in points)
        {
            _json.WriteStartArray();
            _json.WriteNumberValue(point.X);
            _json.WriteNumberValue(point.Y);
            _json.WriteEndArray();
        }
        if (isLine)
            _json.WriteEndArray();
        _json.WriteEndObject();
    }
}
