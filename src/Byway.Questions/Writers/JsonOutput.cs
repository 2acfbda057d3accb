using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>Streams one JSON value and a line end. Lengths keep every digit, and infinity is null.</summary>
internal sealed class JsonOutput(Stream stream) : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly Utf8JsonWriter _writer = new(
        stream,
        new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }
    );

    /// <summary>Writes any answer.</summary>
    public static void Write(Answer answer, Stream stream)
    {
        using var json = new JsonOutput(stream);
        json.Object(() =>
        {
            // A streamed answer knows how it ended only once it is written.
            if (!answer.IsStreamed)
                json.Field("status", Prose.Status(answer.Outcome));
            json.FieldsOf(answer);
            if (answer.IsStreamed)
                json.Field("status", Prose.Status(answer.Outcome));
        });
    }

    public JsonOutput Field(string name, Cell value)
    {
        if (value.IsAbsent)
            return this;
        _writer.WritePropertyName(name);
        Value(value);
        return this;
    }

    public void Fields(string[] names, Cell[] values)
    {
        for (int i = 0; i < values.Length; i++)
            Field(names[i], values[i]);
    }

    public void FieldsOf(Answer answer)
    {
        foreach (var field in answer.Written)
            Field(field.Name, field.CellAt(0).Named(field.Holds, field.Subject));
    }

    public void Value(Cell cell)
    {
        if (cell.IsNumber)
            Number(cell.Number);
        else if (cell.Value is string text)
            _writer.WriteStringValue(text);
        else if (cell.IsTruth)
            _writer.WriteBooleanValue(cell.Index == 1);
        else
            Compound(cell.Value);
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
    public void Objects<T>(string name, IEnumerable<T> items, Action<T> writeFields)
    {
        _writer.WritePropertyName(name);
        Objects(items, writeFields);
    }

    public void Dispose()
    {
        _writer.Dispose();
        stream.WriteByte((byte)'\n');
        stream.Flush();
    }

    private void Objects<T>(IEnumerable<T> items, Action<T> writeFields) => Array(items, item =>
        {
            _writer.WriteStartObject();
            writeFields(item);
            _writer.WriteEndObject();
        });

    private void Number(Length number)
    {
        Span<byte> digits = stackalloc byte[LengthText.MaxBytes];
        if (number.IsFinite)
            _writer.WriteRawValue(digits[..LengthText.Format(number, digits)], skipInputValidation: true);
        else
            _writer.WriteNullValue();
    }

    private void Compound(object? value)
    {
        switch (value)
        {
            case string[] texts:
                Array(texts, text => Value(text));
                break;
            case Answer { IsEmpty: false } part:
                Object(() => FieldsOf(part));
                break;
            case Parts parts:
                Objects(Enumerable.Range(0, parts.Count).Select(parts.At), FieldsOf);
                break;
            case Table table:
                var grid = table.ToGrid();
                Objects(grid.Rows, row => Fields(grid.Columns, row));
                break;
            case Matrix matrix:
                Array(matrix.Rows(), row => Array(row, ticks => Value(matrix.Scale.ToLength(ticks))));
                break;
            default:
                _writer.WriteNullValue();
                break;
        }
    }
}
