using System.Runtime.InteropServices;
using System.Text.Json;

namespace Byway.Gis;

/// <summary>GeoJSON: a feature collection, or features or geometries one after another.</summary>
/// <remarks>NetTopologySuite's reader works by reflection, which native code lacks.</remarks>
internal sealed class GeoJsonReader(LayerReading reading)
{
    private const byte RecordSeparator = 0x1E;

    private readonly Layer _layer = reading.Layer;
    private readonly Dictionary<string, LayerField> _fields = [];
    private readonly HashSet<LayerField> _untyped = [];

    /// <summary>True for text that starts with a JSON object.</summary>
    public static bool Recognises(ReadOnlySpan<byte> text) =>
        text.TrimStart("\x1E \t\r\n"u8) is [(byte)'{', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [(byte)'"', ..];

    /// <param name="text">In UTF-8. It is changed.</param>
    public void Read(Span<byte> text)
    {
        text.Replace(RecordSeparator, (byte)' ');
        var json = new Utf8JsonReader(
            text,
            new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true }
        );
        _layer.System = CoordinateSystem.Wgs84;
        try
        {
            while (json.Read())
                ReadOutermost(ref json);
        }
        catch (JsonException error)
        {
            throw new GisException($"the JSON is faulty or cut short on line {error.LineNumber + 1}", error);
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw GisException.InFeature("its coordinates are not lists of numbers, nested as its type needs", error);
        }
    }

    private static string? TypeOf(JsonElement element) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty("type", out var type)
            ? type.ToString()
            : null;

    /// <summary>Undefined if it is missing.</summary>
    private static JsonElement Member(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var member) ? member : default;

    private static bool IsAbsent(JsonElement element) =>
        element.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    private static FieldType KindOf(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number when value.TryGetInt64(out _) => FieldType.Integer,
            JsonValueKind.Number => FieldType.Real,
            JsonValueKind.True or JsonValueKind.False => FieldType.Boolean,
            _ => FieldType.Text,
        };

    /// <summary>A collection's features are parsed one at a time, so that a large file needs no tree.</summary>
    private void ReadOutermost(ref Utf8JsonReader json)
    {
        var start = json;
        bool isCollection = false;
        while (
            start.TokenType == JsonTokenType.StartObject && json.Read() && json.TokenType == JsonTokenType.PropertyName
        )
        {
            string? name = json.GetString();
            json.Read();
            if (name == "features" && json.TokenType == JsonTokenType.StartArray)
            {
                isCollection = true;
                while (json.Read() && json.TokenType != JsonTokenType.EndArray)
                    ReadFeature(ref json);
            }
            else if (name == "crs")
            {
                ReadSystem(JsonElement.ParseValue(ref json));
            }
            else
            {
                json.Skip();
            }
        }
        if (!isCollection)
            ReadFeature(ref start);
    }

    /// <summary>The standard has dropped this member, and GDAL still writes it for anything but WGS 84.</summary>
    private void ReadSystem(JsonElement crs)
    {
        var properties = Member(crs, "properties");
        var name = Member(properties, "name");
        if (!IsAbsent(crs))
            _layer.System = CoordinateSystem.Parse((IsAbsent(name) ? Member(properties, "code") : name).ToString());
    }

    private void ReadFeature(ref Utf8JsonReader json)
    {
        reading.Cancellation.ThrowIfCancellationRequested();
        using var document = JsonDocument.ParseValue(ref json);
        var feature = document.RootElement;
        if (TypeOf(feature) is null or "Topology")
            throw new GisException("this JSON is no GeoJSON. Save the layer as GeoJSON, or the edges as a table");
        bool isFeature = TypeOf(feature) == "Feature";
        if (Member(feature, "id") is var id && !IsAbsent(id))
            Set(_layer.AddKeys("id", KindOf(id)), id);
        if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
        {
            foreach (var property in properties.EnumerateObject())
                Set(FieldCalled(property.Name), property.Value);
        }
        AddGeometry(isFeature ? Member(feature, "geometry") : feature);
        _layer.Shapes.EndFeature();
    }

    private LayerField FieldCalled(string name)
    {
        if (_fields.TryGetValue(name, out var field))
            return field;
        _fields[name] = field = _layer.AddField(name, FieldType.Text);
        _untyped.Add(field);
        return field;
    }

    /// <summary>A list or an object is kept as its JSON.</summary>
    private void Set(LayerField field, JsonElement value)
    {
        if (IsAbsent(value))
            return;
        if (_untyped.Count > 0 && _untyped.Remove(field))
            field.Type = KindOf(value);
        field.Admit(KindOf(value));
        if (value.ValueKind == JsonValueKind.String)
            field.SetText(_layer.Count, value.GetString());
        else
            field.Cells.Set(_layer.Count, JsonMarshal.GetRawUtf8Value(value));
    }

    private void AddGeometry(JsonElement geometry)
    {
        if (IsAbsent(geometry))
            return;
        string? type = TypeOf(geometry);
        if (type == "GeometryCollection")
        {
            foreach (var member in Member(geometry, "geometries").EnumerateArray())
                AddGeometry(member);
        }
        else if (type is "MultiPoint" or "MultiLineString" or "MultiPolygon")
        {
            foreach (var part in Member(geometry, "coordinates").EnumerateArray())
                AddPart(type["Multi".Length..], part);
        }
        else
        {
            AddPart(type, Member(geometry, "coordinates"));
        }
    }

    private void AddPart(string? type, JsonElement coordinates)
    {
        switch (type)
        {
            case "Point":
                if (coordinates.GetArrayLength() > 0)
                    AddPosition(coordinates);
                _layer.Shapes.EndPart(PartKind.Point);
                break;
            case "LineString":
                AddPositions(coordinates, PartKind.Line);
                break;
            case "Polygon":
                foreach (var (index, ring) in coordinates.EnumerateArray().Index())
                    AddPositions(ring, index == 0 ? PartKind.Shell : PartKind.Hole);
                break;
            default:
                throw GisException.InFeature(
                    "its geometry's type is not Point, LineString or Polygon, nor a Multi of those"
                );
        }
    }

    private void AddPositions(JsonElement positions, PartKind kind)
    {
        foreach (var position in positions.EnumerateArray())
            AddPosition(position);
        _layer.Shapes.EndPart(kind);
    }

    private void AddPosition(JsonElement position)
    {
        int count = position.GetArrayLength();
        if (count < 2)
            throw GisException.InFeature("a position in its geometry has under two numbers");
        double height = count > 2 && !IsAbsent(position[2]) ? position[2].GetDouble() : double.NaN;
        _layer.Shapes.AddPoint(new Point(position[0].GetDouble(), position[1].GetDouble()), height);
        _layer.Shapes.HadMeasures |= count > 3;
    }
}
