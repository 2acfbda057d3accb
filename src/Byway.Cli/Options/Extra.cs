using System.Numerics;

namespace Byway.Cli;

/// <summary>An allowance above some length: a percentage of it, or a length of its own.</summary>
internal readonly record struct Extra(Length Amount, bool IsPercentage)
{
    public static Extra? Parse(string text) =>
        Length.TryParse(text.AsSpan().TrimEnd('%').Trim(), out var amount) && amount >= 0 ? new Extra(amount, text.EndsWith('%')) : null;

    /// <summary>The longest length allowed, exactly: 10% above 30 is 33, not a hair less.</summary>
    public Length Above(Length length, Scale scale)
    {
        if (!length.IsFinite || !Amount.IsFinite)
            return Length.Infinite;
        long ticks = scale.Round(length);
        int exponent = Amount.Exponent - 2;
        var extra = !IsPercentage ? scale.Floor(Amount)
            : (BigInteger)ticks * Amount.Digits * BigInteger.Pow(10, Math.Max(0, exponent)) / BigInteger.Pow(10, Math.Max(0, -exponent));
        return scale.ToLength((long)BigInteger.Min(Ticks.Infinite, ticks + extra));
    }
}
