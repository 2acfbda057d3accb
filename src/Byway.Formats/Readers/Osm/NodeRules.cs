namespace Byway.Formats;

/// <summary>What a node means to someone who drives through it.</summary>
[Flags]
internal enum NodeFeatures : byte
{
    None = 0,
    ClosedBarrier = 1,

    /// <summary>A barrier that lets only local traffic through.</summary>
    LocalBarrier = 2,

    /// <summary>A barrier that opens, or a booth, at which one has to wait.</summary>
    Gate = 4,
    Signals = 8,
    Stop = 16,
    GiveWay = 32,

    /// <summary>The signals or the sign face only those who follow the way's node list.</summary>
    ForwardOnly = 64,

    /// <summary>They face only those who go against it.</summary>
    BackwardOnly = 128,
}

/// <summary>Reads barriers, signals and signs. <c>docs/openstreetmap.md</c> has the tables.</summary>
internal static class NodeRules
{
    public static NodeFeatures Of(OsmTags tags, RoadProfile profile) => BarrierOf(tags, profile) | ControlOf(tags);

    private static NodeFeatures BarrierOf(OsmTags tags, RoadProfile profile)
    {
        // On any other node, such as a crossing or a door, access tags are not about the road.
        if (tags[Tag.Barrier] is not { } barrier || barrier == "no")
            return NodeFeatures.None;
        var wait = IsGap(barrier, tags) ? NodeFeatures.None : NodeFeatures.Gate;
        return PermissionAt(barrier, tags, profile) switch
        {
            Permission.No => NodeFeatures.ClosedBarrier,
            Permission.Yes => wait,
            _ => NodeFeatures.LocalBarrier | wait,
        };
    }

    private static Permission PermissionAt(string barrier, OsmTags tags, RoadProfile profile)
    {
        if (AccessRules.OfEmergencyTag(tags, Ways.None, profile) is { } stated)
            return stated;

        // Leave to pass is no key: a lock yields only to a tag that admits the public.
        if (tags[Tag.Locked] == "yes")
        {
            bool admitsCars = AccessRules.Of(tags, Ways.None, RoadProfile.Car) >= Permission.Destination;
            if (!admitsCars)
                return Permission.No;
        }
        string? bollard = barrier == "bollard" ? tags[Tag.Bollard] : null;
        if (profile == RoadProfile.Emergency && bollard is "rising" or "removable" or "foldable")
            return Permission.Yes;
        if (AccessRules.Of(tags, Ways.None, profile) is { } permission)
            return permission;

        // It sinks for those who have business behind it.
        if (bollard == "rising")
            return Permission.Destination;
        return IsGap(barrier, tags) || IsGate(barrier) ? Permission.Yes : Permission.No;
    }

    /// <summary>True for a barrier that a car passes without stopping.</summary>
    private static bool IsGap(string barrier, OsmTags tags) =>
        barrier switch
        {
            "entrance" or "cattle_grid" or "height_restrictor" or "arch" or "sally_port" => true,
            // At a crossing, the kerb is the pavement's.
            "kerb" => tags[Tag.Kerb] is "lowered" or "flush" or "no" || tags[Tag.Highway] == "crossing",
            _ => false,
        };

    private static bool IsGate(string barrier) =>
        barrier
            is "gate"
                or "lift_gate"
                or "swing_gate"
                or "sliding_gate"
                or "bump_gate"
                or "toll_booth"
                or "border_control";

    private static NodeFeatures ControlOf(OsmTags tags)
    {
        var control = tags[Tag.Highway] switch
        {
            "traffic_signals" => NodeFeatures.Signals,
            "stop" => NodeFeatures.Stop,
            "give_way" or "mini_roundabout" => NodeFeatures.GiveWay,
            _ => NodeFeatures.None,
        };
        return control == NodeFeatures.None
            ? control
            : (tags[Tag.SignalsDirection] ?? tags[Tag.Direction]) switch
            {
                "forward" => control | NodeFeatures.ForwardOnly,
                "backward" => control | NodeFeatures.BackwardOnly,
                _ => control,
            };
    }
}
