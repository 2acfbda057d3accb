namespace Byway;

/// <summary>One edge at equilibrium. The way back has no flow unless the edge is two-way.</summary>
public readonly struct LinkTraffic
{
    /// <summary>From its first end to its second.</summary>
    public double Flow { get; internal init; }

    /// <summary>The other way.</summary>
    public double BackwardFlow { get; internal init; }

    /// <summary>Of one trip along it, with the fixed cost. Infinite if that way is closed.</summary>
    public double Cost { get; internal init; }

    /// <summary>The other way.</summary>
    public double BackwardCost { get; internal init; }

    /// <summary>Flow over capacity, in the direction where that is higher.</summary>
    public double Utilisation { get; internal init; }
}
