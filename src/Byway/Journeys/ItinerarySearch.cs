using static Byway.Journeys.Timetable;

namespace Byway.Journeys;

/// <summary>Someone who is about to set out.</summary>
/// <param name="Time">The earliest that they can.</param>
/// <param name="Slots">The slots of departures within reach.</param>
/// <param name="OnFoot">The seconds to the destination without any vehicle.</param>
/// <param name="Misses">How many are still to come.</param>
/// <param name="IsFirstSafe">True if the first boarding cannot be missed.</param>
internal sealed record Traveller(int Time, Move[] Slots, int OnFoot, int Misses, bool IsFirstSafe);

/// <summary>The earliest arrival, and then the fewest changes, among the journeys that keep a deadline.</summary>
/// <remarks>
/// A journey's worst arrival is the latest of its own and of those after each miss, which the scan knows. So a deadline
/// only forbids some boardings. Each round adds one boarding, and rides no connection that an earlier one rode.
/// </remarks>
internal sealed class ItinerarySearch(ProfileScan scan)
{
    private readonly Timetable _timetable = scan.Moves.Timetable;
    private readonly Label?[] _ready = new Label?[scan.Moves.Timetable.Departures.Count];
    private readonly Label?[] _alighted = new Label?[scan.Moves.Timetable.Arrivals.Count];
    private readonly List<int> _improved = [];
    private readonly List<int> _useful = [];
    private readonly Stack<(int Connection, Boarding Boarding)> _aboard = [];
    private bool[] _isRidden = [];
    private Traveller _traveller = null!;
    private int _deadline;
    private int _latest;
    private int _round;
    private Label? _best;

    /// <param name="traveller">Within the scan's window.</param>
    /// <param name="deadline">For the worst arrival; <see cref="Never"/> for none.</param>
    /// <param name="latest">For the planned arrival. The tighter it is, the less there is to search.</param>
    public Itinerary? Find(Traveller traveller, int deadline, int latest)
    {
        _traveller = traveller;
        _deadline = deadline;
        _latest = Math.Min(scan.Window.Horizon, Math.Min(deadline, latest));
        Begin();
        for (_round = 1; _round == 1 || _improved.Count > 0; _round++)
        {
            ChangeFromImproved();
            foreach (int connection in _useful)
            {
                if (!_isRidden[connection - scan.First] && TryBoard(connection) is { } boarding)
                    RideFrom(connection, boarding);
            }
        }
        return _best is null ? null : Unfold(_best);
    }

    private void Begin()
    {
        Array.Clear(_ready);
        Array.Clear(_alighted);
        foreach (var (slot, seconds) in _traveller.Slots)
            Reach(slot, new Label(_traveller.Time + seconds, seconds, seconds));
        int onFoot = _traveller.Time + _traveller.OnFoot;
        _best = onFoot <= _latest ? new Label(onFoot, _traveller.OnFoot, _traveller.OnFoot) : null;

        if (_isRidden.Length < scan.End - scan.First)
            _isRidden = new bool[scan.End - scan.First];
        _useful.Clear();
        int end = _timetable.FirstFrom(_latest + 1);
        for (int connection = _timetable.FirstFrom(_traveller.Time); connection < end; connection++)
        {
            if (!IsUseful(connection))
                continue;
            _useful.Add(connection);
            _isRidden[connection - scan.First] = false;
        }
    }

    private bool IsUseful(int connection) =>
        scan.Riding(connection, 0) <= _latest && scan.Riding(connection, _traveller.Misses) <= _deadline;

    private void Reach(int slot, Label label)
    {
        if (_ready[slot] is not { } known || (label.Time, label.Moved).CompareTo((known.Time, known.Moved)) < 0)
            _ready[slot] = label;
    }

    private void ChangeFromImproved()
    {
        foreach (int slot in _improved.Distinct())
        {
            var label = _alighted[slot]!;
            foreach (var (next, seconds) in scan.Moves.After[slot])
            {
                if (_ready[next] is not { } known || label.Time + seconds <= known.Time)
                    Reach(next, label.After(seconds));
            }
        }
        _improved.Clear();
    }

    private Boarding? TryBoard(int connection)
    {
        ref readonly var hop = ref _timetable.Connections[connection];
        if (hop.From < 0 || _ready[hop.From] is not { } ready || ready.Time > hop.Departure)
            return null;
        bool isSafe =
            _traveller.Misses == 0
            || (ready.Boarding is null && _traveller.IsFirstSafe)
            || hop.Departure - ready.Time >= scan.Rules.SafeSlack;
        int? ifMissed = isSafe ? null : scan.LeftBehind(hop, _traveller.Misses - 1);
        return ifMissed > _deadline ? null : new Boarding(ready, connection, ifMissed, StaysAboard: false);
    }

    private void RideFrom(int first, Boarding boarded)
    {
        _aboard.Push((first, boarded));
        while (_aboard.TryPop(out var entry))
        {
            var (connection, boarding) = entry;
            if (!IsUseful(connection) || _isRidden[connection - scan.First])
                continue;
            _isRidden[connection - scan.First] = true;
            ref readonly var hop = ref _timetable.Connections[connection];

            // Nobody walks back along the line to meet a vehicle that also stops nearer.
            if (hop.From >= 0 && _ready[hop.From]?.Moved < boarding.Before.Moved)
                boarding = TryBoard(connection) ?? boarding;
            var arrived = new Label(hop.Arrival, boarding.Before.Moved, 0, boarding, connection, _round);
            if (hop.To >= 0)
                Alight(hop.To, arrived);
            if (hop.Next >= 0)
                _aboard.Push((hop.Next, boarding));
            foreach (int next in hop.Next < 0 ? _timetable.Onward[~hop.Next] : [])
                _aboard.Push((next, new Boarding(arrived, next, IfMissed: null, StaysAboard: true)));
        }
    }

    private void Alight(int slot, Label arrived)
    {
        if (!arrived.Beats(_alighted[slot]))
            return;
        _alighted[slot] = arrived;
        _improved.Add(slot);
        int walk = scan.ToGoal(_timetable.Arrivals.Stops[slot]);
        if (arrived.Time + walk <= _latest && arrived.After(walk).Beats(_best))
            _best = arrived.After(walk);
    }

    private Itinerary Unfold(Label end)
    {
        var rides = new List<Ride>();
        for (var label = end; label.Boarding is { } boarding; label = boarding.Before)
        {
            var (before, first, ifMissed, staysAboard) = boarding;
            int slack = _timetable.Connections[first].Departure - before.Time;
            rides.Insert(0, new Ride(first, label.Last, before.LastMove, slack, staysAboard, ifMissed));
        }
        return new Itinerary(_traveller.Time, [.. rides], end.LastMove, end.Time);
    }

    private sealed record Boarding(Label Before, int Connection, int? IfMissed, bool StaysAboard);

    /// <summary>A way to be somewhere.</summary>
    /// <param name="Time">From when.</param>
    /// <param name="Moved">The seconds of all its changes and walks, which break ties.</param>
    /// <param name="LastMove">Those since its last ride.</param>
    /// <param name="Boarding">How that ride began; null if there was none.</param>
    /// <param name="Last">Its last connection.</param>
    /// <param name="Round">The number of boardings.</param>
    private sealed record Label(
        int Time,
        int Moved,
        int LastMove,
        Boarding? Boarding = null,
        int Last = -1,
        int Round = 0
    )
    {
        public Label After(int seconds) =>
            this with
            {
                Time = Time + seconds,
                Moved = Moved + seconds,
                LastMove = seconds,
            };

        public bool Beats(Label? other) =>
            other is null || (Time, Round, Moved).CompareTo((other.Time, other.Round, other.Moved)) < 0;
    }
}
