using Byway.Primitives;

namespace Byway.Loads;

/// <summary>Loads as shares of capacity, without the last digits, in which rounded splits leave their trace.</summary>
internal sealed class Utilisations
{
    /// <summary>Of the 52 bits of a double's fraction. What is left holds 12 digits.</summary>
    private const int DroppedBits = 12;

    /// <summary>Units that are left of no traffic at all, when the rounded splits of two failures are added.</summary>
    private const int Dust = 1 << 10;

    private readonly Backbone _backbone;
    private readonly double _unit;
    private readonly double[] _perUnit;

    /// <param name="backbone">Has the loads while nothing fails.</param>
    /// <param name="capacities">By edge, above zero.</param>
    /// <param name="tick">Of the demand.</param>
    public Utilisations(Backbone backbone, IReadOnlyList<double> capacities, Length tick)
    {
        _backbone = backbone;
        _unit = Math.ScaleB(tick.ToDouble(), -backbone.UnitBits);
        _perUnit = [.. capacities.Select(capacity => capacity > 0 ? _unit / capacity : 0)];
        var none = new long[backbone.Loads.Length];
        Normal = [.. Enumerable.Range(0, capacities.Count).Select(edge => Of(edge, none))];
        BusiestFirst = [.. Enumerable.Range(0, capacities.Count).OrderByDescending(edge => Normal[edge])];
    }

    /// <summary>By edge, while nothing fails.</summary>
    public double[] Normal { get; }

    public int[] BusiestFirst { get; }

    /// <summary>For people, and for files that are compared.</summary>
    public static double Shown(double value) => Significant.Round(value, 11);

    public double LoadOf(int edge) => _unit * Math.Max(_backbone.Loads[2 * edge], _backbone.Loads[(2 * edge) + 1]);

    /// <param name="edge">Any.</param>
    /// <param name="changes">By direction.</param>
    public double Of(int edge, long[] changes)
    {
        long[] loads = _backbone.Loads;
        long units = Math.Max(loads[2 * edge] + changes[2 * edge], loads[(2 * edge) + 1] + changes[(2 * edge) + 1]);
        double exact = units < Dust ? 0 : units * _perUnit[edge];
        long bits = BitConverter.DoubleToInt64Bits(exact) + (1L << (DroppedBits - 1));
        return BitConverter.Int64BitsToDouble(bits >> DroppedBits << DroppedBits);
    }
}
