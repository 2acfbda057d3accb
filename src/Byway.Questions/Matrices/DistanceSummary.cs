using System.Numerics;
using Byway.Graphs;

namespace Byway.Questions;

/// <summary>
/// Figures over ordered pairs of different nodes, in ticks. The sum and the extremes leave out pairs with no route.
/// </summary>
internal readonly record struct DistanceSummary(long Pairs, long Reachable, Int128 Sum, long Min, long Max)
{
    public static DistanceSummary Empty => new(0, 0, 0, Ticks.Infinite, -Ticks.Infinite);

    /// <summary>One row, in which the source's own columns split the rest into stretches.</summary>
    public static DistanceSummary Of(int source, ReadOnlySpan<int> targets, ReadOnlySpan<long> ticks)
    {
        // The two halves of each length are summed apart, which cannot overflow and needs no 128 bits.
        Vector<long> infinite = new(Ticks.Infinite);
        Vector<long> counts = default;
        Vector<long> highs = default;
        Vector<long> lows = default;
        Vector<long> least = infinite;
        Vector<long> greatest = -infinite;
        long pairs = 0;
        var rest = Empty;
        foreach (var range in targets.Split(source))
        {
            var stretch = ticks[range];
            pairs += stretch.Length;
            for (; stretch.Length >= Vector<long>.Count; stretch = stretch[Vector<long>.Count..])
            {
                var lengths = new Vector<long>(stretch);
                var isFinite = Vector.LessThan(lengths, infinite);
                counts -= isFinite;
                highs += (lengths & isFinite) >> 32;
                lows += lengths & isFinite & new Vector<long>(uint.MaxValue);
                least = Vector.Min(least, lengths);
                greatest = Vector.Max(greatest, Vector.ConditionalSelect(isFinite, lengths, -infinite));
            }
            foreach (long length in stretch)
            {
                if (length < Ticks.Infinite)
                    rest = rest.Plus(new(0, 1, length, length, length));
            }
        }
        var min = least[0];
        var max = greatest[0];
        for (int lane = 1; lane < Vector<long>.Count; lane++)
        {
            min = Math.Min(min, least[lane]);
            max = Math.Max(max, greatest[lane]);
        }
        var sum = ((Int128)Vector.Sum(highs) << 32) + Vector.Sum(lows);
        return rest.Plus(new(pairs, Vector.Sum(counts), sum, min, max));
    }

    /// <summary>The sum, rounded if it has more digits than a length holds.</summary>
    public Length SumIn(Scale scale)
    {
        var digits = Sum;
        int exponent = -scale.Decimals;
        for (Int128 unit = 10; Int128.Abs(digits) > long.MaxValue; unit *= 10)
        {
            digits = (Sum + (Int128.Sign(Sum) * unit / 2)) / unit;
            exponent++;
        }
        return new Length((long)digits, exponent);
    }

    public DistanceSummary Plus(DistanceSummary other) =>
        new(
            Pairs + other.Pairs,
            Reachable + other.Reachable,
            Sum + other.Sum,
            Math.Min(Min, other.Min),
            Math.Max(Max, other.Max)
        );
}
