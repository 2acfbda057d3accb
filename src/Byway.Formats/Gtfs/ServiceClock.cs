using System.Globalization;

namespace Byway.Formats;

/// <summary>The times of one service day, which GTFS counts from twelve hours before its noon.</summary>
/// <remarks>That is midnight, but for the days on which the clocks change.</remarks>
internal sealed class ServiceClock(DateOnly date, TimeZoneInfo zone)
{
    private readonly DateTimeOffset _start = Moment(date.ToDateTime(new TimeOnly(12, 0)), zone).AddHours(-12);

    public DateOnly Date => date;

    /// <summary>From H:MM or H:MM:SS, with any number of hours.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out int seconds)
    {
        seconds = 0;
        int colon = text.IndexOf((byte)':');
        if (colon is < 1 or > 3 || !text[..colon].TryCount(out long hours) || text.Length - colon is not (3 or 6))
            return false;
        int minutes = Sixtieths(text[colon..]);
        int rest = text.Length - colon == 6 ? Sixtieths(text[(colon + 3)..]) : 0;
        seconds = ((int)hours * 3600) + (minutes * 60) + rest;
        return minutes >= 0 && rest >= 0;
    }

    /// <summary>From YYYYMMDD or YYYY-MM-DD; null for anything else.</summary>
    public static DateOnly? DateIn(string text) =>
        DateOnly.TryParseExact(text, ["yyyyMMdd", "yyyy-M-d"], CultureInfo.InvariantCulture, default, out var found)
            ? found
            : null;

    /// <summary>For a time on this date's clocks. One that comes twice means its first.</summary>
    public int SecondsAt(TimeOnly time) => (int)(Moment(date.ToDateTime(time), zone) - _start).TotalSeconds;

    /// <summary>When another service day begins.</summary>
    public int StartOf(DateOnly other) => (int)(new ServiceClock(other, zone)._start - _start).TotalSeconds;

    /// <summary>What the clocks show.</summary>
    public DateTimeOffset At(int seconds) => TimeZoneInfo.ConvertTime(_start.AddSeconds(seconds), zone);

    private static DateTimeOffset Moment(DateTime shown, TimeZoneInfo zone) =>
        new(shown, zone.IsAmbiguousTime(shown) ? zone.GetAmbiguousTimeOffsets(shown).Max() : zone.GetUtcOffset(shown));

    /// <summary>From a colon and two digits; -1 unless they are 00 to 59.</summary>
    private static int Sixtieths(ReadOnlySpan<byte> text) =>
        text is [(byte)':', >= (byte)'0' and <= (byte)'5' and var tens, >= (byte)'0' and <= (byte)'9' and var ones, ..]
            ? (10 * (tens - '0')) + (ones - '0')
            : -1;
}
