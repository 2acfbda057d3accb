using Byway.Formats;

namespace Byway.Cli;

/// <summary>The part of <see cref="InfoReport"/> that says what each rule made of an OpenStreetMap file.</summary>
internal sealed class MapCounts(RoadMap map)
{
    private readonly OsmExtract _extract = map.Extract;
    private readonly TravelTimes _times = map.Times!;

    private Group[] Groups =>
    [
        new("left_out", "left out",
        [
            new("no_road", "paths, tracks and the like", _extract.CountOf(Exclusion.NoRoad)),
            new("access", "closed by access tags", _extract.CountOf(Exclusion.Access)),
            new("emergency_only", "for emergencies only", _extract.CountOf(Exclusion.EmergencyOnly)),
            new("impassable", "impassable", _extract.CountOf(Exclusion.Impassable)),
            new("reversible", "reversible", _extract.CountOf(Exclusion.Reversible)),
            new("passenger_ferries", "passenger ferries", _extract.CountOf(Exclusion.PassengerFerry)),
        ]),
        new("opened", "opened",
        [
            new("paths", "paths, tracks and the like", Roads(driving => driving.Class.NeedsPermission)),
            new("ferries", "ferries", Roads(driving => driving.Class.IsFerry)),
        ]),
        new("local_roads", "local roads",
        [
            new("access", "by access tags", Roads(driving => driving.Locality == Locality.Access)),
            new("service", "driveways and the like", Roads(driving => driving.Locality == Locality.Service)),
            new("ferries", "ferries that may take cars", Roads(driving => driving.Locality == Locality.DoubtfulFerry)),
        ]),
        new("barriers", "barriers",
        [
            new("closed", "closed", map.Barriers!.ClosedCount),
            new("local", "for local traffic", map.Barriers.LocalCount),
        ]),
        new("waits", "waits",
        [
            new("signals", "signals", Points(NodeFeatures.Signals)),
            new("signs", "stop and give-way signs", Points(NodeFeatures.Stop | NodeFeatures.GiveWay)),
            new("gates", "gates and booths", Points(NodeFeatures.Gate)),
        ]),
    ];

    private IEnumerable<RoadClass> Classes => RoadClass.All.Where(each => _times.Limits.MetresOf(each).All > 0);

    /// <param name="line">Takes a title and a text, and leaves out a line whose text is empty.</param>
    public void WriteText(Action<string, string?> line)
    {
        string drivers = _extract.Profile == RoadProfile.Emergency ? "emergency vehicles" : "cars";
        string cutOff = map.CutOffRoads is > 0 and int count ? $" ({count:N0} of them cut off)" : "";
        line("ways", $"{_extract.WayCount:N0}: {_extract.Roads.Count:N0} roads for {drivers}{cutOff}, " +
            $"{_extract.OtherHighwayCount:N0} other highways");
        foreach (var group in Groups)
        {
            var found = group.Counts.Where(each => each.Number > 0);
            line(group.Title, string.Join("; ", found.Select(each => $"{each.Text}: {each.Number:N0}")));
        }
        line("twin nodes", map.JoinedTwins > 0 ? $"{map.JoinedTwins:N0} joined at 180°" : null);

        var given = Classes.Where(each => _times.GivenSpeed(each) is not null).ToList();
        var assumed = Classes.Except(given)
            .Where(each => each.Parent is null && !each.NeedsPermission && !each.IsFerry);
        line("speeds", Listed("as given", given, each => _times.GivenSpeed(each)!.Value));
        line("limits", Listed("where none is stated", assumed, each => _times.Limits[each]));
    }

    public void WriteJson(JsonOutput json)
    {
        json.Field("ways", _extract.WayCount).Field("roads", _extract.Roads.Count)
            .Field("roads_cut_off", map.CutOffRoads).Field("other_highways", _extract.OtherHighwayCount)
            .Field("twin_nodes", map.JoinedTwins);
        foreach (var group in Groups)
            json.Object(group.Key, () => Array.ForEach(group.Counts, count => json.Field(count.Key, count.Number)));
        json.Objects("speeds", Classes, each => WriteSpeed(json, each));
    }

    private static string? Listed(string what, IEnumerable<RoadClass> classes, Func<RoadClass, float> speedOf)
    {
        string speeds = string.Join(", ", classes.Select(each => $"{each.Name} {speedOf(each):0}"));
        return speeds.Length > 0 ? $"km/h {what}: {speeds}" : null;
    }

    private void WriteSpeed(JsonOutput json, RoadClass roadClass)
    {
        var (metres, stated) = _times.Limits.MetresOf(roadClass);
        float? given = _times.GivenSpeed(roadClass);
        string source = given is not null ? "given" : _times.Limits.SourceOf(roadClass) switch
        {
            LimitSource.OwnClass => "own_class",
            LimitSource.RelatedClass => "related_class",
            _ => "usual",
        };
        json.Field("highway", roadClass.Name).Field("km", Math.Round(metres / 1000, 3))
            .Field("km_with_limit", Math.Round(stated / 1000, 3))
            .Field("kmh", Math.Round(given ?? _times.Limits[roadClass], 1)).Field("source", source);
    }

    private int Roads(Func<Driving, bool> counts) => _extract.Roads.Count(road => counts(road.Driving));

    private int Points(NodeFeatures features) => Enumerable.Range(0, map.Points.Count)
        .Count(point => (map.Points.FeaturesOf(point) & features) != 0 && map.IsOnRow(point));

    /// <summary>An object of the JSON, and a line of the summary.</summary>
    private sealed record Group(string Key, string Title, Count[] Counts);

    private sealed record Count(string Key, string Text, int Number);
}
