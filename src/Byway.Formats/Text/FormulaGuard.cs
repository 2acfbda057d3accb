using Byway.Graphs;

namespace Byway.Formats;

/// <summary>Keeps a name in a CSV file from being run as a spreadsheet formula, in a way that can be undone.</summary>
/// <remarks>
/// A cell that starts with = + - @, a tab or a line end gets an apostrophe before it, unless it is a plain number.
/// So does one that has apostrophes before such a start already, which makes removing one always right.
/// </remarks>
internal static class FormulaGuard
{
    public static bool NeedsGuard(ReadOnlySpan<byte> text)
    {
        var bare = text.TrimStart((byte)'\'').TrimStart((byte)' ');
        if (bare.IsEmpty || (char)bare[0] is not ('=' or '+' or '-' or '@' or '\t' or '\r' or '\n'))
            return false;
        bool isPlainNumber = LengthText.TryParse(text, out var number) && number.IsFinite;
        return !isPlainNumber;
    }

    /// <summary>True if the first byte is a guard, and not part of the text.</summary>
    public static bool IsGuarded(ReadOnlySpan<byte> text) => text is [(byte)'\'', ..] && NeedsGuard(text[1..]);
}
