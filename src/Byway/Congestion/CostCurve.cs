using System.Runtime.CompilerServices;

namespace Byway.Congestion;

/// <summary>The cost of a link at x units of flow: Empty + Growth * (x * PerCapacity) ^ Power.</summary>
internal readonly record struct CostCurve(double Empty, double Growth, double PerCapacity, double Power)
{
    /// <param name="delay">The edge's.</param>
    /// <param name="length">Its cost while it is empty, without the fixed cost.</param>
    /// <param name="capacity">In this direction, in units.</param>
    public static CostCurve Of(VolumeDelay delay, double length, double capacity)
    {
        double growth = length * delay.B;
        double perCapacity = capacity > 0 ? 1 / capacity : 0;
        return delay.Power == 0 || growth == 0
            ? new(length + growth + delay.FixedCost, 0, perCapacity, 1)
            : new(length + delay.FixedCost, growth, perCapacity, delay.Power);
    }

    /// <summary>The cost, and its rise for each further unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Cost, double Slope) At(long flow)
    {
        double share = flow * PerCapacity;
        double rise = Growth * (Power == 4 ? share * share * share : Math.Pow(share, Power - 1));
        return (Empty + (rise * share), rise * Power * PerCapacity);
    }

    /// <summary>The integral of the cost from no flow to this.</summary>
    public double Integral(long flow) => flow * (Empty + ((At(flow).Cost - Empty) / (Power + 1)));
}
