using System.Globalization;
using Byway.Graphs;
using Byway.Robust.Plans;

namespace Byway.Robust.Chance;

/// <summary>Expected excesses: ticks as doubles, since probabilities multiply them.</summary>
/// <remarks>
/// Let r be the probability that none of the edges tried so far is the one to fail. A route's expected excess is a sum
/// of steps, none negative: for each edge, its probability times the excess of its detour, plus r times its reduced
/// cost. An edge that has been crossed is open. Even so, no route counts as safe that
/// crosses it again where it would strand.
/// </remarks>
internal static class Delay
{
    /// <summary>
    /// A route must beat the best known one by this share to count as better, which rounding alone cannot.
    /// </summary>
    public const double Tolerance = 1e-13;

    /// <summary>What cannot happen costs nothing, even if it would strand.</summary>
    public static double Weighted(double probability, long excess)
    {
        if (probability == 0)
            return 0;
        return excess >= Ticks.Infinite ? double.PositiveInfinity : probability * excess;
    }

    /// <summary>The same for an edge that may have been tried before.</summary>
    public static double Weighted(double probability, long excess, bool wasTried) =>
        wasTried && excess < Ticks.Infinite ? 0 : Weighted(probability, excess);

    public static bool Beats(double delay, double best) => delay < best * (1 - Tolerance);

    /// <summary>Non-negative doubles are ordered as their bits are, so they can be keys of the usual queues.</summary>
    public static long Key(double delay) => BitConverter.DoubleToInt64Bits(delay);

    public static double OfKey(long key) => BitConverter.Int64BitsToDouble(key);

    /// <summary>The expected excess of a simple route.</summary>
    public static double Of(EdgeRisks risks, Route route, double[] probabilities)
    {
        long[] excess = risks.ExcessAlong(route);
        var tried = new HashSet<int>();
        double delay = 0;
        double intact = 1;
        for (int i = 0; i < route.Edges.Length; i++)
        {
            int edge = risks.Context.EdgeOf(route.Edges[i]);
            double probability = probabilities[edge];
            bool wasTried = probability > 0 && !tried.Add(edge);
            intact = Math.Max(0, intact - (wasTried ? 0 : probability));
            double ifClosed = Weighted(probability, risks.OnArrival(route.Nodes[i], route.Edges[i]), wasTried);
            delay += ifClosed + (intact * (excess[i + 1] - excess[i]));
        }
        return delay;
    }

    /// <summary>
    /// The expected arrival in the user's units. The delay keeps the twelve digits that rounding has not touched.
    /// </summary>
    public static Length Arrival(Scale scale, long distance, double delay)
    {
        if (double.IsInfinity(delay))
            return Length.Infinite;
        string digits = delay.ToString("G12", CultureInfo.InvariantCulture);
        decimal ticks = distance + decimal.Parse(digits, NumberStyles.Float, CultureInfo.InvariantCulture);
        int wholeDigits = decimal.Truncate(ticks).ToString(CultureInfo.InvariantCulture).Length;
        int decimals = Math.Max(0, 15 - wholeDigits);
        return new Length((long)Math.Round(ticks * Scale.PowerOfTen(decimals)), -decimals - scale.Decimals).Trimmed();
    }
}
