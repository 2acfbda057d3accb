using Byway.Formats;

namespace Byway.Questions;

/// <summary>The part of <see cref="InfoReport"/> that says what each rule made of an OpenStreetMap file.</summary>
internal sealed class MapCounts(RoadMap map)
{
    private readonly OsmExtract _extract = map.Extract;
    private readonly TravelTimes _times = map.Times!;

    private Group[] Groups =>
        [
            new(
                "left_out",
                "left out",
                [
                    new("no_road", "paths, tracks and the like", () => _extract.CountOf(Exclusion.NoRoad)),
                    new("access", "closed by access tags", () => _extract.CountOf(Exclusion.Access)),
                    new("emergency_only", "for emergencies only", () => _extract.CountOf(Exclusion.EmergencyOnly)),
                    new("impassable", "impassable", () => _extract.CountOf(Exclusion.Impassable)),
                    new("reversible", "reversible", () => _extract.CountOf(Exclusion.Reversible)),
                    new("passenger_ferries", "passenger ferries", () => _extract.CountOf(Exclusion.PassengerFerry)),
                ]
            ),
            new(
                "opened",
                "opened",
                [
                    new("paths", "paths, tracks and the like", () => Roads(driving => driving.Class.NeedsPermission)),
                    new("ferries", "ferries", () => Roads(driving => driving.Class.IsFerry)),
                ]
            ),
            new(
                "local_roads",
                "local roads",
                [
                    new("access", "by access tags", () => Roads(driving => driving.Locality == Locality.Access)),
                    new("service", "driveways and the like", () =>
                        Roads(driving => driving.Locality == Locality.Service)
                    ),
                    new("ferries", "ferries that may take cars", () =>
                        Roads(driving => driving.Locality == Locality.DoubtfulFerry)
                    ),
                ]
            ),
            new(
                "barriers",
                "barriers",
                [
                    new("closed", "closed", () => map.Barriers!.ClosedCount),
                    new("local", "for local traffic", () => map.Barriers!.LocalCount),
                ]
            ),
            new(
                "waits",
                "waits",
                [
                    new("signals", "signals", () => Points(NodeFeatures.Signals)),
                    new("signs", "stop and give-way signs", () => Points(NodeFeatures.Stop | NodeFeatures.GiveWay)),
                    new("gates", "gates and booths", () => Points(NodeFeatures.Gate)),
                ]
            ),
        ];

    private IEnumerable<RoadClass> Classes => RoadClass.All.Where(each => _times.Limits.MetresOf(each).All > 0);

    public void Summarise(Summary summary)
    {
        void Line(string title, string? text) => InfoReport.Line(summary, title, text ?? "");
        string drivers = _extract.Profile == RoadProfile.Emergency ? "emergency vehicles" : "cars";
        string cutOff = map.CutOffRoads is > 0 and int count ? $" ({count:N0} of them cut off)" : "";
        Line(
            "ways",
            $"{_extract.WayCount:N0}: {_extract.Roads.Count:N0} roads for {drivers}{cutOff}, "
                + $"{_extract.OtherHighwayCount:N0} other highways"
        );
        foreach (var group in Groups)
        {
            var found = group.Counts.Where(each => each.Number() > 0);
            Line(group.Title, string.Join("; ", found.Select(each => $"{each.Text}: {each.Number():N0}")));
        }
        Line("twin nodes", map.JoinedTwins > 0 ? $"{map.JoinedTwins:N0} joined at 180°" : null);

        var given = Classes.Where(each => _times.GivenSpeed(each) is not null).ToList();
        var assumed = Classes
            .Except(given)
            .Where(each => each.Parent is null && !each.NeedsPermission && !each.IsFerry);
        Line("speeds", Listed("as given", given, each => _times.GivenSpeed(each)!.Value));
        Line("limits", Listed("where none is stated", assumed, each => _times.Limits[each]));
    }

    public void AddTo(Answer answer)
    {
        Answer PartFor(Group group) =>
            group.Counts.Aggregate(new Answer(answer.Request), (part, count) =>
                part.Add(count.Key, Holds.Count, count.Number())
            );

        answer
            .Add("ways", Holds.Number, _extract.WayCount)
            .Add("roads", Holds.Count, _extract.Roads.Count)
            .AddLazy("roads_cut_off", Holds.Count, () => map.CutOffRoads)
            .Add("other_highways", Holds.Number, _extract.OtherHighwayCount)
            .Add("twin_nodes", Holds.Count, map.JoinedTwins);
        foreach (var group in Groups)
            answer.AddLazy(group.Key, Holds.Answer, () => PartFor(group));
        answer.AddLazy("speeds", Holds.Table, () => Speeds(answer.Request));
    }

    private static string? Listed(string what, IEnumerable<RoadClass> classes, Func<RoadClass, float> speedOf)
    {
        string speeds = string.Join(", ", classes.Select(each => $"{each.Name} {speedOf(each):0}"));
        return speeds.Length > 0 ? $"km/h {what}: {speeds}" : null;
    }

    private Table<RoadClass> Speeds(Request request) =>
        new Table<RoadClass>(request, Classes)
            .Add("highway", Holds.Text, each => each.Name)
            .Add("km", Holds.Number, each => Math.Round(_times.Limits.MetresOf(each).All / 1000, 3))
            .Add("km_with_limit", Holds.Number, each => Math.Round(_times.Limits.MetresOf(each).Stated / 1000, 3))
            .Add("kmh", Holds.Number, each => Math.Round(_times.GivenSpeed(each) ?? _times.Limits[each], 1))
            .Add("source", Holds.Text, each => SourceOf(each));

    private string SourceOf(RoadClass roadClass) =>
        _times.Limits.SourceOf(roadClass) switch
        {
            _ when _times.GivenSpeed(roadClass) is not null => "given",
            LimitSource.OwnClass => "own_class",
            LimitSource.RelatedClass => "related_class",
            _ => "usual",
        };

    private int Roads(Func<Driving, bool> counts) => _extract.Roads.Count(road => counts(road.Driving));

    private int Points(NodeFeatures features) =>
        Enumerable
            .Range(0, map.Points.Count)
            .Count(point => (map.Points.FeaturesOf(point) & features) != 0 && map.IsOnRow(point));

    /// <summary>An object of the JSON, and a line of the summary.</summary>
    private sealed record Group(string Key, string Title, Count[] Counts);

    private sealed record Count(string Key, string Text, Func<int> Number);
}
