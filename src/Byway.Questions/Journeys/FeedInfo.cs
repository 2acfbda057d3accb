using Byway.Formats;

namespace Byway.Questions;

/// <summary>The answer of <c>info</c> for a timetable.</summary>
internal sealed class FeedInfo(Feed feed) : Report
{
    private int Stops => feed.Schedule.IsServed.Count(isServed => isServed);

    private int Trips => feed.Schedule.StopTimes.Count(times => times.Length > 0);

    private int StopTimes => feed.Schedule.StopTimes.Sum(times => times.Length);

    private int Transfers => feed.Transfers.Rules.Count + feed.Transfers.Links.Count;

    public Answer Answer(Request request)
    {
        var leftOut = new Table<Omission>(request, feed.Omissions.All)
            .Add("what", Holds.Text, omission => omission.What)
            .Add("count", Holds.Count, omission => omission.Count)
            .Add("reason", Holds.Text, omission => omission.Reason)
            .Add("first", Holds.Text, omission => omission.Place);
        return new Answer(request, Outcome.Optimal, () => this)
            .Add("format", Holds.Text, "gtfs")
            .Add("agencies", Holds.Texts, feed.Agencies.ToArray())
            .Add("time_zone", Holds.Text, feed.Zone.Id)
            .Add("first_date", Holds.Text, $"{feed.FirstDate:O}")
            .Add("last_date", Holds.Text, $"{feed.LastDate:O}")
            .Add("stations", Holds.Count, feed.Stations.Length)
            .Add("stops", Holds.Count, Stops)
            .Add("routes", Holds.Count, feed.Trips.Routes.Count)
            .Add("trips", Holds.Count, Trips)
            .Add("repeated_trips", Holds.Count, feed.Trips.Frequencies.Count)
            .Add("stop_times", Holds.Count, StopTimes)
            .Add("interpolated", Holds.Count, feed.Interpolated)
            .Add("transfers", Holds.Count, Transfers)
            .Add("left_out", Holds.Table, leftOut)
            .Add("notes", Holds.Texts, feed.Notes.ToArray());
    }

    public override void Summarise(Summary summary)
    {
        summary.Line($"{feed.Name}: a GTFS timetable from {feed.FirstDate:O} to {feed.LastDate:O}, in {feed.Zone.Id}.");
        string platforms = Stops == feed.Stations.Length ? "" : $" in {Prose.Count(feed.Stations.Length, "station")}";
        summary.Line($"  {Prose.Count(Stops, "stop")}{platforms}, and {Prose.Count(Transfers, "transfer rule")}");
        var modes = feed.Trips.Routes.CountBy(route => route.Mode is "" ? "other" : route.Mode);
        string byMode = string.Join(", ", modes.Select(mode => $"{mode.Value:N0} {mode.Key}"));
        summary.Line($"  {Prose.Count(feed.Trips.Routes.Count, "route")}: {byMode}");
        string repeated = feed.Trips.Frequencies.Count is > 0 and int count ? $" ({count:N0} at headways)" : "";
        string blank = feed.Interpolated > 0 ? $" ({feed.Interpolated:N0} blank, and interpolated)" : "";
        summary.Line($"  {Prose.Count(Trips, "trip")}{repeated}, with {Prose.Count(StopTimes, "stop time")}{blank}");
        var leftOut = feed.Omissions.All.GroupBy(omission => omission.What, omission => omission.Count).ToList();
        if (leftOut.Count > 0)
            summary.Line($"  Left out: {string.Join(", ", leftOut.Select(kind => Prose.Count(kind.Sum(), kind.Key)))}");
    }

    public override bool Write(string extension, Stream stream)
    {
        if (!FeatureWriter.Extensions.Contains(extension))
            return false;
        static (Point[], (string, Cell)[]) Feature(Stop stop) =>
            ([stop.Place], [("stop", stop.Id), ("name", stop.Name)]);
        var features = feed.Stations.Select(station => Feature(feed.Stops[station]));
        TransitMap.Write(feed, extension, stream, FeatureWriter.NodeLayer, features);
        return true;
    }
}
