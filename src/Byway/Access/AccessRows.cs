namespace Byway;

/// <summary>A place's nearest facility, in one state of the network.</summary>
public readonly struct PlaceAccess
{
    internal PlaceAccess(int? facility, Length distance)
    {
        Facility = facility;
        Distance = distance;
    }

    /// <summary>
    /// Its position among the facilities, the first of any that share a node. Null if none is reached.
    /// </summary>
    public int? Facility { get; }

    /// <summary>Infinite if none is reached.</summary>
    public Length Distance { get; }
}

/// <summary>The single closure that takes a place furthest from a facility.</summary>
public readonly struct WorstClosure
{
    internal WorstClosure(int? edge, Length distance)
    {
        Edge = edge;
        Distance = distance;
    }

    /// <summary>
    /// Null if no closure makes a difference. Of equally bad ones it is the edge that most people use, and then the
    /// first.
    /// </summary>
    public int? Edge { get; }

    /// <summary>To whichever facility is nearest then; infinite if the place is cut off.</summary>
    public Length Distance { get; }
}

/// <summary>What some closures do to the places that reach a facility without them.</summary>
public readonly struct AccessDamage
{
    /// <summary>Population times extra distance, over the places that keep a route. Exact to 18 digits.</summary>
    public Length AddedCost { get; internal init; }

    /// <summary>The population that no longer reaches any facility.</summary>
    public Length CutOffPopulation { get; internal init; }

    /// <summary>
    /// The population that was within <see cref="AccessOptions.Limit"/>, and is now beyond it or cut off.
    /// </summary>
    public Length PopulationOverLimit { get; internal init; }
}

/// <summary>Access while several edges are closed or slow at once.</summary>
public sealed class AccessScenario
{
    internal AccessScenario(IReadOnlyList<PlaceAccess> places, IReadOnlyList<AccessDamage> damages, AccessDamage damage)
    {
        Places = places;
        Damages = damages;
        Damage = damage;
    }

    /// <summary>By place.</summary>
    public IReadOnlyList<PlaceAccess> Places { get; }

    /// <summary>By place, its part of <see cref="Damage"/>.</summary>
    public IReadOnlyList<AccessDamage> Damages { get; }

    /// <summary>Over all places.</summary>
    public AccessDamage Damage { get; }
}
