using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Byway.Cli;

/// <summary>Streams one JSON value and a line end. Lengths keep every digit, and infinity is null.</summary>
internal sealed class JsonOutput(Stream stream) : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly Utf8JsonWriter _writer = new(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });

    public JsonOutput Field(string name, Cell value)
    {
        _writer.WritePropertyName(name);
        Value(value);
        return this;
    }

    public void Value(Cell value)
    {
        switch (value.Kind)
        {
            case CellKind.Text:
                _writer.WriteStringValue(value.Text);
                break;
            case CellKind.Number when value.Number.IsFinite:
                Span<byte> digits = stackalloc byte[LengthText.MaxBytes];
                _writer.WriteRawValue(digits[..LengthText.Format(value.Number, digits)], skipInputValidation: true);
                break;
            case CellKind.Truth:
                _writer.WriteBooleanValue(value.Number == 1);
                break;
            case CellKind.List:
                Array(value.Items, item => Value(item));
                break;
            default:
                _writer.WriteNullValue();
                break;
        }
        if (_writer.BytesPending > FlushBytes)
            _writer.Flush();
    }

    public void Object(Action writeFields)
    {
        _writer.WriteStartObject();
        writeFields();
        _writer.WriteEndObject();
    }

    public void Object(string name, Action writeFields)
    {
        _writer.WritePropertyName(name);
        Object(writeFields);
    }

    public void Array<T>(IEnumerable<T> items, Action<T> writeValue)
    {
        _writer.WriteStartArray();
        foreach (var item in items)
            writeValue(item);
        _writer.WriteEndArray();
    }

    public void Array<T>(string name, IEnumerable<T> items, Action<T> writeValue)
    {
        _writer.WritePropertyName(name);
        Array(items, writeValue);
    }

    /// <summary>An array with an object for each item.</summary>
    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeFields) => Array(name, items, item =>
    {
        _writer.WriteStartObject();
        writeFields(item);
        _writer.WriteEndObject();
    });

    public void Rows(string name, Table table) => Objects(name, table.Rows, row => Fields(table.Columns, row));

    public void Fields(string[] names, Cell[] values)
    {
        for (int i = 0; i < values.Length; i++)
            Field(names[i], values[i]);
    }

    /// <summary>The fields of a route, into the object that is open. Without a route: null and two empty lists.</summary>
    public void RouteFields(Words words, Route? route)
    {
        Field("length", route?.Length);
        Array("nodes", route?.Nodes ?? [], node => Value(words.Network.NodeId(node)));
        Array("edges", route?.Edges ?? [], edge => Value(words.Network.EdgeId(edge)));
        if (words.Network.Streets is not { } streets)
            return;
        Objects("stretches", route is null ? [] : streets.Along(route), stretch =>
        {
            Field("name", stretch.Name).Field("length", words.Travelled(route!, stretch.First, stretch.End));
            if (streets.Metres(route!, stretch.First, stretch.End) is { } metres)
                Field("metres", metres);
            Field("from", words.Network.NodeId(route!.Nodes[stretch.First])).Field("to", words.Network.NodeId(route.Nodes[stretch.End]));
            Field("edge_count", stretch.End - stretch.First);
        });
    }

    /// <summary>A field that holds a route, or null.</summary>
    public void Route(string name, Words words, Route? route)
    {
        if (route is null)
            Field(name, default);
        else
            Object(name, () => RouteFields(words, route));
    }

    public void Dispose()
    {
        _writer.Dispose();
        stream.WriteByte((byte)'\n');
        stream.Flush();
    }
}
