using Byway.Journeys;

namespace Byway.Formats;

/// <summary>A row of stops.txt: a platform, a station, or a part of one.</summary>
internal sealed record Stop(string Id, string Name, string Code, string Platform, Point Place);

/// <summary>The stops of a feed, and the walks between them.</summary>
internal sealed class FeedStops
{
    /// <summary>Along the straight line. On streets that are 30% longer, it is 4.7 km/h.</summary>
    private const double WalkedMetresPerSecond = 1;

    private const double MetresPerDegree = 111_000;

    private readonly TextSet _ids = new();
    private readonly List<Stop> _stops = [];

    public FeedStops(FeedFiles files, Omissions omissions) =>
        files.Read("stops.txt", "stop_id", table => Read(table, omissions));

    public IReadOnlyList<Stop> All => _stops;

    /// <summary>See <see cref="Schedule"/>.</summary>
    public int[] StationOf { get; private set; } = [];

    public Stop this[int stop] => _stops[stop];

    public static int SecondsToWalk(double metres) => (int)Math.Ceiling(metres / WalkedMetresPerSecond);

    /// <summary>-1 if there is no such stop.</summary>
    public int Find(ReadOnlySpan<byte> id) => _ids.IndexOf(id);

    /// <summary>NaN if the stop has no coordinates.</summary>
    public double MetresTo(int stop, Point place) => 1000 * _stops[stop].Place.KilometresTo(place);

    /// <summary>NaN if either has no coordinates.</summary>
    public double MetresBetween(int stop, int other) => MetresTo(stop, _stops[other].Place);

    /// <summary>Both ways between the served stops that are within so many metres. Zero gives none.</summary>
    public IEnumerable<Footpath> Footpaths(bool[] isServed, int metres)
    {
        int[] northward =
        [
            .. Enumerable
                .Range(0, metres > 0 ? _stops.Count : 0)
                .Where(stop => isServed[stop] && _stops[stop].Place.IsKnown)
                .OrderBy(stop => _stops[stop].Place.Y),
        ];
        var places = Array.ConvertAll(northward, stop => _stops[stop].Place);
        double degrees = metres / MetresPerDegree;
        for (int i = 0; i < places.Length; i++)
        {
            var plane = new LocalPlane(places[i]);
            for (int j = i + 1; j < places.Length && places[j].Y <= places[i].Y + degrees; j++)
            {
                if (Math.Abs(plane.Of(places[j]).X) > degrees)
                    continue;
                double distance = MetresBetween(northward[i], northward[j]);
                if (distance > metres)
                    continue;
                yield return new Footpath(northward[i], northward[j], SecondsToWalk(distance));
                yield return new Footpath(northward[j], northward[i], SecondsToWalk(distance));
            }
        }
    }

    private void Read(FeedTable table, Omissions omissions)
    {
        int id = table.Needed("stop_id");
        int name = table.Optional("stop_name");
        int code = table.Optional("stop_code");
        int platform = table.Optional("platform_code");
        int latitude = table.Optional("stop_lat");
        int longitude = table.Optional("stop_lon");
        int parent = table.Optional("parent_station");
        var parents = new List<(int Stop, string Id, long Line)>();
        while (table.Next())
        {
            if (_ids.Add(table[id]) < _stops.Count)
            {
                omissions.Add(table, id, "stop", "an earlier row has the same stop_id");
                continue;
            }
            if (!table[parent].IsEmpty)
                parents.Add((_stops.Count, table.Text(parent), table.Line));
            var place = new Point(table.Degrees(longitude, 180), table.Degrees(latitude, 90));
            // Feeds put stops there whose place is not known.
            if (place == new Point(0, 0))
                place = Point.Unknown;
            _stops.Add(new Stop(table.Text(id), table.Text(name), table.Text(code), table.Text(platform), place));
        }

        int[] parentOf = [.. Enumerable.Range(0, _stops.Count)];
        foreach (var (stop, parentId, line) in parents)
        {
            if (Find(parentId.Encoded()) is >= 0 and int found)
                parentOf[stop] = found;
            else
                omissions.Add(table.Name, line, "parent station", "stops.txt has no such stop_id", parentId.Quoted());
        }
        StationOf = [.. Enumerable.Range(0, _stops.Count).Select(stop => TopOf(stop, parentOf))];
        for (int stop = 0; stop < _stops.Count; stop++)
            _stops[stop] = Completed(_stops[stop], _stops[StationOf[stop]]);
    }

    /// <summary>A boarding area lies in a platform, and that in a station. Any deeper stop stands alone.</summary>
    private static int TopOf(int stop, int[] parentOf)
    {
        int top = parentOf[parentOf[stop]];
        return parentOf[top] == top ? top : stop;
    }

    private static Stop Completed(Stop stop, Stop station) =>
        stop with
        {
            Name = Array.Find([stop.Name, station.Name], name => name.Length > 0) ?? stop.Id,
            Place = stop.Place.IsKnown ? stop.Place : station.Place,
        };
}
