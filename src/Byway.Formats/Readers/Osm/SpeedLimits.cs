using System.Buffers;
using System.Globalization;

namespace Byway.Formats;

/// <summary>The limit that a way states, in km/h: by a number, or by a code for the kind of road.</summary>
internal static class SpeedLimits
{
    public const float KilometresPerMile = 1.609344f;

    private const float KilometresPerNauticalMile = 1.852f;
    private const float Walking = 7;

    private static readonly SearchValues<char> Numeral = SearchValues.Create("0123456789.");

    public static (float? Forward, float? Backward) Of(OsmTags tags, RoadClass roadClass)
    {
        float? Stated(Tag tag) => tags[tag] is { } text ? LowestIn(text, roadClass) : null;

        if (!tags.HasAny(Tag.MaxSpeedType, Tag.MaxSpeedBackward))
            return default;
        float? both = Stated(Tag.MaxSpeed)
            ?? Stated(Tag.MaxSpeedType)
            ?? Stated(Tag.SourceMaxSpeed)
            ?? Stated(Tag.ZoneMaxSpeed)
            ?? Stated(Tag.ZoneTraffic);
        return (Stated(Tag.MaxSpeedForward) ?? both, Stated(Tag.MaxSpeedBackward) ?? both);
    }

    /// <summary>A number with <c>km/h</c>, <c>mph</c>, <c>knots</c> or no unit; null for any other text.</summary>
    /// <param name="text">In lower case.</param>
    /// <param name="plainUnit">The km/h that 1 stands for where there is no unit.</param>
    public static float? Number(ReadOnlySpan<char> text, float plainUnit)
    {
        int digits = text.IndexOfAnyExcept(Numeral) is >= 0 and int end ? end : text.Length;
        var numeral = text[..digits];
        if (!float.TryParse(numeral, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out float number))
            return null;
        return text[digits..].Trim() switch
        {
            "" => number * plainUnit,
            "km/h" or "kmh" or "kph" => number,
            "mph" => number * KilometresPerMile,
            "knots" => number * KilometresPerNauticalMile,
            _ => null,
        };
    }

    public static bool IsBelievable(float speed) => speed is >= 1 and <= 300;

    /// <summary>Null for a value that names no speed, such as <c>signals</c> or <c>sign</c>.</summary>
    private static float? LowestIn(string list, RoadClass roadClass)
    {
        float? lowest = null;
        foreach (var part in list.AsSpan().SplitAny(';', '|'))
        {
            if (Limit(list.AsSpan(part).Trim(), roadClass) is { } speed && IsBelievable(speed))
                lowest = Math.Min(speed, lowest ?? speed);
        }
        return lowest;
    }

    // Such as 50, none, DE:urban, DE:zone30, DE:zone:30, DE:30, GB:zone20 or BE-VLG:rural.
    private static float? Limit(ReadOnlySpan<char> text, RoadClass roadClass)
    {
        var country = text[..Math.Max(0, text.IndexOf(':'))];
        var kind = text[(text.LastIndexOf(':') + 1)..];
        float unit = country is "GB" or "UK" or "US" ? KilometresPerMile : 1;
        if (Number(kind.StartsWith("zone") ? kind["zone".Length..] : kind, unit) is { } signed)
            return signed;

        // A general limit holds for a farm lane as for a highway, and says little about how fast the lane is driven.
        return GeneralLimit(country, kind) is { } general ? Math.Min(general, roadClass.TopLimit) : null;
    }

    private static float? GeneralLimit(ReadOnlySpan<char> country, ReadOnlySpan<char> kind) =>
        kind switch
        {
            "none" => float.PositiveInfinity,
            "walk" => Walking,
            "living_street" => country is "RU" or "BY" or "LV" ? 20 : Walking,
            "bicycle_road" => 30,
            "urban" => country switch
            {
                "BE-BRU" => 30,
                "AR" or "PH" => 40,
                "RU" or "BY" or "ZA" => 60,
                _ => 50,
            },
            "rural" => country switch
            {
                "BE-VLG" or "BE-BRU" => 70,
                "CH" or "DK" or "FR" or "NL" or "NO" or "PH" or "CA-ON" => 80,
                "AT" or "DE" or "ZA" => 100,
                "AR" => 110,
                _ => 90,
            },
            "trunk" or "motorroad" or "expressway" => country switch
            {
                "ES" => 90,
                "AT" or "CH" or "DE" or "NL" or "RO" => 100,
                "PL" => 120,
                _ => 110,
            },
            "motorway" => country switch
            {
                "PH" => 100,
                "BY" or "NO" or "RU" => 110,
                "GB" or "UK" => 70 * KilometresPerMile,
                "BE" or "CH" => 120,
                _ => 130,
            },
            "nsl_restricted" => 30 * KilometresPerMile,
            "nsl_single" => 60 * KilometresPerMile,
            "nsl_dual" => 70 * KilometresPerMile,
            _ => null,
        };
}
