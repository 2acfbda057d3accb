namespace Byway.Formats;

/// <summary>A value of <c>highway</c> that a vehicle may meet, or a kind of ferry. Limits are in km/h.</summary>
internal sealed class RoadClass
{
    public static readonly RoadClass Motorway = new("motorway", rank: 9, usual: 110, top: 130) { IsFreeFlowing = true };
    public static readonly RoadClass Trunk = new("trunk", rank: 8, usual: 90, top: 120) { IsFreeFlowing = true };
    public static readonly RoadClass Primary = new("primary", rank: 7, usual: 70, top: 100);
    public static readonly RoadClass Secondary = new("secondary", rank: 6, usual: 60, top: 100);
    public static readonly RoadClass Tertiary = new("tertiary", rank: 5, usual: 50, top: 80);
    public static readonly RoadClass Unclassified = new("unclassified", rank: 3, usual: 40, top: 60);
    public static readonly RoadClass Residential = new("residential", rank: 3, usual: 30, top: 50);
    public static readonly RoadClass Ferry = new("ferry", rank: 0, usual: 10, top: 10) { IsFerry = true };
    public static readonly RoadClass ShuttleTrain = new("shuttle_train", rank: 0, usual: 10, top: 10)
    {
        IsFerry = true,
    };

    /// <summary>From the most important down.</summary>
    public static readonly RoadClass[] All =
    [
        Motorway,
        Trunk,
        Primary,
        Secondary,
        Tertiary,
        new("motorway_link", rank: 4, usual: 60, top: 80) { Parent = Motorway, IsFreeFlowing = true },
        new("trunk_link", rank: 4, usual: 50, top: 70) { Parent = Trunk, IsFreeFlowing = true },
        new("primary_link", rank: 4, usual: 40, top: 60) { Parent = Primary },
        new("secondary_link", rank: 4, usual: 40, top: 50) { Parent = Secondary },
        new("tertiary_link", rank: 4, usual: 30, top: 50) { Parent = Tertiary },
        Unclassified,
        Residential,
        new("road", rank: 3, usual: 30, top: 50) { Parent = Residential },
        new("living_street", rank: 2, usual: 7, top: 20),
        new("service", rank: 1, usual: 15, top: 20),
        new("busway", rank: 0, usual: 30, top: 50) { NeedsPermission = true },
        new("track", rank: 0, usual: 15, top: 20) { NeedsPermission = true },
        new("pedestrian", rank: 0, usual: 7, top: 10) { NeedsPermission = true },
        new("cycleway", rank: 0, usual: 7, top: 10) { NeedsPermission = true },
        new("footway", rank: 0, usual: 7, top: 10) { NeedsPermission = true },
        new("bridleway", rank: 0, usual: 7, top: 10) { NeedsPermission = true },
        new("path", rank: 0, usual: 7, top: 10) { NeedsPermission = true },
        Ferry,
        ShuttleTrain,
    ];

    private static readonly Dictionary<string, RoadClass> ByName = [];

    static RoadClass()
    {
        for (int index = 0; index < All.Length; index++)
        {
            All[index].Index = index;
            ByName.Add(All[index].Name, All[index]);
        }
    }

    private RoadClass(string name, byte rank, float usual, float top)
    {
        Name = name;
        Rank = rank;
        UsualLimit = usual;
        TopLimit = top;
    }

    public string Name { get; }

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Index { get; private set; }

    /// <summary>At a junction, the lower rank gives way.</summary>
    public byte Rank { get; }

    /// <summary>Assumed where the file gives no hint.</summary>
    public float UsualLimit { get; }

    /// <summary>The most that is believed without a sign on the road itself.</summary>
    public float TopLimit { get; }

    /// <summary>The class that a link or a road of unknown class is taken to be no faster than.</summary>
    public RoadClass? Parent { get; private init; }

    /// <summary>Its junctions are forks and merges, which cost no time.</summary>
    public bool IsFreeFlowing { get; private init; }

    /// <summary>Closed unless a tag about vehicles opens it.</summary>
    public bool NeedsPermission { get; private init; }

    public bool IsFerry { get; private init; }

    public static RoadClass? Named(string? name) => name is null ? null : ByName.GetValueOrDefault(name);
}
