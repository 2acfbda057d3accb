using System.Buffers;
using System.Text;
using Byway.Formats;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>Writes every answer that is CSV, in UTF-8.</summary>
/// <remarks>Infinity is <c>inf</c>, no value is an empty field, and no name becomes a formula.</remarks>
internal static class CsvOutput
{
    private const int FlushBytes = 1 << 16;

    public static void Write(Stream stream, Grid table) =>
        WriteRows(stream, table.Rows.Prepend(Array.ConvertAll(table.Columns, name => (Cell)name)));

    public static void WriteRows(Stream stream, IEnumerable<Cell[]> rows)
    {
        var pending = new ArrayBufferWriter<byte>(2 * FlushBytes);
        foreach (var row in rows)
        {
            for (int i = 0; i < row.Length; i++)
                Append(pending, row[i], endsRow: i == row.Length - 1);
            if (pending.WrittenCount < FlushBytes)
                continue;
            stream.Write(pending.WrittenSpan);
            pending.ResetWrittenCount();
        }
        stream.Write(pending.WrittenSpan);
    }

    /// <summary>A field and its comma, for one that many rows repeat.</summary>
    public static byte[] Field(string text) => Encoding.UTF8.GetBytes(CsvText.Cell(text) + ',');

    public static void Append(IBufferWriter<byte> pending, Length number, bool endsRow)
    {
        var room = pending.GetSpan(1 + LengthText.MaxBytes);
        End(pending, room, LengthText.Format(number, room), endsRow);
    }

    public static void Append(IBufferWriter<byte> pending, in Cell cell, bool endsRow)
    {
        if (cell.IsNumber)
        {
            Append(pending, cell.Number, endsRow);
            return;
        }
        // A continent's table has millions of ids, nearly all of digits, which need neither guard nor quotes.
        string text = cell.ToString();
        if (text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            text = CsvText.Cell(text);
        var room = pending.GetSpan(1 + Encoding.UTF8.GetMaxByteCount(text.Length));
        End(pending, room, Encoding.UTF8.GetBytes(text, room), endsRow);
    }

    private static void End(IBufferWriter<byte> pending, Span<byte> room, int length, bool endsRow)
    {
        room[length] = endsRow ? (byte)'\n' : (byte)',';
        pending.Advance(length + 1);
    }
}
