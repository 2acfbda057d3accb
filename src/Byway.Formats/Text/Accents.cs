using System.Text;

namespace Byway.Formats;

/// <summary>
/// Unicode writes "ü" as one character, or as "u" and a mark, as macOS does. The two look the same and are different
/// ids.
/// </summary>
/// <remarks>
/// The program carries no tables to normalise text with, so this only tells that two names may be one.
/// </remarks>
internal static class Accents
{
    public const string Explanation = "One of the two writes its accents as separate characters.";

    /// <summary>True if just one has separate marks, and they agree but for their accented letters.</summary>
    public static bool MayBeAlike(string one, string other) =>
        one.Any(IsMark) != other.Any(IsMark) && Outline(one) == Outline(other);

    public static bool IsMark(char character) => character is >= '\u0300' and <= '\u036F';

    /// <summary>The text with a zero for each accented Latin letter, however it is written.</summary>
    public static string Outline(string text)
    {
        var outline = new StringBuilder(text.Length);
        for (int at = 0; at < text.Length; at++)
        {
            if (IsMark(text[at]))
                continue;
            bool hasMark = at + 1 < text.Length && IsMark(text[at + 1]);
            outline.Append(hasMark || IsAccentedLatin(text[at]) ? '\0' : text[at]);
        }
        return outline.ToString();
    }

    private static bool IsAccentedLatin(char character) =>
        character is (>= '\u00C0' and <= '\u024F') or (>= '\u1E00' and <= '\u1EFF');
}
