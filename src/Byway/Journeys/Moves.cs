namespace Byway.Journeys;

/// <summary>A slot or a stop, and how long it takes to get there or from there.</summary>
internal readonly record struct Move(int Place, int Seconds);

/// <summary>Every change or walk that can be made between two vehicles of a timetable, and its time.</summary>
internal sealed class Moves
{
    public const int MostMoves = 50_000_000;

    private readonly Schedule _schedule;
    private readonly int _change;

    // For each pair of stops that is joined at all: the time for vehicles that no rule names.
    private readonly Dictionary<(int From, int To), int> _usual = [];
    private readonly Dictionary<(int From, int To, Vehicles Arriving, Vehicles Leaving), int> _particular = [];

    /// <param name="timetable">Has the slots.</param>
    /// <param name="change">What a change takes where no rule says.</param>
    /// <param name="footpaths">Each takes that much more than its walk.</param>
    /// <exception cref="BywayException">There are more than <see cref="MostMoves"/>.</exception>
    public Moves(Timetable timetable, int change, IEnumerable<Footpath> footpaths)
    {
        Timetable = timetable;
        _schedule = timetable.Schedule;
        _change = change;
        foreach (var (from, to, seconds) in footpaths)
            Join(from, to, change + seconds);
        for (int stop = 0; stop < _schedule.StopCount; stop++)
        {
            foreach (int other in _schedule.PlatformsOf(_schedule.StationOf[stop]))
                Join(stop, other, change);
        }
        foreach (var rule in _schedule.Rules.OrderBy(rule => PlatformsAmong(rule.From, rule.To)))
            Apply(rule);

        var moves = BetweenSlots();
        After = Grouped(timetable.Arrivals.Count, moves, move => (move.From, new Move(move.To, move.Seconds)));
        Before = Grouped(timetable.Departures.Count, moves, move => (move.To, new Move(move.From, move.Seconds)));
    }

    public Timetable Timetable { get; }

    /// <summary>For each slot of arrivals, the slots of departures that can be reached from it.</summary>
    public Move[][] After { get; }

    /// <summary>The same the other way round.</summary>
    public Move[][] Before { get; }

    /// <summary>For each stop, its slots of departures.</summary>
    public ILookup<int, int> DeparturesAt => field ??= Timetable.Departures.AtStops();

    public SlotClasses Classes => field ??= new SlotClasses(After, Before);

    private int[][] Feeders => field ??= FindFeeders();

    /// <summary>The stops that someone on foot reaches from this one.</summary>
    public IEnumerable<Move> WalksFrom(int stop) => After[stop].Where(move => move.Place < _schedule.StopCount);

    /// <summary>The stops from which someone on foot reaches this one.</summary>
    public IEnumerable<Move> WalksTo(int stop) => Before[stop].Where(move => move.Place < _schedule.StopCount);

    /// <summary>For each stop, false if no vehicles and walks lead from it to these, whatever their times.</summary>
    public bool[] MayReach(IEnumerable<int> stops)
    {
        bool[] reaches = new bool[_schedule.StopCount];
        var open = new Stack<int>(stops.Where(stop => Timetable.IsOpen[stop]));
        while (open.TryPop(out int stop))
        {
            if (reaches[stop])
                continue;
            reaches[stop] = true;
            foreach (int feeder in Feeders[stop])
                open.Push(feeder);
        }
        return reaches;
    }

    private static Move[][] Grouped(int count, List<Footpath> moves, Func<Footpath, (int Key, Move Move)> entry)
    {
        var lists = moves.Select(entry).ToLookup(each => each.Key, each => each.Move);
        return [.. Enumerable.Range(0, count).Select(slot => lists[slot].ToArray())];
    }

    private static BywayException TooMany() =>
        new($"The stops are joined by more changes and walks than the limit of {MostMoves:N0}.");

    /// <summary>The reference's order: both trips, a trip and a route, one trip, both routes, one route.</summary>
    private static int Particularity(Vehicles vehicles) =>
        vehicles.Trip >= 0 ? 3
        : vehicles.Route >= 0 ? 1
        : 0;

    private int PlatformsAmong(int from, int to)
    {
        int Count(int stop) => _schedule.PlatformsOf(stop).SequenceEqual([stop]) ? 1 : 0;
        return Count(from) + Count(to);
    }

    private void Join(int from, int to, int seconds)
    {
        _usual[(from, to)] = seconds;
        if (_usual.Count + _particular.Count > MostMoves)
            throw TooMany();
    }

    private void Apply(TransferRule rule)
    {
        int seconds = rule.Seconds + (rule.AddsChange ? _change : 0);
        bool isForAll = rule.Arriving == Vehicles.All && rule.Leaving == Vehicles.All;
        foreach (int from in _schedule.PlatformsOf(rule.From))
        {
            foreach (int to in _schedule.PlatformsOf(rule.To))
            {
                Join(from, to, isForAll ? seconds : _usual.GetValueOrDefault((from, to), Timetable.Never));
                if (!isForAll)
                    _particular[(from, to, rule.Arriving, rule.Leaving)] = seconds;
            }
        }
    }

    private List<Footpath> BetweenSlots()
    {
        var arrivals = Timetable.Arrivals.AtStops();
        if (_usual.Keys.Sum(pair => (long)arrivals[pair.From].Count() * DeparturesAt[pair.To].Count()) > MostMoves)
            throw TooMany();

        var moves = new List<Footpath>();
        foreach (var ((from, to), usual) in _usual)
        {
            foreach (int arrival in arrivals[from])
            {
                foreach (int departure in DeparturesAt[to])
                {
                    bool isPlain = arrival == from && departure == to;
                    int seconds = isPlain ? usual : Particular(arrival, departure) ?? usual;
                    if (seconds < Timetable.Never)
                        moves.Add(new Footpath(arrival, departure, seconds));
                }
            }
        }
        return moves;
    }

    /// <summary>
    /// The time that the most particular rule for two slots gives; null if none names their vehicles.
    /// </summary>
    private int? Particular(int arrival, int departure)
    {
        int from = Timetable.Arrivals.Stops[arrival];
        int to = Timetable.Departures.Stops[departure];
        int? found = null;
        int best = 0;
        foreach (var arriving in Timetable.Arrivals.NamesOf(arrival))
        {
            foreach (var leaving in Timetable.Departures.NamesOf(departure))
            {
                int rank = Particularity(arriving) + Particularity(leaving);
                if (rank < best || !_particular.TryGetValue((from, to, arriving, leaving), out int seconds))
                    continue;
                // Two rules that are as particular as each other both have to be met.
                found = rank == best ? Math.Max(found ?? 0, seconds) : seconds;
                best = rank;
            }
        }
        return found;
    }

    private int[][] FindFeeders()
    {
        var feeders = Timetable.Hops.Union(_usual.Keys).ToLookup(pair => pair.To, pair => pair.From);
        return [.. Enumerable.Range(0, _schedule.StopCount).Select(stop => feeders[stop].ToArray())];
    }
}
