using Byway.Journeys;

namespace Byway.Questions;

/// <summary>A leg, with the journey that it belongs to.</summary>
/// <param name="Role">"route", "shortest", or "detour" for what to do after a miss.</param>
/// <param name="Missed">For a detour, the number of the route's leg that was missed.</param>
/// <param name="Number">From 1.</param>
/// <param name="Leg">The leg.</param>
internal sealed record ListedLeg(string Role, int? Missed, int Number, Leg Leg);

/// <summary>The answer of <c>journey</c> from one origin, and its fields.</summary>
internal sealed class JourneyPlan
{
    public JourneyPlan(Travel travel)
    {
        Travel = travel;
        var wish = travel.WishFrom(travel.From!);
        var cancellation = travel.Request.Timed;
        Start = travel.Time;
        if (travel.IsArriveBy)
        {
            Latest = travel.Planner.Departures([wish], travel.Time, cancellation)[0];
            if ((Latest.Guaranteed ?? Latest.Planned) is not { } start)
                return;
            Start = start;
        }
        Front = travel.Planner.Front(wish, Start, cancellation);
        if (Outcome == Outcome.Infeasible)
            Front.RemoveAll(journey => journey.Arrival > travel.Time);
    }

    public Travel Travel { get; }

    /// <summary>What lengths count from: the given time, or else the latest departure.</summary>
    public int Start { get; }

    /// <summary>For a time to arrive by, the latest departures.</summary>
    public TimePair Latest { get; }

    /// <summary>From the fastest to the safest.</summary>
    public List<Itinerary> Front { get; } = [];

    public Itinerary Journey => Front[^1];

    public Itinerary Fastest => Front[0];

    public Outcome Outcome =>
        Front.Count == 0 ? Outcome.Unreachable
        : Travel.IsArriveBy && Latest.Guaranteed is null ? Outcome.Infeasible
        : Journey.WorstArrival == Timetable.Never ? Outcome.NoGuarantee
        : Outcome.Optimal;

    /// <summary>Those of the journey, of what to do at each miss, and of the fastest if that is another.</summary>
    public IEnumerable<ListedLeg> AllLegs
    {
        get
        {
            var own = Listed("route", null, Leg.Of(Travel, Journey));
            var detours = own.SelectMany(listed => Listed("detour", listed.Number, FallbackOf(listed.Leg)));
            return [.. own, .. detours, .. Listed("shortest", null, Front.Count > 1 ? Leg.Of(Travel, Fastest) : [])];
        }
    }

    /// <summary>None if the leg cannot be missed, or there is no way on.</summary>
    public List<Leg> FallbackOf(Leg leg) => leg.Ride?.Fallback is { } rest ? Leg.Of(Travel, rest, leg.Stops[0]) : [];

    public string NameOfStart(Leg leg) => leg.Stops[0] < 0 ? Travel.From!.Name : Travel.Feed.Stops[leg.Stops[0]].Name;

    public string NameOfEnd(Leg leg) => leg.Stops[^1] < 0 ? Travel.To.Name : Travel.Feed.Stops[leg.Stops[^1]].Name;

    public Answer Answer()
    {
        if (Outcome != Outcome.Optimal || Fastest.WorstArrival == Timetable.Never)
            Travel.NoteEndOfFeed();
        var answer = new Answer(Travel.Request, Outcome, () => new JourneyReport(this)) { IsEmpty = Front.Count == 0 }
            .Add("from", Holds.Text, Travel.From!.Name)
            .Add("to", Holds.Text, Travel.To.Name);
        if (Travel.IsArriveBy)
        {
            answer.AddLazy("latest_departure", Holds.Text, () => Travel.Stamp(Latest.Guaranteed));
            answer.AddLazy("latest_without_misses", Holds.Text, () => Travel.Stamp(Latest.Planned));
        }
        if (Front.Count == 0)
            return answer.Add("length", Holds.Number, Length.Infinite).Add("worst_case", Holds.Number, Length.Infinite);
        answer.Sheet = Sheet;
        return Describe(answer, Journey)
            .AddLazy("shortest", Holds.Answer, () => PartFor(Fastest))
            .Add("front", Holds.Answers, Parts.Of(Front, journey => PartFor(journey)));
    }

    /// <summary>A row for each of <see cref="AllLegs"/>.</summary>
    public Table Sheet()
    {
        var table = new Table<ListedLeg>(Travel.Request, AllLegs)
            .Add("role", Holds.Text, row => row.Role)
            .Add("missed_leg", Holds.Count, row => row.Missed)
            .Add("leg", Holds.Count, row => row.Number);
        return WithColumns(table, row => row.Leg);
    }

    private static List<ListedLeg> Listed(string role, int? missed, List<Leg> legs) =>
        [.. legs.Select((leg, index) => new ListedLeg(role, missed, index + 1, leg))];

    private Answer PartFor(Itinerary journey, int leftAt = -1) => Describe(new Answer(Travel.Request), journey, leftAt);

    private Length Since(int time) => time < Timetable.Never ? time - Start : Length.Infinite;

    private Answer Describe(Answer answer, Itinerary journey, int leftAt = -1)
    {
        Cell Fallback(Leg leg) => leg.Ride?.Fallback is { } rest ? PartFor(rest, leg.Stops[0]) : default(Cell);

        Table Legs() =>
            WithColumns(new Table<Leg>(Travel.Request, Leg.Of(Travel, journey, leftAt)), leg => leg)
                .Add("if_missed", Holds.Answer, Fallback, isWritten: leftAt < 0);

        return answer
            .Add("length", Holds.Number, Since(journey.Arrival))
            .Add("worst_case", Holds.Number, Since(journey.WorstArrival))
            .AddLazy("departure", Holds.Text, () => Travel.Stamp(journey.Departure))
            .AddLazy("arrival", Holds.Text, () => Travel.Stamp(journey.Arrival))
            .AddLazy("worst_arrival", Holds.Text, () => Travel.Stamp(journey.WorstArrival))
            .Add("changes", Holds.Count, journey.Changes)
            .AddLazy("legs", Holds.Table, () => Legs());
    }

    private Table<TRow> WithColumns<TRow>(Table<TRow> table, Func<TRow, Leg> legOf)
    {
        Table<TRow> Add(string name, Holds holds, Func<Leg, Cell> cell) =>
            table.Add(name, holds, row => cell(legOf(row)));
        string? Id(int stop) => stop < 0 ? null : Travel.Feed.Stops[stop].Id;

        Add("mode", Holds.Text, leg => leg.Mode);
        Add("line", Holds.Text, leg => leg.Line?.Name);
        Add("headsign", Holds.Text, leg => leg.Headsign);
        Add("trip", Holds.Text, leg => leg.Trip < 0 ? null : Travel.Feed.Trips.IdOf(leg.Trip));
        Add("from_stop", Holds.Text, leg => Id(leg.Stops[0]));
        Add("from_name", Holds.Text, leg => NameOfStart(leg));
        Add("departure", Holds.Text, leg => Travel.Stamp(leg.Departure));
        Add("to_stop", Holds.Text, leg => Id(leg.Stops[^1]));
        Add("to_name", Holds.Text, leg => NameOfEnd(leg));
        Add("arrival", Holds.Text, leg => Travel.Stamp(leg.Arrival));
        Add("stays_aboard", Holds.Truth, leg => leg.Ride?.StaysAboard == true);
        Add("can_be_missed", Holds.Truth, leg => leg.Ride?.IfMissed is not null);
        Add("slack", Holds.Count, leg =>
            leg is { IsChange: true, Ride.StaysAboard: false } ? leg.Ride.Slack : default(Cell)
        );
        return Add("worst_if_missed", Holds.Text, leg => Travel.Stamp(leg.Ride?.IfMissed));
    }
}
