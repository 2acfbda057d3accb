using Byway.Graphs;

namespace Byway.Formats;

/// <summary>How a column writes its numbers.</summary>
internal enum Notation
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,

    /// <summary>Nothing tells which, so a number that reads differently in the two is refused.</summary>
    Unknown,
}

/// <summary>What a file's layout says about 1,250.</summary>
internal enum CommaHint
{
    /// <summary>The format allows only decimal points.</summary>
    Never,

    Possible,

    /// <summary>
    /// Semicolons separate the cells, as spreadsheets write them where the comma is the decimal mark.
    /// </summary>
    Likely,

    /// <summary>Neither mark is presumed to be the decimal one.</summary>
    Open,

    /// <summary>The numbers are too small for marks between thousands, as degrees are.</summary>
    Certain,
}

/// <summary>Reads numbers as spreadsheets write them in any locale. The column decides, never the machine.</summary>
internal static class NumberText
{
    private const int LongestNumber = 64;

    /// <summary>True, at a glance, for a column of whole numbers, or of one point in each value.</summary>
    public static bool IsPlain(TextList values, CommaHint hint) =>
        !values.All.Contains((byte)',')
        && values.All.Count((byte)'.') is int points
        && (points == 0 || (points == values.Count && hint == CommaHint.Possible));

    /// <summary>The notation of the first value that makes sense in only one; null if none does.</summary>
    public static Notation? ShownBy(TextList values)
    {
        if (!values.All.ContainsAny(".,"u8))
            return null;
        for (int i = 0; i < values.Count; i++)
        {
            if (IsDoubtful(values[i]) || !values[i].ContainsAny(".,"u8))
                continue;
            bool point = TryRead(values[i], '.', ',', out _);
            bool comma = TryRead(values[i], ',', '.', out _);
            if (point != comma)
                return point ? Notation.Point : Notation.Comma;
        }
        return null;
    }

    /// <summary>The notation of values none of which shows it, where all that have a mark are like 1,250.</summary>
    /// <remarks>
    /// The file's usual decimal mark is taken for one, unless whole numbers beside it suggest thousands: a program
    /// that writes 2 for 2.000 does not write 1.250, and 1.125 is out of place among hundreds.
    /// </remarks>
    public static Notation Presumed(TextList values, CommaHint hint)
    {
        if (hint == CommaHint.Certain)
            return values.All.Contains((byte)',') ? Notation.Comma : Notation.Point;
        var usual = hint == CommaHint.Likely ? Notation.Comma : Notation.Point;
        if (hint == CommaHint.Open || values.All.Contains((byte)(usual == Notation.Comma ? '.' : ',')))
            return Notation.Unknown;
        bool endsInZero = false;
        long largestWhole = 0;
        for (int i = 0; i < values.Count; i++)
        {
            if (IsDoubtful(values[i]))
                endsInZero |= values[i][^1] == '0';
            else if (values[i].TrimStart((byte)'-').TryCount(out long whole))
                largestWhole = Math.Max(largestWhole, whole);
        }
        return largestWhole >= (endsInZero ? 1 : 100) ? Notation.Unknown : usual;
    }

    /// <summary>The number with a fourth decimal, if its three could be taken for thousands.</summary>
    public static string WithoutDoubt(string number) => IsDoubtful(number.Encoded()) ? number + "0" : number;

    public static Reading Read(ReadOnlySpan<byte> text, Notation notation, out Length number)
    {
        if (notation == Notation.Point && LengthText.TryParse(text, out number))
            return Reading.Number;
        text = text.Trimmed();
        if (notation == Notation.Comma ? TryRead(text, ',', '.', out number) : TryRead(text, '.', ',', out number))
            return notation == Notation.Unknown && MayHaveThousands(text) ? Reading.Ambiguous : Reading.Number;
        return
            text.IsEmpty
            || text.Is("NA")
            || text.Is("n/a")
            || text.Is("#N/A")
            || text.Is("nan")
            || text.Is("null")
            || text.Is("none")
            || text.Is("\\N")
            ? Reading.Missing
            : Reading.NotANumber;
    }

    /// <summary>True if the text is a number in either notation.</summary>
    public static bool IsNumber(ReadOnlySpan<byte> text) =>
        TryRead(text, '.', ',', out _) || TryRead(text, ',', '.', out _);

    private static bool MayHaveThousands(ReadOnlySpan<byte> text) =>
        text.Contains((byte)',') || (text.Contains((byte)'.') && !text.ContainsAny("eE"u8));

    // One mark with one to three digits before it, and three after.
    private static bool IsDoubtful(ReadOnlySpan<byte> text) =>
        text.TrimStart((byte)'-') is [not (byte)'0', .., (byte)'.' or (byte)',', _, _, _] and { Length: <= 7 } size
        && size[..^4].TryCount(out _)
        && size[^3..].TryCount(out _);

    // Marks between thousands must stand between whole groups of three, so that 1,5 is never 15.
    private static bool TryRead(ReadOnlySpan<byte> text, char decimalMark, char groupMark, out Length number)
    {
        number = default;
        if (text.Length > LongestNumber)
            return false;
        Span<byte> plain = stackalloc byte[LongestNumber];
        int length = 0;
        if (text.StartsWith("−"u8))
        {
            plain[length++] = (byte)'-';
            text = text["−"u8.Length..];
        }
        int digits = 0;
        bool grouped = false;
        bool whole = true;
        for (int at = 0; at < text.Length; at++)
        {
            if (GroupMarkLength(text[at..], groupMark) is > 0 and int markLength)
            {
                if (!whole || (grouped ? digits != 3 : digits is 0 or > 3 || plain[length - digits] == '0'))
                    return false;
                grouped = true;
                digits = 0;
                at = at + markLength - 1;
                continue;
            }
            bool isDigit = char.IsAsciiDigit((char)text[at]);
            whole &= isDigit || digits == 0 && !grouped && text[at] is (byte)'-' or (byte)'+';
            digits += whole && isDigit ? 1 : 0;
            plain[length++] = text[at] == decimalMark ? (byte)'.' : text[at];
        }
        return (!grouped || digits == 3) && LengthText.TryParse<byte>(plain[..length], out number);
    }

    private static int GroupMarkLength(ReadOnlySpan<byte> text, char groupMark)
    {
        if (text[0] == groupMark || text[0] is (byte)' ' or (byte)'\'')
            return 1;
        if (text.StartsWith("\u00A0"u8))
            return 2;
        return text.StartsWith("\u202F"u8) || text.StartsWith("’"u8) ? 3 : 0;
    }
}
