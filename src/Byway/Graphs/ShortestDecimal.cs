using System.Globalization;

namespace Byway.Graphs;

/// <summary>The shortest decimal that reads back as a double, mostly found without printing it.</summary>
/// <remarks>
/// The value is m / 2^s. With k decimals its nearest decimal is m 10^k / 2^s rounded, and that reads back if it is off
/// by less than half a unit of m. Up to 15 digits only one decimal can, so the search
/// starts there and strips the zeros.
/// </remarks>
internal static class ShortestDecimal
{
    private const int FractionBits = 52;

    /// <exception cref="ArgumentException">The value is NaN or negative infinity.</exception>
    public static Length Of(double value)
    {
        double size = Math.Abs(value);
        if (size < 1e15 && value == (long)value)
            return (long)value;
        long fraction = BitConverter.DoubleToInt64Bits(value) & ((1L << FractionBits) - 1);
        if (size is not (>= 1e-5 and < 1e14))
            return ByText(value);
        int exponent = Math.ILogB(size);
        int shift = FractionBits - exponent;
        // 1233 / 4096 is log10(2), so this gives 14 or 15 digits.
        int decimals = Math.Max(0, 13 - (exponent * 1233 >> 12));
        UInt128 power = (ulong)Scale.PowerOfTen(Math.Min(decimals, 18));
        UInt128 mantissa = (ulong)(fraction | (1L << FractionBits));
        UInt128 half = UInt128.One << (shift - 1);
        for (decimals = Math.Min(decimals, 18); decimals <= 22; decimals++, power *= 10)
        {
            UInt128 exact = mantissa * power;
            UInt128 digits = (exact + half) >> shift;
            UInt128 rounded = digits << shift;
            var error = rounded > exact ? rounded - exact : exact - rounded;
            if (error << 1 >= power)
                continue;
            // Below a power of two the doubles lie closer, and between two decimals the choice is a convention.
            if (error == half || (fraction == 0 && error != 0))
                return ByText(value);
            return Stripped(value < 0 ? -(long)digits : (long)digits, -decimals);
        }
        return ByText(value);
    }

    private static Length ByText(double value)
    {
        Span<char> text = stackalloc char[32];
        _ = value.TryFormat(text, out int written, "R", CultureInfo.InvariantCulture);
        return Length.TryParse(text[..written], out var length)
            ? length
            : throw new ArgumentException("A length cannot be NaN or negative infinity.", nameof(value));
    }

    private static Length Stripped(long digits, int exponent)
    {
        while (digits % 10_000 == 0)
        {
            digits /= 10_000;
            exponent += 4;
        }
        return new Length(digits, exponent).Trimmed();
    }
}
