using Byway.Journeys;

namespace Byway.Questions;

/// <summary>A station's times: arrivals, or departures if the question has a time to arrive by.</summary>
/// <param name="Station">Its stop.</param>
/// <param name="Times">In the day's seconds.</param>
/// <param name="Fastest">The seconds between the question's time and the planned one.</param>
/// <param name="WorstCase">Likewise for the guaranteed one.</param>
internal readonly record struct StationRow(int Station, TimePair Times, Length Fastest, Length WorstCase)
{
    /// <summary>What misses can cost. It is infinite if they can strand, and null if there is no journey.</summary>
    public Length? Exposure =>
        Times switch
        {
            (null, _) => null,
            (_, null) => Length.Infinite,
            var (planned, guaranteed) => Math.Abs(guaranteed.Value - planned.Value),
        };
}

/// <summary>The answer of <c>journey</c> from every station, and its fields.</summary>
internal sealed class StationTable
{
    public StationTable(Travel travel)
    {
        Travel = travel;
        var feed = travel.Feed;
        var wishes = Array.ConvertAll(feed.Stations, station => travel.WishFrom(station));
        var times = travel.IsArriveBy
            ? travel.Planner.Departures(wishes, travel.Time, travel.Request.Timed)
            : travel.Planner.Arrivals(wishes, travel.Time, travel.Request.Timed);

        if (Array.Exists(times, pair => pair.Guaranteed is null))
            travel.NoteEndOfFeed();

        Length Span(int? time) => time is { } known ? Math.Abs(known - travel.Time) : Length.Infinite;
        Rows =
        [
            .. feed.Stations.Zip(times, (at, pair) =>
                new StationRow(at, pair, Span(pair.Planned), Span(pair.Guaranteed))
            ),
        ];
    }

    public Travel Travel { get; }

    /// <summary>In the order of stops.txt.</summary>
    public StationRow[] Rows { get; }

    public Table Table =>
        new Table<StationRow>(Travel.Request, Rows)
            .Add("stop", Holds.Text, row => Travel.Feed.Stops[row.Station].Id)
            .Add("name", Holds.Text, row => Travel.Feed.Stops[row.Station].Name)
            .Add("shortest", Holds.Number, row => row.Fastest)
            .Add("worst_case", Holds.Number, row => row.WorstCase)
            .Add(Travel.IsArriveBy ? "latest_without_misses" : "earliest_arrival", Holds.Text, row =>
                Travel.Stamp(row.Times.Planned)
            )
            .Add(Travel.IsArriveBy ? "latest_departure" : "worst_arrival", Holds.Text, row =>
                Travel.Stamp(row.Times.Guaranteed)
            );

    public Answer Answer() =>
        new Answer(Travel.Request, Outcome.Optimal, () => new StationReport(this))
            .Add("to", Holds.Text, Travel.To.Name)
            .AddRows("rows", Table);
}
