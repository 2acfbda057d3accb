using Byway.Formats;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Questions;

/// <summary>A request's trip and closures, as indices.</summary>
/// <param name="Request">What was asked.</param>
/// <param name="Source">-1 for a question that has none.</param>
/// <param name="Targets">Empty for a question that has none.</param>
/// <param name="Options">The closures and the caller's token, but no time limit.</param>
internal sealed record Trip(Request Request, int Source, int[] Targets, FailureOptions Options)
{
    public NetworkSubject Subject => NetworkSubject.Of(Request);

    /// <summary>With any forbidden subpaths that the request adds.</summary>
    public Graph Graph => Subject.Graph;

    public Network Network => Subject.Network;

    /// <summary>See <see cref="DisplayNames.OnPage"/>.</summary>
    public bool IsOnPage { get; init; }

    public DisplayNames Names => IsOnPage ? Subject.Names.OnPage : Subject.Names;

    /// <summary>Null unless the request has risk groups.</summary>
    public RiskGroups? Groups { get; private init; }

    /// <summary>The options for work that the time limit cancels.</summary>
    public FailureOptions Timed => new(Options) { Cancellation = Request.Timed };

    /// <summary>The options for a search that stops by itself at the time limit, and returns bounds.</summary>
    public PlanOptions Bounded => new(Options) { TimeLimit = Request.TimeLimit };

    /// <summary>"Hospital", or "Hospital or Clinic".</summary>
    public string Destination => Prose.Some(Targets.Select(Names.Node), Targets.Length, " or ");

    /// <summary>"from Mill to Hospital".</summary>
    public string FromTo
    {
        get
        {
            if (Source < 0)
                return $"to {Destination}";
            string start = Names.Node(Source);
            // Both ends may lie on one long road.
            return start == Destination && Names.Located(Source) is { } from && Names.Located(Targets[0]) is { } to
                ? $"from {from} to {to}"
                : $"from {start} to {Destination}";
        }
    }

    public static Trip Of(Request request)
    {
        if (request.Has(Trips.SafeEdges) && Trips.NodesFail.Holds(request))
        {
            request.Note(
                $"{Trips.SafeEdges} has no effect with {Trips.NodesFail.Wording}: "
                    + $"the ends of a safe edge may still fail."
            );
        }
        var options = new FailureOptions
        {
            ClosedEdges = [.. request.Get(Trips.ClosedEdges)],
            ClosedNodes = [.. request.Get(Trips.ClosedNodes)],
            SafeEdges = [.. request.Get(Trips.SafeEdges)],
            AllowStranding = request.Get(Trips.AllowStranding),
            Threads = request.Get(Common.Threads),
            Cancellation = request.Cancellation,
            Progress = request.Listener,
        };
        return new Trip(request, request.Get(Trips.Source), [.. request.Get(Trips.Targets).Distinct()], options)
        {
            Groups = GroupsOf(request),
        };
    }

    /// <summary>"group East duct".</summary>
    public string Group(int group) => $"group {Groups!.Names[group]}";

    public string? GroupName(int? group) => group is { } known ? Groups!.Names[known] : null;

    public string[] GroupNames(IEnumerable<int> groups) => [.. groups.Select(group => Groups!.Names[group])];

    /// <summary>Those of the edges that are in none of these groups.</summary>
    public IEnumerable<int> Outside(IEnumerable<int> groups, IEnumerable<int> edges) =>
        edges.Except(groups.SelectMany(group => Groups!.Edges[group]));

    /// <summary>
    /// A link that only stands for the way from a zone into the network, and is no road. Where every node is a zone,
    /// none is.
    /// </summary>
    public bool IsConnector(int edge) =>
        Network.Data.Zones is { } zones && zones[Graph.From[edge]] != zones[Graph.To[edge]];

    /// <summary>The options with more edges closed.</summary>
    public QueryOptions Without(params int[] edges) =>
        new(Options) { ClosedEdges = [.. Options.ClosedEdges, .. edges] };

    /// <summary>
    /// The shortest legal way on from a position of a route, without one more edge; null if there is none.
    /// </summary>
    public Route? WayOn(Route route, int position, int closedEdge)
    {
        var scenario = LegalScenario.Towards(Graph, Targets, Without(closedEdge));
        int state = (Graph.States?.Lift(route) ?? route).Nodes[position];
        int start = route.Edges[position] == closedEdge ? scenario.Released(state) : state;
        using var workspace = Workspace.Rent(scenario.Searched);
        return scenario.Lower(TripTree.Of(workspace, start).RouteFrom(workspace.Graph, start));
    }

    private static RiskGroups? GroupsOf(Request request)
    {
        if (request.Get(Trips.Groups) is not { } cells)
            return null;
        int edges = NetworkSubject.Of(request).Graph.EdgeCount;
        return cells.Length == edges
            ? RiskGroups.Of(cells)
            : throw new Refusal($"{Trips.Groups} has {cells.Length} entries for {edges} edges.");
    }
}
