using System.Buffers;
using System.Globalization;

namespace Byway.Formats;

/// <summary>How a car may use a way. Speeds are in km/h, and directions are those of the way's node list.</summary>
internal readonly record struct Driving(Ways Ways, double ForwardSpeed, double BackwardSpeed, string Highway, string? Name);

/// <summary>Which ways an ordinary car may drive, in which direction, and how fast. <c>docs/openstreetmap.md</c> has the tables.</summary>
internal static class CarProfile
{
    private const double KilometresPerMile = 1.609344, KilometresPerNauticalMile = 1.852;

    private static readonly SearchValues<char> Numeral = SearchValues.Create("0123456789.");

    /// <summary>Null if cars may not use the way.</summary>
    public static Driving? Of(WayTags tags)
    {
        if (tags.Highway is not { } highway || UsualSpeed(highway) is not { } usual || tags.IsArea)
            return null;
        var ways = Directions(tags) & (Open(tags, Ways.Forward) | Open(tags, Ways.Backward));
        return ways == Ways.None ? null
            : new Driving(ways, Limit(tags.MaxSpeed(Ways.Forward)) ?? usual, Limit(tags.MaxSpeed(Ways.Backward)) ?? usual, highway, tags.Name);
    }

    /// <summary>A <c>maxspeed</c> in km/h; the lowest of several. Null for one that names no speed, such as <c>signals</c>.</summary>
    public static double? Limit(string? maxSpeed)
    {
        if (maxSpeed is null)
            return null;
        double? lowest = null;
        foreach (var part in maxSpeed.AsSpan().SplitAny(';', '|'))
            lowest = OneLimit(maxSpeed.AsSpan(part).Trim()) is >= 1 and <= 300 and double speed && !(lowest < speed) ? speed : lowest;
        return lowest;
    }

    private static double? OneLimit(ReadOnlySpan<char> text)
    {
        // A limit may be given by the kind of road, after the country: DE:urban, DE:zone30, DE:zone:30, GB:zone20.
        bool inMiles = text.StartsWith("GB:") || text.StartsWith("UK:") || text.StartsWith("US:");
        text = text[(text.LastIndexOf(':') + 1)..];
        text = text.StartsWith("zone") ? text[4..] : text;
        int digits = text.IndexOfAnyExcept(Numeral) is >= 0 and int end ? end : text.Length;
        if (!double.TryParse(text[..digits], NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number))
            return text switch { "none" => 130, "walk" or "living_street" => 7, "urban" => 50, _ => null };
        return text[digits..].Trim() switch
        {
            "" => inMiles ? number * KilometresPerMile : number,
            "km/h" or "kmh" or "kph" => number,
            "mph" => number * KilometresPerMile,
            "knots" => number * KilometresPerNauticalMile,
            _ => null,
        };
    }

    private static double? UsualSpeed(string highway) => highway switch
    {
        "motorway" => 110,
        "trunk" => 90,
        "primary" => 70,
        "secondary" or "motorway_link" => 60,
        "tertiary" or "trunk_link" => 50,
        "unclassified" or "primary_link" or "secondary_link" => 40,
        "residential" or "tertiary_link" or "road" => 30,
        "service" or "track" => 15,
        "living_street" => 7,
        _ => null,
    };

    private static Ways Directions(WayTags tags) => tags.OneWay switch
    {
        "yes" or "true" or "1" => Ways.Forward,
        "-1" or "reverse" => Ways.Backward,
        "no" or "false" or "0" or "alternating" => Ways.Both,
        // Its direction changes in the course of the day, so neither can be counted on.
        "reversible" => Ways.None,
        _ => tags.Highway == "motorway" || tags.Junction is "roundabout" or "circular" ? Ways.Forward : Ways.Both,
    };

    private static Ways Open(WayTags tags, Ways direction)
    {
        if ((tags.CarAccess(direction) ?? (tags.Highway == "track" ? "no" : tags.GeneralAccess(direction))) is not { } access)
            return direction;
        foreach (var part in access.AsSpan().Split(';'))
        {
            if (access.AsSpan(part).Trim() is "yes" or "permissive" or "designated" or "official" or "public" or "destination" or "customers" or "discouraged" or "unknown")
                return direction;
        }
        return Ways.None;
    }
}
