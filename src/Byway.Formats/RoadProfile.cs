namespace Byway.Formats;

/// <summary>Whose rules an OpenStreetMap network is read by.</summary>
public enum RoadProfile
{
    /// <summary>An ordinary car.</summary>
    Car,

    /// <summary>An ambulance or a fire engine, which may also use roads and gates that are kept for it.</summary>
    Emergency,
}
