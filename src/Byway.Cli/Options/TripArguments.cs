using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>Which of the trip's options a command has.</summary>
[Flags]
internal enum TripParts
{
    None = 0,
    From = 1,
    To = 2,
    OptionalTo = 4,

    /// <summary><c>--safe</c> and <c>--allow-stranding</c>.</summary>
    Failures = 8,

    /// <summary>The question cannot honour forbidden subpaths, and takes their options only to say so.</summary>
    RefusesBans = 16,

    /// <summary><c>--safe</c> alone.</summary>
    Safe = 32,
}

/// <summary>A network, a trip in it, and what is closed, all as indices.</summary>
/// <param name="Network">The names.</param>
/// <param name="Source">-1 for a command that has none.</param>
/// <param name="Targets">Empty if none was given.</param>
/// <param name="Options">To be passed on whole, as the <c>Like</c> of a question's own options.</param>
/// <param name="Graph">The network's graph, with any forbidden subpaths that the options add.</param>
internal sealed record Trip(Network Network, Graph Graph, int Source, int[] Targets, FailureOptions Options)
{
    public Words Words { get; } = new(Network, Graph);

    /// <summary>"Hospital", or "Hospital or Clinic".</summary>
    public string Destination => Words.Some(Targets.Select(Words.Node), Targets.Length, " or ");

    /// <summary>"from Mill to Hospital".</summary>
    public string FromTo => Source < 0 ? $"to {Destination}" : $"from {Words.Node(Source)} to {Destination}";

    /// <summary>The shortest legal way on from a position of a route, without one more edge; null if there is none.</summary>
    public Route? WayOn(Route route, int position, int closedEdge)
    {
        var without = new QueryOptions { ClosedEdges = [.. Options.ClosedEdges, closedEdge], ClosedNodes = Options.ClosedNodes };
        var scenario = LegalScenario.Towards(Graph, Targets, without);
        int state = (Graph.States?.Lift(route) ?? route).Nodes[position];
        using var workspace = Workspace.Rent(scenario.Searched);
        return scenario.Lower(PointToPoint.Find(workspace, route.Edges[position] == closedEdge ? scenario.Released(state) : state));
    }
}

/// <summary>The network's options, with those that say where the trip goes and what is closed.</summary>
internal sealed class TripArguments(TripParts parts, string? defaultWeight = null)
{
    private readonly NetworkArguments _network = new(defaultWeight);
    private readonly BanArguments _bans = new();
    private readonly Option<string> _from = Define.Text("--from", "NODE", "Where the trip starts: an id, a label or @LAT,LON.");
    private readonly Option<string[]> _to = Define.List("--to", "NODE", "Where it ends. If repeated, reaching any one is enough.");
    private readonly Option<string[]> _close = Define.List("--close", "EDGES", "Edges that are already closed: ids, A:B or way/ID, separated by commas, or @FILE.");
    private readonly Option<string[]> _closeNodes = Define.List("--close-nodes", "NODES", "Nodes that are already closed.");
    private readonly Option<string[]> _safe = Define.List("--safe", "EDGES", "Edges that never fail.");
    private readonly Option<bool> _allowStranding = Define.Flag("--allow-stranding", "Leave out the closures after which no route remains.");

    /// <summary>Adds the trip's ends, then the command's own options, then the rest: the order in which help lists them.</summary>
    public void AddTo(Command command, params ReadOnlySpan<Option> own)
    {
        (_from.Required, _to.Required) = (true, parts.HasFlag(TripParts.To));
        if (parts.HasFlag(TripParts.From))
            command.Add(_from);
        if ((parts & (TripParts.To | TripParts.OptionalTo)) != 0)
            command.Add(_to);
        command.Add(own);
        command.Add(_close, _closeNodes);
        if ((parts & (TripParts.Failures | TripParts.Safe)) != 0)
            command.Add(_safe);
        if (parts.HasFlag(TripParts.Failures))
            command.Add(_allowStranding);
        _bans.AddTo(command, shown: !parts.HasFlag(TripParts.RefusesBans));
        _network.AddTo(command);
    }

    public Option AllowStranding => _allowStranding;

    public bool HasTarget(Invocation invocation) => invocation.Has(_to);

    /// <summary>Loads the network, and whatever else the command reads with it, and starts the clock for solving.</summary>
    /// <param name="invocation">The command line.</param>
    /// <param name="loadMore">Reads the rest.</param>
    /// <param name="moreNodes">The nodes that the rest names.</param>
    public Trip Load(Invocation invocation, Action<Network>? loadMore = null, IEnumerable<string>? moreNodes = null)
    {
        var named = _bans.NamedNodes(invocation).Concat(NamedNodes(invocation)).Concat(moreNodes ?? []);
        var network = _network.Load(invocation, namedNodes: named);
        var graph = _bans.Apply(invocation, network);
        int source = parts.HasFlag(TripParts.From) ? IdList.At(_from.Name, () => network.FindNode(invocation.Get(_from)!)) : -1;
        int[] targets = [.. (invocation.Get(_to) ?? []).Select(name => IdList.At(_to.Name, () => network.FindNode(name))).Distinct()];
        var options = new FailureOptions
        {
            ClosedEdges = IdList.Edges(invocation, _close, network),
            ClosedNodes = IdList.Nodes(invocation, _closeNodes, network),
            SafeEdges = IdList.Edges(invocation, _safe, network),
            AllowStranding = invocation.Get(_allowStranding),
            Threads = invocation.Threads,
            Cancellation = invocation.Cancellation,
            Progress = invocation.Progress,
        };
        if (invocation.Has(_safe) && invocation.Parsed.CommandResult.Command.Options.OfType<Option<FailureKind?>>().Any(option => invocation.Get(option) == FailureKind.Node))
            invocation.Note("--safe has no effect with --fail nodes: the ends of a safe edge may still fail.");
        loadMore?.Invoke(network);
        invocation.StartSolving();
        return new Trip(network, graph, source, targets, options);
    }

    private IEnumerable<string> NamedNodes(Invocation invocation) =>
        new[] { invocation.Get(_from) }.OfType<string>().Concat(invocation.Get(_to) ?? []).Concat(IdList.Names(invocation, _closeNodes, ListOf.Nodes))
            .Concat(IdList.Names(invocation, _close, ListOf.Edges).Select(edge => edge.Split(':')).Where(ends => ends.Length == 2).SelectMany(ends => ends));
}
