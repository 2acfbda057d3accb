using static Byway.Journeys.Timetable;

namespace Byway.Journeys;

/// <summary>The trade-off between planned and worst arrival within one scan, by ever tighter deadlines.</summary>
internal sealed class FrontSearch(
    ProfileScan scan,
    ItinerarySearch search,
    Traveller traveller,
    CancellationToken cancellation
)
{
    /// <summary>From the fastest to the safest. Of equally fast journeys it keeps the safer.</summary>
    /// <param name="arrivals">The best that the scan has found of each kind.</param>
    public List<Itinerary> Find(TimePair arrivals)
    {
        if (arrivals.Planned is not { } earliest)
            return [];
        List<Itinerary> front = [search.Find(traveller, Never, earliest)!];
        if (arrivals.Guaranteed is not { } least || front[0].WorstArrival == least)
            return front;

        var safest = search.Find(traveller, least, least)!;
        while (safest.Arrival > earliest && front[^1].WorstArrival > least)
        {
            cancellation.ThrowIfCancellationRequested();
            var next = search.Find(traveller, front[^1].WorstArrival - 1, safest.Arrival)!;
            if (next.Arrival == front[^1].Arrival)
                front.RemoveAt(front.Count - 1);
            front.Add(next);
        }
        return safest.Arrival > earliest ? front : [safest];
    }

    /// <summary>The journey that sets out last among those as good, with what to do at each miss.</summary>
    public Itinerary Finish(Itinerary journey)
    {
        journey = WithoutWaiting(journey);
        while (journey.Rides.Length > 0 && SettingOutLater(journey) is { } later)
            journey = WithoutWaiting(later);
        return journey with { Rides = [.. journey.Rides.Select(ride => ride with { Fallback = Fallback(ride) })] };
    }

    /// <summary>It sets out just in time, but for the slack that makes its first boarding safe.</summary>
    private Itinerary WithoutWaiting(Itinerary journey)
    {
        if (journey.Rides is not [var first, ..])
            return journey;
        bool needsSlack = first.IfMissed is null && traveller is { IsFirstSafe: false, Misses: > 0 };
        return journey with { Departure = journey.Departure + first.Slack - (needsSlack ? scan.Rules.SafeSlack : 0) };
    }

    private Itinerary? SettingOutLater(Itinerary journey)
    {
        cancellation.ThrowIfCancellationRequested();
        var later = search.Find(traveller with { Time = journey.Departure + 1 }, journey.WorstArrival, journey.Arrival);
        return later?.Changes <= journey.Changes && Walked(later) <= Walked(journey) ? later : null;
    }

    private static int Walked(Itinerary journey) => journey.Rides.Sum(ride => ride.Move) + journey.LastWalk;

    private Itinerary? Fallback(Ride ride)
    {
        if (ride.IfMissed is not { } worst)
            return null;
        var moves = scan.Moves;
        var missed = moves.Timetable.Connections[ride.First];
        int stop = moves.Timetable.Departures.Stops[missed.From];
        Move[] slots = [.. moves.DeparturesAt[stop].Select(slot => new Move(slot, 0)), .. moves.After[stop]];
        var left = new Traveller(missed.Departure + 1, slots, scan.ToGoal(stop), traveller.Misses - 1, false);
        return search.Find(left, worst, worst);
    }
}
