namespace Byway.Formats;

/// <summary>What an access tag allows, from the least to the most.</summary>
internal enum Permission
{
    No,

    /// <summary>For deliveries, customers or residents.</summary>
    Visitors,

    /// <summary>For anyone whose trip starts or ends there.</summary>
    Destination,
    Yes,
}

/// <summary>Reads the access tags of a way or a barrier. The most specific tag that says something decides.</summary>
internal static class AccessRules
{
    /// <summary>Null if no tag says anything.</summary>
    public static Permission? Of(OsmTags tags, Ways direction, RoadProfile profile)
    {
        if (!tags.HasAny(Tag.Access, Tag.EmergencyBackward))
            return null;
        return OfEmergencyTag(tags, direction, profile)
            ?? OfVehicleTags(tags, direction, profile)
            ?? OfList(tags[Tag.Access, direction], profile);
    }

    /// <summary>Without <c>access</c>, which on a footpath or a track speaks of those who use it anyway.</summary>
    public static Permission? OfVehicleTags(OsmTags tags, Ways direction, RoadProfile profile) =>
        OfList(tags[Tag.Motorcar, direction], profile)
        ?? OfList(tags[Tag.MotorVehicle, direction], profile)
        ?? OfList(tags[Tag.Vehicle, direction], profile);

    /// <summary>The key also marks hydrants and telephones, so a value that is not about access says nothing.</summary>
    public static Permission? OfEmergencyTag(OsmTags tags, Ways direction, RoadProfile profile) =>
        profile != RoadProfile.Emergency
            ? null
            : tags[Tag.Emergency, direction] switch
            {
                "yes" or "designated" or "official" or "permissive" or "destination" or "private" => Permission.Yes,
                "no" => Permission.No,
                _ => null,
            };

    private static Permission? OfList(string? values, RoadProfile profile)
    {
        if (values is null or "" or "unknown")
            return null;
        var most = Permission.No;
        foreach (var part in values.AsSpan().Split(';'))
        {
            var permission = OfValue(values.AsSpan(part).Trim(), profile == RoadProfile.Emergency);
            most = permission > most ? permission : most;
        }
        return most;
    }

    private static Permission OfValue(ReadOnlySpan<char> value, bool isEmergency) =>
        value switch
        {
            "yes" or "permissive" or "designated" or "official" or "public" or "discouraged" => Permission.Yes,
            "destination" => isEmergency ? Permission.Yes : Permission.Destination,
            "customers" or "customer" or "delivery" or "residents" => isEmergency
                ? Permission.Yes
                : Permission.Visitors,
            "emergency" or "private" or "permit" or "psv" or "bus" when isEmergency => Permission.Yes,
            _ => Permission.No,
        };
}
