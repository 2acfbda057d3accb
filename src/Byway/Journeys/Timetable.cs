namespace Byway.Journeys;

/// <summary>A vehicle's way from one stop to the next.</summary>
/// <param name="Departure">In seconds from the start of the timetable's day.</param>
/// <param name="Arrival">Likewise.</param>
/// <param name="From">The slot in which it is boarded; -1 if nobody may board.</param>
/// <param name="To">The slot in which it is left; -1 if nobody may alight.</param>
/// <param name="Next">
/// The run's next connection. After its last, the complement of a position in <see cref="Timetable.Onward"/>.
/// </param>
internal record struct Connection(int Departure, int Arrival, int From, int To, int Next);

/// <summary>The connections of a day and of the days around it, in order of departure.</summary>
/// <remarks>Of those that leave together, the ones that take no time come first.</remarks>
internal sealed class Timetable
{
    /// <summary>Later than any time. Adding a time to it does not overflow.</summary>
    public const int Never = int.MaxValue / 4;

    public const int Day = 86_400;

    public const int MostConnections = 100_000_000;

    private readonly int _from;
    private readonly int _until;
    private readonly (int Run, int Position)[] _origins;

    // Where the connections of each key end, once they are placed. See Key.
    private readonly int[] _ends;

    /// <param name="schedule">Has the trips.</param>
    /// <param name="runs">Those that are made.</param>
    /// <param name="links">Pairs of runs, where one may stay aboard from the end of the first to the second.</param>
    /// <param name="from">The earliest departure to keep.</param>
    /// <param name="until">The latest.</param>
    /// <exception cref="BywayException">There are more than <see cref="MostConnections"/>.</exception>
    public Timetable(Schedule schedule, TripRun[] runs, IEnumerable<(int From, int To)> links, int from, int until)
    {
        if (runs.Sum(run => (long)schedule.StopTimes[run.Trip].Length) > MostConnections)
            throw new BywayException($"The days around this date pass the limit of {MostConnections:N0} connections.");
        Schedule = schedule;
        Runs = runs;
        _from = from;
        _until = until;
        Arrivals = new Slots(schedule, schedule.Rules.Select(rule => (rule.From, rule.Arriving)));
        Departures = new Slots(schedule, schedule.Rules.Select(rule => (rule.To, rule.Leaving)));

        _ends = new int[2 * (until - from + 1)];
        int count = CountByKey();
        Connections = GC.AllocateUninitializedArray<Connection>(count);
        _origins = GC.AllocateUninitializedArray<(int, int)>(count);
        Link(links, [.. Enumerable.Range(0, runs.Length).Select(Place)]);
    }

    public Schedule Schedule { get; }

    public TripRun[] Runs { get; }

    public Connection[] Connections { get; }

    public Slots Arrivals { get; }

    public Slots Departures { get; }

    /// <summary>Lists of the connections as which a vehicle goes on after a run. The first is empty.</summary>
    public List<int[]> Onward { get; } =
    [
        [],
    ];

    /// <summary>Each pair of stops that some run goes between.</summary>
    public (int From, int To)[] Hops => field ??= FindHops();

    /// <summary>For each stop, whether anyone can board or alight there.</summary>
    public bool[] IsOpen => field ??= FindOpenStops();

    /// <summary>The position of the first connection that leaves at this time or later.</summary>
    public int FirstFrom(int time) => time <= _from ? 0 : _ends[(2 * (Math.Min(time, _until + 1) - _from)) - 1];

    /// <summary>A connection's run, and the position among its trip's stop times of the stop that it leaves.</summary>
    public (int Run, int Position) OriginOf(int connection) => _origins[connection];

    private int Key(int departure, int arrival) =>
        departure < _from || departure > _until ? -1 : (2 * (departure - _from)) + (arrival > departure ? 1 : 0);

    private int CountByKey()
    {
        foreach (var (trip, shift) in Runs)
        {
            var times = Schedule.StopTimes[trip];
            for (int i = 0; i + 1 < times.Length; i++)
            {
                if (Key(times[i].Departure + shift, times[i + 1].Arrival + shift) is >= 0 and int key)
                    _ends[key]++;
            }
        }
        int total = 0;
        foreach (ref int count in _ends.AsSpan())
            (count, total) = (total, total + count);
        return total;
    }

    /// <summary>Returns the run's very first and very last connection, each -1 if it was not kept.</summary>
    private (int First, int Last) Place(int run)
    {
        var (trip, shift) = Runs[run];
        var times = Schedule.StopTimes[trip];
        int first = -1;
        int previous = -1;
        for (int i = 0; i + 1 < times.Length; i++)
        {
            int departure = times[i].Departure + shift;
            int arrival = times[i + 1].Arrival + shift;
            if (Key(departure, arrival) is not (>= 0 and int key))
            {
                previous = -1;
                continue;
            }
            int place = _ends[key]++;
            int from = times[i].Boards ? Departures.For(times[i].Stop, trip) : -1;
            int to = times[i + 1].Alights ? Arrivals.For(times[i + 1].Stop, trip) : -1;
            Connections[place] = new Connection(departure, arrival, from, to, Next: ~0);
            _origins[place] = (run, i);
            if (previous >= 0)
                Connections[previous].Next = place;
            if (i == 0)
                first = place;
            previous = place;
        }
        return (first, previous);
    }

    private void Link(IEnumerable<(int From, int To)> links, (int First, int Last)[] ends)
    {
        var usable = links
            .Select(link => (From: ends[link.From].Last, To: ends[link.To].First))
            .Where(link => link is { From: >= 0, To: >= 0 })
            .Where(link => Connections[link.From].Arrival <= Connections[link.To].Departure);
        foreach (var onward in usable.GroupBy(link => link.From, link => link.To))
        {
            Connections[onward.Key].Next = ~Onward.Count;
            Onward.Add([.. onward.Distinct()]);
        }
    }

    private bool[] FindOpenStops()
    {
        bool[] isOpen = new bool[Schedule.StopCount];
        foreach (int trip in Runs.Select(run => run.Trip).Distinct())
        {
            foreach (var time in Schedule.StopTimes[trip])
                isOpen[time.Stop] |= time.IsOpen;
        }
        return isOpen;
    }

    private (int, int)[] FindHops()
    {
        HashSet<(int, int)> hops = [];
        foreach (int trip in Runs.Select(run => run.Trip).Distinct())
        {
            var times = Schedule.StopTimes[trip];
            for (int i = 0; i + 1 < times.Length; i++)
                hops.Add((times[i].Stop, times[i + 1].Stop));
        }
        foreach (var (connection, hop) in Connections.Index().Where(entry => entry.Item.Next < ~0))
        {
            var (run, position) = _origins[connection];
            foreach (int next in Onward[~hop.Next])
                hops.Add((StopOf(run, position + 1), StopOf(_origins[next].Run, 0)));
        }
        return [.. hops];

        int StopOf(int run, int position) => Schedule.StopTimes[Runs[run].Trip][position].Stop;
    }
}
