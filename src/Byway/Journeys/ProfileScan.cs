using System.Runtime.CompilerServices;
using static Byway.Journeys.Timetable;

namespace Byway.Journeys;

/// <summary>A part of a timetable.</summary>
/// <param name="From">Earlier departures are left out.</param>
/// <param name="Horizon">A later arrival counts as none.</param>
internal readonly record struct Window(int From, int Horizon);

/// <summary>The best worst arrival at one destination, from everywhere and for each number of misses left.</summary>
/// <remarks>
/// It is the profile form of Connection Scan. A miss looks only at later departures, so one backward pass serves all
/// numbers of misses, which are called levels. A departure is pushed to the slots that can change to it, so that
/// alighting takes one look-up. Its memory is reused by the next scan.
/// </remarks>
internal sealed class ProfileScan(Moves moves)
{
    private const int CheckEvery = 0xFFFF;

    private readonly Connection[] _connections = moves.Timetable.Connections;
    private readonly Move[][] _before = moves.Classes.Before;
    private readonly int[] _classOfArrival = moves.Classes.OfArrival;
    private readonly int[] _classOfDeparture = moves.Classes.OfDeparture;
    private readonly int[] _stopOfArrival = moves.Timetable.Arrivals.Stops.ToArray();
    private readonly int[] _stopOfDeparture = moves.Timetable.Departures.Stops.ToArray();
    private readonly int[] _toGoal = new int[moves.Timetable.Schedule.StopCount];

    // By class of arrivals, stop, class of departures and connection of the window; and each then by level.
    private Profile[] _alighted = [];
    private Profile[] _waiting = [];
    private (int Risky, int Safe)[] _offered = [];
    private int[] _rides = [];
    private int _levels;
    private int _safeSlack;
    private int _safeLevel;

    public Moves Moves => moves;

    public MissRules Rules { get; private set; } = new(0);

    /// <summary>The first connection of the window.</summary>
    public int First { get; private set; }

    /// <summary>The one after its last.</summary>
    public int End { get; private set; }

    public Window Window { get; private set; }

    public void Run(JourneyEnd destination, MissRules rules, Window window, CancellationToken cancellation)
    {
        Reset(destination, rules, window);
        for (int last = End - 1; last >= First; last--)
        {
            if ((last & CheckEvery) == 0)
                cancellation.ThrowIfCancellationRequested();
            if (_connections[last].Arrival > _connections[last].Departure)
                Relax(last);
            else
                last = RelaxInstants(last);
        }
    }

    /// <summary>The walk from a stop to the destination, in seconds.</summary>
    public int ToGoal(int stop) => _toGoal[stop];

    /// <summary>The best worst arrival of someone aboard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Riding(int connection, int level) =>
        connection < End ? _rides[((connection - First) * _levels) + level] : Never;

    /// <summary>
    /// The best worst arrival of someone whom a connection has left behind, with this many misses left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeftBehind(in Connection missed, int level)
    {
        int stop = _stopOfDeparture[missed.From];
        int now = missed.Departure + 1;
        int here = _waiting[(stop * _levels) + level].At(now);
        int elsewhere = _alighted[(_classOfArrival[stop] * _levels) + level].At(now);
        return Math.Min(InTime(now + _toGoal[stop]), Math.Min(here, elsewhere));
    }

    /// <summary>
    /// The best worst arrival by any vehicle. It holds for no misses and for all, but for none between.
    /// </summary>
    public int Starting(JourneyEnd origin, int time, int level)
    {
        int best = Never;
        foreach (var (stop, seconds) in origin.Near)
            best = Math.Min(best, _waiting[(stop * _levels) + level].At(time + seconds));
        return best;
    }

    /// <summary>The last time to set out for a vehicle and arrive by the horizon; null if there is none.</summary>
    public int? LatestStart(JourneyEnd origin, int level) =>
        origin.Near.Max(move => _waiting[(move.Place * _levels) + level].Latest - move.Seconds);

    public int InTime(int arrival) => arrival <= Window.Horizon ? arrival : Never;

    private static void Clear(ref Profile[] profiles, int count)
    {
        if (profiles.Length < count)
            Array.Resize(ref profiles, count);
        foreach (ref var profile in profiles.AsSpan(0, count))
            profile.Clear();
    }

    private static void Fill<T>(ref T[] items, long count, T value)
    {
        if (items.Length < count)
            items = GC.AllocateUninitializedArray<T>(checked((int)count));
        items.AsSpan(0, (int)count).Fill(value);
    }

    private void Reset(JourneyEnd destination, MissRules rules, Window window)
    {
        Rules = rules;
        Window = window;
        First = moves.Timetable.FirstFrom(window.From);
        End = moves.Timetable.FirstFrom(window.Horizon + 1);
        _levels = rules.Misses + 1;
        _safeSlack = rules.SafeSlack;
        _safeLevel = rules.IsFirstSafe ? rules.Misses : -1;
        Clear(ref _alighted, moves.Classes.ArrivalCount * _levels);
        Clear(ref _waiting, _toGoal.Length * _levels);
        Fill(ref _offered, _before.Length * _levels, (Never, Never));
        Fill(ref _rides, (long)(End - First) * _levels, Never);
        Array.Fill(_toGoal, Never);
        foreach (var (stop, seconds) in destination.Near)
            _toGoal[stop] = seconds;
    }

    /// <summary>Connections that take no time may feed each other in any order. Returns the first of them.</summary>
    private int RelaxInstants(int last)
    {
        int first = Math.Max(First, moves.Timetable.FirstFrom(_connections[last].Departure));
        bool hasChanged;
        do
        {
            hasChanged = false;
            for (int connection = last; connection >= first; connection--)
                hasChanged |= Relax(connection);
        } while (hasChanged && first < last);
        return first;
    }

    /// <summary>True if riding the connection has become better.</summary>
    private bool Relax(int connection)
    {
        ref readonly var hop = ref _connections[connection];
        if (hop.Arrival > Window.Horizon)
            return false;
        int onFoot = hop.To < 0 ? Never : InTime(hop.Arrival + _toGoal[_stopOfArrival[hop.To]]);
        var rides = _rides.AsSpan((connection - First) * _levels, _levels);
        bool hasChanged = false;
        for (int level = 0; level < rides.Length; level++)
        {
            int ride = Math.Min(onFoot, hop.Next >= 0 ? Riding(hop.Next, level) : RidingOnward(~hop.Next, level));
            if (hop.To >= 0)
                ride = Math.Min(ride, _alighted[(_classOfArrival[hop.To] * _levels) + level].At(hop.Arrival));
            if (ride == Never)
                break;
            if (ride >= rides[level])
                continue;
            rides[level] = ride;
            hasChanged = true;
            if (hop.From >= 0)
                Offer(hop, level, ride);
        }
        return hasChanged;
    }

    private int RidingOnward(int list, int level)
    {
        int best = Never;
        foreach (int next in moves.Timetable.Onward[list])
            best = Math.Min(best, Riding(next, level));
        return best;
    }

    /// <summary>
    /// Departures come latest first, so only one that beats the best of its class is worth changing to.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(in Connection hop, int level, int ride)
    {
        int departures = _classOfDeparture[hop.From];
        ref var best = ref _offered[(departures * _levels) + level];
        ref var waiting = ref _waiting[(_stopOfDeparture[hop.From] * _levels) + level];
        bool isSafeToWait = level == 0 || level == _safeLevel;
        if (isSafeToWait)
            waiting.Add(hop.Departure, ride);
        if (ride >= best.Risky && (isSafeToWait || ride >= waiting.At(hop.Departure)))
            return;

        int worst = level == 0 ? ride : Math.Max(ride, LeftBehind(hop, level - 1));
        if (!isSafeToWait)
            waiting.Add(hop.Departure, worst);
        if (worst < best.Risky)
            Push(departures, level, hop.Departure, best.Risky = worst);
        if (_safeSlack == Never || worst == ride)
            return;
        if (!isSafeToWait)
            waiting.Add(hop.Departure - _safeSlack, ride);
        if (ride < best.Safe)
            Push(departures, level, hop.Departure - _safeSlack, best.Safe = ride);
    }

    private void Push(int departures, int level, int time, int arrival)
    {
        foreach (var (arrivals, seconds) in _before[departures])
            _alighted[(arrivals * _levels) + level].Add(time - seconds, arrival);
    }
}
