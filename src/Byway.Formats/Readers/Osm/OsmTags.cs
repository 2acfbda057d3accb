using System.Runtime.CompilerServices;

namespace Byway.Formats;

/// <summary>The keys that are read: at most 64, in runs that <see cref="OsmTags.HasAny"/> can ask about.</summary>
internal enum Tag
{
    Place,
    Natural,
    Waterway,
    Highway,
    Route,
    Ferry,
    Service,
    Junction,
    Area,
    Name,
    Ref,
    Bridge,
    Tunnel,
    Duration,
    Impassable,
    Status,
    Surface,
    Smoothness,
    TrackType,
    Barrier,
    Bollard,
    Kerb,
    Locked,
    Direction,
    SignalsDirection,
    Foot,
    Bicycle,
    Hgv,
    Psv,
    Bus,
    OneWay,
    OneWayVehicle,
    OneWayMotorVehicle,
    OneWayMotorcar,
    OneWayEmergency,
    MaxSpeedType,
    SourceMaxSpeed,
    ZoneMaxSpeed,
    ZoneTraffic,

    // Each of these is followed by its :forward and its :backward form, in the order of Ways.
    MaxSpeed,
    MaxSpeedForward,
    MaxSpeedBackward,
    Access,
    AccessForward,
    AccessBackward,
    Vehicle,
    VehicleForward,
    VehicleBackward,
    MotorVehicle,
    MotorVehicleForward,
    MotorVehicleBackward,
    Motorcar,
    MotorcarForward,
    MotorcarBackward,
    Emergency,
    EmergencyForward,
    EmergencyBackward,
}

/// <summary>The tags of one way or node that the rules read, each in a slot of its own.</summary>
internal sealed class OsmTags
{
    private readonly string?[] _values = new string?[(int)Tag.EmergencyBackward + 1];

    // A bit for each tag that is present. The other slots are stale.
    private ulong _present;

    public bool IsEmpty => _present == 0;

    public string? this[Tag tag] => HasAny(tag, tag) ? _values[(int)tag] : null;

    /// <summary>That for one direction, or else for both. <see cref="Ways.None"/> asks for the latter.</summary>
    public string? this[Tag tag, Ways direction] => this[tag + (int)direction] ?? this[tag];

    /// <summary>Null for a key that does not matter.</summary>
    public static Tag? TagOf(string key) =>
        key switch
        {
            "place" => Tag.Place,
            "natural" => Tag.Natural,
            "waterway" => Tag.Waterway,
            "highway" => Tag.Highway,
            "route" => Tag.Route,
            "ferry" => Tag.Ferry,
            "service" => Tag.Service,
            "junction" => Tag.Junction,
            "area" => Tag.Area,
            "name" => Tag.Name,
            "ref" => Tag.Ref,
            "bridge" => Tag.Bridge,
            "tunnel" => Tag.Tunnel,
            "duration" => Tag.Duration,
            "impassable" => Tag.Impassable,
            "status" => Tag.Status,
            "surface" => Tag.Surface,
            "smoothness" => Tag.Smoothness,
            "tracktype" => Tag.TrackType,
            "barrier" => Tag.Barrier,
            "bollard" => Tag.Bollard,
            "kerb" => Tag.Kerb,
            "locked" => Tag.Locked,
            "direction" => Tag.Direction,
            "traffic_signals:direction" => Tag.SignalsDirection,
            "foot" => Tag.Foot,
            "bicycle" => Tag.Bicycle,
            "hgv" => Tag.Hgv,
            "psv" => Tag.Psv,
            "bus" => Tag.Bus,
            "oneway" => Tag.OneWay,
            "oneway:vehicle" => Tag.OneWayVehicle,
            "oneway:motor_vehicle" => Tag.OneWayMotorVehicle,
            "oneway:motorcar" => Tag.OneWayMotorcar,
            "oneway:emergency" => Tag.OneWayEmergency,
            "maxspeed:type" => Tag.MaxSpeedType,
            "source:maxspeed" => Tag.SourceMaxSpeed,
            "zone:maxspeed" => Tag.ZoneMaxSpeed,
            "zone:traffic" => Tag.ZoneTraffic,
            "maxspeed" => Tag.MaxSpeed,
            "maxspeed:forward" => Tag.MaxSpeedForward,
            "maxspeed:backward" => Tag.MaxSpeedBackward,
            "access" => Tag.Access,
            "access:forward" => Tag.AccessForward,
            "access:backward" => Tag.AccessBackward,
            "vehicle" => Tag.Vehicle,
            "vehicle:forward" => Tag.VehicleForward,
            "vehicle:backward" => Tag.VehicleBackward,
            "motor_vehicle" => Tag.MotorVehicle,
            "motor_vehicle:forward" => Tag.MotorVehicleForward,
            "motor_vehicle:backward" => Tag.MotorVehicleBackward,
            "motorcar" => Tag.Motorcar,
            "motorcar:forward" => Tag.MotorcarForward,
            "motorcar:backward" => Tag.MotorcarBackward,
            "emergency" => Tag.Emergency,
            "emergency:forward" => Tag.EmergencyForward,
            "emergency:backward" => Tag.EmergencyBackward,
            _ => null,
        };

    /// <summary>Whether any tag from the first to the last is present. Most ways skip most rules by this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasAny(Tag first, Tag last) => (_present & ((2UL << (int)last) - (1UL << (int)first))) != 0;

    public void Set(Tag tag, string value)
    {
        _values[(int)tag] = value;
        _present |= 1UL << (int)tag;
    }

    public void Clear() => _present = 0;
}
