using System.Runtime.CompilerServices;
using System.Text;

namespace Byway.Formats;

/// <summary>Small operations on UTF-8 text.</summary>
internal static class Utf8Text
{
    public static string Decoded(this ReadOnlySpan<byte> text) => Encoding.UTF8.GetString(text);

    public static byte[] Encoded(this string text) => Encoding.UTF8.GetBytes(text);

    public static ReadOnlySpan<byte> Trimmed(this ReadOnlySpan<byte> text)
    {
        int start = 0;
        int end = text.Length;
        while (start < end && text[start] <= ' ')
            start++;
        while (start < end && text[end - 1] <= ' ')
            end--;
        return text[start..end];
    }

    /// <summary>Compares with an ASCII word, whatever the letter case.</summary>
    public static bool Is(this ReadOnlySpan<byte> text, string word) => Ascii.EqualsIgnoreCase(text, word);

    /// <summary>
    /// Digits alone. A count too large for a <see cref="long"/> becomes the largest, and so fails any limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryCount(this ReadOnlySpan<byte> text, out long count)
    {
        count = 0;
        foreach (byte character in text)
        {
            uint digit = (uint)(character - '0');
            if (digit > 9)
                return false;
            count = count >= long.MaxValue / 10 ? long.MaxValue : (10 * count) + digit;
        }
        return !text.IsEmpty;
    }

    /// <summary>The user's text as a message shows it: in quotes, cut short, and with no control character.</summary>
    public static string Quoted(this ReadOnlySpan<byte> text) => text[..Math.Min(text.Length, 400)].Decoded().Quoted();

    /// <inheritdoc cref="Quoted(ReadOnlySpan{byte})"/>
    public static string Quoted(this string text) => $"\"{text.Shortened(80)}\"";

    public static string Shortened(this string text, int most) =>
        string.Concat(text.Take(most).Select(character => char.IsControl(character) ? ' ' : character))
        + (text.Length > most ? "..." : "");

    /// <summary>The first few items, for a message.</summary>
    public static string Listed(this IEnumerable<string> items, int most = 12)
    {
        var shown = items.Take(most + 1).ToList();
        return string.Join(", ", shown.Take(most)) + (shown.Count > most ? ", ..." : "");
    }
}
