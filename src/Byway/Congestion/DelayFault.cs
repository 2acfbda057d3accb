namespace Byway.Congestion;

/// <summary>What can be wrong with a <see cref="VolumeDelay"/>.</summary>
internal enum DelayFault
{
    None,

    /// <summary>Its b, power or fixed cost is negative, or no finite number.</summary>
    Number,

    /// <summary>It lies between 0 and 1, where an empty road's cost has no finite slope.</summary>
    Power,
    Capacity,
}
