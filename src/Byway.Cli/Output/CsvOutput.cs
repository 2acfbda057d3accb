using System.Buffers;
using System.Text;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>Writes a table as CSV in UTF-8. Infinity is <c>inf</c>, no value is an empty field, and no name becomes a formula.</summary>
internal static class CsvOutput
{
    private const int FlushBytes = 1 << 16;

    public static void Write(Stream stream, Table table)
    {
        var pending = new ArrayBufferWriter<byte>(2 * FlushBytes);
        foreach (var row in table.Rows.Prepend(Array.ConvertAll(table.Columns, name => (Cell)name)))
        {
            for (int i = 0; i < row.Length; i++)
                Append(pending, row[i], i == row.Length - 1 ? (byte)'\n' : (byte)',');
            if (pending.WrittenCount < FlushBytes)
                continue;
            stream.Write(pending.WrittenSpan);
            pending.ResetWrittenCount();
        }
        stream.Write(pending.WrittenSpan);
    }

    public static string Quoted(string text) =>
        text.AsSpan().ContainsAny(",\"\r\n") || text.AsSpan().Trim().Length < text.Length ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;

    // A continent's table has a hundred million cells, nearly all numbers or ids of digits, which need neither guard nor quotes.
    private static void Append(ArrayBufferWriter<byte> pending, in Cell cell, byte separator)
    {
        string? text = cell.Kind == CellKind.Number ? null : cell.ToString();
        if (text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            text = CsvText.Cell(text!);
        var room = pending.GetSpan(1 + (text is null ? LengthText.MaxBytes : Encoding.UTF8.GetMaxByteCount(text.Length)));
        int length = text is null ? LengthText.Format(cell.Number, room) : Encoding.UTF8.GetBytes(text, room);
        room[length] = separator;
        pending.Advance(length + 1);
    }
}
