using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>The network's file, and the options that say how to read it.</summary>
internal sealed class NetworkArguments(string? defaultWeight = null)
{
    private readonly Argument<string> _file = new("NETWORK") { Description = "The network's file, or - for standard input." };
    private readonly Option<string> _format = Define.Text("--format", "NAME", $"One of {string.Join(", ", NetworkLoader.FormatNames)}. Default: recognised from the content.");
    private readonly Option<bool> _directed = Define.Flag("--directed", "Read every edge as one-way. Default: what the file says, and one-way for a plain table.");
    private readonly Option<bool> _undirected = Define.Flag("--undirected", "Read every edge as two-way.");
    private readonly Option<string> _weight = Define.Text("--weight", "NAME", "The column that holds the lengths, hops to count edges, or geo for great-circle kilometres.");
    private readonly Option<Length?> _missingWeight = Define.Parsed<Length>("--missing-weight", "X", "The length of edges that have no weight; inf closes them.",
        "a number, or inf", text => Length.TryParse(text, out var length) ? length : null);
    private readonly Option<string> _columns = Define.Text("--columns", "FILE", "More columns from a second table, joined by edge id or by ends.");
    private readonly Option<string> _coordinates = Define.Text("--coords", "FILE", "The nodes' coordinates: a DIMACS .co file, a TNTP node file or a table.");
    private readonly Option<string[]> _junctions = Define.List("--junctions", "NODES", "In OpenStreetMap, more nodes or places at which to divide the roads.");
    private readonly Option<bool> _ignoreRestrictions = Define.Flag("--ignore-restrictions", "Leave out the file's turn restrictions, and a map's rules on turning round and through traffic.");
    private readonly Option<RoadProfile?> _profile = Define.Choice("--profile", "Who drives on an OpenStreetMap network. Default: car.",
        ("car", RoadProfile.Car), ("emergency", RoadProfile.Emergency));
    private readonly Option<string> _speeds = Define.Text("--speeds", "FILE", "In OpenStreetMap, a table with the speed of each class of road.");
    private readonly Option<bool> _uTurns = Define.Flag("--u-turns", "In OpenStreetMap, allow turning round at any node.");
    private readonly Option<string> _mode = Define.Text("--mode", "NAME", "Who travels on a GMNS network, such as walk or bike. Default: a car.");

    public void AddTo(Command command)
    {
        command.Add(_file);
        command.Add(_format, _directed, _undirected, _weight, _missingWeight, _columns, _coordinates, _junctions, _ignoreRestrictions);
        command.Add(_profile, _speeds, _uTurns, _mode);
    }

    /// <summary>Reads the file that the command line names first or, for a command that takes several, the one given.</summary>
    /// <param name="invocation">The command line.</param>
    /// <param name="path">Another file than its first.</param>
    /// <param name="namedNodes">The nodes that will be looked up, at which a map's roads are divided in this order.</param>
    public Network Load(Invocation invocation, string? path = null, IEnumerable<string>? namedNodes = null)
    {
        invocation.RefuseTogether(_directed, _undirected);
        var options = new NetworkOptions
        {
            Format = invocation.Get(_format),
            Directed = invocation.Get(_directed) ? true : invocation.Get(_undirected) ? false : null,
            Weight = invocation.Get(_weight) ?? defaultWeight,
            MissingWeight = invocation.Get(_missingWeight),
            ColumnsFile = invocation.Get(_columns),
            CoordinatesFile = invocation.Get(_coordinates),
            Profile = invocation.Get(_profile) ?? RoadProfile.Car,
            SpeedsFile = invocation.Get(_speeds),
            Mode = invocation.Get(_mode),
            AllowUTurns = invocation.Get(_uTurns),
            IgnoreRestrictions = invocation.Get(_ignoreRestrictions),
            Junctions = (namedNodes ?? []).Concat(IdList.Names(invocation, _junctions, ListOf.Nodes)),
        };
        path ??= invocation.Parsed.GetRequiredValue(_file);
        invocation.Network = path == "-" ? Network.Read(invocation.Terminal.Input, "standard input", options) : Network.Load(path, options);
        _ = IdList.Nodes(invocation, _junctions, invocation.Network);
        RouteMap.Check(invocation, invocation.Network);
        return invocation.Network;
    }
}
