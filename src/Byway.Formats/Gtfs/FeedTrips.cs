namespace Byway.Formats;

/// <summary>A row of routes.txt.</summary>
/// <param name="Id">In the feed.</param>
/// <param name="Name">Its short name, or else its long one.</param>
/// <param name="Mode">Such as "bus"; empty if it is not known.</param>
internal sealed record TransitLine(string Id, string Name, string Mode);

/// <summary>A row of trips.txt. <paramref name="Block"/> is -1 if it has none.</summary>
internal readonly record struct FeedTrip(int Route, int Service, string Headsign, int Block, long Line);

/// <summary>A row of frequencies.txt: the trip starts at each headway from the start, and before the end.</summary>
internal readonly record struct Frequency(int Start, int End, int Headway, bool IsExact)
{
    public int Count => Math.Max(0, (End - Start + Headway - 1) / Headway);
}

/// <summary>The routes and trips of a feed.</summary>
internal sealed class FeedTrips
{
    /// <summary>In place of a trip that the feed has, but that was left out.</summary>
    public const int LeftOut = -2;

    public const int MostRepeats = 10_000_000;

    private readonly TextSet _routeIds = new();
    private readonly TextSet _tripIds = new();
    private readonly TextSet _leftOut = new();
    private readonly List<TransitLine> _routes = [];
    private readonly List<FeedTrip> _trips = [];
    private readonly Omissions _omissions;

    public FeedTrips(FeedFiles files, FeedCalendar calendar, Omissions omissions)
    {
        _omissions = omissions;
        files.Read("routes.txt", "route_id", ReadRoutes);
        files.Read("trips.txt", "trip_id", table => ReadTrips(table, calendar));
        files.Read("frequencies.txt", "trip_id", ReadFrequencies);
    }

    /// <summary>What messages call trips.txt.</summary>
    public string File { get; private set; } = "";

    public IReadOnlyList<TransitLine> Routes => _routes;

    public IReadOnlyList<FeedTrip> All => _trips;

    /// <summary>By trip, for those that have any.</summary>
    public Dictionary<int, List<Frequency>> Frequencies { get; } = [];

    public string IdOf(int trip) => _tripIds[trip].Decoded();

    /// <summary>-1 if there is no such trip, or else perhaps <see cref="LeftOut"/>.</summary>
    public int Find(ReadOnlySpan<byte> id) =>
        _tripIds.IndexOf(id) is >= 0 and int trip ? trip
        : _leftOut.IndexOf(id) >= 0 ? LeftOut
        : -1;

    /// <summary>-1 if there is no such route.</summary>
    public int FindRoute(ReadOnlySpan<byte> id) => _routeIds.IndexOf(id);

    /// <summary>Above 99, by the extended types that most European feeds use.</summary>
    private static string ModeOf(int type) =>
        type switch
        {
            0 or 5 or (>= 900 and < 1000) => "tram",
            1 or (>= 400 and < 700) => "metro",
            2 or (>= 100 and < 200) => "train",
            3 or 11 or (>= 700 and < 900) => "bus",
            >= 200 and < 300 => "coach",
            4 or 1000 or 1200 => "ferry",
            6 or 1300 => "cable car",
            7 or 1400 => "funicular",
            12 => "monorail",
            _ => "",
        };

    private void ReadRoutes(FeedTable table)
    {
        int id = table.Needed("route_id");
        int type = table.Optional("route_type");
        int[] names = [table.Optional("route_short_name"), table.Optional("route_long_name"), id];
        while (table.Next())
        {
            if (_routeIds.Add(table[id]) < _routes.Count)
            {
                _omissions.Add(table, id, "route", "an earlier row has the same route_id");
                continue;
            }
            string name = names.Select(table.Text).FirstOrDefault(text => text.Length > 0, "");
            _routes.Add(new TransitLine(table.Text(id), name, ModeOf(table.Whole(type, ifBlank: -1))));
        }
    }

    private void ReadTrips(FeedTable table, FeedCalendar calendar)
    {
        int id = table.Needed("trip_id");
        int routeId = table.Needed("route_id");
        int serviceId = table.Needed("service_id");
        int headsign = table.Optional("trip_headsign");
        int blockId = table.Optional("block_id");
        var blocks = new TextSet();
        File = table.Name;
        while (table.Next())
        {
            int route = FindRoute(table[routeId]);
            int service = calendar.Find(table[serviceId]);
            if (route < 0 || service < 0)
            {
                _leftOut.Add(table[id]);
                string reason = route < 0 ? "routes.txt has no such route_id" : "no calendar has such a service_id";
                _omissions.Add(table, route < 0 ? routeId : serviceId, "trip", reason);
            }
            else if (_tripIds.Add(table[id]) < _trips.Count)
            {
                _omissions.Add(table, id, "trip", "an earlier row has the same trip_id");
            }
            else
            {
                int block = table[blockId].IsEmpty ? -1 : blocks.Add(table[blockId]);
                _trips.Add(new FeedTrip(route, service, table.Text(headsign), block, table.Line));
            }
        }
    }

    private void ReadFrequencies(FeedTable table)
    {
        int id = table.Needed("trip_id");
        int start = table.Needed("start_time");
        int end = table.Needed("end_time");
        int headway = table.Needed("headway_secs");
        int exact = table.Optional("exact_times");
        long repeats = 0;
        while (table.Next())
        {
            int trip = Find(table[id]);
            if (trip == -1)
                _omissions.Add(table, id, "headway", "trips.txt has no such trip_id");
            if (trip < 0)
                continue;
            int seconds = table.Whole(headway, most: FeedTable.LatestHour * 3600);
            var frequency = new Frequency(table.Time(start), table.Time(end), seconds, table.Whole(exact, 1, 0) == 1);
            Frequencies.TryAdd(trip, []);
            if (frequency.Start < 0 || frequency.End < frequency.Start || seconds == 0)
            {
                _omissions.Add(table, id, "headway", "it is zero, or its times are blank or run backwards");
                continue;
            }
            if ((repeats += frequency.Count) > MostRepeats)
                throw table.Error($"the headways make more trips than the limit of {MostRepeats:N0}");
            Frequencies[trip].Add(frequency);
        }
    }
}
