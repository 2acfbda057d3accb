using System.Buffers.Text;
using System.Numerics;

namespace Byway.Graphs;

/// <summary>Reads and writes lengths digit for digit, with no binary fraction in between.</summary>
internal static class LengthText
{
    /// <summary>The most that <see cref="Format"/> writes.</summary>
    public const int MaxBytes = 48;

    /// <summary>Exponents stay well inside a <see cref="short"/>, and well outside what a double can hold.</summary>
    public const int MaxExponent = 9999;

    private const long FullDigits = 100_000_000_000_000_000;

    /// <summary>Parses UTF-8 bytes or UTF-16 characters. Spaces, NaN and negative infinity are not lengths.</summary>
    public static bool TryParse<TChar>(ReadOnlySpan<TChar> text, out Length length)
        where TChar : unmanaged, IBinaryInteger<TChar>
    {
        length = default;
        int at = 0;
        bool negative = ReadSign(text, ref at);
        long digits = 0;
        long exponent = 0;
        bool anyDigit = false;
        bool afterPoint = false;
        bool droppedDigit = false;
        for (; at < text.Length; at++)
        {
            uint digit = uint.CreateTruncating(text[at]) - '0';
            if (digit <= 9)
            {
                anyDigit = true;
                exponent -= afterPoint ? 1 : 0;
                if (digits < FullDigits)
                {
                    digits = (10 * digits) + digit;
                }
                else
                {
                    exponent++;
                    droppedDigit |= digit != 0;
                }
            }
            else if (CharAt(text, at) == '.' && !afterPoint)
            {
                afterPoint = true;
            }
            else
            {
                break;
            }
        }
        if (!anyDigit)
        {
            length = Length.Infinite;
            return !negative && !afterPoint && (IsWord(text[at..], "inf") || IsWord(text[at..], "infinity"));
        }
        if (at < text.Length && !TryAddExponent(text[at..], ref exponent))
            return false;
        if (Math.Abs(exponent) > MaxExponent)
            return false;
        // A last digit that is not zero keeps a shortened number from passing as a round one.
        if (droppedDigit && digits % 10 == 0)
            digits++;
        length = new Length(negative ? -digits : digits, (int)exponent);
        return true;
    }

    /// <summary>Writes a number that JSON and CSV accept, or <c>inf</c>, and returns the count of bytes.</summary>
    public static int Format(Length length, Span<byte> text)
    {
        if (!length.IsFinite)
            return Append(text, 0, "inf"u8);
        if (length.Exponent != 0)
            length = length.Trimmed();
        _ = Utf8Formatter.TryFormat(length.Digits, text, out int end);
        int exponent = length.Exponent;
        int sign = length.Digits < 0 ? 1 : 0;
        if (exponent is > 20 or < -24)
        {
            text[end++] = (byte)'e';
            _ = Utf8Formatter.TryFormat(exponent, text[end..], out int written);
            return end + written;
        }
        if (exponent >= 0)
        {
            text.Slice(end, exponent).Fill((byte)'0');
            return end + exponent;
        }
        int padding = Math.Max(0, 1 - exponent - (end - sign));
        text[sign..end].CopyTo(text[(sign + padding)..]);
        text.Slice(sign, padding).Fill((byte)'0');
        end += padding;
        int point = end + exponent;
        text[point..end].CopyTo(text[(point + 1)..]);
        text[point] = (byte)'.';
        return end + 1;
    }

    private static int Append(Span<byte> text, int at, ReadOnlySpan<byte> word)
    {
        word.CopyTo(text[at..]);
        return at + word.Length;
    }

    private static bool TryAddExponent<TChar>(ReadOnlySpan<TChar> text, ref long exponent)
        where TChar : unmanaged, IBinaryInteger<TChar>
    {
        int at = 1;
        bool negative = ReadSign(text, ref at);
        if (CharAt(text, 0) is not ('e' or 'E') || at == text.Length)
            return false;
        long value = 0;
        for (; at < text.Length; at++)
        {
            if (!char.IsAsciiDigit(CharAt(text, at)))
                return false;
            value = Math.Min(int.MaxValue, (10 * value) + (CharAt(text, at) - '0'));
        }
        exponent += negative ? -value : value;
        return true;
    }

    /// <summary>Passes over a sign, if there is one. True if it is a minus.</summary>
    private static bool ReadSign<TChar>(ReadOnlySpan<TChar> text, ref int at)
        where TChar : unmanaged, IBinaryInteger<TChar>
    {
        if (at >= text.Length || CharAt(text, at) is not ('-' or '+'))
            return false;
        return CharAt(text, at++) == '-';
    }

    private static bool IsWord<TChar>(ReadOnlySpan<TChar> text, string word)
        where TChar : unmanaged, IBinaryInteger<TChar>
    {
        bool same = text.Length == word.Length;
        for (int i = 0; same && i < word.Length; i++)
            same = (CharAt(text, i) | 0x20) == word[i];
        return same;
    }

    private static char CharAt<TChar>(ReadOnlySpan<TChar> text, int at)
        where TChar : unmanaged, IBinaryInteger<TChar> => (char)uint.CreateTruncating(text[at]);
}
