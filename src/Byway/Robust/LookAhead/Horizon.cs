using Byway.Graphs;
using Byway.Robust.LookAhead;

namespace Byway;

/// <summary>How early the traveller sees that an edge has failed. By default, only on reaching it.</summary>
public readonly struct Horizon
{
    private Horizon(HorizonKind kind, Length reach)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(reach, 0);
        Kind = kind;
        Reach = reach;
    }

    internal HorizonKind Kind { get; }

    /// <summary>A count of edges, or for a radius a length.</summary>
    internal Length Reach { get; }

    /// <summary>The failure is seen once at most this many edges of the route lie before it. This is k-Hop.</summary>
    public static Horizon Hops(int edges) => new(HorizonKind.Hops, edges);

    /// <summary>The failure is seen from the first node that lies within this length of it, along the route.</summary>
    public static Horizon Radius(Length length) => new(HorizonKind.Radius, length);

    /// <summary>
    /// The failure is seen once it lies within this many open edges in any direction of travel. This is Strong k-Hop.
    /// </summary>
    public static Horizon Sight(int edges) => new(HorizonKind.Sight, edges);

    /// <summary>The reach in edges or in ticks.</summary>
    internal long Limit(Scale scale) => Kind == HorizonKind.Radius ? scale.Floor(Reach) : Reach.Digits;
}
