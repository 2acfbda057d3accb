using Byway.Formats;
using Byway.Journeys;
using Byway.Primitives;
using static Byway.Questions.JourneyQuestion;

namespace Byway.Questions;

/// <summary>What a request for a journey says, looked up in its feed, and the words for its times.</summary>
internal sealed class Travel
{
    private readonly JourneyEnd _goal;

    public Travel(Request request)
    {
        Request = request;
        Feed = (request.Subject as FeedSubject ?? throw new Refusal("journey needs a GTFS feed, not a network.")).Feed;
        var date = request.Get(Date);
        // The last day's trips may run past midnight.
        if (date < Feed.FirstDate || date.DayNumber > Feed.LastDate.DayNumber + (Feed.LatestTime / Timetable.Day))
        {
            throw new Refusal(
                $"{Date} {date:O} is outside the feed, which covers {Feed.FirstDate:O} to {Feed.LastDate:O}."
            );
        }
        From = request.Has(Origin) ? Terminus.Find(Feed, Origin, request.Get(Origin)!) : null;
        To = Terminus.Find(Feed, Destination, request.Get(Destination)!);

        (Day, Planner) = Feed.On(date, IsArriveBy, request.Get(JourneyQuestion.Change), request.Get(Walk));
        if (!Day.HasService)
            request.Note($"The feed has no trips for {Today}. It covers {Feed.FirstDate:O} to {Feed.LastDate:O}.");
        Time = Day.Clock.SecondsAt(request.Get(IsArriveBy ? ArriveBy : At));
        double slack = Math.Min(Math.Ceiling(Math.Round(60 * request.Get(SafeAfter).ToDouble(), 6)), Timetable.Never);
        Rules = new MissRules(request.Get(Failures), request.Get(Miss) == Missable.Changes, (int)slack);
        foreach (var end in ((Terminus?[])[From, To]).OfType<Terminus>().Distinct())
            NoteIfClosed(end);
        _goal = EndOf(To, Destination, JourneyEnd.Destination);
    }

    public Request Request { get; }

    public Feed Feed { get; }

    public ServiceDay Day { get; }

    public JourneyPlanner Planner { get; }

    /// <summary>Null for the table from every station.</summary>
    public Terminus? From { get; }

    public Terminus To { get; }

    public MissRules Rules { get; }

    public bool IsArriveBy => Request.Has(ArriveBy);

    /// <summary>That of the departure or of the arrival, whichever was given.</summary>
    public int Time { get; }

    /// <summary>"Wednesday 2025-03-12".</summary>
    public string Today => $"{Day.Clock.Date.DayOfWeek} {Day.Clock.Date:O}";

    /// <summary>"if one change is missed".</summary>
    public string IfMissed
    {
        get
        {
            string noun = Rules.IsFirstSafe ? "change" : "connection";
            return Rules.Misses switch
            {
                0 => "if nothing is missed",
                1 => $"if one {noun} is missed",
                int many => $"if up to {many} {noun}s are missed",
            };
        }
    }

    /// <summary>What the figures rest on.</summary>
    public Message Assumptions
    {
        get
        {
            string trust =
                Rules.SafeSlack < Timetable.Never
                    ? $" A connection with {Duration(Rules.SafeSlack)} to spare is never missed."
                    : "";
            string walks = Request.Get(Walk) > 0 ? $", and walks are up to {Request.Get(Walk):N0} m" : "";
            string change = Duration(Request.Get(JourneyQuestion.Change));
            return $"Vehicles keep to the timetable. "
                + $"A change takes {change} unless the feed says otherwise{walks}.{trust}";
        }
    }

    /// <summary>"1 h 5 min", "4 min 30 s".</summary>
    public static string Duration(int seconds)
    {
        (int Count, string Unit)[] parts = [(seconds / 3600, "h"), (seconds / 60 % 60, "min"), (seconds % 60, "s")];
        string text = string.Join(' ', parts.Where(part => part.Count > 0).Select(part => $"{part.Count} {part.Unit}"));
        return text.Length > 0 ? text : "0 min";
    }

    /// <summary>The same to the minute above, for walks and whole journeys.</summary>
    public static string Minutes(int seconds) => Duration((seconds + 59) / 60 * 60);

    public JourneyWish WishFrom(int station) => new(Planner.OriginAt(station), _goal, Rules);

    public JourneyWish WishFrom(Terminus origin)
    {
        double metres =
            origin.Stops.Length + To.Stops.Length == 0 ? 1000 * origin.Place.KilometresTo(To.Place) : double.NaN;
        var start = EndOf(origin, Origin, JourneyEnd.Origin);
        // Two places are a walk apart if that is no longer than the walks to and from their stops may be.
        bool isWalk = metres <= Math.Max(2 * Request.Get(Walk), Farthest(start) + Farthest(_goal));
        return new JourneyWish(start, _goal, Rules, isWalk ? FeedStops.SecondsToWalk(metres) : Timetable.Never);
    }

    /// <summary>For an answer that lacks a journey, which the dates beyond the feed might have had.</summary>
    public void NoteEndOfFeed()
    {
        if (IsArriveBy && Day.Clock.Date == Feed.FirstDate)
            Request.Note($"The feed begins on {Feed.FirstDate:O}, so it has no journeys on the day before.");
        if (Day.Clock.Date >= Feed.LastDate)
            Request.Note($"The feed ends on {Feed.LastDate:O}, so it has no journeys on the day after.");
    }

    /// <summary>"08:05", with the weekday if it is not that of the date. Seconds are cut off.</summary>
    public string Clock(int seconds)
    {
        var moment = Day.Clock.At(seconds);
        return DateOnly.FromDateTime(moment.DateTime) == Day.Clock.Date ? $"{moment:HH:mm}" : $"{moment:HH:mm ddd}";
    }

    /// <summary>The same for an arrival, which must not look earlier than it is.</summary>
    public string ArrivalClock(int seconds) => Clock(seconds + 59);

    /// <summary>In ISO 8601, with the offset from UTC; null for no time.</summary>
    public string? Stamp(int? seconds) =>
        seconds is < Timetable.Never and int known ? $"{Day.Clock.At(known):yyyy-MM-ddTHH:mm:sszzz}" : null;

    private static int Farthest(JourneyEnd end) => end.Near.Max(move => (int?)move.Seconds) ?? 0;

    private void NoteIfClosed(Terminus end)
    {
        if (end.Stops.Length == 0 || Array.Exists(end.Stops, stop => Day.Timetable.IsOpen[stop]) || !Day.HasService)
            return;
        string cure = end.Place.IsKnown ? $" To walk to the nearest stops, give @{end.Place.Y},{end.Place.X}." : "";
        Request.Note($"Nobody can board or alight at {end.Name} on {Today}.{cure}");
    }

    private JourneyEnd EndOf(Terminus terminus, Parameter parameter, Func<Moves, int[], JourneyEnd> ofStops) =>
        terminus.Stops.Length > 0
            ? ofStops(Planner.Moves, terminus.Stops)
            : terminus.Surroundings(
                Feed,
                Day.HasService ? Day.Timetable.IsOpen : Feed.Schedule.IsServed,
                parameter,
                Request.Get(Walk)
            );
}
