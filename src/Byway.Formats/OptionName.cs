namespace Byway.Formats;

/// <summary>An option that a message advises, as .NET, the command line and C each spell it.</summary>
/// <remarks>Messages hold the .NET spelling, and the other two replace it as they pass one on. Python's _wording.py goes on from C's.</remarks>
internal sealed record OptionName(string DotNet, string CommandLine, string C)
{
    public static readonly OptionName
        Weight = new("NetworkOptions.Weight", "--weight", "byway_load_options.weight"),
        MissingWeight = new("NetworkOptions.MissingWeight", "--missing-weight", "byway_load_options.missing_weight"),
        Directed = new("NetworkOptions.Directed = true", "--directed", "BYWAY_DIRECTED"),
        Coordinates = new("NetworkOptions.CoordinatesFile", "--coords", "byway_load_options.coordinates_file"),
        IgnoreRestrictions = new("NetworkOptions.IgnoreRestrictions", "--ignore-restrictions", "byway_load_options.ignore_restrictions"),
        Places = new("Network.WithPlaces", "--junctions", "byway_changes.places"),
        Profile = new("NetworkOptions.Profile", "--profile", "byway_load_options.profile"),
        Speeds = new("NetworkOptions.SpeedsFile", "--speeds", "byway_load_options.speeds_file"),
        Mode = new("NetworkOptions.Mode", "--mode", "byway_load_options.mode"),
        DemandColumns = new("ReadDemands(path, origin, destination, amount)",
            "--demand-columns", "byway_query.demand_columns"),
        Demand = new("Network.ReadDemands", "--demand", "byway_query.demand_file");

    private static readonly OptionName[] All =
    [
        Weight, MissingWeight, Directed, Coordinates, IgnoreRestrictions, Places, Profile, Speeds, Mode,
        DemandColumns, Demand,
    ];

    public static string ForCommandLine(string message) => Respell(message, option => option.CommandLine);

    public static string ForC(string message) => Respell(message, option => option.C);

    public override string ToString() => DotNet;

    private static string Respell(string message, Func<OptionName, string> spelling) =>
        All.Aggregate(message, (text, option) => text.Replace(option.DotNet, spelling(option), StringComparison.Ordinal));
}
