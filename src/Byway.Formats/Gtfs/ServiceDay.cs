using Byway.Journeys;

namespace Byway.Formats;

/// <summary>What runs on one date of a feed, with the trips that the days around it lend.</summary>
internal sealed class ServiceDay
{
    /// <summary>A vehicle that waits longer between two trips of its block may go away meanwhile.</summary>
    private const int LongestLayover = 15 * 60;

    // The clocks may change by up to this much.
    private const int Margin = 2 * 3600;

    private readonly Feed _feed;
    private readonly List<TripRun> _runs = [];
    private readonly List<DateOnly> _dates = [];

    /// <param name="feed">Has the trips.</param>
    /// <param name="date">Within the feed.</param>
    /// <param name="looksBack">True if journeys may begin on the day before.</param>
    public ServiceDay(Feed feed, DateOnly date, bool looksBack)
    {
        _feed = feed;
        Clock = new ServiceClock(date, feed.Zone);
        int from = (looksBack ? -Timetable.Day : 0) - Margin;
        int until = (2 * Timetable.Day) + Margin;
        for (int day = (from - feed.LatestTime - Margin) / Timetable.Day; day <= 2; day++)
            AddRuns(date.AddDays(day), from, until);
        HasService = _dates.Contains(date);
        Timetable = new Timetable(feed.Schedule, [.. _runs], ListedLinks().Concat(BlockLinks()), from, until);
    }

    public ServiceClock Clock { get; }

    public Timetable Timetable { get; }

    /// <summary>False if no trip has this date as its own.</summary>
    public bool HasService { get; }

    private StopTime[] TimesOf(int run) => _feed.Schedule.StopTimes[_runs[run].Trip];

    private int Start(int run) => TimesOf(run)[0].Departure + _runs[run].Shift;

    private int End(int run) => TimesOf(run)[^1].Arrival + _runs[run].Shift;

    private void AddRuns(DateOnly date, int from, int until)
    {
        bool[] isRunning = _feed.Calendar.RunningOn(date);
        int start = Clock.StartOf(date);
        foreach (var (trip, times) in _feed.Schedule.StopTimes.Index())
        {
            if (times.Length == 0 || !isRunning[_feed.Trips.All[trip].Service])
                continue;
            foreach (int shift in _feed.ShiftsOf(trip))
            {
                if (times[^1].Arrival + start + shift < from || times[0].Departure + start + shift > until)
                    continue;
                _runs.Add(new TripRun(trip, start + shift));
                _dates.Add(date);
            }
        }
    }

    /// <summary>
    /// A trip goes on as the next run of another on its service day, or on the next if that one is earlier.
    /// </summary>
    private IEnumerable<(int, int)> ListedLinks()
    {
        var links = _feed.Transfers.Links.Where(link => link.Value).Select(link => link.Key).ToList();
        var runsOf = Enumerable.Range(0, links.Count > 0 ? _runs.Count : 0).ToLookup(run => _runs[run].Trip);
        foreach (var (first, second) in links)
        {
            foreach (int run in runsOf[first].Where(_ => runsOf.Contains(second)))
            {
                bool repeats = _feed.Trips.Frequencies.ContainsKey(second);
                int ownEnd = End(run) - Clock.StartOf(_dates[run]);
                bool isNextDay = !repeats && _feed.Schedule.StopTimes[second][0].Departure < ownEnd;
                var date = _dates[run].AddDays(isNextDay ? 1 : 0);
                var later = runsOf[second]
                    .Where(next => next != run && _dates[next] == date && Start(next) >= End(run));
                foreach (int next in later.OrderBy(Start).Take(1))
                    yield return (run, next);
            }
        }
    }

    /// <summary>Trips that follow each other in a block, unless transfers.txt says what becomes of the first.</summary>
    private IEnumerable<(int, int)> BlockLinks()
    {
        var links = _feed.Transfers.Links;
        HashSet<int> listed = [.. links.Where(link => link.Value).Select(link => link.Key.From)];
        var blocks = Enumerable
            .Range(0, _runs.Count)
            .Where(run => _feed.Trips.All[_runs[run].Trip].Block >= 0)
            .Where(run => !_feed.Trips.Frequencies.ContainsKey(_runs[run].Trip))
            .OrderBy(Start)
            .GroupBy(run => (_feed.Trips.All[_runs[run].Trip].Block, _dates[run]));
        foreach (var (run, next) in blocks.SelectMany(block => block.Zip(block.Skip(1))))
        {
            var trips = (From: _runs[run].Trip, To: _runs[next].Trip);
            bool staysThere =
                TimesOf(run)[^1].Stop == TimesOf(next)[0].Stop && Start(next) - End(run) <= LongestLayover;
            if (staysThere && !listed.Contains(trips.From) && !links.ContainsKey(trips))
                yield return (run, next);
        }
    }
}
