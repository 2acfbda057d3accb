using Byway.Journeys;
using static Byway.Journeys.Timetable;

namespace Byway.Tests;

public class JourneyPlannerTests
{
    [Fact]
    public void The_front_and_the_table_are_those_of_the_definition()
    {
        int tradeOffs = 0;
        int seated = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var oracle = new JourneyOracle(random);
            var planner = oracle.Planner();
            for (int question = 0; question < 4; question++)
            {
                var (wish, from, to) = Draw(random, oracle, planner);
                int start = random.Next(15) * oracle.Unit;
                var expected = oracle.Front(from, to, start, start + Day, wish.Rules);

                var front = planner.Front(wish, start, default);
                var found = front.Select(journey => (journey.Arrival, journey.WorstArrival, journey.Changes));
                Assert.Equal($"{seed}: {string.Concat(expected)}", $"{seed}: {string.Concat(found)}");
                front.ForEach(journey => oracle.Check(planner.Moves.Timetable, journey, from, to));
                Assert.All(front, journey => Assert.True(journey.Departure >= start));
                Assert.Equal(Best(expected), planner.Arrivals([wish], start, default)[0]);
                tradeOffs += front.Count > 1 ? 1 : 0;
                seated += front.Exists(journey => journey.Rides.Any(ride => ride.StaysAboard)) ? 1 : 0;
            }
        }
        Assert.True(tradeOffs >= 10 && seated >= 10, $"{tradeOffs} trade-offs, and {seated} stay aboard");
    }

    [Fact]
    public void A_table_has_what_each_origin_gets_by_itself()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var oracle = new JourneyOracle(random);
            var planner = oracle.Planner();
            var (wish, _, _) = Draw(random, oracle, planner);
            int start = random.Next(15) * oracle.Unit;
            var stops = Enumerable.Range(0, oracle.Schedule.StopCount);
            JourneyWish[] wishes = [.. stops.Select(stop => wish with { Origin = planner.OriginAt(stop) })];

            var alone = wishes.Select(each =>
                planner.Front(each, start, default).ConvertAll(journey => (journey.Arrival, journey.WorstArrival, 0))
            );
            Assert.Equal(alone.Select(Best), planner.Arrivals(wishes, start, default));
        }
    }

    [Fact]
    public void The_latest_departure_is_on_time_and_a_second_later_is_not()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var oracle = new JourneyOracle(random);
            var planner = oracle.Planner();
            var (wish, from, to) = Draw(random, oracle, planner);
            int deadline = random.Next(15, 45) * oracle.Unit;
            TimePair From(int start) => Best(oracle.Front(from, to, start, deadline, wish.Rules));

            var (planned, guaranteed) = planner.Departures([wish], deadline, default)[0];
            Assert.Null(From(planned + 1 ?? deadline - Day).Planned);
            Assert.Null(From(guaranteed + 1 ?? deadline - Day).Guaranteed);
            Assert.True(planned is null || From(planned.Value).Planned is not null);
            Assert.True(guaranteed is null || From(guaranteed.Value).Guaranteed is not null);
        }
    }

    [Fact]
    public void A_profile_gives_the_best_arrival_of_the_entries_not_yet_past()
    {
        var random = new Random(1);
        var profile = default(Profile);
        List<(int Time, int Arrival)> entries = [];
        for (int i = 0; i < 400; i++)
        {
            int time = random.Next(1000);
            entries.Add((time, time + random.Next(30)));
            profile.Add(time, entries[^1].Arrival);
            int now = random.Next(1000);
            Assert.Equal(
                entries.Where(each => each.Time >= now).Min(each => (int?)each.Arrival) ?? Never,
                profile.At(now)
            );
        }
    }

    private static TimePair Best(List<(int Arrival, int Worst, int Changes)> front) =>
        front.Count == 0 ? default : new(front[0].Arrival, front[^1].Worst < Never ? front[^1].Worst : null);

    private static (JourneyWish, int[], int[]) Draw(Random random, JourneyOracle oracle, JourneyPlanner planner)
    {
        int[] from = oracle.Platforms(random.Next(oracle.Schedule.StopCount));
        int[] to = oracle.Platforms(random.Next(oracle.Schedule.StopCount));
        int slack = random.Next(3) == 0 ? random.Next(6) * oracle.Unit : Never;
        var rules = new MissRules(random.Next(5) / 2 + random.Next(2), IsFirstSafe: random.Next(3) > 0, slack);
        var moves = planner.Moves;
        return (new JourneyWish(JourneyEnd.Origin(moves, from), JourneyEnd.Destination(moves, to), rules), from, to);
    }
}
