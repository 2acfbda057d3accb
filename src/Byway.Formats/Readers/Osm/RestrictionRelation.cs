namespace Byway.Formats;

/// <summary>Numbered as in PBF.</summary>
internal enum MemberKind
{
    Node,
    Way,
    Relation,
}

internal readonly record struct Member(string Role, long Id, MemberKind Kind);

/// <summary>
/// A relation of the type <c>restriction</c>, as far as its tags and roles tell what it means for a car.
/// </summary>
internal sealed class RestrictionRelation
{
    // Real ones have a few dozen at most, and putting via ways in order takes cubic time.
    private const int MaxMembers = 100;

    // The way to give times before there was restriction:conditional.
    private static readonly string[] TimeKeys =
    [
        "hour_on",
        "hour_off",
        "day_on",
        "day_off",
        "date_on",
        "date_off",
        "time",
        "opening_hours",
    ];

    // What a vehicle is called in tags, the most specific name first.
    private static readonly string[] CarModes = ["motorcar", "motor_vehicle", "vehicle"];
    private static readonly string[] EmergencyModes = ["emergency", .. CarModes];

    private static readonly string[] LocalTraffic = ["destination", "residents", "customers", "delivery"];

    public RestrictionRelation(long id, Dictionary<string, string> tags, List<Member> members, RoadProfile profile)
    {
        long[] Ids(string role, MemberKind kind) =>
            [
                .. members
                    .Where(member => member.Role == role && member.Kind == kind)
                    .Select(member => member.Id)
                    .Distinct(),
            ];

        string[] modes = profile == RoadProfile.Emergency ? EmergencyModes : CarModes;
        string[] keys = [.. modes.Select(mode => "restriction:" + mode), "restriction"];
        string? value = keys.Select(tags.GetValueOrDefault).FirstOrDefault(found => found is not null);
        Id = id;
        IsOnly = value?.StartsWith("only_", StringComparison.Ordinal) == true;
        IsUTurn = value?.EndsWith("_u_turn", StringComparison.Ordinal) == true;
        From = Ids("from", MemberKind.Way);
        To = Ids("to", MemberKind.Way);
        ViaWays = Ids("via", MemberKind.Way);
        long[] viaNodes = Ids("via", MemberKind.Node);
        ViaNode = viaNodes is [long via] ? via : null;

        string[] exceptions = tags.GetValueOrDefault("except", "").Split([';', ','], StringSplitOptions.TrimEntries);
        SparesLocalTraffic = exceptions.Any(LocalTraffic.Contains);
        bool isExempt =
            !keys.Contains(tags["type"])
            || exceptions.Any(modes.Contains)
            || (SparesLocalTraffic && profile == RoadProfile.Emergency);
        bool isWhole =
            members.Count <= MaxMembers
            && viaNodes.Length == (ViaWays.Length == 0 ? 1 : 0)
            && (From.Length == 1 || (From.Length > 1 && value == "no_entry"))
            && (To.Length == 1 || (To.Length > 1 && value == "no_exit"));
        Skipped = value switch
        {
            _ when isExempt => SkipReason.OtherVehicles,
            null or "none" when keys.Any(key => tags.ContainsKey(key + ":conditional")) => SkipReason.Conditional,
            null or "none" when tags.Keys.Any(key => key.StartsWith("restriction:", StringComparison.Ordinal)) =>
                SkipReason.OtherVehicles,
            null => SkipReason.Broken,
            _ when value.EndsWith("_on_red", StringComparison.Ordinal) || TimeKeys.Any(tags.ContainsKey) =>
                SkipReason.Conditional,
            _ => isWhole && (IsOnly || value.StartsWith("no_", StringComparison.Ordinal)) ? null : SkipReason.Broken,
        };
    }

    public long Id { get; }

    /// <summary>True if the manoeuvre is the only one allowed, false if it is forbidden.</summary>
    public bool IsOnly { get; }

    public bool IsUTurn { get; }

    /// <summary>True if it binds through traffic alone.</summary>
    public bool SparesLocalTraffic { get; }

    public long[] From { get; }

    public long[] To { get; }

    public long? ViaNode { get; }

    /// <summary>In the file's order, which need not be the order of driving.</summary>
    public long[] ViaWays { get; }

    /// <summary>Null if nothing short of the map speaks against it.</summary>
    public SkipReason? Skipped { get; }

    public static bool IsRestriction(Dictionary<string, string> tags) =>
        tags.TryGetValue("type", out string? type)
        && (type == "restriction" || type.StartsWith("restriction:", StringComparison.Ordinal));
}
