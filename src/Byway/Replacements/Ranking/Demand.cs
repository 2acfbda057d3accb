namespace Byway;

/// <summary>An amount of traffic from one node to another.</summary>
public readonly struct Demand(int from, int to, Length amount)
{
    /// <summary>The origin.</summary>
    public int From => from;

    /// <summary>The destination.</summary>
    public int To => to;

    /// <summary>Finite, and not negative.</summary>
    public Length Amount => amount;
}
