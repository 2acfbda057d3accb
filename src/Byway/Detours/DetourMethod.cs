namespace Byway;

/// <summary>How the length of each node's detour is found. The lengths are the same either way.</summary>
public enum DetourMethod
{
    /// <summary>Contraction where it applies, otherwise the subtree search.</summary>
    Auto,

    /// <summary>
    /// Near-linear on any input, but only for networks in which every arc has an opposite one of equal length.
    /// </summary>
    Contraction,

    /// <summary>
    /// One short search per node. For any network: near-linear on roads, and one Dijkstra per node at worst.
    /// </summary>
    Subtree,
}
