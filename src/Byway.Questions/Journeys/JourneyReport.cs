using Byway.Formats;
using Byway.Journeys;

namespace Byway.Questions;

/// <summary>A journey as a planner prints it, and on a map.</summary>
internal sealed class JourneyReport(JourneyPlan plan) : Report
{
    private readonly JourneyWording _wording = new(plan);

    private Travel Travel => plan.Travel;

    public override void Summarise(Summary summary)
    {
        summary.Line($"{_wording.Heading}:");
        summary.Line(_wording.Headline);
        foreach (var remark in _wording.Remarks)
            summary.Line(remark);
        if (plan.Front.Count > 0)
            Spell(summary, plan.Journey);
        if (plan.Front.Count > 1)
        {
            summary.Line();
            summary.Line("The fastest journey:");
            Spell(summary, plan.Fastest);
        }
        if (plan.Front.Count > 2)
        {
            summary.Line();
            summary.Line("From the fastest to the safest:");
            summary.Table(new Grid(["leave", "arrive", "at_worst", "by"], plan.Front.Select(Row)));
        }
        summary.Line();
        summary.Line(Travel.Assumptions);
    }

    public override bool Write(string extension, Stream stream)
    {
        if (plan.Front.Count == 0)
            return false;
        if (extension == ".html")
            new HtmlReport(new JourneyScene(plan).Build()).Write(stream);
        else if (FeatureWriter.Extensions.Contains(extension))
            WriteMap(extension, stream);
        else
            return false;
        return true;
    }

    private Cell[] Row(Itinerary journey) =>
        [
            Travel.Clock(journey.Departure),
            _wording.Arrival(journey.Arrival),
            _wording.Arrival(journey.WorstArrival),
            _wording.Brief(journey),
        ];

    private void Spell(Summary summary, Itinerary journey)
    {
        var legs = Leg.Of(Travel, journey);
        if (legs.Count == 0)
            return;
        if (journey == plan.Journey)
            summary.Line();
        int width = legs.Max(leg => Math.Max(Travel.Clock(leg.Departure).Length, _wording.Arrival(leg.Arrival).Length));
        void Line(string time, string text) => summary.Line($"  {time.PadRight(width)}  {text}");

        foreach (var (index, leg) in legs.Index())
        {
            if (leg.Ride is { StaysAboard: false } || index == 0)
            {
                string slack = JourneyWording.Slack(leg) is { } spare ? $" ({spare})" : "";
                Line(Travel.Clock(leg.Departure), _wording.Boarding(leg) + slack);
            }
            Line("", $"  {JourneyWording.Action(leg)}");
            if (_wording.IfMissed(leg) is { } fallback)
                Line("", $"  if missed: {fallback}");
            // Within one minute, an arrival that is rounded up would seem to come after the next departure.
            if (index == legs.Count - 1)
                Line(_wording.Arrival(leg.Arrival), plan.NameOfEnd(leg));
            else if (leg.Ride is not null)
                Line(Travel.Clock(leg.Arrival), plan.NameOfEnd(leg));
        }
    }

    /// <summary>A line for each leg, from stop to stop.</summary>
    private void WriteMap(string extension, Stream stream)
    {
        Point PlaceOf(int stop, int position) =>
            stop >= 0 ? Travel.Feed.Stops[stop].Place : (position == 0 ? Travel.From! : Travel.To).Place;

        var sheet = plan.Sheet().ToGrid();
        (Point[], (string, Cell)[]) Feature(ListedLeg listed, Cell[] cells)
        {
            Point[] points = [.. listed.Leg.Stops.Select(PlaceOf).Where(point => point.IsKnown)];
            return (
                points.Length > 1 ? points : [],
                [.. sheet.Columns.Zip(cells), ("stroke", MapLayers.Colour(listed.Role))]
            );
        }

        TransitMap.Write(
            Travel.Feed,
            extension,
            stream,
            FeatureWriter.RouteLayer,
            plan.AllLegs.Zip(sheet.Rows, Feature)
        );
    }
}
