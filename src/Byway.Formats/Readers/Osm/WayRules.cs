namespace Byway.Formats;

/// <summary>Which ways may be driven, and in which direction. <c>docs/openstreetmap.md</c> has the tables.</summary>
internal static class WayRules
{
    /// <summary>False for a building, a river, a railway.</summary>
    public static bool IsHighwayOrFerry(OsmTags tags) =>
        tags[Tag.Highway] is not null || tags[Tag.Route] is "ferry" or "shuttle_train";

    /// <summary>How a highway or a ferry may be driven. If not at all, the exclusion says why.</summary>
    public static Driving? Of(OsmTags tags, RoadProfile profile, out Exclusion exclusion)
    {
        exclusion = Exclusion.NoRoad;
        if (ClassOf(tags) is not { } roadClass || tags[Tag.Area] == "yes")
            return null;
        var forward = PermissionOn(roadClass, tags, Ways.Forward, profile);
        var backward = PermissionOn(roadClass, tags, Ways.Backward, profile);
        var permitted =
            (forward == Permission.No ? Ways.None : Ways.Forward)
            | (backward == Permission.No ? Ways.None : Ways.Backward);
        var directions = Directions(roadClass, tags, profile);
        var ways = directions & permitted;
        if (ways == Ways.None || IsImpassable(tags))
        {
            exclusion =
                permitted == Ways.None ? WhyForbidden(roadClass, tags)
                : directions == Ways.None ? Exclusion.Reversible
                : ways == Ways.None ? Exclusion.Access
                : Exclusion.Impassable;
            return null;
        }

        // A road is local as a whole, so the stricter of its open directions counts.
        bool isRestricted =
            (ways.HasFlag(Ways.Forward) && forward < Permission.Yes)
            || (ways.HasFlag(Ways.Backward) && backward < Permission.Yes);
        var (forwardLimit, backwardLimit) = SpeedLimits.Of(tags, roadClass);
        return new Driving(roadClass, ways, isRestricted ? Locality.Access : LocalityByKind(roadClass, tags, profile))
        {
            ForwardLimit = forwardLimit,
            BackwardLimit = backwardLimit,
            SurfaceSpeed = Surfaces.TopSpeed(tags),
            Duration = roadClass.IsFerry ? Durations.Seconds(tags[Tag.Duration]) : null,
            Name = tags[Tag.Name] ?? tags[Tag.Ref],
            Labels = LabelsOf(tags),
        };
    }

    private static RoadClass? ClassOf(OsmTags tags) =>
        tags[Tag.Route] switch
        {
            "ferry" => RoadClass.Ferry,
            "shuttle_train" => RoadClass.ShuttleTrain,
            _ => RoadClass.Named(tags[Tag.Highway]) is { IsFerry: false } highway ? highway : null,
        };

    private static Permission PermissionOn(RoadClass roadClass, OsmTags tags, Ways direction, RoadProfile profile)
    {
        if (profile == RoadProfile.Emergency && !roadClass.IsFerry && IsForBuses(tags))
            return AccessRules.OfEmergencyTag(tags, direction, profile) ?? Permission.Yes;
        if (roadClass.NeedsPermission)
            return PermissionOnPath(tags, direction, profile);
        if (IsEmergencyAccess(tags))
        {
            return profile != RoadProfile.Emergency
                ? Permission.No
                : AccessRules.OfEmergencyTag(tags, direction, profile) ?? Permission.Yes;
        }
        return AccessRules.Of(tags, direction, profile)
            ?? (roadClass == RoadClass.Ferry && TakesCars(tags) == false ? Permission.No : Permission.Yes);
    }

    // A pedestrian street that admits deliveries is still closed to an ordinary car.
    private static Permission PermissionOnPath(OsmTags tags, Ways direction, RoadProfile profile)
    {
        if (!tags.HasAny(Tag.Vehicle, Tag.EmergencyBackward))
            return Permission.No;
        var permission = AccessRules.OfEmergencyTag(tags, direction, profile)
            ?? AccessRules.OfVehicleTags(tags, direction, profile);
        return permission >= Permission.Destination ? permission.Value : Permission.No;
    }

    /// <summary>What the other tags of a ferry without access tags for cars imply; null if nothing.</summary>
    private static bool? TakesCars(OsmTags tags)
    {
        if (tags[Tag.Hgv] == "yes")
            return true;
        if (RoadClass.Named(tags[Tag.Ferry] ?? tags[Tag.Highway]) is { } continued)
            return !continued.NeedsPermission;
        return (tags[Tag.Foot] ?? tags[Tag.Bicycle]) is null ? null : false;
    }

    private static bool IsForBuses(OsmTags tags) =>
        tags[Tag.Highway] == "busway" || (tags[Tag.Bus] ?? tags[Tag.Psv]) is "yes" or "designated";

    private static bool IsEmergencyAccess(OsmTags tags) => tags[Tag.Service] == "emergency_access";

    private static bool IsImpassable(OsmTags tags) =>
        tags[Tag.Impassable] == "yes" || tags[Tag.Status] == "impassable" || tags[Tag.Smoothness] == "impassable";

    private static Exclusion WhyForbidden(RoadClass roadClass, OsmTags tags)
    {
        if (roadClass.IsFerry)
            return Exclusion.PassengerFerry;
        if (roadClass.NeedsPermission)
            return Exclusion.NoRoad;
        bool isForEmergencies =
            IsEmergencyAccess(tags)
            || AccessRules.OfEmergencyTag(tags, Ways.None, RoadProfile.Emergency) == Permission.Yes
            || (tags[Tag.Motorcar] ?? tags[Tag.MotorVehicle] ?? tags[Tag.Vehicle] ?? tags[Tag.Access]) == "emergency";
        return isForEmergencies && tags[Tag.Emergency] != "no" ? Exclusion.EmergencyOnly : Exclusion.Access;
    }

    private static Ways Directions(RoadClass roadClass, OsmTags tags, RoadProfile profile)
    {
        string? oneWay = (profile == RoadProfile.Emergency ? tags[Tag.OneWayEmergency] : null)
            ?? tags[Tag.OneWayMotorcar]
            ?? tags[Tag.OneWayMotorVehicle]
            ?? tags[Tag.OneWayVehicle]
            ?? tags[Tag.OneWay];
        return oneWay switch
        {
            "yes" or "true" or "1" => Ways.Forward,
            "-1" or "reverse" => Ways.Backward,
            "no" or "false" or "0" or "alternating" => Ways.Both,
            // Its direction changes in the course of the day, so neither can be counted on.
            "reversible" => Ways.None,
            _ when roadClass == RoadClass.Motorway || tags[Tag.Junction] is "roundabout" or "circular" => Ways.Forward,
            _ => Ways.Both,
        };
    }

    private static Locality LocalityByKind(RoadClass roadClass, OsmTags tags, RoadProfile profile)
    {
        if (roadClass == RoadClass.Ferry)
        {
            bool isStated = AccessRules.Of(tags, Ways.None, profile) is not null || TakesCars(tags) is not null;
            return isStated ? Locality.None : Locality.DoubtfulFerry;
        }
        return tags[Tag.Service] switch
        {
            "driveway" or "parking_aisle" or "parking" => Locality.Service,
            "drive-through" or "drive_through" or "drive-thru" => Locality.Service,
            _ => Locality.None,
        };
    }

    private static WayLabels? LabelsOf(OsmTags tags)
    {
        string? Stated(Tag tag) => tags[tag] is "no" ? null : tags[tag];

        return (tags[Tag.Ref] ?? tags[Tag.Bridge] ?? tags[Tag.Tunnel] ?? tags[Tag.Junction]) is null
            ? null
            : new WayLabels(tags[Tag.Ref], Stated(Tag.Bridge), Stated(Tag.Tunnel), Stated(Tag.Junction));
    }
}
