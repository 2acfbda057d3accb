using Byway.Congestion;

namespace Byway;

/// <summary>How an edge's cost grows with the flow in one direction, by the Bureau of Public Roads' function.</summary>
/// <remarks>The cost is length * (1 + B * (flow / Capacity) ^ Power) + FixedCost.</remarks>
/// <param name="capacity">In the unit of the demand.</param>
public readonly struct VolumeDelay(double capacity)
{
    /// <summary>Above 0, unless the cost does not grow.</summary>
    public double Capacity { get; } = capacity;

    /// <summary>That of the way back along a two-way edge. By default the same.</summary>
    public double BackwardCapacity { get; init; } = capacity;

    /// <summary>At capacity, the length grows by this share.</summary>
    public double B { get; init; } = 0.15;

    /// <summary>1 or more; or 0, for a cost that does not grow.</summary>
    public double Power { get; init; } = 4;

    /// <summary>What traffic does not change, such as a toll, in the unit of the length.</summary>
    public double FixedCost { get; init; }

    internal DelayFault FaultOn(Edge edge)
    {
        if (!double.IsFinite(B + Power + FixedCost) || B < 0 || Power < 0 || FixedCost < 0)
            return DelayFault.Number;
        if ((Grows(edge.Forward) || Grows(edge.Backward)) && Power < 1)
            return DelayFault.Power;
        bool lacksCapacity =
            (Grows(edge.Forward) && !(Capacity > 0)) || (Grows(edge.Backward) && !(BackwardCapacity > 0));
        return lacksCapacity ? DelayFault.Capacity : DelayFault.None;
    }

    private bool Grows(Length length) => length.IsFinite && length > 0 && B > 0 && Power > 0;
}
