namespace Byway.Formats;

/// <summary>OpenStreetMap, as PBF or XML: the roads that a car may use, from junction to junction, with their turn restrictions.</summary>
internal static class OsmReader
{
    public const string Attribution = "© OpenStreetMap contributors (ODbL)";

    public static bool Recognises(Input input) => PbfReader.Recognises(input) || XmlCursor.RootOf(input) == "osm";

    /// <summary>For a file in any other format: refuses the options that only a map can honour.</summary>
    public static void RefuseMapOptions(Input input, NetworkOptions options)
    {
        var given = options.Profile != RoadProfile.Car ? OptionName.Profile
            : options.SpeedsFile is not null ? OptionName.Speeds
            : null;
        if (given is not null)
            throw input.Error($"{given} is only for OpenStreetMap files, and this is not one");
    }

    public static NetworkData Read(Input input, NetworkOptions options)
    {
        var cancellation = options.Cancellation;
        if (!Enum.IsDefined(options.Profile))
            throw new BywayException($"{OptionName.Profile} is {options.Profile}, which is no profile.");
        float?[] speeds = SpeedsFile.Read(options.SpeedsFile, cancellation);
        using var extract = new OsmExtract(input.Name, options.Profile, cancellation);
        var points = PbfReader.Recognises(input) ? PbfReader.Read(input, extract, cancellation) : OsmXmlReader.Read(input, extract);
        var kinds = Junctions.Of(extract, points);
        if (!kinds.Contains(PointKind.Junction))
        {
            throw input.Error(extract.Roads.Count > 0
                ? "its roads' nodes are not in the file. In an Overpass query, (._;>;); before out; adds them"
                : $"none of its {extract.WayCount} ways is a road that cars may use");
        }
        foreach (int point in NamedPoints(extract, points, kinds, options))
            kinds[point] = kinds[point] == PointKind.Bend ? PointKind.Named : kinds[point];

        var map = new RoadMap(extract, points, kinds, cancellation);
        var restrictions = new RestrictionTracer(map).TraceAll(cancellation);
        restrictions.NoUTurns = !options.AllowUTurns;
        map.Complete(new TravelTimes(map, speeds), new Barriers(map, restrictions));
        map.Data.Restrictions = restrictions;
        map.Data.Attribution = Attribution;
        return map.Data;
    }

    // A name that means nothing here is no error yet: whoever looks it up gets the reason.
    private static List<int> NamedPoints(OsmExtract extract, RoadNodes points, PointKind[] kinds, NetworkOptions options)
    {
        var named = new List<int>();
        Snapper? snapper = null;
        foreach (string name in (options.Junctions ?? []).Distinct())
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (RoadMap.IdIn(OsmNames.NodeIdIn(name)) is { } id && points.Find(id) is >= 0 and int point)
                named.Add(point);
            else if (Snapper.PlaceIn(name) is { } place)
                named.Add((snapper ??= SnapperFor(new RoadMap(extract, points, kinds, options.Cancellation), options)).Nearest(place).Index);
        }
        return named;
    }

    /// <summary>Over every point of the roads. A point is in the main component if it is a node of it, or lies on an edge between two.</summary>
    private static Snapper SnapperFor(RoadMap map, NetworkOptions options)
    {
        var data = map.Data;
        bool[] mainNodes = new Structure(new Network(data, new() { Directed = options.Directed }), options.Cancellation).MainComponent();
        var (used, main) = (new bool[map.Points.Count], new bool[map.Points.Count]);
        for (int row = 0; row < data.RowCount; row++)
        {
            foreach (int point in map.PointsOf(row))
                (used[point], main[point]) = (true, map.NodeOf(point) is >= 0 and int node ? mainNodes[node] : mainNodes[data.From[row]] && mainNodes[data.To[row]]);
        }
        return new Snapper(point => map.Points[point], used, main);
    }
}
