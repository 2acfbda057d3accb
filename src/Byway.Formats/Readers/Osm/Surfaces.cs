namespace Byway.Formats;

/// <summary>How fast a rough road can be driven, whatever its limit. The figures follow OSRM's car profile.</summary>
internal static class Surfaces
{
    private const float Any = float.PositiveInfinity;

    /// <summary>In km/h.</summary>
    public static float TopSpeed(OsmTags tags) =>
        !tags.HasAny(Tag.Surface, Tag.TrackType)
            ? Any
            : Math.Min(
                BySurface(tags[Tag.Surface]),
                Math.Min(BySmoothness(tags[Tag.Smoothness]), ByTrackType(tags[Tag.TrackType]))
            );

    private static float BySurface(string? surface) =>
        surface switch
        {
            "compacted" or "fine_gravel" => 80,
            "paving_stones" or "bricks" or "metal" => 60,
            "unpaved" or "gravel" or "pebblestone" or "ground" or "dirt" => 40,
            "grass" or "grass_paver" or "sett" or "wood" => 40,
            "cobblestone" or "unhewn_cobblestone" or "clay" or "snow" => 30,
            "earth" or "sand" or "stone" or "rocky" or "ice" => 20,
            "mud" => 10,
            _ => Any,
        };

    private static float BySmoothness(string? smoothness) =>
        smoothness switch
        {
            "intermediate" => 80,
            "bad" => 40,
            "very_bad" => 20,
            "horrible" => 10,
            "very_horrible" => 5,
            _ => Any,
        };

    private static float ByTrackType(string? trackType) =>
        trackType switch
        {
            "grade1" => 60,
            "grade2" => 40,
            "grade3" => 30,
            "grade4" => 25,
            "grade5" => 20,
            _ => Any,
        };
}
