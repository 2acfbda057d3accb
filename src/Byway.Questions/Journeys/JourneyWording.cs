using Byway.Journeys;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The sentences about a journey, for its summary and its page.</summary>
internal sealed class JourneyWording(JourneyPlan plan)
{
    public string Heading => $"{Travel.From!.Name} to {Travel.To.Name}, {Travel.Today}";

    /// <summary>The answer in a sentence.</summary>
    public string Headline
    {
        get
        {
            if (plan.Front.Count == 0)
            {
                return Travel.IsArriveBy
                    ? $"No journey within 24 hours arrives by {Travel.Clock(Travel.Time)}."
                    : $"No journey arrives within 24 hours of {Travel.Clock(Travel.Time)}.";
            }
            var journey = plan.Journey;
            string times = $"Leave at {Travel.Clock(journey.Departure)} and arrive at {Arrival(journey.Arrival)}";
            if (journey.WorstArrival == Timetable.Never)
                return $"{times}, but there is no guarantee: every journey can strand you {Travel.IfMissed}.";
            if (Arrival(journey.WorstArrival) != Arrival(journey.Arrival))
                return $"{times}, or by {Arrival(journey.WorstArrival)} {Travel.IfMissed}.";
            bool hasRisk = Array.Exists(journey.Rides, ride => ride.IfMissed is not null);
            return hasRisk ? $"{times}, even {Travel.IfMissed}." : $"{times}.";
        }
    }

    /// <summary>What the guarantee costs.</summary>
    public IEnumerable<Message> Remarks
    {
        get
        {
            if (plan.Front.Count == 0)
                yield break;
            if (Travel.IsArriveBy)
                yield return Punctuality;
            if (plan.Front.Count == 1)
            {
                if (!Travel.IsArriveBy && plan.Outcome == Outcome.Optimal && Travel.Rules.Misses > 0)
                    yield return "It is also the fastest journey.";
                yield break;
            }
            var fastest = plan.Fastest;
            string gain = Gap(fastest.Arrival, plan.Journey.Arrival);
            string risk =
                fastest.WorstArrival == Timetable.Never
                    ? "a miss can leave no way on within 24 hours"
                    : $"{Gap(plan.Journey.WorstArrival, fastest.WorstArrival)} later at worst, "
                        + $"at {Arrival(fastest.WorstArrival)}";
            yield return $"The fastest journey arrives {gain} earlier, at {Arrival(fastest.Arrival)}, but {risk}.";
            if (Array.Exists(plan.Journey.Rides, ride => ride.Fallback?.Arrival < plan.Journey.Arrival))
            {
                yield return "The way on after a miss may arrive sooner than the plan, "
                    + "but has changes of its own that could be missed.";
            }
        }
    }

    private Travel Travel => plan.Travel;

    private string Punctuality
    {
        get
        {
            string deadline = Travel.Clock(Travel.Time);
            if (plan.Latest.Guaranteed is not { } latest)
                return $"No departure is sure to arrive by {deadline}. This is the latest that can.";
            return plan.Latest.Planned > latest
                ? $"It is the latest departure that is sure to arrive by {deadline}. "
                    + $"If nothing were missed, {Travel.Clock(plan.Latest.Planned.Value)} would do."
                : $"No later departure arrives by {deadline}.";
        }
    }

    /// <summary>A time, or what it means that there is none.</summary>
    public string Arrival(int time) => time < Timetable.Never ? Travel.ArrivalClock(time) : "stranded";

    /// <summary>"bus 12, tram 4".</summary>
    public string Brief(Itinerary journey) =>
        journey.Rides.Length == 0
            ? "on foot"
            : string.Join(", ", Leg.Of(Travel, journey).Where(leg => leg.Ride is not null).Select(leg => leg.Vehicle));

    /// <summary>"bus 12 towards Harbour, 4 stops".</summary>
    public static string Action(Leg leg)
    {
        if (leg.Ride is not { } ride)
            return leg.Arrival > leg.Departure ? $"walk, {Travel.Minutes(leg.Arrival - leg.Departure)}" : "change";
        string aboard = ride.StaysAboard ? "stay aboard as it becomes " : "";
        return $"{aboard}{leg.Vehicle} towards {leg.Headsign}, {Prose.Count(leg.Halts, "stop")}";
    }

    /// <summary>With its platform, if the feed has a name for that.</summary>
    public string Boarding(Leg leg) =>
        leg.Ride is not null && Travel.Feed.Stops[leg.Stops[0]].Platform is { Length: > 0 } platform
            ? $"{plan.NameOfStart(leg)}, platform {platform}"
            : plan.NameOfStart(leg);

    /// <summary>"2 min to spare"; null unless the leg follows a change.</summary>
    public static string? Slack(Leg leg) =>
        leg is { IsChange: true, Ride: { StaysAboard: false, Slack: var slack } }
            ? $"{(slack == 0 ? "no time" : Travel.Duration(slack))} to spare"
            : null;

    /// <summary>What to do, and when that arrives; null if the leg cannot be missed.</summary>
    public string? IfMissed(Leg leg)
    {
        if (leg.Ride?.IfMissed is null)
            return null;
        if (leg.Ride.Fallback is not { } rest)
            return "no way on within 24 hours";
        var legs = plan.FallbackOf(leg)
            .FindAll(next => next.Ride is not null || plan.NameOfStart(next) != plan.NameOfEnd(next));
        string Step(Leg next, int index)
        {
            string what =
                next.Ride is null ? "walk"
                : next.Ride.StaysAboard ? "stay aboard"
                : next.Vehicle;
            string when = next.Ride is { StaysAboard: false } ? $" at {Travel.Clock(next.Departure)}" : "";
            return index == legs.Count - 1 ? what + when : $"{what}{when} to {plan.NameOfEnd(next)}";
        }

        string steps = legs.Count == 0 ? "walk" : string.Join(", ", legs.Select(Step));
        if (rest.WorstArrival == rest.Arrival)
            return $"{steps}, arriving at {Arrival(rest.Arrival)}";
        string further =
            rest.WorstArrival < Timetable.Never
                ? $"by {Arrival(rest.WorstArrival)} after further misses"
                : "a further miss can strand you";
        return $"{steps}, arriving at {Arrival(rest.Arrival)} ({further})";
    }

    /// <summary>Between two arrivals as they are printed; in seconds if they are printed alike.</summary>
    private static string Gap(int earlier, int later)
    {
        int minutes = (int)(Math.Ceiling(later / 60.0) - Math.Ceiling(earlier / 60.0));
        return Travel.Duration(minutes > 0 ? 60 * minutes : later - earlier);
    }
}
