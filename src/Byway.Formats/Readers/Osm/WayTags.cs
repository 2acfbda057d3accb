namespace Byway.Formats;

/// <summary>The tags of one way that <see cref="CarProfile"/> reads, each in a slot of its own.</summary>
internal sealed class WayTags
{
    /// <summary>What a car is called in tags, the most specific name first.</summary>
    public static readonly string[] CarModes = ["motorcar", "motor_vehicle", "vehicle"];

    // A tag that can differ by direction takes three slots: for both, forward and backward.
    private const int OneWayTags = 5, SpeedTags = 9, AccessTags = 12, GeneralAccessTags = 21;

    private static readonly Dictionary<string, int> Slots = ((string[])
    [
        "highway", "junction", "area", "name", "ref", .. CarModes.Select(mode => "oneway:" + mode), "oneway",
        .. ((string[])["maxspeed", .. CarModes, "access"]).SelectMany(key => (string[])[key, key + ":forward", key + ":backward"]),
    ]).Index().ToDictionary(key => key.Item, key => key.Index);

    private readonly string?[] _values = new string?[Slots.Count];

    public string? Highway => _values[0];

    public string? Junction => _values[1];

    public bool IsArea => _values[2] == "yes";

    /// <summary>The street's name, or else the road's number.</summary>
    public string? Name => _values[3] ?? _values[4];

    public string? OneWay => _values[OneWayTags] ?? _values[OneWayTags + 1] ?? _values[OneWayTags + 2] ?? _values[OneWayTags + 3];

    /// <summary>-1 for a key that does not matter.</summary>
    public static int SlotOf(string key) => Slots.GetValueOrDefault(key, -1);

    public void Set(int slot, string value) => _values[slot] = value;

    public void Clear() => Array.Clear(_values);

    public string? MaxSpeed(Ways direction) => Directed(SpeedTags, direction);

    /// <summary>What the most specific tag about vehicles says.</summary>
    public string? CarAccess(Ways direction) => Directed(AccessTags, direction) ?? Directed(AccessTags + 3, direction) ?? Directed(AccessTags + 6, direction);

    public string? GeneralAccess(Ways direction) => Directed(GeneralAccessTags, direction);

    private string? Directed(int slot, Ways direction) => _values[slot + (int)direction] ?? _values[slot];
}
