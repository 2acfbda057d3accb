using Byway.Journeys;
using static Byway.Journeys.Timetable;

namespace Byway.Tests;

/// <summary>
/// A small random timetable, and its journeys by their definition. Times are small, so that ties abound.
/// </summary>
internal sealed class JourneyOracle
{
    private readonly int _change;
    private readonly Footpath[] _footpaths;
    private readonly (int From, int To)[] _links;
    private readonly Hop[] _hops;

    public JourneyOracle(Random random)
    {
        // Slow timetables outgrow the planner's first window, and some pass the limit of a day.
        Unit = random.Next(3) == 0 ? random.Next(200, 3000) : 1;
        int stops = random.Next(3, 8);
        int trips = random.Next(4, 22);
        int[] stationOf = [.. Enumerable.Range(0, stops).Select(stop => random.Next(4) == 0 ? stops : stop), stops];
        int[] routeOf = [.. Enumerable.Range(0, trips).Select(_ => random.Next(3))];

        StopTime[] Times()
        {
            int now = random.Next(30);
            StopTime Next(int _)
            {
                int arrival = now += random.Next(4);
                now += random.Next(5) / 4;
                return new(random.Next(stops), arrival * Unit, now * Unit, random.Next(9) > 0, random.Next(9) > 0);
            }
            return [.. Enumerable.Range(0, random.Next(2, 5)).Select(Next)];
        }

        Vehicles Some() =>
            random.Next(4) switch
            {
                0 => Vehicles.OfTrip(random.Next(trips)),
                1 => Vehicles.OfRoute(random.Next(3)),
                _ => Vehicles.All,
            };

        TransferRule Rule()
        {
            int from = random.Next(stops + 1);
            int to = random.Next(2) == 0 ? from : random.Next(stops + 1);
            int seconds = random.Next(5) == 0 ? Never : random.Next(4) * Unit;
            return new(from, to, Some(), Some(), seconds, AddsChange: seconds < Never && random.Next(4) == 0);
        }

        T[] Several<T>(int most, Func<T> make) => [.. Enumerable.Range(0, random.Next(most)).Select(_ => make())];

        Schedule = new Schedule(stationOf, routeOf, [.. routeOf.Select(_ => Times())], Several(12, Rule));
        _change = random.Next(3) * Unit;
        _footpaths = Several(4, () => new Footpath(random.Next(stops), random.Next(stops), random.Next(3) * Unit));
        _links = Several(8, () => (random.Next(trips), random.Next(trips)));
        _hops =
        [
            .. Schedule.StopTimes.SelectMany(
                (times, trip) => times.Skip(1).Select((to, position) => new Hop(trip, position, times[position], to))
            ),
        ];
    }

    public int Unit { get; }

    public Schedule Schedule { get; }

    public JourneyPlanner Planner()
    {
        TripRun[] runs = [.. Enumerable.Range(0, Schedule.RouteOf.Length).Select(trip => new TripRun(trip, 0))];
        var timetable = new Timetable(Schedule, runs, _links, 0, 50 * Unit);
        return new JourneyPlanner(new Moves(timetable, _change, _footpaths));
    }

    public int[] Platforms(int stop) => Members(stop) is [_, ..] members ? members : [stop];

    /// <summary>Each pair of planned and worst arrival that no other beats, with its fewest changes.</summary>
    public List<(int Arrival, int Worst, int Changes)> Front(
        int[] from,
        int[] to,
        int start,
        int horizon,
        MissRules rules
    )
    {
        int InTime(int time) => time <= horizon ? time : Never;
        int ToGoal(int stop) => to.Contains(stop) ? 0 : to.Min(goal => Change(stop, -1, goal, -1));
        int Finish(Hop hop) => hop.To.Alights ? InTime(hop.To.Arrival + ToGoal(hop.To.Stop)) : Never;

        // By misses left: the best worst arrival after each hop was missed.
        var afterMiss = new List<Dictionary<Hop, int>>();
        int Risk(Hop hop, int ready, int misses) =>
            misses == 0 || hop.From.Departure - ready >= rules.SafeSlack ? 0 : afterMiss[misses - 1][hop];

        for (int misses = 0; misses < rules.Misses; misses++)
        {
            var riding = _hops.ToDictionary(hop => hop, Finish);
            int Best(IEnumerable<(Hop Hop, int Ready)> choices) =>
                choices
                    .Select(next => Math.Max(riding[next.Hop], Risk(next.Hop, next.Ready, misses)))
                    .Append(Never)
                    .Min();

            bool hasChanged = true;
            while (hasChanged)
            {
                hasChanged = false;
                foreach (var hop in _hops)
                {
                    int best = Aboard(hop).Select(next => riding[next]).Append(Best(Changes(hop))).Min();
                    hasChanged |= best < riding[hop];
                    riding[hop] = Math.Min(riding[hop], best);
                }
            }

            int LeftBehind(Hop missed)
            {
                var (stop, now) = (missed.From.Stop, missed.From.Departure + 1);
                int Ready(Hop next) => now + (next.From.Stop == stop ? 0 : Change(stop, -1, next.From.Stop, next.Trip));
                return Math.Min(InTime(now + ToGoal(stop)), Best(Boardable(Ready)));
            }
            afterMiss.Add(_hops.ToDictionary(hop => hop, LeftBehind));
        }

        // Every journey, by rounds of boarding.
        int onFoot = InTime(start + from.Min(ToGoal));
        List<(int Arrival, int Worst, int Changes)> all = [(onFoot, onFoot, 0)];
        var seen = new HashSet<(Hop, int)>();
        int AtStart(Hop hop) =>
            start + from.Min(stop => stop == hop.From.Stop ? 0 : Change(stop, -1, hop.From.Stop, -1));
        var round = new Queue<(Hop Hop, int Risk)>(
            Boardable(AtStart)
                .Select(first => (first.Hop, rules.IsFirstSafe ? 0 : Risk(first.Hop, first.Ready, rules.Misses)))
        );
        for (int changes = 0; round.Count > 0; changes++)
        {
            var next = new Queue<(Hop, int)>();
            while (round.TryDequeue(out var state))
            {
                if (!seen.Add(state))
                    continue;
                all.Add((Finish(state.Hop), Math.Max(Finish(state.Hop), state.Risk), changes));
                foreach (var hop in Aboard(state.Hop))
                    round.Enqueue((hop, state.Risk));
                foreach (var (hop, ready) in Changes(state.Hop))
                    next.Enqueue((hop, Math.Max(state.Risk, Risk(hop, ready, rules.Misses))));
            }
            round = next;
        }

        List<(int Arrival, int Worst, int Changes)> front = [];
        foreach (var journey in all.Where(journey => journey.Arrival < Never).Order())
        {
            if (front.Count == 0 || journey.Worst < front[^1].Worst)
                front.Add(journey);
        }
        return front;
    }

    /// <summary>Fails unless the journey can be made as it says, from these stops to those.</summary>
    public void Check(Timetable timetable, Itinerary journey, int[] from, int[] to, bool followsMiss = false)
    {
        Hop HopOf(int connection) =>
            Array.Find(_hops, hop => (hop.Trip, hop.Position) == timetable.OriginOf(connection))!;

        Hop? last = null;
        foreach (var ride in journey.Rides)
        {
            var first = HopOf(ride.First);
            if (ride.StaysAboard)
            {
                Assert.Contains(first, Aboard(last!));
            }
            else if (last is not null)
            {
                Assert.Contains((first, first.From.Departure - ride.Slack), Changes(last));
            }
            else
            {
                int trip = followsMiss ? first.Trip : -1;
                int walk = from.Min(stop => stop == first.From.Stop ? 0 : Change(stop, -1, first.From.Stop, trip));
                Assert.True(first.From.Boards && journey.Departure + walk <= first.From.Departure);
            }
            last = HopOf(ride.Last);
            Assert.True(last.Trip == first.Trip && last.Position >= first.Position);

            if (followsMiss || ride.IfMissed is not { } worst)
                continue;
            Assert.Equal(worst, ride.Fallback?.WorstArrival ?? Never);
            if (ride.Fallback is not { } fallback)
                continue;
            Assert.Equal(first.From.Departure + 1, fallback.Departure);
            Check(timetable, fallback, [first.From.Stop], to, followsMiss: true);
        }
        int[] ends = last is null ? from : [last.To.Stop];
        int lastWalk = ends.Min(end => to.Min(goal => goal == end ? 0 : Change(end, -1, goal, -1)));
        Assert.True(last?.To.Alights != false);
        Assert.Equal((last?.To.Arrival ?? journey.Departure) + lastWalk, journey.Arrival);
    }

    private int[] Members(int stop) =>
        [.. Enumerable.Range(0, Schedule.StopCount).Where(other => other != stop && Schedule.StationOf[other] == stop)];

    private IEnumerable<Hop> Aboard(Hop hop) =>
        hop.Position + 2 < Schedule.StopTimes[hop.Trip].Length
            ? _hops.Where(next => next.Trip == hop.Trip && next.Position == hop.Position + 1)
            : _hops.Where(next =>
                next.Position == 0 && _links.Contains((hop.Trip, next.Trip)) && next.From.Departure >= hop.To.Arrival
            );

    private IEnumerable<(Hop Hop, int Ready)> Boardable(Func<Hop, int> ready) =>
        _hops
            .Select(hop => (Hop: hop, Ready: ready(hop)))
            .Where(each => each.Hop.From.Boards && each.Ready <= each.Hop.From.Departure);

    private List<(Hop Hop, int Ready)> Changes(Hop hop) =>
        hop.Changes ??= hop.To.Alights
            ? [.. Boardable(next => hop.To.Arrival + Change(hop.To.Stop, hop.Trip, next.From.Stop, next.Trip))]
            : [];

    /// <summary>A trip of -1 is someone on foot.</summary>
    private int Change(int from, int arriving, int to, int leaving)
    {
        bool Covers(int named, int stop) => named == stop || named == Schedule.StationOf[stop];
        bool Names(Vehicles vehicles, int trip) =>
            vehicles == Vehicles.All
            || (trip >= 0 && (vehicles.Trip == trip || vehicles.Route == Schedule.RouteOf[trip]));
        int Platform(int stop) => Members(stop).Length == 0 ? 1 : 0;
        static (int Trips, int Routes) Rank(TransferRule rule) =>
            (
                new[] { rule.Arriving, rule.Leaving }.Count(side => side.Trip >= 0),
                new[] { rule.Arriving, rule.Leaving }.Count(side => side.Route >= 0)
            );

        var rules = Schedule
            .Rules.Where(rule => Covers(rule.From, from) && Covers(rule.To, to))
            .Where(rule => Names(rule.Arriving, arriving) && Names(rule.Leaving, leaving))
            .GroupBy(
                rule => (rule.Arriving, rule.Leaving),
                (_, alike) => alike.OrderBy(rule => Platform(rule.From) + Platform(rule.To)).Last()
            )
            .ToList();
        if (rules.Count > 0)
        {
            return rules
                .Where(rule => Rank(rule) == rules.Max(Rank))
                .Max(rule => rule.Seconds + (rule.AddsChange ? _change : 0));
        }
        if (Schedule.StationOf[from] == Schedule.StationOf[to])
            return _change;
        return _footpaths
            .Where(path => (path.From, path.To) == (from, to))
            .Select(path => _change + path.Seconds)
            .LastOrDefault(Never);
    }

    private sealed class Hop(int trip, int position, StopTime from, StopTime to)
    {
        public int Trip => trip;
        public int Position => position;
        public StopTime From => from;
        public StopTime To => to;
        public List<(Hop, int)>? Changes { get; set; }
    }
}
