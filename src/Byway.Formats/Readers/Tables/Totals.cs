using System.Runtime.CompilerServices;

namespace Byway.Formats;

/// <summary>The rows in which a spreadsheet adds up the others.</summary>
internal static class Totals
{
    private static readonly string[] Words =
    [
        "total",
        "totals",
        "subtotal",
        "grand total",
        "sum",
        "all",
        "summe",
        "gesamt",
        "totale",
        "totaal",
    ];

    /// <summary>True for "Total" and "Sum:".</summary>
    public static bool IsWord(ReadOnlySpan<byte> cell)
    {
        int length = WordLength(cell);
        return length > 0 && IsBlank(cell[length..]);
    }

    /// <summary>True for "Total length" too.</summary>
    public static bool IsLabel(ReadOnlySpan<byte> cell) => WordLength(cell) > 0;

    /// <summary>True if the row is labelled as a total, and its ends cannot be two nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsRow(RowReader row, int from, int to) =>
        !EndsInDigit(row[from]) && !EndsInDigit(row[to]) && IsLabelled(row, from, to);

    private static bool EndsInDigit(ReadOnlySpan<byte> cell) => cell is [.., >= (byte)'0' and <= (byte)'9'];

    private static bool IsLabelled(RowReader row, int from, int to)
    {
        if (!IsBlank(row[from]) && !IsBlank(row[to]))
        {
            return (IsWord(row[from]) && IsWord(row[to]))
                || (row[from].EndsWith("total"u8) && row[from].SequenceEqual(row[to]));
        }

        if (!IsBlank(row[from]) || !IsBlank(row[to]))
            return IsLabel(row[from]) || IsLabel(row[to]);
        for (int place = 0; place < row.Count; place++)
        {
            if (IsLabel(row[place]))
                return true;
        }
        return false;
    }

    private static bool IsBlank(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || (!char.IsAsciiLetterOrDigit((char)cell[0]) && cell.Decoded().All(char.IsPunctuation));

    private static int WordLength(ReadOnlySpan<byte> cell)
    {
        foreach (string word in Words)
        {
            if (cell.Length < word.Length || (cell[0] | 0x20) != word[0])
                continue;
            if (cell[word.Length..] is [] or [(byte)' ' or (byte)':', ..] && cell[..word.Length].Is(word))
                return word.Length;
        }
        return 0;
    }
}
