using Byway.Formats;
using Byway.Journeys;

namespace Byway.Questions;

/// <summary>Which boardings can be missed.</summary>
public enum Missable
{
    /// <summary>All but the first.</summary>
    Changes,

    /// <summary>The first too.</summary>
    Any,
}

/// <summary>The question <c>journey</c>, which is asked of a <see cref="Feed"/>.</summary>
public static class JourneyQuestion
{
    /// <summary>Without it, the answer is a table from every station.</summary>
    public static readonly Parameter<string?> Origin = new(
        "origin",
        Syntax.Text("STOP"),
        "Where to start: a stop's id or name, or @LAT,LON. Without it, a table from every station.",
        "--from"
    )
    {
        Rank = ParameterRank.Ends,
    };

    /// <summary>A stop's id or name, or <c>@LAT,LON</c>.</summary>
    public static readonly Parameter<string?> Destination = new(
        "destination",
        Syntax.Text("STOP"),
        "Where to go: a stop's id or name, or @LAT,LON.",
        "--to"
    )
    {
        Rank = ParameterRank.Ends,
    };

    /// <summary>That of <see cref="At"/> or <see cref="ArriveBy"/>.</summary>
    public static readonly Parameter<DateOnly> Date = new(
        "date",
        new Syntax<DateOnly>(ParameterKind.Text, "YYYY-MM-DD", "a date as YYYY-MM-DD")
        {
            Accepts = date => date.Year is >= 1900 and < 9999,
            Parse = text => ServiceClock.DateIn(text),
        },
        "The day of the journey."
    );

    /// <summary>The earliest time to set out, on the clocks of the feed's agency.</summary>
    public static readonly Parameter<TimeOnly> At = new("at", ClockTime, "Set out at this time or later.");

    /// <summary>Asks for the latest departure that is on time whatever is missed.</summary>
    public static readonly Parameter<TimeOnly> ArriveBy = new(
        "arrive_by",
        ClockTime,
        "Find the latest departure that arrives by this time, whatever is missed."
    );

    /// <summary>The most boardings that are missed.</summary>
    public static readonly Parameter<int> Failures = new(
        "failures",
        Syntax.Count("K", most: 9),
        "Up to so many connections are missed."
    )
    {
        DefaultText = "1",
    };

    /// <summary>Whether the first boarding can be missed.</summary>
    public static readonly Parameter<Missable> Miss = new(
        "miss",
        Syntax.Choice(("changes", Missable.Changes), ("any", Missable.Any)),
        "What can be missed: only changes, or the first vehicle too."
    )
    {
        DefaultText = "changes",
    };

    /// <summary>In minutes.</summary>
    public static readonly Parameter<Length> SafeAfter = new(
        "safe_after",
        Syntax.Number("MINUTES"),
        "A connection with this much time to spare is never missed."
    );

    /// <summary>In seconds.</summary>
    public static readonly Parameter<int> Change = new(
        "change",
        Syntax.Count("SECONDS", most: 7200),
        "The time that a change takes, where the feed does not say."
    )
    {
        DefaultText = "120",
    };

    /// <summary>In metres, along a straight line.</summary>
    public static readonly Parameter<int> Walk = new(
        "walk",
        Syntax.Count("METRES", most: 2000),
        "The longest walk between two stops that the feed does not join."
    )
    {
        DefaultText = "400",
    };

    /// <summary>The journey by public transport with the best worst arrival.</summary>
    public static readonly Question Question = new(
        "journey",
        "Which journey by public transport arrives first if connections are missed?"
    )
    {
        Subject = FeedSubject.Kind,
        Needs = [Destination, Date],
        Takes = [Origin, At, ArriveBy, Failures, Miss, SafeAfter, Change, Walk],
        Rules =
        [
            Rule.Excludes(At, ArriveBy),
            Rule.Never(request => !request.Has(At) && !request.Has(ArriveBy), $"journey needs {At} or {ArriveBy}."),
        ],
        Files = [".json", ".csv", ".geojson", ".html"],
        Solve = request =>
            request.Has(Origin)
                ? new JourneyPlan(new Travel(request)).Answer()
                : new StationTable(new(request)).Answer(),
    };

    private static Syntax<TimeOnly> ClockTime =>
        new(ParameterKind.Text, "HH:MM", "a time from 00:00 to 23:59")
        {
            Parse = text =>
                ServiceClock.TryParse(text.Encoded(), out int seconds) && seconds < Timetable.Day
                    ? new TimeOnly(TimeSpan.TicksPerSecond * seconds)
                    : null,
        };
}
