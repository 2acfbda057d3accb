namespace Byway.Native;

/// <summary>Between doubles and exact lengths in bulk. The values are those of <see cref="Length"/>'s own conversions, found without text.</summary>
internal static class Doubles
{
    private const int FractionBits = 52;
    private const long ExactLimit = 1L << 53;

    /// <summary>The shortest decimal that reads back as the value, which is neither NaN nor negative infinity.</summary>
    /// <remarks>
    /// The value is m / 2^s. With k decimals its nearest decimal is m 10^k / 2^s rounded, and that reads back if it is off by
    /// less than half a unit of m. Up to 15 digits only one decimal can, so the search starts there and strips the zeros.
    /// </remarks>
    public static Length ToLength(double value)
    {
        double size = Math.Abs(value);
        if (size < 1e15 && value == (long)value)
            return (long)value;
        long fraction = BitConverter.DoubleToInt64Bits(value) & ((1L << FractionBits) - 1);
        if (size is < 1e-5 or >= 1e14)
            return value;
        int exponent = Math.ILogB(size), shift = FractionBits - exponent;
        // 1233 / 4096 is log10(2), so this gives 14 or 15 digits.
        int decimals = Math.Max(0, 13 - (exponent * 1233 >> 12));
        UInt128 power = (ulong)Scale.PowerOfTen(Math.Min(decimals, 18)), mantissa = (ulong)(fraction | (1L << FractionBits)), half = UInt128.One << (shift - 1);
        for (decimals = Math.Min(decimals, 18); decimals <= 22; decimals++, power *= 10)
        {
            UInt128 exact = mantissa * power, digits = (exact + half) >> shift, rounded = digits << shift;
            var error = rounded > exact ? rounded - exact : exact - rounded;
            if (error << 1 >= power)
                continue;
            // Below a power of two the doubles lie closer, and between two decimals the choice is a convention.
            return error == half || (fraction == 0 && error != 0) ? value : Stripped(value < 0 ? -(long)digits : (long)digits, -decimals);
        }
        return value;
    }

    public static void FromTicks(ReadOnlySpan<long> ticks, Scale scale, Span<double> room)
    {
        var converter = new Converter(scale);
        for (int i = 0; i < room.Length; i++)
            room[i] = converter.Of(ticks[i]);
    }

    private static Length Stripped(long digits, int exponent)
    {
        while (digits % 10_000 == 0)
            (digits, exponent) = (digits / 10_000, exponent + 4);
        return new Length(digits, exponent).Trimmed();
    }

    /// <summary>Ticks to the nearest double.</summary>
    public readonly struct Converter(Scale scale)
    {
        private readonly double _divisor = scale.Decimals is >= 0 and <= 18 ? Scale.PowerOfTen(scale.Decimals) : 0;

        public double Of(long ticks) => _divisor != 0 && ticks is < ExactLimit and > -ExactLimit ? ticks / _divisor : scale.ToLength(ticks).ToDouble();
    }
}
