using System.Runtime.CompilerServices;
using Byway.Graphs;

namespace Byway.Formats;

/// <summary>
/// Ids are text, but for one thing: pandas writes 2 as 2.0 in a column with a gap, and R 100000 as 1e+05.
/// </summary>
internal static class WholeIds
{
    /// <summary>The id as it was before it became a floating-point number. Any other id is returned as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> WithoutDecimals(ReadOnlySpan<byte> id) =>
        id is [_, .., (byte)'.' or (byte)'0', (byte)'0'] or [_, .., (byte)'+', _, _] ? Shortened(id) : id;

    public static bool IsFraction(string id) => Length.TryParse(id, out var number) && number.Trimmed().Exponent < 0;

    /// <summary>The place of an id that may have gained or lost its decimals, or -1.</summary>
    public static int Find(TextSet ids, ReadOnlySpan<byte> id)
    {
        if (ids.IndexOf(id) is >= 0 and int exact)
            return exact;
        return id.TryCount(out _) ? ids.IndexOf([.. id, .. ".0"u8]) : ids.IndexOf(WithoutDecimals(id));
    }

    private static ReadOnlySpan<byte> Shortened(ReadOnlySpan<byte> id)
    {
        int point = id.IndexOf((byte)'.');
        if (id is [(byte)'0', >= (byte)'0' and <= (byte)'9', ..] || (point < 0 && !id.Contains((byte)'+')))
            return id;
        if (point > 0 && id[point..] is [_, (byte)'0'] && id[..point].TryCount(out _))
            return id[..point];

        // 2.000 may as well be two thousand.
        bool isWhole = LengthText.TryParse(id, out var number) && number.Trimmed().Exponent is >= 0 and < 19;
        return isWhole && (point < 0 || id.Length - point != 4) ? number.ToString().Encoded() : id;
    }
}
