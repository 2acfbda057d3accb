using Byway.Journeys;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// A timetable of public transport, read from GTFS. Load it once, and ask from any number of threads.
/// </summary>
public sealed class Feed
{
    private const int DaysKept = 3;

    private readonly List<Message> _notes = [];
    private readonly OrderedDictionary<(DateOnly, bool, int, int), Lazy<(ServiceDay, JourneyPlanner)>> _days = [];

    private Feed(FeedFiles files)
    {
        files.Check(
            ["stop_times.txt", "stops.txt", "routes.txt", "trips.txt"],
            ["agency.txt", "calendar.txt", "calendar_dates.txt", "frequencies.txt", "transfers.txt"]
        );
        Name = files.Name;
        Zone = ReadAgencies(files);
        Calendar = new FeedCalendar(files);
        Stops = new FeedStops(files, Omissions);
        Trips = new FeedTrips(files, Calendar, Omissions);
        var reader = new StopTimesReader(Stops, Trips, Omissions);
        var times = reader.Read(files);
        Interpolated = reader.Interpolated;
        Transfers = new FeedTransfers(files, Stops, Trips, Omissions);
        Schedule = new Schedule(
            Stops.StationOf,
            [.. Trips.All.Select(trip => trip.Route)],
            times,
            [.. Transfers.Rules]
        );
        _notes.AddRange(Omissions.All.Select(omission => omission.Note));

        int[] made = [.. Enumerable.Range(0, times.Length).Where(trip => times[trip].Length > 0)];
        (FirstDate, LastDate) = Calendar.Span([.. made.Select(trip => Trips.All[trip].Service)])
            ?? throw new NetworkFormatException(Name, Message.Join(" ", ["no trip runs on any date.", .. _notes]));
        LatestTime = made.Max(trip => times[trip][^1].Arrival + ShiftsOf(trip).DefaultIfEmpty().Max());
        if (
            Stops.All.Where((stop, index) => Schedule.IsServed[index] && !stop.Place.IsKnown).Count()
            is > 0
                and int lost
        )
        {
            _notes.Add(
                $"{lost:N0} of the stops have no coordinates, so only the walks that the feed lists lead to them."
            );
        }
        if (Trips.Frequencies.Values.Count(periods => periods.Exists(period => !period.IsExact)) is > 0 and int loose)
            _notes.Add($"{loose:N0} of the trips have only a headway. They are taken to leave exactly at each.");
    }

    /// <summary>The path that it was read from.</summary>
    public string Name { get; }

    /// <summary>The first on which any trip runs.</summary>
    public DateOnly FirstDate { get; }

    /// <summary>The last on which any trip runs.</summary>
    public DateOnly LastDate { get; }

    /// <summary>What was assumed or left out in reading it, in sentences.</summary>
    public IReadOnlyList<string> Notes => _notes.ConvertAll(note => note.ToString());

    internal IReadOnlyList<Message> Remarks => _notes;

    internal List<string> Agencies { get; } = [];

    internal TimeZoneInfo Zone { get; }

    internal Omissions Omissions { get; } = new();

    internal FeedCalendar Calendar { get; }

    internal FeedStops Stops { get; }

    internal FeedTrips Trips { get; }

    internal FeedTransfers Transfers { get; }

    internal Schedule Schedule { get; }

    /// <inheritdoc cref="StopTimesReader.Interpolated"/>
    internal int Interpolated { get; }

    /// <summary>The last arrival of any service day, in its seconds.</summary>
    internal int LatestTime { get; }

    /// <summary>The stations that any trip calls at. A stop that is in no station counts as one.</summary>
    internal int[] Stations =>
        field ??= [.. Stops.StationOf.Where((_, stop) => Schedule.IsServed[stop]).Distinct().Order()];

    /// <summary>Reads a zip archive or a folder.</summary>
    /// <exception cref="NetworkFormatException">It is no feed, is damaged, or passes a limit.</exception>
    public static Feed Load(string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Load(path, null, cancellation);
    }

    /// <inheritdoc cref="FeedFiles(string, Stream?, CancellationToken)"/>
    internal static Feed Load(string path, Stream? content, CancellationToken cancellation)
    {
        using var files = new FeedFiles(path, content, cancellation);
        return new Feed(files);
    }

    /// <summary>How much later than its own times a trip is made, for each of its runs in a day.</summary>
    internal IEnumerable<int> ShiftsOf(int trip) =>
        Trips.Frequencies.TryGetValue(trip, out var periods)
            ? periods.SelectMany(
                period => Enumerable.Range(0, period.Count),
                (period, run) => period.Start + (run * period.Headway) - Schedule.StopTimes[trip][0].Departure
            )
            : [0];

    /// <summary>A date's timetable with its changes and walks. The last few that were asked for are kept.</summary>
    /// <param name="date">Within the feed.</param>
    /// <param name="looksBack">See <see cref="ServiceDay"/>.</param>
    /// <param name="change">In seconds.</param>
    /// <param name="walk">In metres.</param>
    internal (ServiceDay Day, JourneyPlanner Planner) On(DateOnly date, bool looksBack, int change, int walk)
    {
        (ServiceDay, JourneyPlanner) Make()
        {
            var day = new ServiceDay(this, date, looksBack);
            var moves = new Moves(day.Timetable, change, Stops.Footpaths(Schedule.IsServed, walk));
            return (day, new JourneyPlanner(moves));
        }

        var key = (date, looksBack, change, walk);
        Lazy<(ServiceDay, JourneyPlanner)>? kept;
        lock (_days)
        {
            _days.Remove(key, out kept);
            _days[key] = kept ??= new(Make);
            if (_days.Count > DaysKept)
                _days.RemoveAt(0);
        }
        return kept.Value;
    }

    private TimeZoneInfo ReadAgencies(FeedFiles files)
    {
        string zone = "";
        files.Read("agency.txt", "agency_name", table =>
        {
            int name = table.Optional("agency_name");
            int zoneName = table.Optional("agency_timezone");
            while (table.Next())
            {
                Agencies.Add(table.Text(name));
                zone = zone.Length > 0 ? zone : table.Text(zoneName);
            }
        });
        if (TimeZoneInfo.TryFindSystemTimeZoneById(zone, out var found))
            return found;
        string cause =
            zone.Length == 0 ? "The feed names no time zone" : $"This machine has no time zone {zone.Quoted()}";
        _notes.Add($"{cause}, so its times are labelled UTC, and the clocks are taken never to change.");
        return TimeZoneInfo.Utc;
    }
}
