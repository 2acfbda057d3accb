using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Byway.Formats;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>Spells the rows of every answer that is CSV, in UTF-8, and holds them until they are sent.</summary>
/// <remarks>Infinity is <c>inf</c>, no value is an empty field, and no name becomes a formula.</remarks>
internal sealed class CsvOutput(int capacity = 2 * CsvOutput.SendBytes) : IDisposable
{
    private const int SendBytes = 1 << 16;

    // Every field is followed by a comma, and the last of a row is then replaced.
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);
    private int _count;

    /// <summary>True once it holds enough to be worth a write.</summary>
    public bool IsFull => _count >= SendBytes;

    public static void WriteRows(Stream stream, IEnumerable<Cell[]> rows)
    {
        using var csv = new CsvOutput();
        foreach (var row in rows)
        {
            foreach (var cell in row)
                csv.Add(cell);
            csv.EndRow();
            if (csv.IsFull)
                csv.SendTo(stream);
        }
        csv.SendTo(stream);
    }

    /// <summary>For a field that many rows repeat.</summary>
    public static byte[] Spelt(string text) => Encoding.UTF8.GetBytes(CsvText.Cell(text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSpelt(ReadOnlySpan<byte> field)
    {
        field.CopyTo(Room(field.Length));
        EndField(field.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddWhole(long number)
    {
        var room = Room(LengthText.MaxBytes);
        if ((ulong)number >= EightDigits.Limit)
        {
            EndField(LengthText.Format(number, room));
            return;
        }
        EndField(EightDigits.Write((uint)number, room));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Length number)
    {
        if (number.Exponent == 0)
            AddWhole(number.Digits);
        else
            EndField(LengthText.Format(number, Room(LengthText.MaxBytes)));
    }

    public void Add(in Cell cell)
    {
        if (cell.IsNumber)
        {
            Add(cell.Number);
            return;
        }
        // A continent's table has millions of ids, nearly all of digits, which need neither guard nor quotes.
        string text = cell.ToString();
        if (text.AsSpan().ContainsAnyExceptInRange('0', '9'))
            text = CsvText.Cell(text);
        EndField(Encoding.UTF8.GetBytes(text, Room(Encoding.UTF8.GetMaxByteCount(text.Length))));
    }

    /// <summary>A node or an edge by its id; nothing for -1.</summary>
    public void AddId(Subject subject, Holds kind, int index)
    {
        if (index < 0)
            AddSpelt([]);
        else if (subject.FirstId(kind) is { } first)
            AddWhole((long)first + index);
        else
            Add(subject.IdOf(kind, index));
    }

    /// <summary>The row must have a field.</summary>
    public void EndRow() => _bytes[_count - 1] = (byte)'\n';

    public void SendTo(Stream stream)
    {
        stream.Write(_bytes, 0, _count);
        _count = 0;
    }

    public void Dispose() => ArrayPool<byte>.Shared.Return(_bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int fieldBytes)
    {
        if (_bytes.Length - _count <= fieldBytes)
            Grow(fieldBytes + 1);
        return _bytes.AsSpan(_count);
    }

    private void Grow(int moreBytes)
    {
        byte[] larger = ArrayPool<byte>.Shared.Rent(checked(_count + Math.Max(moreBytes, _count)));
        _bytes.AsSpan(0, _count).CopyTo(larger);
        ArrayPool<byte>.Shared.Return(_bytes);
        _bytes = larger;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndField(int length)
    {
        _bytes[_count + length] = (byte)',';
        _count += length + 1;
    }
}
