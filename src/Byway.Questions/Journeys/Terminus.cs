using Byway.Formats;
using Byway.Journeys;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>An end of a journey, as the user named it: some stops, or a place near some.</summary>
/// <param name="Name">What an answer calls it.</param>
/// <param name="Stops">None for a place.</param>
/// <param name="Place">Where it is, if that is known.</param>
internal sealed record Terminus(string Name, int[] Stops, Point Place)
{
    /// <summary>Stations of one name that are this close to each other count as one.</summary>
    private const double SameStationMetres = 400;

    private const double FarthestMetres = 5000;
    private const int MostListed = 12;

    private static Terminus OfStop(Feed feed, int stop) =>
        new(feed.Stops[stop].Name, [.. feed.Schedule.PlatformsOf(stop)], feed.Stops[stop].Place);

    /// <summary>By id, then by name, then by the code that a stop's sign shows.</summary>
    public static Terminus Find(Feed feed, Parameter parameter, string text)
    {
        text = text.Trim();
        if (feed.Stops.Find(text.Encoded()) is >= 0 and int stop)
            return OfStop(feed, stop);
        if (Snapper.PlaceIn(text) is { } place)
            return new(text, [], place);

        int[] stations =
        [
            .. Called(feed, text, each => each.Name).Select(each => feed.Stops.StationOf[each]).Distinct(),
        ];
        if (stations.Length == 0)
            stations = [.. Called(feed, text, each => each.Code)];
        if (stations.Length == 0)
        {
            string hint = text.StartsWith('@')
                ? " A place is written @LAT,LON, in degrees."
                : Suggestions.For(text, feed.Stations.Select(station => feed.Stops[station].Name));
            throw new Refusal($"{parameter}: {feed.Name} has no stop {text.Quoted()}.{hint}", RefusalKind.NotFound);
        }
        if (!stations.All(one => stations.All(other => one == other || AreNear(feed, one, other))))
            throw Ambiguous(feed, parameter, text, stations);
        return OfStop(feed, stations[0]) with { Stops = [.. stations.SelectMany(feed.Schedule.PlatformsOf)] };
    }

    /// <summary>
    /// For a place: the stops within the longest walk, or else within that much more than the nearest.
    /// </summary>
    public JourneyEnd Surroundings(Feed feed, bool[] isOpen, Parameter parameter, int walk)
    {
        var stops = Enumerable
            .Range(0, feed.Stops.All.Count)
            .Where(stop => isOpen[stop] && feed.Stops[stop].Place.IsKnown)
            .Select(stop => (Stop: stop, Metres: feed.Stops.MetresTo(stop, Place)))
            .ToList();
        if (stops.Count == 0)
            throw new Refusal($"{parameter}: the stops of {feed.Name} have no coordinates. Name one of them.");
        var (nearest, metres) = stops.MinBy(each => each.Metres);
        if (metres > FarthestMetres)
        {
            throw new Refusal(
                $"{parameter}: {Name} is {Snapper.Distance(metres / 1000)} from the nearest stop, "
                    + $"{feed.Stops[nearest].Name}. A place is written @LAT,LON, the latitude first."
            );
        }
        double reach = metres <= walk ? walk : metres + walk;
        var near = stops.Where(each => each.Metres <= reach);
        return new JourneyEnd([], [.. near.Select(each => new Move(each.Stop, FeedStops.SecondsToWalk(each.Metres)))]);
    }

    private static bool AreNear(Feed feed, int one, int other) =>
        feed.Stops.MetresBetween(one, other) <= SameStationMetres;

    /// <summary>
    /// The stops that have this text. Those in stations without any trip count only if there are no others.
    /// </summary>
    private static List<int> Called(Feed feed, string text, Func<Stop, string> textOf)
    {
        var stops = Enumerable
            .Range(0, text.Length > 0 ? feed.Stops.All.Count : 0)
            .Where(stop => textOf(feed.Stops[stop]).Equals(text, StringComparison.OrdinalIgnoreCase))
            .ToList();
        var served = stops.FindAll(stop => Array.BinarySearch(feed.Stations, feed.Stops.StationOf[stop]) >= 0);
        return served.Count > 0 ? served : stops;
    }

    private static Refusal Ambiguous(Feed feed, Parameter parameter, string text, int[] stations)
    {
        string Line(int station)
        {
            HashSet<int> platforms = [.. feed.Schedule.PlatformsOf(station)];
            var lines = feed
                .Schedule.StopTimes.Index()
                .Where(trip => Array.Exists(trip.Item, time => time.IsOpen && platforms.Contains(time.Stop)))
                .Select(trip => feed.Trips.Routes[feed.Trips.All[trip.Index].Route].Name);
            var (id, name, _, _, place) = feed.Stops[station];
            string where = place.IsKnown ? $" at @{place.Y:0.0000},{place.X:0.0000}" : "";
            string served = lines.Distinct().Order(StringComparer.Ordinal).Listed();
            return $"\n  {id}: {name}{where}, {(served is "" ? "closed" : $"on {served}")}";
        }

        string more = stations.Length > MostListed ? $"\n  and {stations.Length - MostListed:N0} more" : "";
        Message cause = $"{parameter}: {stations.Length:N0} stations are called {text.Quoted()}. Give the id of one:";
        return new Refusal(cause + string.Concat(stations.Take(MostListed).Select(Line)) + more);
    }
}
