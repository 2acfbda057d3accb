using Byway.Primitives;

namespace Byway.Formats;

/// <summary>The options that the readers' messages advise.</summary>
internal static class LoadOption
{
    public static readonly OptionName Weight = new("weight")
    {
        DotNet = "NetworkOptions.Weight",
        C = "byway_load_options.weight",
    };

    public static readonly OptionName MissingWeight = new("missing_weight")
    {
        DotNet = "NetworkOptions.MissingWeight",
        C = "byway_load_options.missing_weight",
    };

    public static readonly OptionName Undirected = new("undirected")
    {
        DotNet = "NetworkOptions.Directed = false",
        C = "BYWAY_UNDIRECTED",
        Keyword = "directed=False",
    };

    public static readonly OptionName Coordinates = new("coordinates")
    {
        DotNet = "NetworkOptions.CoordinatesFile",
        CommandLine = "--coords",
        C = "byway_load_options.coordinates_file",
    };

    public static readonly OptionName Places = new("junctions")
    {
        DotNet = "Network.WithPlaces",
        C = "byway_changes.places",
        Keyword = "Graph.with_places",
    };

    public static readonly OptionName Profile = new("profile")
    {
        DotNet = "NetworkOptions.Profile",
        C = "byway_load_options.profile",
    };

    public static readonly OptionName Speeds = new("speeds")
    {
        DotNet = "NetworkOptions.SpeedsFile",
        C = "byway_load_options.speeds_file",
    };

    public static readonly OptionName Mode = new("mode")
    {
        DotNet = "NetworkOptions.Mode",
        C = "byway_load_options.mode",
    };

    public static readonly OptionName Format = new("format")
    {
        DotNet = "NetworkOptions.Format",
        C = "byway_load_options.format",
    };

    public static readonly OptionName Layer = new("layer")
    {
        DotNet = "NetworkOptions.Layer",
        C = "byway_load_options.layer",
    };

    public static readonly OptionName System = new("crs")
    {
        DotNet = "NetworkOptions.CoordinateSystem",
        C = "byway_load_options.crs",
    };

    public static readonly OptionName Tolerance = new("tolerance")
    {
        DotNet = "NetworkOptions.Tolerance",
        C = "byway_load_options.tolerance",
    };

    public static readonly OptionName IdColumn = new("id_column")
    {
        DotNet = "NetworkOptions.IdColumn",
        C = "byway_load_options.id_column",
    };

    public static readonly OptionName OneWayColumn = new("oneway_column")
    {
        DotNet = "NetworkOptions.OneWayColumn",
        C = "byway_load_options.oneway_column",
    };

    public static readonly OptionName SpeedColumn = new("speed_column")
    {
        DotNet = "NetworkOptions.SpeedColumn",
        C = "byway_load_options.speed_column",
    };

    public static readonly OptionName DemandColumns = new("demand_columns")
    {
        DotNet = "ReadDemands(path, origin, destination, amount)",
        C = "byway_query.demand_columns",
    };

    public static readonly OptionName Demand = new("demand")
    {
        DotNet = "Network.ReadDemands",
        C = "byway_query.demand_file",
        Keyword = "criticality(demand=)",
    };
}
