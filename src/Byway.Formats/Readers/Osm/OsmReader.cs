namespace Byway.Formats;

/// <summary>
/// OpenStreetMap, as PBF or XML: the roads that a car may use, from junction to junction, with their turn restrictions.
/// </summary>
internal static class OsmReader
{
    public const string Attribution = "© OpenStreetMap contributors (ODbL)";

    public static bool Recognises(Input input) => PbfReader.Recognises(input) || XmlCursor.RootOf(input) == "osm";

    /// <summary>For a file in any other format: refuses the options that only a map can honour.</summary>
    public static void RefuseMapOptions(Input input, NetworkOptions options)
    {
        var given =
            options.Profile != RoadProfile.Car ? LoadOption.Profile
            : options.SpeedsFile is not null ? LoadOption.Speeds
            : null;
        if (given is not null)
            throw input.Error($"{given} is only for OpenStreetMap files, and this is not one");
    }

    public static NetworkData Read(Input input, NetworkOptions options)
    {
        var cancellation = options.Cancellation;
        if (!Enum.IsDefined(options.Profile))
            throw new BywayException($"{LoadOption.Profile} is {options.Profile}, which is no profile.");
        float?[] speeds = SpeedsFile.Read(options.SpeedsFile, cancellation);
        using var extract = new OsmExtract(input.Name, options.Profile, cancellation);
        var points = PbfReader.Recognises(input)
            ? PbfReader.Read(input, extract, cancellation)
            : OsmXmlReader.Read(input, extract);
        var kinds = Junctions.Of(extract, points);
        if (!kinds.Contains(PointKind.Junction))
        {
            throw input.Error(
                extract.Roads.Count > 0
                    ? "its roads' nodes are not in the file. In an Overpass query, (._;>;); before out; adds them"
                    : $"none of its {extract.WayCount} ways is a road that cars may use"
            );
        }
        var map = new RoadMap(extract, points, kinds, cancellation);
        var restrictions = new RestrictionTracer(map).TraceAll(cancellation);
        restrictions.NoUTurns = !options.AllowUTurns;
        map.Complete(new TravelTimes(map, speeds), new Barriers(map, restrictions));
        map.Data.Restrictions = restrictions;
        map.Data.Attribution = Attribution;
        return map.Data;
    }
}
