namespace Byway.Formats;

/// <summary>Why a road serves only a trip's ends.</summary>
internal enum Locality : byte
{
    None,

    /// <summary>Its access tags say so.</summary>
    Access,

    /// <summary>It is a driveway, a parking aisle or a drive-through.</summary>
    Service,

    /// <summary>It is a ferry that does not say whether it takes cars.</summary>
    DoubtfulFerry,
}

/// <summary>Why a highway or a ferry is left out.</summary>
internal enum Exclusion
{
    /// <summary>A footpath, a track, a square, a building site.</summary>
    NoRoad,
    Access,
    Impassable,
    EmergencyOnly,
    Reversible,
    PassengerFerry,
}

/// <summary>The tags that are kept as columns, apart from the name. Most ways have none.</summary>
internal sealed record WayLabels(string? Ref, string? Bridge, string? Tunnel, string? Junction);

/// <summary>How a way may be driven. Speeds are in km/h, and directions are those of the way's node list.</summary>
internal readonly record struct Driving(RoadClass Class, Ways Ways, Locality Locality)
{
    /// <summary>Null if the way states none.</summary>
    public float? ForwardLimit { get; init; }

    /// <inheritdoc cref="ForwardLimit"/>
    public float? BackwardLimit { get; init; }

    /// <summary>The most that its surface allows.</summary>
    public float SurfaceSpeed { get; init; }

    /// <summary>The seconds that a ferry takes for the whole way, if it says.</summary>
    public float? Duration { get; init; }

    /// <summary>The street's name, or else the road's number.</summary>
    public string? Name { get; init; }

    public WayLabels? Labels { get; init; }

    public float? Limit(Ways direction) => direction == Ways.Forward ? ForwardLimit : BackwardLimit;
}
