using System.Collections.Concurrent;
using static Byway.Journeys.Timetable;

namespace Byway.Journeys;

/// <summary>What a journey is asked for.</summary>
/// <param name="Origin">Where from.</param>
/// <param name="Destination">Where to.</param>
/// <param name="Rules">What may be missed.</param>
/// <param name="OnFoot">The seconds from one to the other, if neither is a stop.</param>
internal sealed record JourneyWish(JourneyEnd Origin, JourneyEnd Destination, MissRules Rules, int OnFoot = Never);

/// <summary>A time if nothing is missed, and the same whatever is missed. Null if there is none.</summary>
internal readonly record struct TimePair(int? Planned, int? Guaranteed);

/// <summary>Journeys that survive missed connections. Any number of threads may ask at once.</summary>
/// <remarks>
/// Only arrivals within a day count. A window of the timetable is scanned, and doubled until it holds the answer: a
/// strategy that arrives within a window uses no connection beyond it.
/// </remarks>
internal sealed class JourneyPlanner(Moves moves)
{
    private const int JourneyWindow = Day / 16;
    private const int TableWindow = Day / 12;

    private readonly ConcurrentBag<(ProfileScan Scan, ItinerarySearch Search)> _idle = [];
    private readonly JourneyEnd?[] _origins = new JourneyEnd?[moves.Timetable.Schedule.StopCount];

    public Moves Moves => moves;

    /// <summary>For a table, which needs that of every station each time.</summary>
    public JourneyEnd OriginAt(int station) =>
        _origins[station] ??= JourneyEnd.Origin(moves, [.. moves.Timetable.Schedule.PlatformsOf(station)]);

    /// <summary>
    /// The journeys that no other beats in both planned and worst arrival, from the fastest to the safest, with what to
    /// do at each miss. None if the destination cannot be reached.
    /// </summary>
    public List<Itinerary> Front(JourneyWish wish, int start, CancellationToken cancellation) =>
        WithScan(
            (scan, search) =>
            {
                for (int window = JourneyWindow; ; window *= 2)
                {
                    scan.Run(wish.Destination, wish.Rules, new Window(start, start + window), cancellation);
                    var arrivals = Arrivals(scan, wish, start);
                    if (arrivals.Guaranteed is null && window < Day)
                        continue;
                    var front = new FrontSearch(scan, search, TravellerOf(scan, wish, start), cancellation);
                    var found = front.Find(arrivals);
                    if (window == Day || found[0].WorstArrival < Never)
                        return found.ConvertAll(front.Finish);
                }
            }
        );

    /// <summary>The earliest arrival and the best worst arrival from each origin.</summary>
    public TimePair[] Arrivals(JourneyWish[] wishes, int start, CancellationToken cancellation)
    {
        // A few stations may have no service for hours. The window moves on to the first departure from any that is
        // left.
        Window? Next(Window last, IEnumerable<JourneyWish> undecided)
        {
            if (last.Horizon >= start + Day)
                return null;
            int from = Math.Min(FirstDeparture(undecided, last.From), start + Day);
            int length = Math.Max(JourneyWindow, 2 * (last.Horizon - from));
            return new Window(from, Math.Min(from + length, start + Day));
        }

        return Table(
            wishes,
            new(start, start + TableWindow),
            Next,
            (scan, wish) => Arrivals(scan, wish, start),
            cancellation
        );
    }

    /// <summary>The last time to set out from each origin and be on time, within the day before.</summary>
    public TimePair[] Departures(JourneyWish[] wishes, int arriveBy, CancellationToken cancellation)
    {
        Window? Next(Window last, IEnumerable<JourneyWish> _) =>
            last.From > arriveBy - Day
                ? last with
                {
                    From = arriveBy - Math.Min(Day, 2 * (arriveBy - last.From)),
                }
                : null;

        int? Latest(ProfileScan scan, JourneyWish wish, int level)
        {
            int latest = Math.Max(scan.LatestStart(wish.Origin, level) ?? -Never, arriveBy - OnFoot(scan, wish));
            return latest >= scan.Window.From ? latest : null;
        }

        TimePair Read(ProfileScan scan, JourneyWish wish) =>
            new(Latest(scan, wish, 0), Latest(scan, wish, wish.Rules.Misses));

        return Table(wishes, new(arriveBy - TableWindow, arriveBy), Next, Read, cancellation);
    }

    private static TimePair Arrivals(ProfileScan scan, JourneyWish wish, int start)
    {
        int onFoot = scan.InTime(start + OnFoot(scan, wish));
        int? Best(int level) =>
            Math.Min(onFoot, scan.Starting(wish.Origin, start, level)) is < Never and int arrival ? arrival : null;
        return new(Best(0), Best(wish.Rules.Misses));
    }

    /// <summary>One walk: from a stop of the origin, to a stop of the destination, or between two places.</summary>
    private static int OnFoot(ProfileScan scan, JourneyWish wish)
    {
        int least = wish.OnFoot;
        foreach (int stop in wish.Origin.Own)
            least = Math.Min(least, scan.ToGoal(stop));
        foreach (var (stop, seconds) in wish.Origin.Near)
        {
            if (wish.Destination.Own.Contains(stop))
                least = Math.Min(least, seconds);
        }
        return least;
    }

    private Traveller TravellerOf(ProfileScan scan, JourneyWish wish, int start)
    {
        var slots = wish.Origin.Near.SelectMany(
            near => moves.DeparturesAt[near.Place],
            (near, slot) => new Move(slot, near.Seconds)
        );
        return new Traveller(start, [.. slots], OnFoot(scan, wish), wish.Rules.Misses, wish.Rules.IsFirstSafe);
    }

    /// <summary>From any stop near these origins, at this time or later.</summary>
    private int FirstDeparture(IEnumerable<JourneyWish> wishes, int time)
    {
        var timetable = moves.Timetable;
        bool[] isNear = new bool[timetable.Departures.Count];
        foreach (var (stop, _) in wishes.SelectMany(wish => wish.Origin.Near))
        {
            foreach (int slot in moves.DeparturesAt[stop])
                isNear[slot] = true;
        }
        foreach (ref readonly var hop in timetable.Connections.AsSpan(timetable.FirstFrom(time)))
        {
            if (hop.From >= 0 && isNear[hop.From])
                return hop.Departure;
        }
        return Never;
    }

    /// <param name="wishes">They have one destination and the same rules.</param>
    /// <param name="first">The window to start with.</param>
    /// <param name="next">The one after a window, for the wishes that it leaves undecided; null after the last.</param>
    /// <param name="read">One origin's times, as far as the window shows them.</param>
    /// <param name="cancellation">Stops it.</param>
    private TimePair[] Table(
        JourneyWish[] wishes,
        Window first,
        Func<Window, IEnumerable<JourneyWish>, Window?> next,
        Func<ProfileScan, JourneyWish, TimePair> read,
        CancellationToken cancellation
    )
    {
        if (wishes is not [var (_, destination, rules, _), ..])
            return [];
        bool[] mayReach = moves.MayReach(destination.Near.Select(near => near.Place));
        bool MayArrive(ProfileScan scan, JourneyWish wish) =>
            OnFoot(scan, wish) < Never
            || Array.Exists(wish.Origin.Near, near => mayReach[near.Place] && moves.Timetable.IsOpen[near.Place]);

        var rows = new TimePair[wishes.Length];
        List<int> undecided = [.. Enumerable.Range(0, rows.Length)];
        return WithScan(
            (scan, _) =>
            {
                Window? window = first;
                while (window is not null)
                {
                    scan.Run(destination, rules, window.Value, cancellation);
                    undecided.ForEach(row => rows[row] = read(scan, wishes[row]));
                    undecided.RemoveAll(row => rows[row].Guaranteed is not null || !MayArrive(scan, wishes[row]));
                    window = undecided.Count > 0 ? next(window.Value, undecided.Select(row => wishes[row])) : null;
                }
                return rows;
            }
        );
    }

    private T WithScan<T>(Func<ProfileScan, ItinerarySearch, T> work)
    {
        if (!_idle.TryTake(out var tools))
        {
            tools.Scan = new ProfileScan(moves);
            tools.Search = new ItinerarySearch(tools.Scan);
        }
        var result = work(tools.Scan, tools.Search);
        _idle.Add(tools);
        return result;
    }
}
