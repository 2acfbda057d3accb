using System.Numerics;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>An allowance above some length: a percentage of it, or a length of its own.</summary>
public readonly record struct LengthAllowance(Length Amount, bool IsPercentage)
{
    internal static Syntax<LengthAllowance> Syntax { get; } =
        new(ParameterKind.Text, "20%", "a percentage such as 20%, or a length")
        {
            Accepts = allowance => allowance.Amount >= 0,
            Parse = text =>
                Length.TryParse(text.AsSpan().TrimEnd('%').Trim(), out var amount)
                    ? new LengthAllowance(amount, text.EndsWith('%'))
                    : null,
        };

    /// <summary>The longest length allowed, exactly: 10% above 30 is 33, not a hair less.</summary>
    internal Length Above(Length length, Scale scale)
    {
        if (!length.IsFinite || !Amount.IsFinite)
            return Length.Infinite;
        long ticks = scale.Round(length);
        var extra = IsPercentage ? PercentageOf(ticks) : scale.Floor(Amount);
        return scale.ToLength((long)BigInteger.Min(Ticks.Infinite, ticks + extra));
    }

    private BigInteger PercentageOf(long ticks)
    {
        var product = (BigInteger)ticks * Amount.Digits;
        int exponent = Amount.Exponent - 2;
        return exponent >= 0 ? product * BigInteger.Pow(10, exponent) : product / BigInteger.Pow(10, -exponent);
    }
}
