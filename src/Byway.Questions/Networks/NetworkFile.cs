using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The parameters that say how to read a network's file.</summary>
internal static class NetworkFile
{
    public static readonly Parameter<string?> Format = Reading(
        LoadOption.Format,
        Syntax.Text("NAME"),
        $"One of {string.Join(", ", NetworkLoader.FormatNames)}. Default: recognised from the content."
    );

    public static readonly Parameter<bool> Directed = Reading(
        new("directed"),
        Syntax.Flag,
        "Read every edge as one-way. Default: what the file says, and one-way for a plain table."
    );

    public static readonly Parameter<bool> Undirected = Reading(
        LoadOption.Undirected,
        Syntax.Flag,
        "Read every edge as two-way."
    );

    public static readonly Parameter<string?> Weight = Reading(
        LoadOption.Weight,
        Syntax.Text("NAME"),
        "The column that holds the lengths, hops to count edges, or geo for great-circle kilometres."
    );

    public static readonly Parameter<Length> MissingWeight = Reading(
        LoadOption.MissingWeight,
        Syntax.Number("X") with
        {
            Expected = "a number, or inf",
            Accepts = _ => true,
        },
        "The length of edges that have no weight; inf closes them."
    );

    public static readonly Parameter<string?> Columns = Reading(
        new("columns"),
        Syntax.File,
        "More columns from a second table, joined by edge id or by ends."
    );

    public static readonly Parameter<string?> Coordinates = Reading(
        LoadOption.Coordinates,
        Syntax.File,
        "The nodes' coordinates: a DIMACS .co file, a TNTP node file or a table."
    );

    public static readonly Parameter<int[]> Junctions = Reading(
        LoadOption.Places,
        NameSyntax.Nodes,
        "In OpenStreetMap or a GIS layer, more nodes or places at which to divide the roads."
    );

    public static readonly Parameter<bool> IgnoreRestrictions = Reading(
        OptionName.IgnoreRestrictions,
        Syntax.Flag,
        "Leave out the file's turn restrictions, and a map's rules on turning round and through traffic."
    );

    public static readonly Parameter<RoadProfile> Profile = new(
        LoadOption.Profile,
        Syntax.Choice(("car", RoadProfile.Car), ("emergency", RoadProfile.Emergency)),
        "Who drives on an OpenStreetMap network."
    )
    {
        DefaultText = "car",
        Rank = ParameterRank.Reading,
    };

    public static readonly Parameter<string?> Speeds = Reading(
        LoadOption.Speeds,
        Syntax.File,
        "In OpenStreetMap, a table with the speed of each class of road."
    );

    public static readonly Parameter<bool> UTurns = Reading(
        new("u_turns"),
        Syntax.Flag,
        "In OpenStreetMap, allow turning round at any node."
    );

    public static readonly Parameter<string?> Mode = Reading(
        LoadOption.Mode,
        Syntax.Text("NAME"),
        "Who travels on a GMNS network, such as walk or bike. Default: a car."
    );

    public static readonly Parameter<string?> Layer = Reading(
        LoadOption.Layer,
        Syntax.Text("NAME"),
        "In a GeoPackage or a zip archive, the layer of lines to read."
    );

    public static readonly Parameter<string?> CoordinateSystem = Reading(
        LoadOption.System,
        Syntax.Text("SYSTEM"),
        "A GIS layer's coordinate system, if its file lacks it: a code such as EPSG:25831, a .prj file, or metres."
    );

    public static readonly Parameter<Length> Tolerance = Reading(
        LoadOption.Tolerance,
        Syntax.Number("METRES") with
        {
            Expected = $"a number of metres from 0 to {LineLayerReader.LargestTolerance}, with a decimal point if any",
            Accepts = metres => metres >= 0 && metres <= LineLayerReader.LargestTolerance,
        },
        $"In a GIS layer, join a dead end to a line that is so near. Default: {LineLayerReader.DefaultTolerance}."
    );

    public static readonly Parameter<string?> IdColumn = Reading(
        LoadOption.IdColumn,
        Syntax.Text("NAME"),
        "In a GIS layer, the column of the features' ids."
    );

    public static readonly Parameter<string?> OneWayColumn = Reading(
        LoadOption.OneWayColumn,
        Syntax.Text("NAME"),
        "In a GIS layer, the column that says which lines are one-way."
    );

    public static readonly Parameter<string?> SpeedColumn = Reading(
        LoadOption.SpeedColumn,
        Syntax.Text("NAME"),
        "In a GIS layer, a column of speeds, in km/h unless it says mph. It makes seconds the weight."
    );

    public static readonly SubjectKind Kind = WeighedBy(Weight);

    /// <summary>Networks whose weight a question has its own parameter for.</summary>
    public static SubjectKind WeighedBy(Parameter<string?> weight)
    {
        Parameter[] parameters =
        [
            Format,
            Directed,
            Undirected,
            weight,
            MissingWeight,
            Columns,
            Coordinates,
            Junctions,
            IgnoreRestrictions,
            Profile,
            Speeds,
            UTurns,
            Mode,
            Layer,
            CoordinateSystem,
            Tolerance,
            IdColumn,
            OneWayColumn,
            SpeedColumn,
        ];
        Subject Read(Request request, string name, Stream? content)
        {
            var options = OptionsOf(request, request.Get(weight));
            return new NetworkSubject(
                content is null ? Network.Load(name, options) : Network.Read(content, name, options)
            );
        }

        return new("NETWORK", "The network's file, or - for standard input.", parameters, Read)
        {
            Rules = [Rule.Excludes(Directed, Undirected), .. Slowdown.Rules],
        };
    }

    private static NetworkOptions OptionsOf(Request request, string? weight) =>
        new()
        {
            Format = request.Get(Format),
            Directed = request.Has(Directed) || request.Has(Undirected) ? request.Has(Directed) : null,
            Weight = weight,
            PrefersTime = request.Has(Traffic.Congestion),
            MissingWeight = request.Has(MissingWeight) ? request.Get(MissingWeight) : (Length?)null,
            ColumnsFile = request.Get(Columns),
            CoordinatesFile = request.Get(Coordinates),
            Profile = request.Get(Profile),
            SpeedsFile = request.Get(Speeds),
            Mode = request.Get(Mode),
            Layer = request.Get(Layer),
            CoordinateSystem = request.Get(CoordinateSystem),
            Tolerance = request.Has(Tolerance) ? request.Get(Tolerance).ToDouble() : null,
            IdColumn = request.Get(IdColumn),
            OneWayColumn = request.Get(OneWayColumn),
            SpeedColumn = request.Get(SpeedColumn),
            Threads = request.Has(Common.Threads) ? request.Get(Common.Threads) : Environment.ProcessorCount,
            AllowUTurns = request.Get(UTurns),
            IgnoreRestrictions = request.Get(IgnoreRestrictions),
        };

    private static Parameter<T> Reading<T>(OptionName name, Syntax<T> syntax, string help) =>
        new(name, syntax, help) { Rank = ParameterRank.Reading };
}
