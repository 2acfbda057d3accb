using Byway.Graphs;

namespace Byway.Replacements.Ranking;

/// <summary>Demands or populations in whole ticks of their own scale. Their sum is under 2^60.</summary>
internal static class AmountTicks
{
    /// <param name="amounts">In any order.</param>
    /// <param name="noun">What messages call one.</param>
    /// <exception cref="BywayException">One is negative, infinite or out of all proportion.</exception>
    public static (Scale Scale, long[] Ticks) Of(IEnumerable<Length> amounts, string noun)
    {
        var column = new LengthColumn(amounts.TryGetNonEnumeratedCount(out int count) ? count : 0);
        foreach (var amount in amounts)
        {
            if (amount.Digits < 0 || !amount.IsFinite)
                throw new BywayException($"A {noun} must be finite and not negative, and one is {amount}.");
            column.Add(amount);
        }
        try
        {
            var scale = Scale.For(column);
            return (scale, column.ToTicks(scale));
        }
        catch (EdgeException outlier)
        {
            throw new BywayException(
                $"A {noun} of {column[outlier.Edge]} is so large that the others would lose their digits."
            );
        }
    }
}
