using Byway.Formats;
using Byway.Journeys;

namespace Byway.Questions;

/// <summary>A ride or a walk of a journey, in the feed's terms.</summary>
/// <param name="Stops">All that it passes. -1 is an end of the journey that is no stop of its own.</param>
/// <param name="Departure">In the day's seconds.</param>
/// <param name="Arrival">Likewise.</param>
internal sealed record Leg(int[] Stops, int Departure, int Arrival)
{
    /// <summary>Null for a walk.</summary>
    public Ride? Ride { get; private init; }

    public int Trip { get; private init; } = -1;

    public TransitLine? Line { get; private init; }

    /// <summary>The trip's, or else the name of its last stop.</summary>
    public string? Headsign { get; private init; }

    /// <summary>How often the vehicle stops for passengers, up to the last.</summary>
    public int Halts { get; private init; }

    /// <summary>True for a ride that follows another, or a miss.</summary>
    public bool IsChange { get; private init; }

    public string Mode =>
        Line is null ? "walk"
        : Line.Mode is "" ? "other"
        : Line.Mode;

    /// <summary>"bus 12".</summary>
    public string Vehicle => $"{(Line!.Mode is "" ? "line" : Line.Mode)} {Line.Name}";

    /// <summary>A change within a station is no leg. One to another station is a walk.</summary>
    /// <param name="travel">Has the timetable.</param>
    /// <param name="journey">To the destination.</param>
    /// <param name="leftAt">The stop of a miss; -1 for a journey from the origin.</param>
    public static List<Leg> Of(Travel travel, Itinerary journey, int leftAt = -1)
    {
        int[] stationOf = travel.Feed.Stops.StationOf;
        bool IsIn(int stop, int[] others) => others.Any(other => stationOf[other] == stationOf[stop]);

        var legs = new List<Leg>();
        int at = leftAt;
        int now = journey.Departure;
        foreach (var ride in journey.Rides)
        {
            var leg = Of(travel, ride) with { IsChange = at >= 0 };
            if (!ride.StaysAboard && !IsIn(leg.Stops[0], at >= 0 ? [at] : travel.From!.Stops))
                legs.Add(new Leg([at, leg.Stops[0]], now, now + ride.Move));
            legs.Add(leg);
            (at, now) = (leg.Stops[^1], leg.Arrival);
        }
        if (at < 0 ? journey.LastWalk > 0 : !IsIn(at, travel.To.Stops))
            legs.Add(new Leg([at, -1], now, journey.Arrival));
        return legs;
    }

    private static Leg Of(Travel travel, Ride ride)
    {
        var timetable = travel.Day.Timetable;
        var (run, first) = timetable.OriginOf(ride.First);
        int trip = timetable.Runs[run].Trip;
        var times = timetable.Schedule.StopTimes[trip];
        var about = travel.Feed.Trips.All[trip];
        var ridden = times[first..(timetable.OriginOf(ride.Last).Position + 2)];
        int[] stops = Array.ConvertAll(ridden, time => time.Stop);
        return new Leg(stops, timetable.Connections[ride.First].Departure, timetable.Connections[ride.Last].Arrival)
        {
            Ride = ride,
            Trip = trip,
            Halts = ridden.Skip(1).Count(time => time.IsOpen),
            Line = travel.Feed.Trips.Routes[about.Route],
            Headsign = about.Headsign is "" ? travel.Feed.Stops[times[^1].Stop].Name : about.Headsign,
        };
    }
}
