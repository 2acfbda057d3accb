using System.Globalization;

namespace Byway.Formats;

/// <summary>Reads a ferry's <c>duration</c>: mm, hh:mm, hh:mm:ss, ISO 8601, or numbers with units.</summary>
internal static class Durations
{
    private const float Minute = 60;
    private const float Hour = 60 * Minute;
    private const float Day = 24 * Hour;

    // No ferry takes longer, and with this bound no sum of times overflows.
    private const float Longest = 30 * Day;

    /// <summary>Null for a text that is no duration, or none that a ferry could take.</summary>
    public static float? Seconds(string? duration)
    {
        string text = duration?.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant() ?? "";
        float? seconds = text.StartsWith('p') ? Iso(text[1..]) : Clock(text.Split(':')) ?? WithUnits(text);
        return seconds is > 0 and <= Longest ? seconds : null;
    }

    private static float? Clock(string[] parts) =>
        parts switch
        {
            [var minutes] => Number(minutes) * Minute,
            [var hours, var minutes] => Clock([hours, minutes, "0"]),
            [var hours, var minutes, var seconds] => (Number(hours) * Hour)
                + (Number(minutes) * Minute)
                + Number(seconds),
            _ => null,
        };

    // Before the T, an M stands for months. P20M is a common slip for PT20M, and is not believed either way.
    private static float? Iso(string text) =>
        text.Split('t') switch
        {
            [var date] => Days(date),
            [var date, { Length: 6 } time] when time.All(char.IsAsciiDigit) => Days(date)
                + Clock([time[..2], time[2..4], time[4..]]),
            [var date, var time] => Days(date) + (time.Contains(':') ? Clock(time.Split(':')) : WithUnits(time)),
            _ => null,
        };

    private static float? Days(string date) =>
        date switch
        {
            "" => 0,
            [.. var days, 'd'] => Number(days) * Day,
            _ => null,
        };

    // Such as 1h30m or 45minutes.
    private static float? WithUnits(ReadOnlySpan<char> text)
    {
        float? seconds = 0;
        while (text.IndexOfAnyInRange('a', 'z') is >= 0 and int unit)
        {
            int letters = text[unit..].IndexOfAnyExceptInRange('a', 'z');
            int end = letters < 0 ? text.Length : unit + letters;
            seconds += Number(text[..unit]) * SecondsIn(text[unit..end]);
            text = text[end..];
        }
        return text.IsEmpty ? seconds : null;
    }

    private static float? SecondsIn(ReadOnlySpan<char> unit) =>
        unit switch
        {
            "d" or "day" or "days" => Day,
            "h" or "hr" or "hrs" or "hour" or "hours" => Hour,
            "m" or "min" or "mins" or "minute" or "minutes" => Minute,
            "s" or "sec" or "seconds" => 1,
            _ => null,
        };

    private static float? Number(ReadOnlySpan<char> text) =>
        float.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out float number)
            ? number
            : null;
}
