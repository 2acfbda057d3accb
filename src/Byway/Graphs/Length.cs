using System.Globalization;
using Byway.Graphs;

namespace Byway;

/// <summary>An exact decimal length in the network's own units, or infinity.</summary>
/// <remarks>It holds 18 significant digits. The default value is zero.</remarks>
public readonly struct Length : IEquatable<Length>, IComparable<Length>
{
    private const int InfiniteExponent = int.MaxValue;

    internal Length(long digits, int exponent)
    {
        Digits = digits;
        Exponent = exponent;
    }

    /// <summary>The length of a closed edge, or of a route that does not exist.</summary>
    public static Length Infinite => new(1, InfiniteExponent);

    /// <summary>False only for <see cref="Infinite"/>.</summary>
    public bool IsFinite => Exponent != InfiniteExponent;

    /// <summary>The value is Digits × 10^Exponent.</summary>
    internal long Digits { get; }

    internal int Exponent { get; }

    /// <summary>A whole length.</summary>
    public static implicit operator Length(long value) => new(value, 0);

    /// <summary>The shortest decimal that reads back as this number, so 0.1 is exactly a tenth.</summary>
    /// <exception cref="ArgumentException">The value is NaN or negative infinity.</exception>
    public static implicit operator Length(double value) => ShortestDecimal.Of(value);

    /// <summary>Compares by value.</summary>
    public static bool operator ==(Length left, Length right) => left.Equals(right);

    /// <summary>Compares by value.</summary>
    public static bool operator !=(Length left, Length right) => !left.Equals(right);

    /// <summary>Compares by value.</summary>
    public static bool operator <(Length left, Length right) => left.CompareTo(right) < 0;

    /// <summary>Compares by value.</summary>
    public static bool operator <=(Length left, Length right) => left.CompareTo(right) <= 0;

    /// <summary>Compares by value.</summary>
    public static bool operator >(Length left, Length right) => left.CompareTo(right) > 0;

    /// <summary>Compares by value.</summary>
    public static bool operator >=(Length left, Length right) => left.CompareTo(right) >= 0;

    /// <summary>
    /// Reads a number such as <c>12</c>, <c>-0.25</c>, <c>3e-2</c> or <c>inf</c>, whatever the locale.
    /// </summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Length length) => LengthText.TryParse(text, out length);

    /// <summary>The nearest double; positive infinity for <see cref="Infinite"/>.</summary>
    public double ToDouble()
    {
        if (!IsFinite)
            return double.PositiveInfinity;
        // Both operands are exact doubles here, so the one division rounds correctly.
        if (Exponent is <= 0 and >= -18 && Digits is < 1L << 53 and > -(1L << 53))
            return Digits / (double)Scale.PowerOfTen(-Exponent);
        return double.Parse(ToString(), CultureInfo.InvariantCulture);
    }

    /// <inheritdoc/>
    public int CompareTo(Length other)
    {
        if (Exponent == other.Exponent)
            return Digits.CompareTo(other.Digits);
        if (!IsFinite || !other.IsFinite)
            return IsFinite ? -1 : 1;
        if (Exponent < other.Exponent)
            return -other.CompareTo(this);
        // Any digits other than zero, raised by 19 places, exceed every long.
        int places = Exponent - other.Exponent;
        if (places > 18 && Digits != 0)
            return Math.Sign(Digits);
        var raised = (Int128)Digits * Scale.PowerOfTen(Math.Min(places, 18));
        return raised.CompareTo((Int128)other.Digits);
    }

    /// <inheritdoc/>
    public bool Equals(Length other) => CompareTo(other) == 0;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Length other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var trimmed = Trimmed();
        return HashCode.Combine(trimmed.Digits, trimmed.Exponent);
    }

    /// <summary>Every digit, with a point whatever the locale; <c>inf</c> for <see cref="Infinite"/>.</summary>
    public override string ToString()
    {
        Span<byte> text = stackalloc byte[LengthText.MaxBytes];
        return System.Text.Encoding.ASCII.GetString(text[..LengthText.Format(this, text)]);
    }

    /// <summary>For a positive, finite factor. The product is rounded to 18 digits.</summary>
    internal Length Times(Length factor) =>
        IsFinite ? Rounded(Math.BigMul(Digits, factor.Digits), Exponent + factor.Exponent) : this;

    /// <summary>The nearest length to digits × 10^exponent.</summary>
    internal static Length Rounded(Int128 digits, int exponent)
    {
        const long Limit = 1_000_000_000_000_000_000;
        if (Int128.Abs(digits) < Limit)
            return new Length((long)digits, exponent);

        var divisor = Int128.One;
        while (Int128.Abs(digits) / divisor >= Limit)
        {
            divisor *= 10;
            exponent++;
        }
        return new Length((long)((digits + (Int128.Sign(digits) * divisor / 2)) / divisor), exponent);
    }

    /// <summary>The same value with no trailing zero in its digits.</summary>
    internal Length Trimmed()
    {
        long digits = Digits;
        int exponent = Digits == 0 ? 0 : Exponent;
        while (digits != 0 && digits % 10 == 0)
        {
            digits /= 10;
            exponent++;
        }
        return new Length(digits, exponent);
    }
}
